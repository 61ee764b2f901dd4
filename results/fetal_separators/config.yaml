data_root: null
out: results/fetal_separators
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: cinc2013
  _target_: bench.data.databases.cinc2013.Cinc2013
  _about_: CinC Challenge 2013, set A, 75 minutes of four abdominal leads; the reference is the fetus's beats
  _source_: Silva et al. (2013); PhysioNet challenge-2013 1.0.0
  _scoring_:
    qrs:
      window_ms: 50.0
  root: ${data_root}
  exclude:
  - a33
  - a38
  - a47
  - a52
  - a54
  - a71
  - a74
  split: test
  records: null
  leads: all
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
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
_about_: Do the theses' separators beat FastICA on real mixtures? Fetal beats in cinc2013's test split
scoring:
  _name_: qrs
  _target_: bench.tasks.qrs.BeatDetection
  _contract_:
    plain: 95
    slack: 5
  window_ms: 50.0
  start_s: auto
  stop_s: null
  challenge: false
variants:
- _swept_:
    method.separator: default
    method.refinements: 0
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: default
    refinements: 0
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: default
    method.refinements: 2
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: default
    refinements: 2
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: multicombi
    method.refinements: 0
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: multicombi
    refinements: 0
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: multicombi
    method.refinements: 2
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: multicombi
    refinements: 2
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: efica
    method.refinements: 0
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: efica
    refinements: 0
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: efica
    method.refinements: 2
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: efica
    refinements: 2
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: wasobi
    method.refinements: 0
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: wasobi
    refinements: 0
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: wasobi
    method.refinements: 2
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: wasobi
    refinements: 2
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: sobi
    method.refinements: 0
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: sobi
    refinements: 0
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: sobi
    method.refinements: 2
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: sobi
    refinements: 2
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: fastica
    method.refinements: 0
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: fastica
    refinements: 0
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: fastica
    method.refinements: 2
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: fastica
    refinements: 2
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: none
    method.refinements: 0
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: none
    refinements: 0
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
- _swept_:
    method.separator: none
    method.refinements: 2
  method:
    _name_: qrs/fetal
    _target_: bench.methods.qrs.fetal.detect
    _about_: The fetus's beats in abdominal leads, by subtracting the mother's and separating the rest
    _source_: cardiobench
    _input_: leads
    _uses_:
    - sketch
    _figures_: bench.report.drawings.fetal.draw
    _fitted_on_:
    - dataset: cinc2013
      split: train
    separator: none
    refinements: 2
    lowest_bpm: 85.0
    highest_bpm: 215.0
    per_lead: false
