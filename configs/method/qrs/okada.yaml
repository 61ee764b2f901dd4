_target_: bench.methods.qrs.okada.detect
_about_: Sharpens the difference of two low-pass filters
_source_: Votoupal (2013), after Okada (1979)
_fitted_on_: [{dataset: mitdb, split: train}]
