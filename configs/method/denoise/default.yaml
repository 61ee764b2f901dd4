_target_: bench.methods.denoise.default.denoise
_about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
_source_: cardiobench
_uses_: [beats]
beats: qrs/default
_fitted_on_:
  - {dataset: mitdb, split: train, exclude: ["118", "119"]}
  - {dataset: ludb, split: train, exclude: ["119"]}
  - {dataset: qtdb, split: train, exclude: [sel103, sel117, sel123, sel213, sel221, sel231, sel233]}
  - {dataset: synthetic, split: train, seed: 0}
  - {noise: mixed, split: train}
