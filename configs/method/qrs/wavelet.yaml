_target_: bench.methods.qrs.wavelet.detect
_about_: Pairs opposite extremes of a wavelet transform at one scale
_source_: Votoupal (2013), after Vítek and Kozumplík (2009)
_fitted_on_: [{dataset: mitdb, split: train}]
