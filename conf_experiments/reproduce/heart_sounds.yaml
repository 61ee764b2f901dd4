_about_: Tables 6.1 to 6.6 of the thesis on heart sounds, for its two envelopes
title: Detection of heart sounds
citation: A bachelor's thesis on the detection of heart sounds; our copy names no author.
data: 64 private recordings of 15 s
own_datasets: []
notes:
  - >-
    CirCor is of children, often noisy, often above 120 beats a minute and often with murmurs. At such
    rates systole is no shorter than diastole, which is all that the thesis labels its sounds by.
  - >-
    “Slow and clean” are the recordings most like the thesis's: at most 100 beats a minute, and at
    least half annotated. They are chosen by the reference alone.
  - >-
    A sound counts as found within 60 ms of its middle, with the right label. The thesis states no
    window, and judged its results without an ECG.

overrides: [dataset=circor]
runs:
  hilbert: [method=heart_sounds/hilbert]
  tkeo: [method=heart_sounds/tkeo]
  others: ["method=heart_sounds/shannon,heart_sounds/homomorphic"]
studies: [bench.studies.heart_sounds.slow_and_clean]

tables:
  - title: "Table 6.1: S1 with the Hilbert envelope"
    columns: &columns {Se: [se], P+: [ppv], Error rate: [error_rate]}
    rows:
      - {label: All recordings, run: hilbert, where: {target: s1}, published: [98.19, 98.62, 3.186]}
      - {label: Slow and clean, run: hilbert, where: {target: s1, group: slow and clean}, published: [98.19, 98.62, 3.186]}

  - title: "Table 6.2: S1 with TKEO"
    columns: *columns
    rows:
      - {label: All recordings, run: tkeo, where: {target: s1}, published: [99.57, 99.93, 0.506]}
      - {label: Slow and clean, run: tkeo, where: {target: s1, group: slow and clean}, published: [99.57, 99.93, 0.506]}

  - title: "Table 6.3: S2 with the Hilbert envelope"
    columns: *columns
    rows:
      - {label: All recordings, run: hilbert, where: {target: s2}, published: [97.83, 98.54, 3.62]}
      - {label: Slow and clean, run: hilbert, where: {target: s2, group: slow and clean}, published: [97.83, 98.54, 3.62]}

  - title: "Table 6.4: S2 with TKEO"
    columns: *columns
    rows:
      - {label: All recordings, run: tkeo, where: {target: s2}, published: [99.49, 98.99, 1.52]}
      - {label: Slow and clean, run: tkeo, where: {target: s2, group: slow and clean}, published: [99.49, 98.99, 1.52]}

  - title: "Table 6.5: both sounds with the Hilbert envelope"
    columns: *columns
    rows:
      - {label: All recordings, run: hilbert, where: {target: all}, published: [98.01, 98.58, 3.4]}
      - {label: Slow and clean, run: hilbert, where: {target: all, group: slow and clean}, published: [98.01, 98.58, 3.4]}

  - title: "Table 6.6: both sounds with TKEO"
    columns: *columns
    rows:
      - {label: All recordings, run: tkeo, where: {target: all}, published: [99.52, 99.45, 1.01]}
      - {label: Slow and clean, run: tkeo, where: {target: all, group: slow and clean}, published: [99.52, 99.45, 1.01]}

  - title: "Tables 6.1 to 6.6: the counts, over all recordings"
    columns: {TP: [tp], FN: [fn], FP: [fp]}
    counts: [TP, FN, FP]
    notes:
      - Table 6.2 prints TP 1383. Its Se, and the total in Table 6.6, need 1377.
      - Table 6.5 prints FN 95. Its Se, and Tables 6.1 and 6.3, need 55.
    rows:
      - {label: Table 6.1, run: hilbert, where: {target: s1}, published: [1356, 25, 19]}
      - {label: Table 6.2, run: tkeo, where: {target: s1}, published: [1383, 6, 1]}
      - {label: Table 6.3, run: hilbert, where: {target: s2}, published: [1350, 30, 20]}
      - {label: Table 6.4, run: tkeo, where: {target: s2}, published: [1372, 7, 14]}
      - {label: Table 6.5, run: hilbert, where: {target: all}, published: [2706, 95, 39]}
      - {label: Table 6.6, run: tkeo, where: {target: all}, published: [2749, 13, 15]}

  - title: "Table 6.7: the two other envelopes, beside the authors that the thesis quotes for them"
    columns: {Se: [se]}
    beside:
      - {label: F1, by: [f1]}
      - {label: "F1, slow and clean", where: {group: slow and clean}, by: [f1]}
    notes: [The published figures are of other programs on other data.]
    rows:
      - {label: Shannon energy, run: others, where: {method: heart_sounds/shannon, target: all}, published: [93.01]}
      - {label: Homomorphic, run: others, where: {method: heart_sounds/homomorphic, target: all}, published: [90.29]}

  - title: The slow and clean recordings
    beside: [{label: Count}]
    counts: [Count]
    rows: [{label: Recordings, measured: [slow and clean]}]

  - title: Both sounds, for each record
    each_record: true
    beside:
      - {label: Hilbert TP, run: hilbert, same: {record: record}, where: {target: all}, by: [tp]}
      - {label: Hilbert FN, run: hilbert, same: {record: record}, where: {target: all}, by: [fn]}
      - {label: Hilbert FP, run: hilbert, same: {record: record}, where: {target: all}, by: [fp]}
      - {label: TKEO TP, run: tkeo, same: {record: record}, where: {target: all}, by: [tp]}
      - {label: TKEO FN, run: tkeo, same: {record: record}, where: {target: all}, by: [fn]}
      - {label: TKEO FP, run: tkeo, same: {record: record}, where: {target: all}, by: [fp]}
    counts: [Hilbert TP, Hilbert FN, Hilbert FP, TKEO TP, TKEO FN, TKEO FP]
    rows: [{label: ""}]

claims:
  - text: The TKEO envelope beats the Hilbert envelope
    by: [f1]
    descending:
      - {label: TKEO, run: tkeo, where: {target: all}}
      - {label: Hilbert, run: hilbert, where: {target: all}}

  - text: S1 is found more reliably than S2
    by: [f1]
    steps:
      - over: {label: "Hilbert, S1", run: hilbert, where: {target: s1}}
        under: {label: S2, run: hilbert, where: {target: s2}}
      - over: {label: "TKEO, S1", run: tkeo, where: {target: s1}}
        under: {label: S2, run: tkeo, where: {target: s2}}

  - text: The TKEO envelope beats the Hilbert envelope (slow and clean recordings)
    by: [f1]
    descending:
      - {label: TKEO, run: tkeo, where: {target: all, group: slow and clean}}
      - {label: Hilbert, run: hilbert, where: {target: all, group: slow and clean}}

  - text: S1 is found more reliably than S2 (slow and clean recordings)
    by: [f1]
    steps:
      - over: {label: "Hilbert, S1", run: hilbert, where: {target: s1, group: slow and clean}}
        under: {label: S2, run: hilbert, where: {target: s2, group: slow and clean}}
      - over: {label: "TKEO, S1", run: tkeo, where: {target: s1, group: slow and clean}}
        under: {label: S2, run: tkeo, where: {target: s2, group: slow and clean}}
