data_root: data
out: o/preprocess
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
method:
  _name_: qrs/okada
  _target_: bench.methods.qrs.okada.detect
  _about_: Sharpens the difference of two low-pass filters
  _source_: Votoupal (2013), after Okada (1979)
  _fitted_on_:
  - dataset: mitdb
    split: train
  narrow_ms: 30.0
  wide_ms: 80.0
  energy_ms: 180.0
  local_ms: 800.0
  threshold: 0.125
  merge_ms: 150.0
noise:
  _name_: emg
  _target_: bench.data.noise.additive.Emg
  _about_: Gaussian noise with the spectrum of muscle activity
  _source_: Shwedyk's model
  snr_db: 0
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
- _swept_:
    preprocess: none
- _swept_:
    preprocess: denoise/lowpass
  preprocess:
    _name_: denoise/lowpass
    _target_: bench.methods.denoise.lowpass.denoise
    _about_: Zero-phase Butterworth low-pass (baseline)
    _task_: bench.tasks.denoise.Denoising
    cutoff_hz: 40.0
