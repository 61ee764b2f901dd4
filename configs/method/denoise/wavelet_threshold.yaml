_target_: bench.methods.denoise.wavelet_threshold.denoise
_about_: Thresholds a stationary wavelet transform
_fitted_on_: [{dataset: mitdb, split: train}]
