_target_: bench.methods.denoise.wavelet_wiener.denoise
_about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
_fitted_on_: [{dataset: mitdb, split: train}]
