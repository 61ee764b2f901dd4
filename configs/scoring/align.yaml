_target_: bench.tasks.align.CycleAlignment
_figures_: bench.drawings.alignment.draw
seed: ${seed}
