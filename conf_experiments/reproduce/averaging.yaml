_about_: Tables 1 to 3 of the thesis on beat averaging with a filtered residue
title: Beat averaging with a filtered residue
citation: >-
  A master's thesis from Brno on the averaging of biological data with filtered residues; our copy
  names no author.
data: seven MIT-BIH records, though with a noise generator that is not public
own_datasets: [mitdb]
notes:
  - >-
    Our noise is Gaussian with Shwedyk's spectrum of muscle activity, with corners at 20 and 80 Hz.
    It was fixed beforehand and not fitted to these tables. The beats are found in the noisy signal
    by the thesis's wavelet detector. Our scores are means over six noise seeds, ± their SD; the
    columns beside them use one seed.
  - >-
    Why the scores differ, as seen on the seven records with the default settings. First, the
    beats. In our noise at 5 dB the wavelet detector adds false beats and misplaces true ones, which
    blurs the average. With a 2 Hz cut-off nothing restores the QRS complex, so there we fall below
    the thesis. The column with reference beats shows how much of the gap that is.
  - >-
    Second, the noise. At 28 to 37 Hz the residue brings back whatever noise lies below the cut-off,
    so the figure depends on the noise's spectrum, which the thesis does not give. The last column
    has corners at 60 and 120 Hz, and most published scores at 5 dB lie between the two.
  - >-
    Third, the signal. At 15 and 30 dB noise hardly matters, and the figure measures how much the
    beats differ from their average. The gap there must come from the thesis's own copy of the
    record, its beat positions or its residue filter, and we cannot tell which.
  - >-
    Fourth, the residue's filter, which the thesis does not describe. Ours has zero phase. One that
    runs forwards only gains less, and moves the best cut-off up; see the claims.
  - >-
    At the thesis's best cut-offs, a low-pass alone does about as well as the whole method, or better.

overrides:
  - dataset=mitdb
  - dataset.records=[100,101,102,119,122,202,213]
  - noise=emg
  - noise.snr_db=5
runs:
  record_100:
    - method=denoise/averaging
    - dataset.records=[100]
    - method.window=fixed,sliding,exponential
    - method.m=20,50,100
    - method.residue_cutoff_hz=2,37
    - noise.snr_db=5,15,30
    - seed=range(6)
  oracle_100:
    - method=denoise/averaging
    - dataset.records=[100]
    - method.window=fixed,sliding,exponential
    - method.m=20,50,100
    - method.residue_cutoff_hz=2,37
    - noise.snr_db=5,15,30
    - method.beats=reference
  higher_100:
    - method=denoise/averaging
    - dataset.records=[100]
    - method.window=fixed,sliding,exponential
    - method.m=20,50,100
    - method.residue_cutoff_hz=2,37
    - noise.snr_db=5,15,30
    - noise.low_hz=60
    - noise.high_hz=120
  seven:
    - method=denoise/averaging
    - method.window=fixed,sliding,exponential
    - method.m=50
    - method.residue_cutoff_hz=2,28,31,34,37
    - noise.snr_db=5
    - seed=range(6)
  oracle_all:
    - method=denoise/averaging
    - method.window=fixed,sliding,exponential
    - method.m=50
    - method.residue_cutoff_hz=2,28,31,34,37
    - noise.snr_db=5
    - method.beats=reference
  higher_all:
    - method=denoise/averaging
    - method.window=fixed,sliding,exponential
    - method.m=50
    - method.residue_cutoff_hz=2,28,31,34,37
    - noise.snr_db=5
    - noise.low_hz=60
    - noise.high_hz=120
  identity: [method=denoise/identity, "noise.snr_db=5,15,30"]
  identity_100: [method=denoise/identity, "dataset.records=[100]", "noise.snr_db=15,30", "seed=range(6)"]
  lowpass: [method=denoise/lowpass, "method.cutoff_hz=2,28,31,34,37", "noise.snr_db=5,15,30"]
  cutoffs: [method=denoise/averaging, "method.residue_cutoff_hz=range(1,101)"]
  cutoffs_oracle: [method=denoise/averaging, &coarse "method.residue_cutoff_hz=range(7,62,3)", method.beats=reference]
  cutoffs_higher: [method=denoise/averaging, *coarse, noise.low_hz=60, noise.high_hz=120]
  cutoffs_causal_2: [method=denoise/averaging, *coarse, method.causal_order=2]
  cutoffs_causal_4: [method=denoise/averaging, *coarse, method.causal_order=4]
  causal_2: [method=denoise/averaging, &windows "method.window=fixed,sliding,exponential", method.residue_cutoff_hz=37, method.causal_order=2]
  causal_4: [method=denoise/averaging, *windows, method.residue_cutoff_hz=37, method.causal_order=4]
  lowpass_cutoffs: [method=denoise/lowpass, "method.cutoff_hz=range(1,101)"]
  sizes:
    - method=denoise/averaging
    - method.window=fixed,sliding,exponential
    - method.m=1,2,3,5,10,20,50,100,200
    - method.beats=qrs/wavelet,reference
    - method.residue_cutoff_hz=2

tables:
  - title: "Table 1: record 100, by window, M, input SNR and residue cut-off"
    columns: &columns {"Output SNR, dB": [snr_out_db]}
    quoted: ["Theory as printed", "Theory, in + 10·log M"]
    beside:
      - {label: Identity, run: identity, same: {record: record, noise.snr_db: noise.snr_db}}
      - label: Low-pass alone
        run: lowpass
        same: {record: record, noise.snr_db: noise.snr_db, method.cutoff_hz: method.residue_cutoff_hz}
      - label: Reference beats (oracle)
        run: oracle_100
        same: &setting100
          {record: record, noise.snr_db: noise.snr_db, method.window: method.window,
           method.m: method.m, method.residue_cutoff_hz: method.residue_cutoff_hz}
      - {label: Noise at 60 to 120 Hz, run: higher_100, same: *setting100}
    notes:
      - >-
        The thesis's theoretical column adds 10·log √M to the input SNR. The gain in power from
        averaging M identical beats is 10·log M. Both are shown.
      - &alone Low-pass alone is denoise/lowpass at the row's cut-off, with no averaging.
    rows:
      - label: fixed, M 20, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.69]
        quoted: [11.51, 18.01]
      - label: fixed, M 20, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [11.35]
        quoted: [11.51, 18.01]
      - label: fixed, M 20, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 20, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.82]
        quoted: [21.51, 28.01]
      - label: fixed, M 20, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 20, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [13.71]
        quoted: [36.51, 43.01]
      - label: fixed, M 50, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.97]
        quoted: [13.49, 21.99]
      - label: fixed, M 50, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [12.02]
        quoted: [13.49, 21.99]
      - label: fixed, M 50, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 50, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.46]
        quoted: [23.49, 31.99]
      - label: fixed, M 50, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 50, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [13.11]
        quoted: [38.49, 46.99]
      - label: fixed, M 100, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.87]
        quoted: [15.00, 25.00]
      - label: fixed, M 100, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [11.99]
        quoted: [15.00, 25.00]
      - label: fixed, M 100, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 100, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.34]
        quoted: [25.00, 35.00]
      - label: fixed, M 100, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: fixed, method.m: 100, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [12.97]
        quoted: [40.00, 50.00]
      - label: sliding, M 20, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.24]
        quoted: [11.51, 18.01]
      - label: sliding, M 20, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [12.58]
        quoted: [11.51, 18.01]
      - label: sliding, M 20, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 20, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.25]
        quoted: [21.51, 28.01]
      - label: sliding, M 20, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 20, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [12.89]
        quoted: [36.51, 43.01]
      - label: sliding, M 50, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.27]
        quoted: [13.49, 21.99]
      - label: sliding, M 50, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [12.84]
        quoted: [13.49, 21.99]
      - label: sliding, M 50, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 50, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.09]
        quoted: [23.49, 31.99]
      - label: sliding, M 50, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 50, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [12.61]
        quoted: [38.49, 46.99]
      - label: sliding, M 100, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.26]
        quoted: [15.00, 25.00]
      - label: sliding, M 100, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [12.92]
        quoted: [15.00, 25.00]
      - label: sliding, M 100, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 100, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.02]
        quoted: [25.00, 35.00]
      - label: sliding, M 100, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: sliding, method.m: 100, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [12.50]
        quoted: [40.00, 50.00]
      - label: exponential, M 20, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.59]
        quoted: [11.51, 18.01]
      - label: exponential, M 20, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [12.78]
        quoted: [11.51, 18.01]
      - label: exponential, M 20, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 20, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.85]
        quoted: [21.51, 28.01]
      - label: exponential, M 20, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 20, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [13.54]
        quoted: [36.51, 43.01]
      - label: exponential, M 50, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.48]
        quoted: [13.49, 21.99]
      - label: exponential, M 50, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [12.99]
        quoted: [13.49, 21.99]
      - label: exponential, M 50, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 50, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.40]
        quoted: [23.49, 31.99]
      - label: exponential, M 50, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 50, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [12.95]
        quoted: [38.49, 46.99]
      - label: exponential, M 100, 5 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.39]
        quoted: [15.00, 25.00]
      - label: exponential, M 100, 5 dB, 37 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 37}
        published: [13.03]
        quoted: [15.00, 25.00]
      - label: exponential, M 100, 15 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 100, noise.snr_db: 15, method.residue_cutoff_hz: 2}
        published: [12.21]
        quoted: [25.00, 35.00]
      - label: exponential, M 100, 30 dB, 2 Hz
        run: record_100
        where: {record: 100, method.window: exponential, method.m: 100, noise.snr_db: 30, method.residue_cutoff_hz: 2}
        published: [12.70]
        quoted: [40.00, 50.00]

  - title: "Table 2: records 101, 102 and 119, at 5 dB and M = 50"
    columns: *columns
    beside: &beside
      - {label: Identity, run: identity, same: {record: record, noise.snr_db: noise.snr_db}}
      - label: Low-pass alone
        run: lowpass
        same: {record: record, noise.snr_db: noise.snr_db, method.cutoff_hz: method.residue_cutoff_hz}
      - label: Reference beats (oracle)
        run: oracle_all
        same: &settingall
          {record: record, noise.snr_db: noise.snr_db, method.window: method.window,
           method.m: method.m, method.residue_cutoff_hz: method.residue_cutoff_hz}
      - {label: Noise at 60 to 120 Hz, run: higher_all, same: *settingall}
    notes: [*alone]
    rows:
      - label: 101, fixed, 2 Hz
        run: seven
        where: {record: 101, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.53]
      - label: 101, fixed, 31 Hz
        run: seven
        where: {record: 101, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 31}
        published: [10.36]
      - label: 101, sliding, 2 Hz
        run: seven
        where: {record: 101, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.73]
      - label: 101, sliding, 31 Hz
        run: seven
        where: {record: 101, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 31}
        published: [10.89]
      - label: 101, exponential, 2 Hz
        run: seven
        where: {record: 101, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.95]
      - label: 101, exponential, 31 Hz
        run: seven
        where: {record: 101, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 31}
        published: [11.02]
      - label: 102, fixed, 2 Hz
        run: seven
        where: {record: 102, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.60]
      - label: 102, fixed, 28 Hz
        run: seven
        where: {record: 102, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [11.72]
      - label: 102, sliding, 2 Hz
        run: seven
        where: {record: 102, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.78]
      - label: 102, sliding, 28 Hz
        run: seven
        where: {record: 102, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [12.50]
      - label: 102, exponential, 2 Hz
        run: seven
        where: {record: 102, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.11]
      - label: 102, exponential, 28 Hz
        run: seven
        where: {record: 102, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [12.78]
      - label: 119, fixed, 2 Hz
        run: seven
        where: {record: 119, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.65]
      - label: 119, fixed, 28 Hz
        run: seven
        where: {record: 119, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [11.71]
      - label: 119, sliding, 2 Hz
        run: seven
        where: {record: 119, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.81]
      - label: 119, sliding, 28 Hz
        run: seven
        where: {record: 119, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [12.46]
      - label: 119, exponential, 2 Hz
        run: seven
        where: {record: 119, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.15]
      - label: 119, exponential, 28 Hz
        run: seven
        where: {record: 119, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [12.74]

  - title: "Table 3: records 122, 202 and 213, at 5 dB and M = 50"
    columns: *columns
    beside: *beside
    notes: [*alone]
    rows:
      - label: 122, fixed, 2 Hz
        run: seven
        where: {record: 122, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.97]
      - label: 122, fixed, 34 Hz
        run: seven
        where: {record: 122, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 34}
        published: [12.51]
      - label: 122, sliding, 2 Hz
        run: seven
        where: {record: 122, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.27]
      - label: 122, sliding, 34 Hz
        run: seven
        where: {record: 122, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 34}
        published: [13.48]
      - label: 122, exponential, 2 Hz
        run: seven
        where: {record: 122, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.47]
      - label: 122, exponential, 34 Hz
        run: seven
        where: {record: 122, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 34}
        published: [13.67]
      - label: 202, fixed, 2 Hz
        run: seven
        where: {record: 202, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [9.86]
      - label: 202, fixed, 28 Hz
        run: seven
        where: {record: 202, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [11.47]
      - label: 202, sliding, 2 Hz
        run: seven
        where: {record: 202, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.06]
      - label: 202, sliding, 28 Hz
        run: seven
        where: {record: 202, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [12.02]
      - label: 202, exponential, 2 Hz
        run: seven
        where: {record: 202, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [10.35]
      - label: 202, exponential, 28 Hz
        run: seven
        where: {record: 202, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [12.26]
      - label: 213, fixed, 2 Hz
        run: seven
        where: {record: 213, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [7.29]
      - label: 213, fixed, 28 Hz
        run: seven
        where: {record: 213, method.window: fixed, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [10.15]
      - label: 213, sliding, 2 Hz
        run: seven
        where: {record: 213, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [7.34]
      - label: 213, sliding, 28 Hz
        run: seven
        where: {record: 213, method.window: sliding, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [10.64]
      - label: 213, exponential, 2 Hz
        run: seven
        where: {record: 213, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 2}
        published: [7.53]
      - label: 213, exponential, 28 Hz
        run: seven
        where: {record: 213, method.window: exponential, method.m: 50, noise.snr_db: 5, method.residue_cutoff_hz: 28}
        published: [10.81]

curves:
  - caption: Gain against the residue's cut-off, at 5 dB, with an exponential window and M = 50
    key: method.residue_cutoff_hz
    by: [snr_gain_db]
    x_label: Residue cut-off, Hz
    y_label: Gain, dB
    lines:
      - {label: Record 100, run: cutoffs, where: {record: 100}}
      - {label: Record 101, run: cutoffs, where: {record: 101}}
      - {label: Record 102, run: cutoffs, where: {record: 102}}
      - {label: Record 119, run: cutoffs, where: {record: 119}}
      - {label: Record 122, run: cutoffs, where: {record: 122}}
      - {label: Record 202, run: cutoffs, where: {record: 202}}
      - {label: Record 213, run: cutoffs, where: {record: 213}}
  - caption: Gain of a low-pass alone against its cut-off, at 5 dB
    key: method.cutoff_hz
    by: [snr_gain_db]
    x_label: Cut-off, Hz
    y_label: Gain, dB
    lines:
      - {label: Record 100, run: lowpass_cutoffs, where: {record: 100}}
      - {label: Record 101, run: lowpass_cutoffs, where: {record: 101}}
      - {label: Record 102, run: lowpass_cutoffs, where: {record: 102}}
      - {label: Record 119, run: lowpass_cutoffs, where: {record: 119}}
      - {label: Record 122, run: lowpass_cutoffs, where: {record: 122}}
      - {label: Record 202, run: lowpass_cutoffs, where: {record: 202}}
      - {label: Record 213, run: lowpass_cutoffs, where: {record: 213}}
  - caption: Gain against M, at 5 dB and a 2 Hz cut-off; the mean of the seven records
    key: method.m
    by: [snr_gain_db]
    x_label: M, beats
    y_label: Gain, dB
    log: true
    lines:
      - {label: fixed, run: sizes, where: {method.window: fixed, method.beats: qrs/wavelet}}
      - {label: fixed (oracle beats), run: sizes, where: {method.window: fixed, method.beats: reference}}
      - {label: sliding, run: sizes, where: {method.window: sliding, method.beats: qrs/wavelet}}
      - {label: sliding (oracle beats), run: sizes, where: {method.window: sliding, method.beats: reference}}
      - {label: exponential, run: sizes, where: {method.window: exponential, method.beats: qrs/wavelet}}
      - {label: exponential (oracle beats), run: sizes, where: {method.window: exponential, method.beats: reference}}
studies: [bench.reproduction.studies.averaging.window_gains]

claims:
  - text: >-
      With a 2 Hz cut-off, exponential beats sliding, which beats fixed (seven records at 5 dB,
      M = 50; noise at 60 to 120 Hz, in which the thesis's detector finds the beats)
    by: [snr_out_db]
    descending:
      - {label: Exponential, run: higher_all, where: {method.window: exponential, method.residue_cutoff_hz: 2}}
      - {label: Sliding, run: higher_all, where: {method.window: sliding, method.residue_cutoff_hz: 2}}
      - {label: Fixed, run: higher_all, where: {method.window: fixed, method.residue_cutoff_hz: 2}}
    conditions:
      - {label: "Noise at 20 to 80 Hz, as in the tables", runs: {higher_all: seven}}
      - {label: That noise with reference beats (oracle), runs: {higher_all: oracle_all}}
    note: >-
      In our noise at 20 to 80 Hz the detector adds many false beats, which the thesis does not report
      of its own. They blur the average so much that a short one, as at the start of each fixed block,
      is no worse than a full one.

  - text: With a 37 Hz cut-off, exponential beats sliding, which beats fixed (seven records at 5 dB, M = 50)
    by: [snr_out_db]
    descending:
      - {label: Exponential, run: seven, where: {method.window: exponential, method.residue_cutoff_hz: 37}}
      - {label: Sliding, run: seven, where: {method.window: sliding, method.residue_cutoff_hz: 37}}
      - {label: Fixed, run: seven, where: {method.window: fixed, method.residue_cutoff_hz: 37}}
    conditions:
      - {label: Noise at 60 to 120 Hz, runs: {seven: higher_all}}
      - {label: Reference beats (oracle), runs: {seven: oracle_all}}
      - {label: A causal residue filter of order 2, runs: {seven: causal_2}}
      - {label: A causal residue filter of order 4, runs: {seven: causal_4}}
    note: >-
      Our zero-phase filter restores nearly all that the average misses, so it hardly matters which of
      the two full windows made it. A filter that lags restores less, and the exponential window keeps
      its lead. The thesis does not say which kind it used, so our verdict is no evidence against it.

  - text: A larger M gains little or loses (record 100 at 5 dB; little is taken as under 1 dB)
    by: [snr_out_db]
    steps:
      - allowance: 1
        over: {label: At 2 Hz fixed M 20, run: record_100, where: {method.window: fixed, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 2}}
        under: {label: M 100, run: record_100, where: {method.window: fixed, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 2}}
      - allowance: 1
        over: {label: At 2 Hz sliding M 20, run: record_100, where: {method.window: sliding, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 2}}
        under: {label: M 100, run: record_100, where: {method.window: sliding, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 2}}
      - allowance: 1
        over: {label: At 2 Hz exponential M 20, run: record_100, where: {method.window: exponential, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 2}}
        under: {label: M 100, run: record_100, where: {method.window: exponential, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 2}}
      - allowance: 1
        over: {label: At 37 Hz fixed M 20, run: record_100, where: {method.window: fixed, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 37}}
        under: {label: M 100, run: record_100, where: {method.window: fixed, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 37}}
      - allowance: 1
        over: {label: At 37 Hz sliding M 20, run: record_100, where: {method.window: sliding, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 37}}
        under: {label: M 100, run: record_100, where: {method.window: sliding, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 37}}
      - allowance: 1
        over: {label: At 37 Hz exponential M 20, run: record_100, where: {method.window: exponential, method.m: 20, noise.snr_db: 5, method.residue_cutoff_hz: 37}}
        under: {label: M 100, run: record_100, where: {method.window: exponential, method.m: 100, noise.snr_db: 5, method.residue_cutoff_hz: 37}}

  - text: At 15 and 30 dB input with a 2 Hz cut-off, the output is worse than the input (record 100)
    by: [snr_out_db]
    steps:
      - over: {label: Input, run: identity_100, where: {noise.snr_db: 15}}
        under: {label: the best window and M, run: record_100, where: {noise.snr_db: 15, method.residue_cutoff_hz: 2}}
      - over: {label: Input, run: identity_100, where: {noise.snr_db: 30}}
        under: {label: the best window and M, run: record_100, where: {noise.snr_db: 30, method.residue_cutoff_hz: 2}}

  - text: The best residue cut-off lies between 28 and 37 Hz
    by: [snr_out_db]
    peaks:
      - {among: {label: Seven records, run: cutoffs}, key: method.residue_cutoff_hz, low: 28, high: 37}
      - among: {label: Record 100, run: cutoffs, where: {record: 100}}
        key: method.residue_cutoff_hz
        low: 28
        high: 37
    conditions:
      - {label: Noise at 60 to 120 Hz, runs: {cutoffs: cutoffs_higher}}
      - {label: Reference beats (oracle), runs: {cutoffs: cutoffs_oracle}}
      - {label: A causal residue filter of order 2, runs: {cutoffs: cutoffs_causal_2}}
      - {label: A causal residue filter of order 4, runs: {cutoffs: cutoffs_causal_4}}
    note: >-
      The best cut-off depends far more on the residue's filter than on the noise: one that lags needs
      a higher cut-off to restore the QRS complex in its place. The thesis does not describe its
      filter, so our verdict is no evidence against it. The other conditions are swept in steps of 3 Hz.
