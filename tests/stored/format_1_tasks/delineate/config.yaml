data_root: data
out: o/delineate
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
  fs: 360.0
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
  _name_: delineate
  _target_: bench.tasks.delineate.Delineation
  window_ms: 150.0
variants:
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
      _task_: bench.tasks.qrs.BeatDetection
      threshold: 0.5
      refractory_ms: 200.0
      per_lead: false
    p_threshold: 0.5
- _swept_: {}
  method:
    _name_: delineate/dtw_templates
    _target_: bench.methods.delineate.dtw_templates.delineate
    _about_: Warps line segments onto annotated templates, which it builds from a train split
    _source_: Kubát's thesis, after Vullings et al.
    _uses_:
    - beats
    - training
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
    training:
      _name_: synthetic
      _target_: bench.data.synthetic.ecg.Synthetic
      _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
      seed: 0
      duration_s: 10
      leads: all
      split: train
      fs: 360.0
      noise_scale: 1.0
    approximation: linear
    step_ms: 32.0
    tolerance_uv: 10.0
    qrs_reach_ms: 100.0
    training_lead: I
    n_training_records: 60
    n_p_templates: 7
    n_qrs_templates: 9
    n_t_templates: 5
