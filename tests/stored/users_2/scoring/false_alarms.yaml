_target_: lab_tasks.FalseAlarms
