data_root: data
out: o/heart_sounds
outputs: false
seed: 0
n_jobs: 1
timeout_s: null
cache: true
cache_dir: runs/.cache
dataset:
  _name_: synthetic_sounds
  _target_: bench.data.synthetic.sounds.SyntheticSounds
  _about_: Synthetic heart sounds with exact ground truth; needs no download
  seed: 0
  n_records: 2
  duration_s: 10
  records: null
  leads: 0
  split: all
  from_s: 0.0
  to_s: null
  fs: 4000.0
  noise_scale: 1.0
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
  _name_: heart_sounds
  _target_: bench.tasks.heart_sounds.SoundDetection
  _figures_: bench.drawings.sounds.draw
  _synthetic_: synthetic_sounds
  window_ms: 60.0
variants:
- _swept_: {}
  method:
    _name_: heart_sounds/default
    _target_: bench.methods.heart_sounds.default.detect
    _about_: Our own, a small fitted network and a model of the cycle; the one that we recommend
    _source_: cardiobench
    _uses_:
    - sketch
    threshold: 0.7
- _swept_: {}
  method:
    _name_: heart_sounds/tkeo
    _target_: bench.methods.heart_sounds.envelope_peaks.detect
    _about_: Peaks of the Teager-Kaiser energy
    _source_: The thesis on heart sounds
    _uses_:
    - sketch
    envelope: tkeo
    usual_peak: 2.0
    wavelet_threshold: null
    cutoff_hz: null
    filter_ms: 62.75
    floor: null
    peak_percent: 10.0
    spacing_ms: 200.0
    gap_factor: 2.0
    margin_ms: 137.5
    restore_floor: null
    restore_percent: null
