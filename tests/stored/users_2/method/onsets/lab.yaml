_target_: lab_tasks.onsets
