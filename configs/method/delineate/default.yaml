_target_: bench.methods.delineate.default.delineate
_about_: Our own delineator, a small fitted network; the one that we recommend
_source_: cardiobench
_uses_: [beats]
beats: qrs/default
_fitted_on_:
  - {dataset: ludb, split: train}
  - {dataset: qtdb, split: train}
  - {noise: ma, split: train}
  - {noise: bw, split: train}
