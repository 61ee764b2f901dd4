_target_: lab_tasks.Onsets
