data_root: data
out: o/align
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
  _name_: align/dtw
  _target_: bench.methods.align.dtw.align
  _about_: Dynamic time warping, with every step, window, cost and normalisation
  _source_: Kubát's thesis
  _input_: pair
  _keys_: bench.methods.warping.rules.Rules
  step: a
  cost: squared
  derivative: false
  window: band
  band_percent: 10.0
  min_slope: 0.5
  max_slope: 2.0
  penalty: 1.0
  max_run: null
  normalisation: none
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
  _name_: align
  _target_: bench.tasks.align.CycleAlignment
  _figures_: bench.reporting.drawings.alignment.draw
  seed: 0
  _contract_:
    plain: 20
    slack: 15
    may_refuse:
    - flat
    - missing
    - short
  border_shift_percent: 10.0
  level_uv: 200.0
  drift_hz: 0.5
  wave_ms: 60.0
  wave_uv: 70.0
  warp_percent: 5.0
  n_cycles: 1
variants:
- _swept_: {}
