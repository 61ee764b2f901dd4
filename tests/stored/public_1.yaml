# What the first release offered: its choices with their keys, and its functions with their parameters.
top: data_root out outputs seed n_jobs timeout_s cache cache_dir
configs:
  method=align/custom: ''
  method=align/ddtw: band_percent cost derivative max_run max_slope min_slope normalisation penalty step window
  method=align/default: band_percent smoothing_ms
  method=align/dtw: band_percent cost derivative max_run max_slope min_slope normalisation penalty step window
  method=cluster/custom: ''
  method=cluster/default: beats cut_distance max_clusters per_lead
  method=cluster/dtw: band_percent beats border_percent cost cut_distance derivative linkage max_run max_slope min_slope most_cycles n_clusters normalisation penalty rate_hz step window
  method=delineate/custom: ''
  method=delineate/default: beats p_threshold
  method=delineate/dtw_templates: approximation beats n_p_templates n_qrs_templates n_t_templates n_training_records qrs_reach_ms step_ms tolerance_uv training training_lead
  method=delineate/neurokit: algorithm
  method=denoise/averaging: beats longest_ratio m residue_cutoff_hz stretching window
  method=denoise/bandpass: high_hz low_hz
  method=denoise/custom: ''
  method=denoise/default: beats margin_db
  method=denoise/identity: ''
  method=denoise/lowpass: cutoff_hz
  method=denoise/lynn: cutoff_hz
  method=denoise/notch: frequency_hz width_hz
  method=denoise/separation: beats components cutoff_hz drift_hz floor_db per_lead separator stretch_s treatment
  method=denoise/spectral: cutoff_hz drift_hz mains_hz mains_width_hz
  method=denoise/wavelet_threshold: low_hz mode threshold wavelet
  method=denoise/wavelet_wiener: low_hz pilot_wavelet threshold wavelet
  method=heart_sounds/biosppy: ''
  method=heart_sounds/custom: ''
  method=heart_sounds/default: threshold
  method=heart_sounds/hilbert: cutoff_hz envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=heart_sounds/homomorphic: cutoff_hz envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=heart_sounds/shannon: cutoff_hz envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=heart_sounds/tkeo: cutoff_hz envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=qrs/annotations: annotator path
  method=qrs/custom: ''
  method=qrs/default: per_lead refractory_ms threshold
  method=qrs/differences: first_threshold first_weight high_hz hold_ms low_hz opening_s second_weight threshold
  method=qrs/envelope: first_threshold high_hz low_hz opening_s refractory_ms threshold
  method=qrs/filter_bank: high_hz low_hz merge_ms n_bands stretch_s threshold
  method=qrs/fusion: cut_ms detectors min_cluster_size per_lead
  method=qrs/gqrs: ''
  method=qrs/hamilton: average_ms high_hz low_hz refractory_ms search_back threshold
  method=qrs/matched_filter: first_threshold high_hz hold_ms low_hz opening_s template_ms threshold
  method=qrs/neurokit: algorithm
  method=qrs/okada: energy_ms local_ms merge_ms narrow_ms threshold wide_ms
  method=qrs/sleepecg: ''
  method=qrs/squared_bandpass: filter_ms high_hz low_hz threshold
  method=qrs/wavelet: complex_ms pair_ms scale_ms threshold
  method=qrs/xqrs: ''
  method=qrs/zero_crossing: amplitude_tau_ms count_tau_ms gain high_hz low_hz merge_ms threshold_tau_ms
  method=separate/custom: ''
  method=separate/default: ar_order n_sources per_lead
  method=separate/efica: n_sources per_lead
  method=separate/fastica: n_sources per_lead
  method=separate/multicombi: ar_order n_sources per_lead r_max
  method=separate/sobi: ar_order n_sources per_lead
  method=separate/wasobi: ar_order n_sources per_lead r_max
  dataset=circor: from_s leads records root split to_s
  dataset=cse: beats_file boundaries_file exclude from_s leads path records root split to_s units_per_mv
  dataset=folder: annotated annotator decimal delimiter from_s fs leads path pattern records split to_s units_per_mv variable
  dataset=ludb: from_s leads records root split to_s
  dataset=mitdb: from_s leads records root split to_s
  dataset=mixtures: duration_s from_s fs kind leads n_records n_sources path records seed split to_s
  dataset=nstdb: from_s leads records root split to_s
  dataset=qtdb: from_s leads records root split to_s
  dataset=synthetic: duration_s from_s fs leads n_records noise_scale records seed split to_s
  dataset=synthetic_sounds: duration_s from_s fs leads n_records noise_scale records seed split to_s
  noise=bw: record root snr_db
  noise=clench: burst_s from_s period_s snr_db to_s trunk_percent
  noise=common: from_s snr_db to_s
  noise=drift: high_hz snr_db
  noise=em: record root snr_db
  noise=emg: high_hz low_hz snr_db
  noise=ma: record root snr_db
  noise=mains: frequency_hz from_s harmonics snr_db to_s
  noise=none: ''
  noise=tremor_arms: from_s high_hz limbs low_hz muscle_percent snr_db to_s
  noise=tremor_limbs: from_s high_hz limbs low_hz muscle_percent snr_db to_s
  noise=white: snr_db
  scoring=align: border_shift_percent drift_hz level_uv n_cycles seed warp_percent wave_ms wave_uv
  scoring=cluster: window_ms
  scoring=delineate: window_ms
  scoring=denoise: pool_leads
  scoring=heart_sounds: window_ms
  scoring=qrs: start_s window_ms
  scoring=separate: ''
  runner=dask: address wait_s
  runner=joblib: ''
  tracking=mlflow: experiment uri
  tracking=none: ''
  experiment=compare_align: ''
  experiment=compare_cluster: ''
  experiment=compare_delineate: ''
  experiment=compare_denoise: ''
  experiment=compare_heart_sounds: ''
  experiment=compare_qrs: ''
  experiment=compare_separate: ''
  experiment=demo: ''
  experiment=noise_stress: ''
  experiment=threshold_sweep: ''
  experiment=tremor: ''
  reproduce=averaging: ''
  reproduce=dtw: ''
  reproduce=heart_sounds: ''
  reproduce=qrs: ''
  reproduce=separation: ''
functions:
  bench.UsageError: ''
  bench.data.artefacts.Clench: snr_db from_s to_s burst_s period_s trunk_percent
  bench.data.artefacts.Common: snr_db from_s to_s
  bench.data.artefacts.Mains: snr_db from_s to_s frequency_hz harmonics
  bench.data.artefacts.Tremor: snr_db from_s to_s limbs low_hz high_hz muscle_percent
  bench.data.circor.Circor: records leads split from_s to_s root
  bench.data.cse.Cse: records leads split from_s to_s root path beats_file boundaries_file exclude units_per_mv
  bench.data.dataset.Dataset: records leads split from_s to_s
  bench.data.dataset.choose_leads: wanted available record
  bench.data.detections.read: record fs path annotator
  bench.data.folder.Folder: records leads split from_s to_s fs units_per_mv variable delimiter decimal path pattern annotator annotated
  bench.data.ludb.Ludb: records leads split from_s to_s root
  bench.data.mixtures.Mixtures: records leads split from_s to_s path kind n_records n_sources duration_s fs seed
  bench.data.noise.Drift: snr_db high_hz
  bench.data.noise.Emg: snr_db low_hz high_hz
  bench.data.noise.NoNoise: ''
  bench.data.noise.Recorded: snr_db record root
  bench.data.noise.White: snr_db
  bench.data.physionet.MitBih: records leads split from_s to_s root
  bench.data.physionet.NoiseStress: records leads split from_s to_s root
  bench.data.qtdb.Qtdb: records leads split from_s to_s root
  bench.data.synthetic.ecg.Synthetic: records leads split from_s to_s n_records duration_s fs noise_scale seed
  bench.data.synthetic.sounds.SyntheticSounds: records leads split from_s to_s n_records duration_s fs noise_scale seed
  bench.drawings.alignment.draw: ""
  bench.drawings.clusters.draw: ""
  bench.drawings.components.draw: ""
  bench.drawings.fusion.draw: ""
  bench.drawings.sounds.draw: ""
  bench.errors.MethodWarning: ''
  bench.methods.align.default.align: first second fs smoothing_ms band_percent
  bench.methods.align.dtw.align: first second fs rules
  bench.methods.cluster.default.cluster: signal fs beats max_clusters cut_distance
  bench.methods.cluster.dtw.cluster: signal fs beats linkage cut_distance n_clusters border_percent rate_hz most_cycles step derivative shared rules
  bench.methods.delineate.default.delineate: signal fs beats p_threshold
  bench.methods.delineate.dtw_templates.delineate: signal fs training beats approximation step_ms tolerance_uv qrs_reach_ms training_lead n_training_records n_p_templates n_qrs_templates n_t_templates
  bench.methods.delineate.neurokit.delineate: signal fs algorithm
  bench.methods.denoise.averaging.denoise: signal fs beats window m residue_cutoff_hz stretching longest_ratio shared
  bench.methods.denoise.bandpass.denoise: signal fs low_hz high_hz
  bench.methods.denoise.default.denoise: signal fs beats margin_db
  bench.methods.denoise.identity.denoise: signal fs
  bench.methods.denoise.lowpass.denoise: signal fs cutoff_hz
  bench.methods.denoise.lynn.denoise: signal fs cutoff_hz
  bench.methods.denoise.notch.denoise: signal fs frequency_hz width_hz
  bench.methods.denoise.separation.denoise: signal fs beats separator components stretch_s treatment cutoff_hz drift_hz floor_db clean sketch
  bench.methods.denoise.spectral.denoise: signal fs drift_hz mains_hz mains_width_hz cutoff_hz
  bench.methods.denoise.wavelet_threshold.denoise: signal fs mode threshold wavelet low_hz
  bench.methods.denoise.wavelet_wiener.denoise: signal fs threshold pilot_wavelet wavelet low_hz
  bench.methods.heart_sounds.biosppy.detect: signal fs
  bench.methods.heart_sounds.default.detect: signal fs threshold sketch
  bench.methods.heart_sounds.envelope_peaks.detect: signal fs envelope usual_peak wavelet_threshold cutoff_hz filter_ms floor peak_percent spacing_ms gap_factor margin_ms restore_floor restore_percent sketch
  bench.methods.qrs.default.detect: signal fs threshold refractory_ms
  bench.methods.qrs.differences.detect: signal fs low_hz high_hz first_weight second_weight opening_s first_threshold threshold hold_ms
  bench.methods.qrs.envelope.detect: signal fs low_hz high_hz opening_s first_threshold threshold refractory_ms
  bench.methods.qrs.filter_bank.detect: signal fs low_hz high_hz n_bands stretch_s threshold merge_ms
  bench.methods.qrs.fusion.fuse: detections fs min_cluster_size cut_ms
  bench.methods.qrs.gqrs.detect: signal fs
  bench.methods.qrs.hamilton.detect: signal fs low_hz high_hz average_ms threshold search_back refractory_ms
  bench.methods.qrs.matched_filter.detect: signal fs low_hz high_hz opening_s template_ms first_threshold threshold hold_ms
  bench.methods.qrs.neurokit.detect: signal fs algorithm
  bench.methods.qrs.okada.detect: signal fs narrow_ms wide_ms energy_ms local_ms threshold merge_ms
  bench.methods.qrs.sleepecg.detect: signal fs
  bench.methods.qrs.squared_bandpass.detect: signal fs low_hz high_hz filter_ms threshold
  bench.methods.qrs.wavelet.detect: signal fs scale_ms threshold pair_ms complex_ms
  bench.methods.qrs.xqrs.detect: signal fs
  bench.methods.qrs.zero_crossing.detect: signal fs low_hz high_hz gain amplitude_tau_ms count_tau_ms threshold_tau_ms merge_ms
  bench.methods.separate.default.separate: signal fs ar_order n_sources
  bench.methods.separate.efica.separate: signal fs n_sources
  bench.methods.separate.fastica.separate: signal fs n_sources
  bench.methods.separate.multicombi.separate: signal fs ar_order r_max n_sources
  bench.methods.separate.sobi.separate: signal fs ar_order n_sources
  bench.methods.separate.wasobi.separate: signal fs ar_order r_max n_sources
  bench.methods.warping.Alignment: path distance
  bench.methods.warping.NoPathError: ''
  bench.methods.warping.Rules: step cost derivative window band_percent min_slope max_slope penalty max_run normalisation
  bench.methods.warping.cross_distances: cycles others rules
  bench.methods.warping.distance: first second rules
  bench.methods.warping.distance_matrix: cycles step cost band_percent rules
  bench.methods.warping.rules.Rules: step cost derivative window band_percent min_slope max_slope penalty max_run normalisation
  bench.methods.warping.warp: first second rules
  bench.record.Beats: samples symbols ignored
  bench.record.Clustering: labels beats medoids tree cophenetic
  bench.record.Events: samples annotated
  bench.record.Record: name fs signal leads beats lead_beats clean events lead_events mixing notes start_s
  bench.record.Separation: demixing isr unseparated
  bench.record.Training: records learned
  bench.reporting.tracking.Mlflow: uri experiment
  bench.reporting.tracking.Tracking: ''
  bench.run: overrides
  bench.runner.dask_pool.DaskPool: address wait_s
  bench.runner.pool.ProcessPool: ''
  bench.studies.averaging.window_gains: dataset
  bench.studies.dtw.three_records: dataset
  bench.studies.dtw.window_times: dataset
  bench.studies.heart_sounds.slow_and_clean: dataset
  bench.studies.separation.sinusoids: dataset
  bench.tasks.align.CycleAlignment: border_shift_percent level_uv drift_hz wave_ms wave_uv warp_percent n_cycles seed
  bench.tasks.cluster.BeatClustering: window_ms
  bench.tasks.delineate.Delineation: window_ms
  bench.tasks.denoise.Denoising: pool_leads
  bench.tasks.events.EventTask: window_ms
  bench.tasks.heart_sounds.SoundDetection: window_ms
  bench.tasks.mean_task.MeanTask: ''
  bench.tasks.qrs.BeatDetection: window_ms start_s
  bench.tasks.separate.SourceSeparation: ''
  bench.tasks.task.Excerpt: severity start_s stop_s traces marks overlay pins sketch
  bench.tasks.task.Feed: call beats
  bench.tasks.task.Metric: name label kind is_maximum
  bench.tasks.task.Score: metrics excerpt
  bench.tasks.task.Task: ''
commands:
  cardiobench: -h --help --version
  run: -h --help -m --multirun -c --cfg -p --package --resolve -cd --config-dir -cn --config-name
  reproduce: -h --help -cd --config-dir
  rerun: -h --help -cd --config-dir
  list: -h --help -cd --config-dir
  fetch: -h --help
  ui: -h --help --port
