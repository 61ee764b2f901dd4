data_root: null
out: results/denoise_recorded_highpassed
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
  split: test
  records: null
  leads: 0
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
  exclude: null
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.tracking.tracker.Tracking
scoring:
  _name_: denoise
  _target_: bench.tasks.denoise.Denoising
  _contract_:
    plain: 3
    slack: 3
    overrides:
    - noise=emg
    - noise.snr_db=5
  highpass_hz: 0.5
  pool_leads: false
variants:
- _swept_:
    noise: ma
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
    drift: remove
    margin_db: 0.0
  noise:
    _name_: ma
    _target_: bench.data.noise.additive.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ${data_root}
    split: test
    snr_db: 0
- _swept_:
    noise: ma
  method:
    _name_: denoise/bandpass
    _target_: bench.methods.denoise.bandpass.denoise
    _about_: Zero-phase Butterworth band-pass (baseline)
    low_hz: 0.5
    high_hz: 40.0
  noise:
    _name_: ma
    _target_: bench.data.noise.additive.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ${data_root}
    split: test
    snr_db: 0
- _swept_:
    noise: em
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
    drift: remove
    margin_db: 0.0
  noise:
    _name_: em
    _target_: bench.data.noise.additive.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ${data_root}
    split: test
    snr_db: 0
- _swept_:
    noise: em
  method:
    _name_: denoise/bandpass
    _target_: bench.methods.denoise.bandpass.denoise
    _about_: Zero-phase Butterworth band-pass (baseline)
    low_hz: 0.5
    high_hz: 40.0
  noise:
    _name_: em
    _target_: bench.data.noise.additive.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ${data_root}
    split: test
    snr_db: 0
- _swept_:
    noise: bw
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
    drift: remove
    margin_db: 0.0
  noise:
    _name_: bw
    _target_: bench.data.noise.additive.Recorded
    _about_: Real baseline wander, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: bw
    root: ${data_root}
    split: test
    snr_db: 0
- _swept_:
    noise: bw
  method:
    _name_: denoise/bandpass
    _target_: bench.methods.denoise.bandpass.denoise
    _about_: Zero-phase Butterworth band-pass (baseline)
    low_hz: 0.5
    high_hz: 40.0
  noise:
    _name_: bw
    _target_: bench.data.noise.additive.Recorded
    _about_: Real baseline wander, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: bw
    root: ${data_root}
    split: test
    snr_db: 0
