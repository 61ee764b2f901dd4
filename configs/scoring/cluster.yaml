_target_: bench.tasks.cluster.BeatClustering
_figures_: bench.report.drawings.clusters.draw
_contract_: {plain: 90, slack: 5}
