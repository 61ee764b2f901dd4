data_root: null
out: results/align
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: ludb
  _target_: bench.data.databases.ludb.Ludb
  _about_: Lobachevsky University Database, 200 ten-second 12-lead records, scored where annotated
  _source_: Kalyakulina et al.; PhysioNet ludb 1.0.1
  root: ${data_root}
  split: test
  leads: II
  records: null
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
  exclude: null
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
_about_: Every alignment on one cycle of lead II from each record of LUDB's test split
scoring:
  _name_: align
  _target_: bench.tasks.align.CycleAlignment
  _figures_: bench.report.drawings.alignment.draw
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
  method:
    _name_: align/ddtw
    _target_: bench.methods.align.dtw.align
    _about_: Derivative DTW with step b in a 10 % band, as the thesis recommends
    _source_: Kubát's thesis
    _input_: pair
    _keys_: bench.methods.warping.rules.Rules
    derivative: true
    step: b
    cost: squared
    window: band
    band_percent: 10.0
    min_slope: 0.5
    max_slope: 2.0
    penalty: 1.0
    max_run: null
    normalisation: none
- _swept_: {}
  method:
    _name_: align/default
    _target_: bench.methods.align.default.align
    _about_: Our own alignment, of compressed slopes with open ends; the one that we recommend
    _source_: cardiobench
    _input_: pair
    _fitted_on_:
    - dataset: ludb
      split: train
    smoothing_ms: 2.0
    band_percent: 25.0
- _swept_: {}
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
