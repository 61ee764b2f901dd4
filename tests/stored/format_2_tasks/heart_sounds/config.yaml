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
  span: whole
  species: human
  time_scale: null
  fs: 4000.0
  noise_scale: 1.0
method:
  _name_: heart_sounds/shannon
  _target_: bench.methods.heart_sounds.envelope_peaks.detect
  _about_: Peaks of the Shannon energy
  _source_: The thesis on heart sounds
  _uses_:
  - sketch
  envelope: shannon
  decomposition: wavelet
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
  _name_: heart_sounds
  _target_: bench.tasks.heart_sounds.SoundDetection
  _figures_: bench.reporting.drawings.sounds.draw
  _auto_lead_: auto_sound
  _synthetic_: synthetic_sounds
  _contract_:
    plain: 85
    slack: 10
    kind: sounds
  window_ms: 60.0
variants:
- _swept_: {}
