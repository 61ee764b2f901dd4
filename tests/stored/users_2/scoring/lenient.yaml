_target_: lab_tasks.Lenient
