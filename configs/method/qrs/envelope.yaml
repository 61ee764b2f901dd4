_target_: bench.methods.qrs.envelope.detect
_about_: Thresholds the envelope of the band from 11 to 21 Hz
_source_: Votoupal (2013)
_fitted_on_: [{dataset: mitdb, split: train}]
