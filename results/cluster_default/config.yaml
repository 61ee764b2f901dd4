data_root: null
out: results/cluster_default
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
method:
  _name_: cluster/default
  _target_: bench.methods.cluster.default.cluster
  _about_: Our own clustering by shape and timing, in linear time; the one that we recommend
  _source_: cardiobench
  _input_: leads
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
  max_clusters: 25
  cut_distance: 0.7
  per_lead: false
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
scoring:
  _name_: cluster
  _target_: bench.tasks.cluster.BeatClustering
  _figures_: bench.report.drawings.clusters.draw
  _contract_:
    plain: 90
    slack: 5
  window_ms: 150.0
variants:
- _swept_:
    dataset.leads: 0
    dataset.split: all
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    leads: 0
    split: all
    records: null
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
- _swept_:
    dataset.leads: 0
    dataset.split: test
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    leads: 0
    split: test
    records: null
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
- _swept_:
    dataset.leads: all
    dataset.split: all
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    leads: all
    split: all
    records: null
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
- _swept_:
    dataset.leads: all
    dataset.split: test
  dataset:
    _name_: mitdb
    _target_: bench.data.databases.physionet.MitBih
    _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
    _source_: Moody and Mark; PhysioNet mitdb 1.0.0
    root: ${data_root}
    leads: all
    split: test
    records: null
    from_s: 0.0
    to_s: null
    span: whole
    species: human
    time_scale: null
    exclude: null
