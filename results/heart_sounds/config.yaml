data_root: null
out: results/heart_sounds
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: circor
  _target_: bench.data.databases.circor.Circor
  _about_: CirCor DigiScope, children's heart sounds, scored where annotated
  _source_: Oliveira et al.; PhysioNet circor-heart-sound 1.0.3
  root: ${data_root}
  split: test
  records: null
  leads: 0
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
_about_: Every detector of heart sounds on CirCor's test split; needs the extra peers
scoring:
  _name_: heart_sounds
  _target_: bench.tasks.heart_sounds.SoundDetection
  _figures_: bench.report.drawings.sounds.draw
  _auto_lead_: auto_sound
  _synthetic_: synthetic_sounds
  _contract_:
    plain: 85
    slack: 10
    kind: sounds
  window_ms: 60.0
variants:
- _swept_: {}
  method:
    _name_: heart_sounds/biosppy
    _target_: bench.methods.heart_sounds.biosppy.detect
    _about_: BioSPPy's detector (peer)
    _source_: The BioSPPy package
    _needs_:
      biosppy: peers
- _swept_: {}
  method:
    _name_: heart_sounds/default
    _target_: bench.methods.heart_sounds.default.detect
    _about_: Our own, a small fitted network and a model of the cycle; the one that we recommend
    _source_: cardiobench
    _uses_:
    - sketch
    _fitted_on_:
    - dataset: circor
      split: train
    - dataset: cinc2016
      split: train
    threshold: 0.5
- _swept_: {}
  method:
    _name_: heart_sounds/emd
    _target_: bench.methods.heart_sounds.envelope_peaks.detect
    _about_: Peaks of the Shannon energy, after empirical mode decomposition
    _source_: The thesis on heart sounds, after Huang et al. (1998)
    _uses_:
    - sketch
    envelope: shannon
    decomposition: emd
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
- _swept_: {}
  method:
    _name_: heart_sounds/hilbert
    _target_: bench.methods.heart_sounds.envelope_peaks.detect
    _about_: Peaks of the analytic envelope of the cubed signal
    _source_: The thesis on heart sounds
    _uses_:
    - sketch
    envelope: hilbert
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
- _swept_: {}
  method:
    _name_: heart_sounds/homomorphic
    _target_: bench.methods.heart_sounds.envelope_peaks.detect
    _about_: Peaks of the homomorphic envelope
    _source_: The thesis on heart sounds
    _uses_:
    - sketch
    envelope: homomorphic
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
- _swept_: {}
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
- _swept_: {}
  method:
    _name_: heart_sounds/tkeo
    _target_: bench.methods.heart_sounds.envelope_peaks.detect
    _about_: Peaks of the Teager-Kaiser energy
    _source_: The thesis on heart sounds
    _uses_:
    - sketch
    envelope: tkeo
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
