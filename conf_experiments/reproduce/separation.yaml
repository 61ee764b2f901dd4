_about_: Žižka's five experiments and his notch filter, with scores that he did not give
title: Blind source separation of ECG signals
citation: >-
  F. Žižka, Application of methods for blind source separation in ECG data processing, Technical
  University of Liberec, 2007.
data: its author's own eight-lead recordings, with real artefacts
own_datasets: []
notes:
  - >-
    The thesis shows pictures and gives no numbers, so there is nothing to set ours beside. Our
    artefacts are simulated at the electrodes, which makes the clean signal known. Scores are in dB,
    over all leads together, and are medians over records.
  - >-
    The thesis chooses components by eye. “Oracle” is the best choice given the clean signal, which no
    eye can beat, and “auto” is our own rule, which never sees it. As in the thesis, the separators
    get every sample; denoise/separation by default gives them only some.

overrides: [dataset=ludb, dataset.split=test, "dataset.leads=[II,III,V1,V2,V3,V4,V5,V6]", scoring.pool_leads=true]
runs:
  mains:
    - &method method=denoise/separation
    - &separators method.separator=efica,wasobi,multicombi
    - &choices method.components=auto,oracle
    - &unthinned method.separated_hz=null
    - &whole method.stretch_s=all
    - &lowpass method.treatment=lowpass
    - &hum noise=mains
    - &level noise.snr_db=10
    - &pure noise.harmonics=1
  arms: [*method, *separators, *choices, *unthinned, noise=tremor_arms, noise.snr_db=0]
  limbs: [*method, *separators, *choices, *unthinned, noise=tremor_limbs, noise.snr_db=0]
  clench: [*method, *separators, *choices, *unthinned, noise=clench, noise.snr_db=0]
  mains_thinned: [*method, *separators, &best method.components=oracle, *whole, *lowpass, *hum, *level, *pure]
  arms_thinned: [*method, *separators, *best, noise=tremor_arms, noise.snr_db=0]
  limbs_thinned: [*method, *separators, *best, noise=tremor_limbs, noise.snr_db=0]
  clench_thinned: [*method, *separators, *best, noise=clench, noise.snr_db=0]
  weak: [*method, &one method.separator=efica, *best, *unthinned, *whole, *lowpass, *hum, noise.snr_db=20, *pure]
  detuned: [*method, *one, *best, *unthinned, *whole, *lowpass, *hum, *level, *pure, noise.frequency_hz=50.25]
  harmonics: [*method, *one, *best, *unthinned, *whole, *lowpass, *hum, *level, noise.harmonics=3]
  notch: [method=denoise/notch, method.width_hz=2, *hum, *level, *pure]
  notch_wide: [method=denoise/notch, method.width_hz=10, *hum, *level, *pure]
  notch_weak: [method=denoise/notch, method.width_hz=2, *hum, noise.snr_db=20, *pure]
  notch_detuned: [method=denoise/notch, method.width_hz=2, *hum, *level, *pure, noise.frequency_hz=50.25]
  notch_harmonics: [method=denoise/notch, method.width_hz=2, *hum, *level, noise.harmonics=3]
  bandpass: [method=denoise/bandpass, "noise=tremor_arms,tremor_limbs,clench", noise.snr_db=0]
studies: [bench.reproduction.studies.separation.sinusoids]

tables:
  - title: "Section 6.2: eight sinusoids, with one white noise added to all alike at 0 dB"
    beside: [{label: "SNR, oracle"}, {label: Components removed}]
    notes:
      - >-
        Ten synthetic trials. With eight frequencies, nine sources share eight channels, so the
        removed component takes about an eighth of the sinusoids with it, which allows some 9 dB. The
        thesis removed one or two components, and does not give its frequencies. So we also show
        seven, one of them in two channels, which leaves room for the noise.
    rows:
      - {label: "EFICA, 8 frequencies", measured: [snr efica 8, removed efica 8]}
      - {label: "WASOBI, 8 frequencies", measured: [snr wasobi 8, removed wasobi 8]}
      - {label: "MULTICOMBI, 8 frequencies", measured: [snr multicombi 8, removed multicombi 8]}
      - {label: "EFICA, 7 frequencies", measured: [snr efica 7, removed efica 7]}
      - {label: "WASOBI, 7 frequencies", measured: [snr wasobi 7, removed wasobi 7]}
      - {label: "MULTICOMBI, 7 frequencies", measured: [snr multicombi 7, removed multicombi 7]}

  - title: "Section 6.4: mains noise at 10 dB"
    beside: &scores
      - {label: "SNR, auto", where: {method.components: auto}, by: [snr_out_db_median]}
      - {label: "SNR, oracle", where: {method.components: oracle}, by: [snr_out_db_median]}
      - {label: "QRS SNR, auto", where: {method.components: auto}, by: [qrs_snr_db_median]}
      - {label: "QRS SNR, oracle", where: {method.components: oracle}, by: [qrs_snr_db_median]}
    notes:
      - >-
        As in the thesis, the whole record is separated, and the chosen components are low-passed by
        zeroing spectral lines. Our cut-off is 40 Hz.
    rows:
      - {label: EFICA, run: mains, where: {method.separator: efica}}
      - {label: WASOBI, run: mains, where: {method.separator: wasobi}}
      - {label: MULTICOMBI, run: mains, where: {method.separator: multicombi}}

  - title: "Section 6.4.1: separation against a 50 Hz notch"
    beside: [{label: SNR, by: [snr_out_db_median]}, {label: QRS SNR, by: [qrs_snr_db_median]}]
    notes:
      - The thesis does not describe its filter. Ours is of the second order, and runs both ways.
    rows:
      - {label: "EFICA, auto", run: mains, where: {method.separator: efica, method.components: auto}}
      - {label: "EFICA, oracle", run: mains, where: &efica {method.separator: efica, method.components: oracle}}
      - {label: "Notch, 2 Hz wide", run: notch}
      - {label: "Notch, 10 Hz wide", run: notch_wide}

  - title: "Section 6.5.1: tremor of both arms at 0 dB"
    beside: *scores
    notes:
      - Two sources, one at each arm's electrode.
    rows:
      - {label: EFICA, run: arms, where: {method.separator: efica}}
      - {label: WASOBI, run: arms, where: {method.separator: wasobi}}
      - {label: MULTICOMBI, run: arms, where: {method.separator: multicombi}}

  - title: "Section 6.5.2: tremor of all limbs at 0 dB"
    beside: *scores
    notes:
      - Three sources, one at each limb's electrode that the leads use.
    rows:
      - {label: EFICA, run: limbs, where: {method.separator: efica}}
      - {label: WASOBI, run: limbs, where: {method.separator: wasobi}}
      - {label: MULTICOMBI, run: limbs, where: {method.separator: multicombi}}

  - title: "Section 6.5.3: clenched muscles at 0 dB"
    beside: *scores
    notes:
      - Bursts with a source at every electrode, so more sources than leads.
    rows:
      - {label: EFICA, run: clench, where: {method.separator: efica}}
      - {label: WASOBI, run: clench, where: {method.separator: wasobi}}
      - {label: MULTICOMBI, run: clench, where: {method.separator: multicombi}}

  - title: A band-pass filter on the same artefacts, for comparison
    beside: [{label: SNR, by: [snr_out_db_median]}, {label: QRS SNR, by: [qrs_snr_db_median]}]
    rows:
      - {label: Both arms, run: bandpass, where: {noise: tremor_arms}}
      - {label: All limbs, run: bandpass, where: {noise: tremor_limbs}}
      - {label: Clenched muscles, run: bandpass, where: {noise: clench}}

claims:
  - text: EFICA, WASOBI and MULTICOMBI clean an ECG about equally well (taken as within 1.5 dB)
    by: [snr_out_db_median]
    spreads:
      - {label: Mains, run: mains, where: &oracle {method.components: oracle}, most: 1.5}
      - {label: Both arms, run: arms, where: *oracle, most: 1.5}
      - {label: All limbs, run: limbs, where: *oracle, most: 1.5}
      - {label: Clenched muscles, run: clench, where: *oracle, most: 1.5}
    conditions:
      - label: From about 170 samples a second, our default
        runs: {mains: mains_thinned, arms: arms_thinned, limbs: limbs_thinned, clench: clench_thinned}
    note: >-
      WASOBI counts its lags in samples, so it gains from our thinning, and EFICA does not. It is also at
      its best on a pure hum, but there all three leave too little for a picture to show the gap. The
      thesis compares pictures, and the limit of 1.5 dB is ours.

  - text: Separation harms the QRS less than a 50 Hz filter does (by the mean QRS SNR; a notch 2 Hz wide)
    by: [qrs_snr_db]
    descending:
      - {label: EFICA with the oracle, run: mains, where: *efica}
      - {label: Notch, run: notch}
    conditions:
      - {label: A notch 10 Hz wide, runs: {notch: notch_wide}}
      - {label: "A weaker hum, at 20 dB", runs: {mains: weak, notch: notch_weak}}
      - {label: A hum at 50.25 Hz, runs: {mains: detuned, notch: notch_detuned}}
      - {label: A hum with harmonics, runs: {mains: harmonics, notch: notch_harmonics}}
    note: >-
      The thesis describes neither its filter nor its hum. A narrow notch is at its best on our pure
      50 Hz. A wide one takes more of the QRS complex, and neither removes harmonics.
