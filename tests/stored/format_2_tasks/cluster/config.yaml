data_root: data
out: o/cluster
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
  _name_: cluster/dtw
  _target_: bench.methods.cluster.dtw.cluster
  _about_: Hierarchical clustering of whole cycles by their DTW distance
  _source_: Kubát's thesis
  _uses_:
  - beats
  - shared
  _keys_: bench.methods.warping.rules.Rules
  beats: reference
  step: b
  cost: squared
  derivative: true
  window: band
  band_percent: 10.0
  min_slope: 0.5
  max_slope: 2.0
  penalty: 1.0
  max_run: null
  normalisation: none
  linkage: average
  cut_distance: null
  n_clusters: 25
  border_percent: 70.0
  rate_hz: 500.0
  most_cycles: 4000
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
  _name_: cluster
  _target_: bench.tasks.cluster.BeatClustering
  _figures_: bench.reporting.drawings.clusters.draw
  _contract_:
    plain: 90
    slack: 5
  window_ms: 150.0
variants:
- _swept_: {}
