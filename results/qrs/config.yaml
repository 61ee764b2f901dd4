data_root: null
out: results/qrs
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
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
_about_: Every QRS detector and peer on MIT-BIH and its noise stress test; needs the extra peers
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
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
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
    threshold: 0.5
    refractory_ms: 160.0
    per_lead: false
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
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
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/envelope
    _target_: bench.methods.qrs.envelope.detect
    _about_: Thresholds the envelope of the band from 11 to 21 Hz
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
    low_hz: 11.0
    high_hz: 21.0
    opening_s: 2.0
    first_threshold: 0.4
    threshold: 0.07
    refractory_ms: 300.0
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/filter_bank
    _target_: bench.methods.qrs.filter_bank.detect
    _about_: Looks for agreement between neighbouring bands
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
    low_hz: 5.0
    high_hz: 40.0
    n_bands: 3
    stretch_s: 2.0
    threshold: 0.3
    merge_ms: 160.0
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.report.drawings.fusion.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      _fitted_on_:
      - dataset: mitdb
        split: train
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
      _fitted_on_:
      - dataset: mitdb
        split: train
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
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/gqrs
    _target_: bench.methods.qrs.gqrs.detect
    _about_: The Python port of PhysioNet's gqrs (peer)
    _source_: The wfdb package
    _needs_:
      wfdb: peers
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/hamilton
    _target_: bench.methods.qrs.hamilton.detect
    _about_: Sorts peaks by running beat and noise levels, with search-back
    _source_: Votoupal (2013), after Hamilton and Tompkins (1986)
    _fitted_on_:
    - dataset: mitdb
      split: train
    low_hz: 8.0
    high_hz: 20.0
    average_ms: 150.0
    threshold: 0.12
    search_back: 0.5
    refractory_ms: 250.0
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/matched_filter
    _target_: bench.methods.qrs.matched_filter.detect
    _about_: Correlates with the record's own first beat
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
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
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neural_predictor
    _target_: bench.methods.qrs.neural_predictor.detect
    _about_: The error of a small network that predicts each sample of the record itself
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
    high_hz: 18.0
    step_ms: 16.0
    n_inputs: 2
    n_hidden: 3
    smoothing_ms: 80.0
    threshold: 0.18
    refractory_ms: 320.0
- _swept_:
    method.algorithm: neurokit
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neurokit
    _target_: bench.methods.qrs.neurokit.detect
    _about_: Any of NeuroKit2's detectors, such as pantompkins1985 or emrich2023 (peer)
    _source_: The NeuroKit2 package
    _needs_:
      neurokit2: peers
    algorithm: neurokit
    cleaning: auto
- _swept_:
    method.algorithm: pantompkins1985
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neurokit
    _target_: bench.methods.qrs.neurokit.detect
    _about_: Any of NeuroKit2's detectors, such as pantompkins1985 or emrich2023 (peer)
    _source_: The NeuroKit2 package
    _needs_:
      neurokit2: peers
    algorithm: pantompkins1985
    cleaning: auto
- _swept_:
    method.algorithm: emrich2023
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neurokit
    _target_: bench.methods.qrs.neurokit.detect
    _about_: Any of NeuroKit2's detectors, such as pantompkins1985 or emrich2023 (peer)
    _source_: The NeuroKit2 package
    _needs_:
      neurokit2: peers
    algorithm: emrich2023
    cleaning: auto
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/okada
    _target_: bench.methods.qrs.okada.detect
    _about_: Sharpens the difference of two low-pass filters
    _source_: Votoupal (2013), after Okada (1979)
    _fitted_on_:
    - dataset: mitdb
      split: train
    narrow_ms: 30.0
    wide_ms: 80.0
    energy_ms: 180.0
    local_ms: 800.0
    threshold: 0.125
    merge_ms: 150.0
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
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
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/squared_bandpass
    _target_: bench.methods.qrs.squared_bandpass.detect
    _about_: Thresholds the square of the band from 14 to 20 Hz
    _source_: The thesis on beat averaging
    low_hz: 14.0
    high_hz: 20.0
    filter_ms: 102.0
    threshold: 0.6667
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/wavelet
    _target_: bench.methods.qrs.wavelet.detect
    _about_: Pairs opposite extremes of a wavelet transform at one scale
    _source_: Votoupal (2013), after Vítek and Kozumplík (2009)
    _fitted_on_:
    - dataset: mitdb
      split: train
    scale_ms: 30.0
    threshold: 1.55
    pair_ms: 100.0
    complex_ms: 200.0
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/xqrs
    _target_: bench.methods.qrs.xqrs.detect
    _about_: XQRS (peer)
    _source_: The wfdb package
    _needs_:
      wfdb: peers
- _swept_: {}
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/zero_crossing
    _target_: bench.methods.qrs.zero_crossing.detect
    _about_: Counts the zero crossings of an added alternating sequence
    _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
    _fitted_on_:
    - dataset: mitdb
      split: train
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
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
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
    threshold: 0.5
    refractory_ms: 160.0
    per_lead: false
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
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
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/envelope
    _target_: bench.methods.qrs.envelope.detect
    _about_: Thresholds the envelope of the band from 11 to 21 Hz
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
    low_hz: 11.0
    high_hz: 21.0
    opening_s: 2.0
    first_threshold: 0.4
    threshold: 0.07
    refractory_ms: 300.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/filter_bank
    _target_: bench.methods.qrs.filter_bank.detect
    _about_: Looks for agreement between neighbouring bands
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
    low_hz: 5.0
    high_hz: 40.0
    n_bands: 3
    stretch_s: 2.0
    threshold: 0.3
    merge_ms: 160.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/fusion
    _target_: bench.methods.qrs.fusion.fuse
    _about_: Clusters the beats of several detectors, over all chosen leads or each alone
    _source_: Votoupal (2013)
    _input_: detections
    _figures_: bench.report.drawings.fusion.draw
    detectors:
    - _name_: qrs/zero_crossing
      _target_: bench.methods.qrs.zero_crossing.detect
      _about_: Counts the zero crossings of an added alternating sequence
      _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
      _fitted_on_:
      - dataset: mitdb
        split: train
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
      _fitted_on_:
      - dataset: mitdb
        split: train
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
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/gqrs
    _target_: bench.methods.qrs.gqrs.detect
    _about_: The Python port of PhysioNet's gqrs (peer)
    _source_: The wfdb package
    _needs_:
      wfdb: peers
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/hamilton
    _target_: bench.methods.qrs.hamilton.detect
    _about_: Sorts peaks by running beat and noise levels, with search-back
    _source_: Votoupal (2013), after Hamilton and Tompkins (1986)
    _fitted_on_:
    - dataset: mitdb
      split: train
    low_hz: 8.0
    high_hz: 20.0
    average_ms: 150.0
    threshold: 0.12
    search_back: 0.5
    refractory_ms: 250.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/matched_filter
    _target_: bench.methods.qrs.matched_filter.detect
    _about_: Correlates with the record's own first beat
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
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
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neural_predictor
    _target_: bench.methods.qrs.neural_predictor.detect
    _about_: The error of a small network that predicts each sample of the record itself
    _source_: Votoupal (2013)
    _fitted_on_:
    - dataset: mitdb
      split: train
    high_hz: 18.0
    step_ms: 16.0
    n_inputs: 2
    n_hidden: 3
    smoothing_ms: 80.0
    threshold: 0.18
    refractory_ms: 320.0
- _swept_:
    method.algorithm: neurokit
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neurokit
    _target_: bench.methods.qrs.neurokit.detect
    _about_: Any of NeuroKit2's detectors, such as pantompkins1985 or emrich2023 (peer)
    _source_: The NeuroKit2 package
    _needs_:
      neurokit2: peers
    algorithm: neurokit
    cleaning: auto
- _swept_:
    method.algorithm: pantompkins1985
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neurokit
    _target_: bench.methods.qrs.neurokit.detect
    _about_: Any of NeuroKit2's detectors, such as pantompkins1985 or emrich2023 (peer)
    _source_: The NeuroKit2 package
    _needs_:
      neurokit2: peers
    algorithm: pantompkins1985
    cleaning: auto
- _swept_:
    method.algorithm: emrich2023
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/neurokit
    _target_: bench.methods.qrs.neurokit.detect
    _about_: Any of NeuroKit2's detectors, such as pantompkins1985 or emrich2023 (peer)
    _source_: The NeuroKit2 package
    _needs_:
      neurokit2: peers
    algorithm: emrich2023
    cleaning: auto
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/okada
    _target_: bench.methods.qrs.okada.detect
    _about_: Sharpens the difference of two low-pass filters
    _source_: Votoupal (2013), after Okada (1979)
    _fitted_on_:
    - dataset: mitdb
      split: train
    narrow_ms: 30.0
    wide_ms: 80.0
    energy_ms: 180.0
    local_ms: 800.0
    threshold: 0.125
    merge_ms: 150.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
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
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/squared_bandpass
    _target_: bench.methods.qrs.squared_bandpass.detect
    _about_: Thresholds the square of the band from 14 to 20 Hz
    _source_: The thesis on beat averaging
    low_hz: 14.0
    high_hz: 20.0
    filter_ms: 102.0
    threshold: 0.6667
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/wavelet
    _target_: bench.methods.qrs.wavelet.detect
    _about_: Pairs opposite extremes of a wavelet transform at one scale
    _source_: Votoupal (2013), after Vítek and Kozumplík (2009)
    _fitted_on_:
    - dataset: mitdb
      split: train
    scale_ms: 30.0
    threshold: 1.55
    pair_ms: 100.0
    complex_ms: 200.0
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/xqrs
    _target_: bench.methods.qrs.xqrs.detect
    _about_: XQRS (peer)
    _source_: The wfdb package
    _needs_:
      wfdb: peers
- _swept_: {}
  dataset:
    _name_: nstdb
    _target_: bench.data.databases.physionet.NoiseStress
    _about_: MIT-BIH Noise Stress Test Database, 12 records with electrode motion
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    root: ${data_root}
    records: null
    leads: 0
    split: all
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
  method:
    _name_: qrs/zero_crossing
    _target_: bench.methods.qrs.zero_crossing.detect
    _about_: Counts the zero crossings of an added alternating sequence
    _source_: Votoupal (2013), after Köhler, Hennig and Orglmeister (2003)
    _fitted_on_:
    - dataset: mitdb
      split: train
    low_hz: 18.0
    high_hz: 45.0
    gain: 4.0
    amplitude_tau_ms: 250.0
    count_tau_ms: 60.0
    threshold_tau_ms: 250.0
    merge_ms: 150.0
