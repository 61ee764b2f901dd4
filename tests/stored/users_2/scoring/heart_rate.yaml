_target_: lab_tasks.HeartRate
