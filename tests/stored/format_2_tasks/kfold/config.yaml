data_root: data
out: o/kfold
outputs: false
seed: 0
n_jobs: 1
timeout_s: null
cache: true
cache_dir: runs/.cache
dataset:
  _name_: synthetic
  _target_: bench.data.synthetic.ecg.Synthetic
  _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
  seed: 0
  n_records: 4
  duration_s: 10
  records: null
  leads: II
  split: all
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
  fs: 360.0
  noise_scale: 1.0
method:
  _name_: qrs/custom
  _target_: lab_tasks.fitted
  _about_: Your own function, detect(signal, fs, **parameters), that returns sample numbers
  _input_: lead
  _fit_: lab_tasks.fit
  fit_noise: null
noise:
  _name_: none
  _target_: bench.data.noise.additive.NoNoise
  _about_: The records as they are
validation:
  _name_: kfold
  _target_: bench.runner.validation.KFold
  _about_: Score each record once, by a model that saw no record of its subject
  folds: 2
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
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
