data_root: null
out: results/denoise
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: mitdb
  _target_: bench.data.databases.physionet.MitBih
  _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
  _source_: Moody and Mark; PhysioNet mitdb 1.0.0
  root: ${data_root}
  records:
  - '100'
  - '101'
  - '102'
  - '119'
  - '122'
  - '202'
  - '213'
  leads: 0
  split: all
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
  exclude: null
noise:
  _name_: emg
  _target_: bench.data.noise.additive.Emg
  _about_: Gaussian noise with the spectrum of muscle activity
  _source_: Shwedyk's model
  snr_db: 5
  low_hz: 20.0
  high_hz: 80.0
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.tracking.tracker.Tracking
_about_: Every one-lead denoiser on seven MIT-BIH records, in muscle noise at 5 dB
scoring:
  _name_: denoise
  _target_: bench.tasks.denoise.Denoising
  _contract_:
    plain: 3
    slack: 3
    overrides:
    - noise=emg
    - noise.snr_db=5
  pool_leads: false
  highpass_hz: null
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
      _fitted_on_:
      - dataset: mitdb
        split: train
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
    causal_order: null
- _swept_: {}
  method:
    _name_: denoise/bandpass
    _target_: bench.methods.denoise.bandpass.denoise
    _about_: Zero-phase Butterworth band-pass (baseline)
    low_hz: 0.5
    high_hz: 40.0
- _swept_: {}
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
    _uses_:
    - beats
    beats:
      _name_: qrs/default
      _target_: bench.methods.qrs.default.detect
      _about_: Our own detector, for one lead or several; the one that we recommend
      _source_: cardiobench
      _input_: leads
      _fitted_on_:
      - dataset: mitdb
        split: train
        exclude:
        - '118'
        - '119'
      - dataset: ludb
        split: train
      - dataset: qtdb
        split: train
        exclude:
        - sel103
        - sel117
        - sel123
        - sel213
        - sel221
        - sel231
        - sel233
      - dataset: cpsc2019
        split: train
      - dataset: cinc2017
        split: train
      - dataset: synthetic
        split: train
        seed: 0
      - noise: ma
        split: train
      - noise: bw
        split: train
      _task_: bench.tasks.qrs.BeatDetection
      threshold: 0.5
      refractory_ms: 160.0
      per_lead: false
    _fitted_on_:
    - dataset: mitdb
      split: train
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
    - dataset: qtdb
      split: train
      exclude:
      - sel103
      - sel117
      - sel123
      - sel213
      - sel221
      - sel231
      - sel233
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
- _swept_: {}
  method:
    _name_: denoise/identity
    _target_: bench.methods.denoise.identity.denoise
    _about_: Returns its input (baseline)
- _swept_: {}
  method:
    _name_: denoise/lowpass
    _target_: bench.methods.denoise.lowpass.denoise
    _about_: Zero-phase Butterworth low-pass (baseline)
    cutoff_hz: 40.0
- _swept_: {}
  method:
    _name_: denoise/lynn
    _target_: bench.methods.denoise.lynn.denoise
    _about_: Lynn's linear-phase low-pass
    _source_: Kubát's thesis on dynamic time warping
    cutoff_hz: 75.0
- _swept_: {}
  method:
    _name_: denoise/notch
    _target_: bench.methods.denoise.notch.denoise
    _about_: Zero-phase notch (baseline)
    frequency_hz: 50.0
    width_hz: 2.0
- _swept_: {}
  method:
    _name_: denoise/spectral
    _target_: bench.methods.denoise.spectral.denoise
    _about_: Zeroes the spectrum's lines of drift and mains
    _source_: Kubát's thesis on dynamic time warping
    drift_hz: 0.6
    mains_hz: 50.0
    mains_width_hz: 0.2
    cutoff_hz: null
- _swept_: {}
  method:
    _name_: denoise/wavelet_threshold
    _target_: bench.methods.denoise.wavelet_threshold.denoise
    _about_: Thresholds a stationary wavelet transform
    _fitted_on_:
    - dataset: mitdb
      split: train
    mode: hard
    threshold: 3.0
    wavelet: db2
    low_hz: 11.0
- _swept_: {}
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
