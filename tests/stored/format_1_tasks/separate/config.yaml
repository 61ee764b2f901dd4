data_root: data
out: o/separate
outputs: false
seed: 0
n_jobs: 1
timeout_s: null
cache: true
cache_dir: runs/.cache
dataset:
  _name_: mixtures
  _target_: bench.data.mixtures.Mixtures
  _about_: Known sources under a known mixing matrix, generated or from an .npz file
  seed: 0
  n_records: 2
  duration_s: 10
  records: null
  leads: all
  split: all
  from_s: 0.0
  to_s: null
  path: null
  kind: both
  n_sources: 4
  fs: 500.0
method:
  _name_: separate/wasobi
  _target_: bench.methods.separate.wasobi.separate
  _about_: Weighted lagged covariances, for sources whose spectra differ
  _source_: Tichavský and Yeredor (2009)
  _input_: leads
  ar_order: 5
  r_max: 0.99
  n_sources: null
  per_lead: false
noise:
  _name_: none
  _target_: bench.data.noise.NoNoise
  _about_: The records as they are
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
scoring:
  _name_: separate
  _target_: bench.tasks.separate.SourceSeparation
  _synthetic_: mixtures
variants:
- _swept_: {}
