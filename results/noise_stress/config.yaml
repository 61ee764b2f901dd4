data_root: ../shared/data
out: results/noise_stress
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: mitdb
  _target_: bench.data.physionet.MitBih
  _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
  _source_: Moody and Mark; PhysioNet mitdb 1.0.0
  root: ../shared/data
  split: test
  records: null
  leads: 0
  from_s: 0.0
  to_s: null
  span: whole
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.reporting.tracking.Tracking
_about_: F1 against SNR, under real electrode motion and muscle noise, on MIT-BIH's test split
scoring:
  _name_: qrs
  _target_: bench.tasks.qrs.BeatDetection
  window_ms: 150.0
  start_s: auto
variants:
- _swept_:
    noise: em
    noise.snr_db: -12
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: em
    noise.snr_db: -6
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: em
    noise.snr_db: 0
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: em
    noise.snr_db: 6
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: em
    noise.snr_db: 12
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: em
    noise.snr_db: 18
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: ma
    noise.snr_db: -12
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: ma
    noise.snr_db: -6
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: ma
    noise.snr_db: 0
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: ma
    noise.snr_db: 6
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: ma
    noise.snr_db: 12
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: ma
    noise.snr_db: 18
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: ma
    - noise: bw
    threshold: 0.5
    refractory_ms: 200.0
    per_lead: false
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: em
    noise.snr_db: -12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: em
    noise.snr_db: -6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: em
    noise.snr_db: 0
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: em
    noise.snr_db: 6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: em
    noise.snr_db: 12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: em
    noise.snr_db: 18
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: ma
    noise.snr_db: -12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: ma
    noise.snr_db: -6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: ma
    noise.snr_db: 0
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: ma
    noise.snr_db: 6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: ma
    noise.snr_db: 12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: ma
    noise.snr_db: 18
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: em
    noise.snr_db: -12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: em
    noise.snr_db: -6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: em
    noise.snr_db: 0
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: em
    noise.snr_db: 6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: em
    noise.snr_db: 12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: em
    noise.snr_db: 18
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: ma
    noise.snr_db: -12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: ma
    noise.snr_db: -6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: ma
    noise.snr_db: 0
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: ma
    noise.snr_db: 6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: ma
    noise.snr_db: 12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: ma
    noise.snr_db: 18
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: em
    noise.snr_db: -12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: em
    noise.snr_db: -6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: em
    noise.snr_db: 0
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: em
    noise.snr_db: 6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: em
    noise.snr_db: 12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: em
    noise.snr_db: 18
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: ma
    noise.snr_db: -12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: ma
    noise.snr_db: -6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: ma
    noise.snr_db: 0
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: ma
    noise.snr_db: 6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: ma
    noise.snr_db: 12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: ma
    noise.snr_db: 18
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: em
    noise.snr_db: -12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: em
    noise.snr_db: -6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: em
    noise.snr_db: 0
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: em
    noise.snr_db: 6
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: em
    noise.snr_db: 12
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: em
    noise.snr_db: 18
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
  noise:
    _name_: em
    _target_: bench.data.noise.Recorded
    _about_: Real electrode motion, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: em
    root: ../shared/data
    snr_db: 18
- _swept_:
    noise: ma
    noise.snr_db: -12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -12
- _swept_:
    noise: ma
    noise.snr_db: -6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: -6
- _swept_:
    noise: ma
    noise.snr_db: 0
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 0
- _swept_:
    noise: ma
    noise.snr_db: 6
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 6
- _swept_:
    noise: ma
    noise.snr_db: 12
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 12
- _swept_:
    noise: ma
    noise.snr_db: 18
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
  noise:
    _name_: ma
    _target_: bench.data.noise.Recorded
    _about_: Real muscle artefact, from nstdb
    _source_: Moody, Muldrow and Mark; PhysioNet nstdb 1.0.0
    record: ma
    root: ../shared/data
    snr_db: 18
