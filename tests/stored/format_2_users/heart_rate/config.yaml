data_root: data
out: o/heart_rate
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
  n_records: 12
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
noise:
  _name_: emg
  _target_: bench.data.noise.additive.Emg
  _about_: Gaussian noise with the spectrum of muscle activity
  _source_: Shwedyk's model
  snr_db: 3
  low_hz: 20.0
  high_hz: 80.0
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
scoring:
  _name_: heart_rate
  _target_: lab_tasks.HeartRate
variants:
- _swept_:
    method.level: 0.1
  method:
    _name_: heart_rate/lab
    _target_: lab_tasks.beats
    level: 0.1
- _swept_:
    method.level: 0.6
  method:
    _name_: heart_rate/lab
    _target_: lab_tasks.beats
    level: 0.6
