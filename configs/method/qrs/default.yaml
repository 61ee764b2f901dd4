_target_: bench.methods.qrs.default.detect
_about_: Our own detector, for one lead or several; the one that we recommend
_source_: cardiobench
_input_: leads
_fitted_on_:
  - {dataset: mitdb, split: train, exclude: ["118", "119"]}
  - {dataset: ludb, split: train}
  - {dataset: synthetic, split: train, seed: 0}
  - {noise: ma}
  - {noise: bw}
