data_root: data
out: o/highpass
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
  n_records: 2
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
  _name_: white
  _target_: bench.data.noise.additive.White
  _about_: White Gaussian noise
  snr_db: 10.0
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
scoring:
  _name_: denoise
  _target_: bench.tasks.denoise.Denoising
  _contract_:
    plain: 3
    slack: 3
    overrides:
    - noise=emg
    - noise.snr_db=5
  highpass_hz: 0.67
  pool_leads: false
variants:
- _swept_: {}
  method:
    _name_: denoise/lowpass
    _target_: bench.methods.denoise.lowpass.denoise
    _about_: Zero-phase Butterworth low-pass (baseline)
    cutoff_hz: 40.0
- _swept_: {}
  method:
    _name_: denoise/identity
    _target_: bench.methods.denoise.identity.denoise
    _about_: Returns its input (baseline)
