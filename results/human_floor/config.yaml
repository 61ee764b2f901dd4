data_root: null
out: results/human_floor
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: qtdb
  _target_: bench.data.databases.qtdb.Qtdb
  _about_: QT Database, 105 two-lead records of 15 minutes, scored on the beats whose waves are marked
  _source_: Laguna et al.; PhysioNet qtdb 1.0.0
  root: ${data_root}
  marked_twice: true
  records: null
  leads: 0
  split: all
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
_about_: How far do QTDB's two cardiologists differ, and how near to that do the delineators come?
scoring:
  _name_: delineate
  _target_: bench.tasks.delineate.Delineation
  _contract_:
    plain: 70
    slack: 15
  window_ms: 150.0
variants:
- _swept_: {}
  method:
    _name_: delineate/annotations
    _target_: bench.data.formats.detections.read_waves
    _about_: Scores the files <path>/<record>.<annotator> that any program or a second expert wrote
    _input_: name
    path: ${data_root}/qtdb
    per_lead: true
    annotator: q2c
- _swept_: {}
  method:
    _name_: delineate/default
    _target_: bench.methods.delineate.default.delineate
    _about_: Our own delineator, a small fitted network; the one that we recommend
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
    - dataset: ludb
      split: train
    - dataset: qtdb
      split: train
    - noise: ma
      split: train
    - noise: bw
      split: train
    p_threshold: 0.5
- _swept_: {}
  method:
    _name_: delineate/dtw_templates
    _target_: bench.methods.delineate.dtw_templates.delineate
    _about_: Warps line segments onto annotated templates, which it builds from a train split
    _source_: Kubát's thesis, after Vullings et al.
    _fit_: bench.methods.delineate.dtw_templates.fit
    _uses_:
    - beats
    - training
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
    training:
      _name_: ludb
      _target_: bench.data.databases.ludb.Ludb
      _about_: Lobachevsky University Database, 200 ten-second 12-lead records, scored where annotated
      _source_: Kalyakulina et al.; PhysioNet ludb 1.0.1
      root: ${data_root}
      split: train
      leads: all
    seed: 0
    range_uv: 500
    approximation: linear
    step_ms: 32.0
    tolerance_uv: 10.0
    qrs_reach_ms: 100.0
    training_lead: I
    n_training_records: 60
    n_p_templates: 7
    n_qrs_templates: 9
    n_t_templates: 5
    fit_noise: null
