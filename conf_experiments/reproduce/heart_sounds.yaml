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
    CirCor's annotators left out the noisy start and end of most recordings. The thesis's detector
    sets its threshold from the highest peaks, so on a whole recording that noise hides the sounds.
    The thesis's recordings were scored throughout. We therefore cut each recording to its annotated
    span, and judge the claims there; rows named “whole” are without the cut. The cut is made from
    the reference, so the scores on the span are not what the detector reaches unaided.
  - >-
    “Slow and clean” are the recordings most like the thesis's: at most 100 beats a minute, and at
    least half annotated. They are chosen by the reference alone, and cut to their span too.
  - >-
    A sound counts as found within 60 ms of its middle, with the right label. The thesis states no
    window, and judged its results without an ECG.

overrides: [dataset=circor]
runs:
  hilbert: [method=heart_sounds/hilbert, dataset.span=annotated]
  tkeo: [method=heart_sounds/tkeo, dataset.span=annotated]
  others: ["method=heart_sounds/shannon,heart_sounds/homomorphic", dataset.span=annotated]
  hilbert_whole: [method=heart_sounds/hilbert, dataset.span=whole]
  tkeo_whole: [method=heart_sounds/tkeo, dataset.span=whole]
  others_whole: ["method=heart_sounds/shannon,heart_sounds/homomorphic", dataset.span=whole]
  hilbert_half: [method=heart_sounds/hilbert, method.usual_peak=1, dataset.span=annotated]
  tkeo_half: [method=heart_sounds/tkeo, method.usual_peak=1, dataset.span=annotated]
  hilbert_double: [method=heart_sounds/hilbert, method.usual_peak=4, dataset.span=annotated]
  tkeo_double: [method=heart_sounds/tkeo, method.usual_peak=4, dataset.span=annotated]
studies: [bench.reproduction.studies.heart_sounds.slow_and_clean, bench.reproduction.studies.heart_sounds.louder_sound]

tables:
  - title: "Table 6.1: S1 with the Hilbert envelope"
    columns: &columns {Se: [se], P+: [ppv], Error rate: [error_rate]}
    rows:
      - {label: Annotated span, run: hilbert, where: {target: s1}, published: [98.19, 98.62, 3.186]}
      - {label: Whole recordings, run: hilbert_whole, where: {target: s1}, published: [98.19, 98.62, 3.186]}
      - {label: Slow and clean, run: hilbert, where: {target: s1, group: slow and clean}, published: [98.19, 98.62, 3.186]}

  - title: "Table 6.2: S1 with TKEO"
    columns: *columns
    rows:
      - {label: Annotated span, run: tkeo, where: {target: s1}, published: [99.57, 99.93, 0.506]}
      - {label: Whole recordings, run: tkeo_whole, where: {target: s1}, published: [99.57, 99.93, 0.506]}
      - {label: Slow and clean, run: tkeo, where: {target: s1, group: slow and clean}, published: [99.57, 99.93, 0.506]}

  - title: "Table 6.3: S2 with the Hilbert envelope"
    columns: *columns
    rows:
      - {label: Annotated span, run: hilbert, where: {target: s2}, published: [97.83, 98.54, 3.62]}
      - {label: Whole recordings, run: hilbert_whole, where: {target: s2}, published: [97.83, 98.54, 3.62]}
      - {label: Slow and clean, run: hilbert, where: {target: s2, group: slow and clean}, published: [97.83, 98.54, 3.62]}

  - title: "Table 6.4: S2 with TKEO"
    columns: *columns
    rows:
      - {label: Annotated span, run: tkeo, where: {target: s2}, published: [99.49, 98.99, 1.52]}
      - {label: Whole recordings, run: tkeo_whole, where: {target: s2}, published: [99.49, 98.99, 1.52]}
      - {label: Slow and clean, run: tkeo, where: {target: s2, group: slow and clean}, published: [99.49, 98.99, 1.52]}

  - title: "Table 6.5: both sounds with the Hilbert envelope"
    columns: *columns
    rows:
      - {label: Annotated span, run: hilbert, where: {target: all}, published: [98.01, 98.58, 3.4]}
      - {label: Whole recordings, run: hilbert_whole, where: {target: all}, published: [98.01, 98.58, 3.4]}
      - {label: Slow and clean, run: hilbert, where: {target: all, group: slow and clean}, published: [98.01, 98.58, 3.4]}

  - title: "Table 6.6: both sounds with TKEO"
    columns: *columns
    rows:
      - {label: Annotated span, run: tkeo, where: {target: all}, published: [99.52, 99.45, 1.01]}
      - {label: Whole recordings, run: tkeo_whole, where: {target: all}, published: [99.52, 99.45, 1.01]}
      - {label: Slow and clean, run: tkeo, where: {target: all, group: slow and clean}, published: [99.52, 99.45, 1.01]}

  - title: "Tables 6.1 to 6.6: the counts, on the annotated span"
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
      - {label: "F1, whole", run: others_whole, same: {method: method, target: target}, by: [f1]}
      - {label: "F1, slow and clean", where: {group: slow and clean}, by: [f1]}
    notes: [The published scores are of other programs on other data.]
    rows:
      - {label: Shannon energy, run: others, where: {method: heart_sounds/shannon, target: all}, published: [93.01]}
      - {label: Homomorphic, run: others, where: {method: heart_sounds/homomorphic, target: all}, published: [90.29]}

  - title: The groups of recordings
    beside: [{label: Count}]
    counts: [Count]
    rows:
      - {label: Slow and clean, measured: [slow and clean]}
      - {label: S1 is the louder, measured: [S1 louder]}
      - {label: S2 is the louder, measured: [S2 louder]}

  - title: Both sounds on the annotated span, for each record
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
  - text: The TKEO envelope beats the Hilbert envelope (by F1, on the annotated span)
    by: [f1]
    descending:
      - {label: TKEO, run: tkeo, where: {target: all}}
      - {label: Hilbert, run: hilbert, where: {target: all}}
    conditions:
      - {label: Whole recordings, runs: {hilbert: hilbert_whole, tkeo: tkeo_whole}}
      - {label: Slow and clean recordings, where: {group: slow and clean}}
      - {label: Scaled to half our level, runs: {hilbert: hilbert_half, tkeo: tkeo_half}}
      - {label: Scaled to twice our level, runs: {hilbert: hilbert_double, tkeo: tkeo_double}}
    note: >-
      The Hilbert envelope is of the cubed signal, so it suffers more from anything that lowers the
      sounds against a threshold: loud noise outside the span, or a low level. The thesis's
      thresholds are absolute, and the level that we scale to is our choice.

  - text: S1 is found more reliably than S2 (by F1, on the annotated span, where S1 is the louder)
    by: [f1]
    steps:
      - over: {label: "Hilbert, S1", run: hilbert, where: {target: s1, group: S1 louder}}
        under: {label: S2, run: hilbert, where: {target: s2, group: S1 louder}}
      - over: {label: "TKEO, S1", run: tkeo, where: {target: s1, group: S1 louder}}
        under: {label: S2, run: tkeo, where: {target: s2, group: S1 louder}}
    conditions:
      - {label: Where S2 is the louder, where: {group: S2 louder}}
      - {label: Whichever is the louder, where: {group: null}}
      - {label: "Whichever is the louder, slow and clean", where: {group: slow and clean}}
      - label: Whichever is the louder, whole recordings
        runs: {hilbert: hilbert_whole, tkeo: tkeo_whole}
        where: {group: null}
    note: >-
      The detector loses the fainter sound, whichever that is. The thesis explains its result by S1
      being the louder in most of its recordings. In most of CirCor's it is S2.
