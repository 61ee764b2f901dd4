_target_: lab_tasks.Fidelity
