_target_: bench.tasks.cluster.BeatClustering
_figures_: bench.reporting.drawings.clusters.draw
