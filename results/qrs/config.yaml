data_root: ../shared/data
out: results/qrs
outputs: false
seed: 0
n_jobs: null
cache: true
cache_dir: runs/.cache
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
_about_: The QRS detectors and their peers, on MIT-BIH and its noise stress test
scoring:
  _name_: qrs
  _target_: bench.tasks.qrs.BeatDetection
  window_ms: 150.0
  start_s: auto
variants:
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    threshold: 0.3
    hold_ms: 400.0
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/matched_filter
    _target_: bench.methods.qrs.matched_filter.detect
    _about_: Correlates with the record's own first beat
    _source_: Votoupal (2013)
    low_hz: 15.0
    high_hz: 40.0
    opening_s: 2.5
    template_ms: 40.0
    first_threshold: 1.0
    threshold: 0.3
    hold_ms: 480.0
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/sleepecg
    _target_: bench.methods.qrs.sleepecg.detect
    _about_: SleepECG's version of Pan and Tompkins' detector (peer)
    _source_: The SleepECG package
    _needs_:
      sleepecg: peers
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/zero_crossing
    _target_: bench.methods.qrs.zero_crossing.detect
    _about_: Counts the zero crossings of an added alternating sequence
    _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
    low_hz: 18.0
    high_hz: 45.0
    gain: 4.0
    amplitude_tau_ms: 250.0
    count_tau_ms: 60.0
    threshold_tau_ms: 250.0
    merge_ms: 150.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/differences
    _target_: bench.methods.qrs.differences.detect
    _about_: Thresholds a sum of the first and second differences
    _source_: Votoupal (2013), after Ahlstrom and Tompkins
    low_hz: 0.67
    high_hz: 70.0
    first_weight: 0.9
    second_weight: 0.11
    opening_s: 2.5
    first_threshold: 0.5
    threshold: 0.3
    hold_ms: 400.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/matched_filter
    _target_: bench.methods.qrs.matched_filter.detect
    _about_: Correlates with the record's own first beat
    _source_: Votoupal (2013)
    low_hz: 15.0
    high_hz: 40.0
    opening_s: 2.5
    template_ms: 40.0
    first_threshold: 1.0
    threshold: 0.3
    hold_ms: 480.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/sleepecg
    _target_: bench.methods.qrs.sleepecg.detect
    _about_: SleepECG's version of Pan and Tompkins' detector (peer)
    _source_: The SleepECG package
    _needs_:
      sleepecg: peers
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ../shared/data
    records: null
    leads: 0
    split: all
  method:
    _name_: qrs/zero_crossing
    _target_: bench.methods.qrs.zero_crossing.detect
    _about_: Counts the zero crossings of an added alternating sequence
    _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
    low_hz: 18.0
    high_hz: 45.0
    gain: 4.0
    amplitude_tau_ms: 250.0
    count_tau_ms: 60.0
    threshold_tau_ms: 250.0
    merge_ms: 150.0
