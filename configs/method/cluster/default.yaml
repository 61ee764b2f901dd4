_target_: bench.methods.cluster.default.cluster
_about_: Our own clustering by shape and timing, in linear time; the one that we recommend
_source_: cardiobench
_input_: leads
_uses_: [beats]
beats: qrs/default
_fitted_on_: [{dataset: mitdb, split: train}]
