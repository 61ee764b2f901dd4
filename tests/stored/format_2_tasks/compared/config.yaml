data_root: data
out: o/compared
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
  _name_: qrs
  _target_: bench.tasks.qrs.BeatDetection
  _contract_:
    plain: 95
    slack: 5
  window_ms: 150.0
  start_s: auto
  stop_s: null
  challenge: false
_remarks_: []
variants:
- _swept_: {}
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
- _swept_: {}
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    threshold: 0.3
    hold_ms: 400.0
