_target_: bench.tasks.align.CycleAlignment
_figures_: bench.reporting.drawings.alignment.draw
seed: ${seed}
