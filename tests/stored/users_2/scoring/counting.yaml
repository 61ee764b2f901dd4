_target_: lab_tasks.Counting
_figures_: lab_tasks.draw
