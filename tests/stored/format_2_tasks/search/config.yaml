data_root: data
out: o/search
outputs: false
seed: 0
n_jobs: 1
timeout_s: null
cache: true
cache_dir: runs/.cache
noise:
  _name_: none
  _target_: bench.data.noise.additive.NoNoise
  _about_: The records as they are
search:
  _name_: optuna
  _target_: bench.search.Optuna
  _about_: Search a method's keys on the train split, and score the winner on test
  _source_: Optuna (Akiba et al., 2019)
  _needs_:
    optuna: search
  trials: 3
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
  _contract_:
    plain: 95
    slack: 5
  window_ms: 150.0
  start_s: auto
  stop_s: null
  challenge: false
variants:
- _swept_:
    method.threshold: 0.5391
    trial: 0
    dataset.split: train
  dataset:
    _name_: synthetic
    _target_: bench.data.synthetic.ecg.Synthetic
    _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
    seed: 0
    records:
    - '00_sinus'
    - '10_muscle'
    - '12_sinus'
    - '22_muscle'
    duration_s: 10
    split: train
    leads: II
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    n_records: 24
    fs: 360.0
    noise_scale: 1.0
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    threshold: 0.5391
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    hold_ms: 400.0
- _swept_:
    method.threshold: 0.5612
    trial: 1
    dataset.split: train
  dataset:
    _name_: synthetic
    _target_: bench.data.synthetic.ecg.Synthetic
    _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
    seed: 0
    records:
    - '00_sinus'
    - '10_muscle'
    - '12_sinus'
    - '22_muscle'
    duration_s: 10
    split: train
    leads: II
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    n_records: 24
    fs: 360.0
    noise_scale: 1.0
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    threshold: 0.5612
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    hold_ms: 400.0
- _swept_:
    method.threshold: 0.3427
    trial: 2
    dataset.split: train
  dataset:
    _name_: synthetic
    _target_: bench.data.synthetic.ecg.Synthetic
    _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
    seed: 0
    records:
    - '00_sinus'
    - '10_muscle'
    - '12_sinus'
    - '22_muscle'
    duration_s: 10
    split: train
    leads: II
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    n_records: 24
    fs: 360.0
    noise_scale: 1.0
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    threshold: 0.3427
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    hold_ms: 400.0
- _swept_:
    method.threshold: 0.5391
    trial: 0
    dataset.split: test
  dataset:
    _name_: synthetic
    _target_: bench.data.synthetic.ecg.Synthetic
    _about_: Synthetic 12-lead ECG with exact ground truth; needs no download
    seed: 0
    records:
    - '00_sinus'
    - '10_muscle'
    - '12_sinus'
    - '22_muscle'
    duration_s: 10
    split: test
    leads: II
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    n_records: 24
    fs: 360.0
    noise_scale: 1.0
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    threshold: 0.5391
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    hold_ms: 400.0
