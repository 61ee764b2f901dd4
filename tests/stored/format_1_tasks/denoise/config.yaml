data_root: data
out: o/denoise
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
  leads:
  - I
  - II
  - V1
  n_records: 2
  duration_s: 10
  records: null
  split: all
  from_s: 0.0
  to_s: null
  fs: 360.0
  noise_scale: 1.0
noise:
  _name_: tremor_arms
  _target_: bench.data.artefacts.Tremor
  _about_: Tremor of both arms, at their electrodes
  limbs: arms
  snr_db: 10.0
  from_s: 0.0
  to_s: null
  low_hz: 4.0
  high_hz: 12.0
  muscle_percent: 10.0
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
  pool_leads: false
variants:
- _swept_: {}
  method:
    _name_: denoise/averaging
    _target_: bench.methods.denoise.averaging.denoise
    _about_: Averages successive beats, and adds back the low-passed residue
    _source_: The thesis on beat averaging, after Iravanian and Tung (2002)
    _uses_:
    - beats
    - shared
    beats:
      _name_: qrs/wavelet
      _target_: bench.methods.qrs.wavelet.detect
      _about_: Pairs opposite extremes of a wavelet transform at one scale
      _source_: Votoupal (2013), after Vítek and Kozumplík (2009)
      _task_: bench.tasks.qrs.BeatDetection
      scale_ms: 30.0
      threshold: 1.55
      pair_ms: 100.0
      complex_ms: 200.0
    window: exponential
    m: 50
    residue_cutoff_hz: 37.0
    stretching: cubic
    longest_ratio: 1.8
- _swept_: {}
  method:
    _name_: denoise/separation
    _target_: bench.methods.denoise.separation.denoise
    _about_: Separates many leads into components, and removes those of tremor, muscle or mains
    _source_: Žižka (2007); the automatic choices are our own
    _input_: leads
    _uses_:
    - beats
    - clean
    - sketch
    _figures_: bench.drawings.components.draw
    beats:
      _name_: qrs/default
      _target_: bench.methods.qrs.default.detect
      _about_: Our own detector, for one lead or several; the one that we recommend
      _source_: cardiobench
      _input_: leads
      _task_: bench.tasks.qrs.BeatDetection
      threshold: 0.5
      refractory_ms: 200.0
      per_lead: false
    separator: wasobi
    components: auto
    stretch_s: auto
    treatment: zero
    cutoff_hz: 40.0
    drift_hz: 1.0
    floor_db: -15.0
    per_lead: false
