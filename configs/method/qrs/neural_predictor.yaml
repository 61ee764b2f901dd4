_target_: bench.methods.qrs.neural_predictor.detect
_about_: The error of a small network that predicts each sample of the record itself
_source_: Votoupal (2013)
_fitted_on_: [{dataset: mitdb, split: train}]
