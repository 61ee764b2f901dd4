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
  _target_: bench.data.synthetic.mixtures.Mixtures
  _about_: Known sources under a known mixing matrix, generated or from an .npz file
  seed: 0
  n_records: 2
  duration_s: 10
  records: null
  leads: all
  split: all
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
  path: null
  kind: both
  n_sources: 4
  fs: 500.0
method:
  _name_: separate/sobi
  _target_: bench.methods.separate.sobi.separate
  _about_: Lagged covariances with equal weights (baseline)
  _source_: After Belouchrani et al.
  _input_: leads
  ar_order: 5
  n_sources: null
  per_lead: false
noise:
  _name_: none
  _target_: bench.data.noise.additive.NoNoise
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
  _contract_:
    plain: -15
    slack: 5
    kind: mixtures
    may_refuse:
    - flat
    - missing
    - short
variants:
- _swept_: {}
