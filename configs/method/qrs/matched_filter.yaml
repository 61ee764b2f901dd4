_target_: bench.methods.qrs.matched_filter.detect
_about_: Correlates with the record's own first beat
_source_: Votoupal (2013)
_fitted_on_: [{dataset: mitdb, split: train}]
