_target_: bench.methods.delineate.multilead.delineate
_about_: Our own delineator for all leads together, with one set of boundaries
_source_: cardiobench
_input_: leads
_uses_: [beats]
beats: qrs/default
_fitted_on_:
  - {dataset: ludb, split: train}
  - {dataset: qtdb, split: train}
  - {noise: ma, split: train}
  - {noise: bw, split: train}
