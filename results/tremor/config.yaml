data_root: null
out: results/tremor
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
  records: null
  leads: all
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
_about_: Separation against a band-pass on LUDB's test split, with tremor of both arms and without
scoring:
  _name_: denoise
  _target_: bench.tasks.denoise.Denoising
  _contract_:
    plain: 3
    slack: 3
    overrides:
    - noise=emg
    - noise.snr_db=5
  pool_leads: true
  highpass_hz: null
variants:
- _swept_:
    noise: tremor_arms
    method.components: auto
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
    _figures_: bench.report.drawings.components.draw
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
    - dataset: ludb
      split: train
    components: auto
    separator: wasobi
    stretch_s: auto
    treatment: zero
    cutoff_hz: 40.0
    drift_hz: 1.0
    floor_db: -15.0
    separated_hz: 170.0
    per_lead: false
  noise:
    _name_: tremor_arms
    _target_: bench.data.noise.artefacts.Tremor
    _about_: Tremor of both arms, at their electrodes
    limbs: arms
    snr_db: 0
    from_s: 0.0
    to_s: null
    low_hz: 4.0
    high_hz: 12.0
    muscle_percent: 10.0
- _swept_:
    noise: tremor_arms
    method.components: oracle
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
    _figures_: bench.report.drawings.components.draw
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
    - dataset: ludb
      split: train
    components: oracle
    separator: wasobi
    stretch_s: auto
    treatment: zero
    cutoff_hz: 40.0
    drift_hz: 1.0
    floor_db: -15.0
    separated_hz: 170.0
    per_lead: false
  noise:
    _name_: tremor_arms
    _target_: bench.data.noise.artefacts.Tremor
    _about_: Tremor of both arms, at their electrodes
    limbs: arms
    snr_db: 0
    from_s: 0.0
    to_s: null
    low_hz: 4.0
    high_hz: 12.0
    muscle_percent: 10.0
- _swept_:
    noise: tremor_arms
  method:
    _name_: denoise/bandpass
    _target_: bench.methods.denoise.bandpass.denoise
    _about_: Zero-phase Butterworth band-pass (baseline)
    low_hz: 0.5
    high_hz: 40.0
  noise:
    _name_: tremor_arms
    _target_: bench.data.noise.artefacts.Tremor
    _about_: Tremor of both arms, at their electrodes
    limbs: arms
    snr_db: 0
    from_s: 0.0
    to_s: null
    low_hz: 4.0
    high_hz: 12.0
    muscle_percent: 10.0
- _swept_:
    noise: none
    method.components: auto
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
    _figures_: bench.report.drawings.components.draw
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
    - dataset: ludb
      split: train
    components: auto
    separator: wasobi
    stretch_s: auto
    treatment: zero
    cutoff_hz: 40.0
    drift_hz: 1.0
    floor_db: -15.0
    separated_hz: 170.0
    per_lead: false
  noise:
    _name_: none
    _target_: bench.data.noise.additive.NoNoise
    _about_: The records as they are
- _swept_:
    noise: none
    method.components: oracle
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
    _figures_: bench.report.drawings.components.draw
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
    - dataset: ludb
      split: train
    components: oracle
    separator: wasobi
    stretch_s: auto
    treatment: zero
    cutoff_hz: 40.0
    drift_hz: 1.0
    floor_db: -15.0
    separated_hz: 170.0
    per_lead: false
  noise:
    _name_: none
    _target_: bench.data.noise.additive.NoNoise
    _about_: The records as they are
- _swept_:
    noise: none
  method:
    _name_: denoise/bandpass
    _target_: bench.methods.denoise.bandpass.denoise
    _about_: Zero-phase Butterworth band-pass (baseline)
    low_hz: 0.5
    high_hz: 40.0
  noise:
    _name_: none
    _target_: bench.data.noise.additive.NoNoise
    _about_: The records as they are
