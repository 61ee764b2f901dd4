data_root: null
out: results/qrs_default_nstdb
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: nstdb
  _target_: bench.data.databases.physionet.NoiseStress
  _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
  _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
  root: ${data_root}
  leads: all
  records: null
  split: all
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
  exclude: null
method:
  _name_: qrs/default
  _target_: bench.methods.qrs.default.detect
  _about_: Our own detector, for one lead or several; the one that we recommend
  _source_: cardiobench
  _input_: leads
  _fitted_on_:
  - dataset: mitdb
    split: train
    exclude:
    - '118'
    - '119'
  - dataset: ludb
    split: train
  - dataset: qtdb
    split: train
    exclude:
    - sel103
    - sel117
    - sel123
    - sel213
    - sel221
    - sel231
    - sel233
  - dataset: cpsc2019
    split: train
  - dataset: cinc2017
    split: train
  - dataset: synthetic
    split: train
    seed: 0
  - noise: ma
    split: train
  - noise: bw
    split: train
  threshold: 0.5
  refractory_ms: 160.0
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
  _target_: bench.tracking.tracker.Tracking
scoring:
  _name_: qrs
  _target_: bench.tasks.qrs.BeatDetection
  _contract_:
    plain: 95
    slack: 5
  window_ms: 150.0
  start_s: auto
  stop_s: null
  challenge: false
variants:
- _swept_: {}
