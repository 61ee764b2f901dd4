# What the second release offered: its choices with their keys, its commands with their flags,
# its functions with their parameters, and the members of the classes that users extend or read.
top: data_root out outputs seed n_jobs timeout_s cache cache_dir
configs:
  method=align/custom: ''
  method=align/ddtw: band_percent cost derivative max_run max_slope min_slope normalisation penalty step window
  method=align/default: band_percent smoothing_ms
  method=align/dtw: band_percent cost derivative max_run max_slope min_slope normalisation penalty step window
  method=cluster/custom: ''
  method=cluster/default: beats cut_distance max_clusters per_lead
  method=cluster/dtw: band_percent beats border_percent cost cut_distance derivative linkage max_run max_slope min_slope most_cycles n_clusters normalisation penalty rate_hz step window
  method=delineate/annotations: annotator path per_lead
  method=delineate/command: command first_sample
  method=delineate/custom: ''
  method=delineate/default: beats p_threshold
  method=delineate/dtw_templates: approximation beats fit_noise n_p_templates n_qrs_templates n_t_templates n_training_records qrs_reach_ms range_uv seed step_ms tolerance_uv training training_lead
  method=delineate/multilead: beats p_threshold per_lead
  method=delineate/neurokit: algorithm
  method=delineate/openecg: ''
  method=denoise/averaging: beats causal_order longest_ratio m residue_cutoff_hz stretching window
  method=denoise/bandpass: high_hz low_hz
  method=denoise/command: command per_lead
  method=denoise/custom: ''
  method=denoise/default: beats drift margin_db
  method=denoise/identity: ''
  method=denoise/lowpass: cutoff_hz
  method=denoise/lynn: cutoff_hz
  method=denoise/notch: frequency_hz width_hz
  method=denoise/separation: beats components cutoff_hz drift_hz floor_db per_lead separated_hz separator stretch_s treatment
  method=denoise/spectral: cutoff_hz drift_hz mains_hz mains_width_hz
  method=denoise/wavelet_threshold: low_hz mode threshold wavelet
  method=denoise/wavelet_wiener: low_hz pilot_wavelet threshold wavelet
  method=heart_sounds/annotations: annotator path per_lead
  method=heart_sounds/biosppy: ''
  method=heart_sounds/command: command first_sample
  method=heart_sounds/custom: ''
  method=heart_sounds/default: threshold
  method=heart_sounds/emd: cutoff_hz decomposition envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=heart_sounds/hilbert: cutoff_hz decomposition envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=heart_sounds/homomorphic: cutoff_hz decomposition envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=heart_sounds/shannon: cutoff_hz decomposition envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=heart_sounds/tkeo: cutoff_hz decomposition envelope filter_ms floor gap_factor margin_ms peak_percent restore_floor restore_percent spacing_ms usual_peak wavelet_threshold
  method=qrs/annotations: annotator path per_lead
  method=qrs/command: annotator command first_sample per_lead
  method=qrs/custom: ''
  method=qrs/default: per_lead refractory_ms threshold
  method=qrs/differences: first_threshold first_weight high_hz hold_ms low_hz opening_s second_weight threshold
  method=qrs/envelope: first_threshold high_hz low_hz opening_s refractory_ms threshold
  method=qrs/fetal: highest_bpm lowest_bpm per_lead refinements separator
  method=qrs/filter_bank: high_hz low_hz merge_ms n_bands stretch_s threshold
  method=qrs/fusion: cut_ms detectors min_cluster_size per_lead
  method=qrs/gqrs: ''
  method=qrs/hamilton: average_ms high_hz low_hz refractory_ms search_back threshold
  method=qrs/matched_filter: first_threshold high_hz hold_ms low_hz opening_s template_ms threshold
  method=qrs/neural_predictor: high_hz n_hidden n_inputs refractory_ms smoothing_ms step_ms threshold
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
  dataset=cinc2013: exclude from_s leads records root span species split time_scale to_s
  dataset=cinc2016: exclude from_s leads records root span species split time_scale to_s
  dataset=circor: exclude from_s leads records root span species split time_scale to_s
  dataset=cpsc2019: from_s leads path records root span species split time_scale to_s
  dataset=cse: beats_file boundaries_file exclude from_s leads path records root span species split time_scale to_s units_per_mv
  dataset=custom: ''
  dataset=edb: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=folder: annotated annotator decimal delimiter from_s fs leads path pattern records span species split time_scale to_s units_per_mv variable
  dataset=incartdb: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=ltafdb: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=ltdb: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=ludb: exclude from_s leads records root span species split time_scale to_s
  dataset=mitdb: exclude from_s leads records root span species split time_scale to_s
  dataset=mixtures: duration_s from_s fs kind leads n_records n_sources path records seed span species split time_scale to_s
  dataset=nsrdb: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=nstdb: exclude from_s leads records root span species split time_scale to_s
  dataset=physionet: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=qtdb: exclude from_s leads marked_twice records root span species split time_scale to_s
  dataset=stdb: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=svdb: annotated annotator exclude from_s leads name records root size span species split subjects time_scale title to_s version
  dataset=synthetic: duration_s from_s fs leads n_records noise_scale records seed span species split time_scale to_s
  dataset=synthetic_sounds: duration_s from_s fs leads n_records noise_scale records seed span species split time_scale to_s
  noise=bw: record root snr_db split
  noise=clench: burst_s from_s period_s snr_db to_s trunk_percent
  noise=common: from_s snr_db to_s
  noise=drift: high_hz snr_db
  noise=em: record root snr_db split
  noise=emg: high_hz low_hz snr_db
  noise=ma: record root snr_db split
  noise=mains: frequency_hz from_s harmonics snr_db to_s
  noise=mixed: record root snr_db split
  noise=none: ''
  noise=tremor_arms: from_s high_hz limbs low_hz muscle_percent snr_db to_s
  noise=tremor_limbs: from_s high_hz limbs low_hz muscle_percent snr_db to_s
  noise=white: snr_db
  scoring=align: border_shift_percent drift_hz level_uv n_cycles seed warp_percent wave_ms wave_uv
  scoring=cluster: window_ms
  scoring=delineate: window_ms
  scoring=denoise: highpass_hz pool_leads
  scoring=heart_sounds: window_ms
  scoring=qrs: challenge start_s stop_s window_ms
  scoring=separate: ''
  validation=cross_dataset: train
  validation=kfold: folds
  validation=split: ''
  search=optuna: trials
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
  experiment=fetal_separators: ''
  experiment=human_floor: ''
  experiment=leaderboard: ''
  experiment=noise_stress: ''
  experiment=threshold_sweep: ''
  experiment=tremor: ''
  reproduce=averaging: ''
  reproduce=dtw: ''
  reproduce=heart_sounds: ''
  reproduce=qrs: ''
  reproduce=separation: ''
commands:
  cardiobench: -h --help --version
  run: -h --help -m --multirun -c --cfg -p --package --resolve -cd --config-dir -cn --config-name
  reproduce: -h --help -cd --config-dir
  rerun: -h --help -cd --config-dir
  compare: -h --help -cd --config-dir
  view: -h --help --port --no-browser -cd --config-dir
  inspect: -h --help
  check: -h --help -cd --config-dir
  list: -h --help -cd --config-dir
  fetch: -h --help
  ui: -h --help --port
functions:
  bench.UsageError: ''
  bench.data.databases.by_name.PhysioNet: records leads split from_s to_s span species time_scale size root exclude version title name annotator annotated subjects
  bench.data.databases.cinc2013.Cinc2013: records leads split from_s to_s span species time_scale root exclude
  bench.data.databases.cinc2016.Cinc2016: records leads split from_s to_s span species time_scale root exclude
  bench.data.databases.circor.Circor: records leads split from_s to_s span species time_scale root exclude
  bench.data.databases.cpsc2019.Cpsc2019: records leads split from_s to_s span species time_scale root path
  bench.data.databases.cse.Cse: records leads split from_s to_s span species time_scale root path beats_file boundaries_file exclude units_per_mv
  bench.data.databases.folder.Folder: records leads split from_s to_s span species time_scale fs units_per_mv variable delimiter decimal path pattern annotator annotated
  bench.data.databases.ludb.Ludb: records leads split from_s to_s span species time_scale root exclude
  bench.data.databases.physionet.MitBih: records leads split from_s to_s span species time_scale root exclude
  bench.data.databases.physionet.NoiseStress: records leads split from_s to_s span species time_scale root exclude
  bench.data.databases.qtdb.Qtdb: records leads split from_s to_s span species time_scale root exclude marked_twice
  bench.data.dataset.Dataset: records leads split from_s to_s span species time_scale
  bench.data.formats.detections.read: record fs path annotator
  bench.data.formats.detections.read_sounds: record fs path annotator
  bench.data.formats.detections.read_waves: record fs path annotator
  bench.data.noise.additive.Drift: snr_db high_hz
  bench.data.noise.additive.Emg: snr_db low_hz high_hz
  bench.data.noise.additive.NoNoise: ''
  bench.data.noise.additive.Recorded: snr_db record root split
  bench.data.noise.additive.White: snr_db
  bench.data.noise.artefacts.Clench: snr_db from_s to_s burst_s period_s trunk_percent
  bench.data.noise.artefacts.Common: snr_db from_s to_s
  bench.data.noise.artefacts.Mains: snr_db from_s to_s frequency_hz harmonics
  bench.data.noise.artefacts.Tremor: snr_db from_s to_s limbs low_hz high_hz muscle_percent
  bench.data.synthetic.ecg.Synthetic: records leads split from_s to_s span species time_scale n_records duration_s fs noise_scale seed
  bench.data.synthetic.mixtures.Mixtures: records leads split from_s to_s span species time_scale path kind n_records n_sources duration_s fs seed
  bench.data.synthetic.sounds.SyntheticSounds: records leads split from_s to_s span species time_scale n_records duration_s fs noise_scale seed
  bench.errors.MethodWarning: ''
  bench.load: source record data_root keys
  bench.methods.align.default.align: first second fs smoothing_ms band_percent
  bench.methods.align.dtw.align: first second fs rules
  bench.methods.cluster.default.cluster: signal fs beats max_clusters cut_distance
  bench.methods.cluster.dtw.cluster: signal fs beats linkage cut_distance n_clusters border_percent rate_hz most_cycles step derivative shared rules
  bench.methods.delineate.default.delineate: signal fs beats p_threshold
  bench.methods.delineate.dtw_templates.delineate: signal fs model training beats approximation step_ms tolerance_uv qrs_reach_ms training_lead n_training_records n_p_templates n_qrs_templates n_t_templates seed range_uv
  bench.methods.delineate.dtw_templates.fit: records approximation step_ms tolerance_uv qrs_reach_ms range_uv training_lead n_training_records n_p_templates n_qrs_templates n_t_templates seed
  bench.methods.delineate.multilead.delineate: signal fs beats p_threshold
  bench.methods.delineate.neurokit.delineate: signal fs algorithm
  bench.methods.delineate.openecg.delineate: signal fs
  bench.methods.denoise.averaging.denoise: signal fs beats window m residue_cutoff_hz stretching longest_ratio causal_order shared
  bench.methods.denoise.bandpass.denoise: signal fs low_hz high_hz
  bench.methods.denoise.default.denoise: signal fs beats margin_db drift
  bench.methods.denoise.identity.denoise: signal fs
  bench.methods.denoise.lowpass.denoise: signal fs cutoff_hz
  bench.methods.denoise.lynn.denoise: signal fs cutoff_hz
  bench.methods.denoise.notch.denoise: signal fs frequency_hz width_hz
  bench.methods.denoise.separation.denoise: signal fs beats separator components stretch_s treatment cutoff_hz drift_hz floor_db separated_hz clean sketch
  bench.methods.denoise.spectral.denoise: signal fs drift_hz mains_hz mains_width_hz cutoff_hz
  bench.methods.denoise.wavelet_threshold.denoise: signal fs mode threshold wavelet low_hz
  bench.methods.denoise.wavelet_wiener.denoise: signal fs threshold pilot_wavelet wavelet low_hz
  bench.methods.heart_sounds.biosppy.detect: signal fs
  bench.methods.heart_sounds.default.detect: signal fs threshold sketch
  bench.methods.heart_sounds.envelope_peaks.detect: signal fs envelope decomposition usual_peak wavelet_threshold cutoff_hz filter_ms floor peak_percent spacing_ms gap_factor margin_ms restore_floor restore_percent sketch
  bench.methods.qrs.default.detect: signal fs threshold refractory_ms
  bench.methods.qrs.differences.detect: signal fs low_hz high_hz first_weight second_weight opening_s first_threshold threshold hold_ms
  bench.methods.qrs.envelope.detect: signal fs low_hz high_hz opening_s first_threshold threshold refractory_ms
  bench.methods.qrs.fetal.detect: signal fs separator refinements lowest_bpm highest_bpm sketch
  bench.methods.qrs.filter_bank.detect: signal fs low_hz high_hz n_bands stretch_s threshold merge_ms
  bench.methods.qrs.fusion.fuse: detections fs min_cluster_size cut_ms
  bench.methods.qrs.gqrs.detect: signal fs
  bench.methods.qrs.hamilton.detect: signal fs low_hz high_hz average_ms threshold search_back refractory_ms
  bench.methods.qrs.matched_filter.detect: signal fs low_hz high_hz opening_s template_ms first_threshold threshold hold_ms
  bench.methods.qrs.neural_predictor.detect: signal fs high_hz step_ms n_inputs n_hidden smoothing_ms threshold refractory_ms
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
  bench.programs.command.files_of: keys
  bench.programs.methods.delineate: signal fs command first_sample leads keys
  bench.programs.methods.denoise: signal fs command leads keys
  bench.programs.methods.detect: signal fs command first_sample annotator leads keys
  bench.programs.methods.find_sounds: signal fs command first_sample leads keys
  bench.record.Beats: samples symbols ignored
  bench.record.Clustering: labels beats medoids tree cophenetic
  bench.record.Events: samples annotated
  bench.record.FileContents: format channels others
  bench.record.Frames: fs n_frames
  bench.record.Record: name fs signal leads beats lead_beats clean events lead_events mixing notes start_s frames time_scale contents
  bench.record.Separation: demixing isr unseparated
  bench.record.Training: records learned
  bench.reporting.drawings.alignment.draw: results
  bench.reporting.drawings.clusters.draw: results
  bench.reporting.drawings.components.draw: results
  bench.reporting.drawings.fetal.draw: results
  bench.reporting.drawings.fusion.draw: results
  bench.reporting.drawings.sounds.draw: results
  bench.reporting.plots.as_image: draw size
  bench.reporting.tracking.Mlflow: uri experiment
  bench.reporting.tracking.Tracking: ''
  bench.reproduction.studies.averaging.window_gains: dataset
  bench.reproduction.studies.dtw.three_records: dataset
  bench.reproduction.studies.dtw.window_times: dataset
  bench.reproduction.studies.heart_sounds.louder_sound: dataset
  bench.reproduction.studies.heart_sounds.slow_and_clean: dataset
  bench.reproduction.studies.qrs.slower_than_the_hold: dataset
  bench.reproduction.studies.separation.sinusoids: dataset
  bench.run: overrides
  bench.runner.dask_pool.DaskPool: address wait_s
  bench.runner.pool.ProcessPool: ''
  bench.runner.validation.CrossDataset: train
  bench.runner.validation.KFold: folds
  bench.runner.validation.Split: ''
  bench.score_beats: reference detections fs window_ms start_s
  bench.scoring.detection.figures_from: totals
  bench.scoring.detection.ratio: numerator denominator
  bench.scoring.detection.score_match: match fs
  bench.search.Optuna: trials
  bench.tasks.align.CycleAlignment: border_shift_percent level_uv drift_hz wave_ms wave_uv warp_percent n_cycles seed
  bench.tasks.cluster.BeatClustering: window_ms
  bench.tasks.delineate.Delineation: window_ms
  bench.tasks.denoise.Denoising: pool_leads highpass_hz
  bench.tasks.events.EventTask: window_ms
  bench.tasks.heart_sounds.SoundDetection: window_ms
  bench.tasks.mean_task.MeanTask: ''
  bench.tasks.qrs.BeatDetection: window_ms start_s stop_s challenge
  bench.tasks.separate.SourceSeparation: ''
  bench.tasks.task.BoundMethod: call beats
  bench.tasks.task.Excerpt: severity start_s stop_s traces marks overlay markers plot_data pins sketch shaded has_scale
  bench.tasks.task.Feed: call beats
  bench.tasks.task.Metric: name label kind is_maximum
  bench.tasks.task.OutputSummary: values excerpts doubt plot_data
  bench.tasks.task.Score: metrics excerpt by_window
  bench.tasks.task.Task: ''
members:
  bench.data.dataset.Dataset: all_names files from_s is_available leads left_out load present published_checksums read records select size span species split split_of subject_of synthetic time_scale to_s
  bench.tasks.task.Task: about_summary agreement apply describe figures finds_beats higher_is_better highpassed is_sound joined optional_targets output_of_failure overlay pool_leads prepare read_saved save score summarise summary_metrics targets totals warnings_on
  bench.record.Record: as_human beats clean contents cut duration_s events frames fs lead lead_beats lead_events leads mixing n_samples name notes signal start_s time_scale with_leads
  bench.record.Beats: cut ignored samples symbols within
  bench.commands.run.Result: folder records summary
