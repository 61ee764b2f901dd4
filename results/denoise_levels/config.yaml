data_root: null
out: results/denoise_levels
outputs: false
seed: 0
n_jobs: null
timeout_s: 3600
cache: true
cache_dir: runs/.cache
dataset:
  _name_: mitdb
  _target_: bench.data.databases.physionet.MitBih
  _about_: MIT-BIH Arrhythmia Database, 48 half-hour records, the 4 paced ones among them
  _source_: Moody and Mark; PhysioNet mitdb 1.0.0
  root: ${data_root}
  records:
  - '100'
  - '101'
  - '102'
  - '119'
  - '122'
  - '202'
  - '213'
  leads: 0
  split: all
  from_s: 0.0
  to_s: null
  span: whole
  species: human
  time_scale: null
  exclude: null
runner:
  _name_: joblib
  _target_: bench.runner.pool.ProcessPool
  _about_: Worker processes on this machine
tracking:
  _name_: none
  _target_: bench.tracking.tracker.Tracking
_about_: Every one-lead denoiser on seven MIT-BIH records, in muscle noise at 5 dB
scoring:
  _name_: denoise
  _target_: bench.tasks.denoise.Denoising
  _contract_:
    plain: 3
    slack: 3
    overrides:
    - noise=emg
    - noise.snr_db=5
  pool_leads: false
  highpass_hz: null
variants:
- _swept_:
    noise.snr_db: 0
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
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
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 0
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 5
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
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
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 5
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 10
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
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
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 10
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 15
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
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
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 15
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 20
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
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
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 20
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 25
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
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
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 25
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 30
  method:
    _name_: denoise/default
    _target_: bench.methods.denoise.default.denoise
    _about_: Our own denoiser, which learns from the record's own beats; the one that we recommend
    _source_: cardiobench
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
      exclude:
      - '118'
      - '119'
    - dataset: ludb
      split: train
      exclude:
      - '119'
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
    - dataset: synthetic
      split: train
      seed: 0
    - noise: mixed
      split: train
    margin_db: 0.0
    drift: auto
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 30
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 0
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 0
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 5
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 5
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 10
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 10
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 15
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 15
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 20
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 20
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 25
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 25
    low_hz: 20.0
    high_hz: 80.0
- _swept_:
    noise.snr_db: 30
  method:
    _name_: denoise/wavelet_wiener
    _target_: bench.methods.denoise.wavelet_wiener.denoise
    _about_: Wiener-filters a stationary wavelet transform by a thresholded pilot
    _fitted_on_:
    - dataset: mitdb
      split: train
    threshold: 3.5
    pilot_wavelet: db2
    wavelet: sym4
    low_hz: 11.0
  noise:
    _name_: emg
    _target_: bench.data.noise.additive.Emg
    _about_: Gaussian noise with the spectrum of muscle activity
    _source_: Shwedyk's model
    snr_db: 30
    low_hz: 20.0
    high_hz: 80.0
