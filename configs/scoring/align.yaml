_target_: bench.tasks.align.CycleAlignment
_figures_: bench.report.drawings.alignment.draw
seed: ${seed}
_contract_: {plain: 20, slack: 15, may_refuse: [flat, missing, short]}
