data_root: data
out: tests/stored/format_1
outputs: false
seed: 0
n_jobs: null
cache: false
cache_dir: runs/.cache
dataset:
  _name_: synthetic
  _target_: bench.data.synthetic.ecg.Synthetic
  _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
  seed: 0
  n_records: 3
  duration_s: 20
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
    method.threshold: 0.2
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    threshold: 0.2
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    hold_ms: 400.0
- _swept_:
    method.threshold: 0.3
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    threshold: 0.3
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    hold_ms: 400.0
- _swept_:
    method.threshold: 0.2
  method:
    _name_: qrs/matched_filter
    _target_: bench.methods.qrs.matched_filter.detect
    _about_: Correlates with the record's own first beat
    _source_: Votoupal (2013)
    threshold: 0.2
    low_hz: 15.0
    high_hz: 40.0
    opening_s: 2.5
    template_ms: 40.0
    first_threshold: 1.0
    hold_ms: 480.0
- _swept_:
    method.threshold: 0.3
  method:
    _name_: qrs/matched_filter
    _target_: bench.methods.qrs.matched_filter.detect
    _about_: Correlates with the record's own first beat
    _source_: Votoupal (2013)
    threshold: 0.3
    low_hz: 15.0
    high_hz: 40.0
    opening_s: 2.5
    template_ms: 40.0
    first_threshold: 1.0
    hold_ms: 480.0
