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
  span: whole
  species: human
  time_scale: null
  fs: 360.0
  noise_scale: 1.0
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
    _name_: qrs/okada
    _target_: bench.methods.qrs.okada.detect
    _about_: Sharpens the difference of two low-pass filters
    _source_: Votoupal (2013), after Okada (1979)
    _fitted_on_:
    - dataset: mitdb
      split: train
    _task_: bench.tasks.qrs.BeatDetection
    narrow_ms: 30.0
    wide_ms: 80.0
    energy_ms: 180.0
    local_ms: 800.0
    threshold: 0.125
    merge_ms: 150.0
  training:
    _name_: synthetic
    _target_: bench.data.synthetic.ecg.Synthetic
    _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
    seed: 0
    duration_s: 10
    leads: all
    split: train
    species: human
    time_scale: null
    fs: 360.0
    noise_scale: 1.0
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
  _name_: delineate
  _target_: bench.tasks.delineate.Delineation
  _contract_:
    plain: 70
    slack: 15
  window_ms: 150.0
variants:
- _swept_: {}
