data_root: data
out: o/qrs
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
  _name_: white
  _target_: bench.data.noise.White
  _about_: White Gaussian noise
  snr_db: 10.0
preprocess:
  _name_: denoise/lowpass
  _target_: bench.methods.denoise.lowpass.denoise
  _about_: Zero-phase Butterworth low-pass (baseline)
  _task_: bench.tasks.denoise.Denoising
  cutoff_hz: 40.0
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
scoring:
  _name_: qrs
  _target_: bench.tasks.qrs.BeatDetection
  window_ms: 150.0
  start_s: auto
variants:
- _swept_:
    preprocess: denoise/lowpass
  method:
    _name_: qrs/default
    _target_: bench.methods.qrs.default.detect
    _about_: Our own detector, for one lead or several; the one that we recommend
    _source_: cardiobench
    _input_: leads
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
- _swept_:
    preprocess: denoise/lowpass
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.drawings.fusion.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      _task_: bench.tasks.qrs.BeatDetection
      low_hz: 18.0
      high_hz: 45.0
      gain: 4.0
      amplitude_tau_ms: 250.0
      count_tau_ms: 60.0
      threshold_tau_ms: 250.0
      merge_ms: 150.0
    - _name_: qrs/matched_filter
      _target_: bench.methods.qrs.matched_filter.detect
      _about_: Correlates with the record's own first beat
      _source_: Votoupal (2013)
      _task_: bench.tasks.qrs.BeatDetection
      low_hz: 15.0
      high_hz: 40.0
      opening_s: 2.5
      template_ms: 40.0
      first_threshold: 1.0
      threshold: 0.3
      hold_ms: 480.0
    - _name_: qrs/differences
      _target_: bench.methods.qrs.differences.detect
      _about_: Thresholds a sum of the first and second differences
      _source_: Votoupal (2013), after Ahlstrom and Tompkins
      _task_: bench.tasks.qrs.BeatDetection
      low_hz: 0.67
      high_hz: 70.0
      first_weight: 0.9
      second_weight: 0.11
      opening_s: 2.5
      first_threshold: 0.5
      threshold: 0.3
      hold_ms: 400.0
    min_cluster_size: null
    cut_ms: 100.0
    per_lead: false
