_target_: ???
_about_: Your own subclass of bench.tasks.task.Task, for method=custom
