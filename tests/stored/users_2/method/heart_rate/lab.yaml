_target_: lab_tasks.beats
