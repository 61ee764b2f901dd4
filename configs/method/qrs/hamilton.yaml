_target_: bench.methods.qrs.hamilton.detect
_about_: Sorts peaks by running beat and noise levels, with search-back
_source_: Votoupal (2013), after Hamilton and Tompkins (1986)
_fitted_on_: [{dataset: mitdb, split: train}]
