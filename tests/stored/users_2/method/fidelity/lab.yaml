_target_: lab_tasks.smooth
