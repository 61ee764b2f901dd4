_target_: bench.tasks.cluster.BeatClustering
_figures_: bench.drawings.clusters.draw
