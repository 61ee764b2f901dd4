_target_: bench.tasks.cluster.BeatClustering
_figures_: bench.reporting.drawings.clusters.draw
_contract_: {plain: 90, slack: 5}
