_target_: bench.methods.denoise.default.denoise
_about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
_source_: cardiobench
_uses_: [beats]
beats: qrs/default
_fitted_on_: [{dataset: mitdb, split: train}]
