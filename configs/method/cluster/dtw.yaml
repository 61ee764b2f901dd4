_target_: bench.methods.cluster.dtw.cluster
_about_: Hierarchical clustering of whole cycles by their DTW distance
_source_: Kubát's thesis
_uses_: [beats, shared]
_keys_: bench.methods.warping.rules.Rules
beats: qrs/wavelet
