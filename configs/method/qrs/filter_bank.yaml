_target_: bench.methods.qrs.filter_bank.detect
_about_: Looks for agreement between neighbouring bands
_source_: Votoupal (2013)
_fitted_on_: [{dataset: mitdb, split: train}]
