_about_: Kubát's experiments on warping, his Tables 1 and 2, and his clustering
title: Dynamic time warping of ECG signals
citation: M. Kubát, master's thesis on dynamic time warping of ECG signals.
data: one reference cycle from each of 97 records of the CSE database
own_datasets: [cse]
# The records that its Appendix 1 lists. It speaks of 97 that remain, and these leave 100.
own_overrides:
  - dataset.exclude=[6,10,12,18,32,34,45,47,50,52,57,65,67,70,89,92,93,94,95,100,105,109,111,112,120]

overrides: [dataset=ludb, dataset.leads=I]
runs:
  plain: [method=align/dtw, method.cost=absolute, method.window=none, "method.step=a,b,c"]
  derivative: [method=align/ddtw, method.window=none, "method.step=a,b,c"]
  templates: [method=delineate/dtw_templates, &draws method.seed=range(10), dataset.split=test, scoring.window_ms=300]
  fine: [method=delineate/dtw_templates, *draws, method.range_uv=1000, dataset.split=test, scoring.window_ms=300]
  constant: [method=delineate/dtw_templates, *draws, method.approximation=constant, dataset.split=test, scoring.window_ms=300]
  default: [method=delineate/default, dataset.split=test, scoring.window_ms=300]
studies: [bench.reproduction.studies.dtw.window_times, bench.reproduction.studies.dtw.three_records]

tables:
  - title: "Section 4.2.1: a cycle against a changed copy of itself"
    columns: {Longest run: [longest_run]}
    beside:
      - {label: "Distance, mV", by: [distance]}
      - {label: "Error, ms", by: [fiducial_error_ms]}
      - {label: "Derivative DTW: run", run: derivative, same: &same {target: target, method.step: method.step}}
      - {label: "Derivative DTW: error, ms", run: derivative, same: *same, by: [fiducial_error_ms]}
    notes:
      - >-
        Means over one cycle of lead I from each record, with the absolute cost and no window. The
        run is in samples, and the error is at the annotated wave boundaries. Step b has no runs: it
        skips samples instead.
      - >-
        The thesis gives values for step a alone. Its distances range from 0.026 to 3.96 mV for moved
        borders, 2.09 to 550 mV for the level, and 0.38 to 1.34 mV for the wave.
      - >-
        Its change of level is each record's own drift, and its cycles are filtered. Ours is a shift
        of 200 µV, or a drift of that amplitude, on the cycle as recorded. The smooth warp is ours.
    rows:
      - {label: "Moved borders, step a", run: plain, where: {target: length, method.step: a}, published: [34.32]}
      - {label: "Moved borders, step b", run: plain, where: {target: length, method.step: b}, published: [null]}
      - {label: "Moved borders, step c", run: plain, where: {target: length, method.step: c}, published: [null]}
      - {label: "Shifted level, step a", run: plain, where: {target: level, method.step: a}, published: [78.52]}
      - {label: "Shifted level, step b", run: plain, where: {target: level, method.step: b}, published: [null]}
      - {label: "Shifted level, step c", run: plain, where: {target: level, method.step: c}, published: [null]}
      - {label: "Drift, step a", run: plain, where: {target: drift, method.step: a}, published: [null]}
      - {label: "Drift, step b", run: plain, where: {target: drift, method.step: b}, published: [null]}
      - {label: "Drift, step c", run: plain, where: {target: drift, method.step: c}, published: [null]}
      - {label: "Inserted wave, step a", run: plain, where: {target: wave, method.step: a}, published: [17.61]}
      - {label: "Inserted wave, step b", run: plain, where: {target: wave, method.step: b}, published: [null]}
      - {label: "Inserted wave, step c", run: plain, where: {target: wave, method.step: c}, published: [null]}
      - {label: "Smooth warp, step a", run: plain, where: {target: warp, method.step: a}, published: [null]}
      - {label: "Smooth warp, step b", run: plain, where: {target: warp, method.step: b}, published: [null]}
      - {label: "Smooth warp, step c", run: plain, where: {target: warp, method.step: c}, published: [null]}

  - title: "Table 1: the time of one warping, with a 10 % band and without"
    columns: {"With, ms": [], "Without, ms": [], "Saving, %": []}
    notes:
      - >-
        The first record's middle cycle against that of each other record, with step a and the path.
        Our times are measured in this run, so they vary; the thesis's are of MATLAB on its own
        computer. Only the savings can be compared. The last row adds to both times that of the whole
        cost matrix, which the code in the thesis's appendix computes whatever the window.
    rows:
      - {label: Record 4, measured: [with 4, without 4, saving 4], published: [296.4, 670.8, 55.81]}
      - {label: Record 22, measured: [with 22, without 22, saving 22], published: [296.4, 670.8, 55.81]}
      - {label: Record 42, measured: [with 42, without 42, saving 42], published: [327.6, 686.4, 52.27]}
      - {label: Record 51, measured: [with 51, without 51, saving 51], published: [218.4, 436.8, 50.00]}
      - {label: Record 86, measured: [with 86, without 86, saving 86], published: [312.0, 764.4, 59.18]}
      - {label: Record 88, measured: [with 88, without 88, saving 88], published: [280.8, 655.2, 57.14]}
      - {label: All records, measured: [with mean, without mean, saving mean], published: [null, null, 53.5]}
      - {label: "All records, with the whole cost matrix", measured: [with whole, without whole, saving whole], published: [null, null, 53.5]}

  - title: "Section 4.3: the cycles of three records, clustered together"
    columns: {Count: []}
    counts: [Count]
    notes:
      - >-
        Derivative DTW with step b, in µV at 500 Hz, and average linkage. The thesis's text gives
        derivative DTW the squared cost, but the code in its appendix shows only the absolute one,
        so both are shown. The plots below are of the squared cost, cut into the thesis's four.
    rows:
      - {label: Cycles, measured: [cycles], published: [28]}
      - {label: "Clusters at 600, squared cost", measured: [clusters squared], published: [4]}
      - {label: "Clusters at 600, absolute cost", measured: [clusters absolute], published: [4]}

  - title: "Table 2: the errors of template delineation, in samples of 2 ms"
    columns: {Mean: [error_abs_ms], SD: [error_sd_ms], Largest: [error_max_ms]}
    scale: 0.5
    notes:
      - The thesis gives no unit here. The text around the table counts in samples, at 500 Hz.
      - >-
        Mean and Largest are of the absolute error. Ours are over every annotated beat of lead I in
        the test split. Since the thesis counts errors of 190 ms, boundaries are matched within 300 ms
        here and not the usual 150, so our largest cannot exceed 150 samples.
      - >-
        The thesis draws its 60 template records at random, once. Ours are means over ten draws,
        ± their SD. The last table shows each draw.
    rows:
      - {label: P onset, run: templates, where: {target: p_on}, published: [14.09, 22.82, 95]}
      - {label: P end, run: templates, where: {target: p_off}, published: [6.31, 7.06, 18]}
      - {label: QRS onset, run: templates, where: {target: qrs_on}, published: [7.56, 9.51, 22]}
      - {label: QRS end, run: templates, where: {target: qrs_off}, published: [7.15, 9.45, 23]}
      - {label: T end, run: templates, where: {target: t_off}, published: [14.28, 27.87, 92]}

  - title: Mean errors beside other delineators, in ms
    beside:
      - {label: Line segments, by: [error_abs_ms]}
      - {label: Constant segments, run: constant, same: {target: target}, by: [error_abs_ms]}
      - {label: Our default, run: default, same: {target: target}, by: [error_abs_ms]}
    rows:
      - {label: P onset, run: templates, where: {target: p_on}}
      - {label: P end, run: templates, where: {target: p_off}}
      - {label: QRS onset, run: templates, where: {target: qrs_on}}
      - {label: QRS end, run: templates, where: {target: qrs_off}}
      - {label: T end, run: templates, where: {target: t_off}}

  - title: Each draw of the templates; mean errors are in ms
    beside:
      - {label: P onset, where: {target: p_on}, by: [error_abs_ms]}
      - {label: P end, where: {target: p_off}, by: [error_abs_ms]}
      - {label: QRS onset, where: {target: qrs_on}, by: [error_abs_ms]}
      - {label: QRS end, where: {target: qrs_off}, by: [error_abs_ms]}
      - {label: T end, where: {target: t_off}, by: [error_abs_ms]}
      - {label: "T end, finer segments", run: fine, same: {method.seed: method.seed}, where: {target: t_off}, by: [error_abs_ms]}
    notes:
      - >-
        The thesis's clustering, by average linkage, leaves one large cluster of T waves and a few
        outliers, so one medoid serves almost every T wave. In some draws it is a flat T
        wave, which gives the path nothing to hold, and the T end is then far off.
      - >-
        How often that happens depends on a choice of ours. The thesis's text does not give the range
        that a cycle is scaled to. Our segments keep within 2 % of it, and the finer ones within 1 %.
    rows:
      - {label: Draw 0, run: templates, where: {method.seed: 0}}
      - {label: Draw 1, run: templates, where: {method.seed: 1}}
      - {label: Draw 2, run: templates, where: {method.seed: 2}}
      - {label: Draw 3, run: templates, where: {method.seed: 3}}
      - {label: Draw 4, run: templates, where: {method.seed: 4}}
      - {label: Draw 5, run: templates, where: {method.seed: 5}}
      - {label: Draw 6, run: templates, where: {method.seed: 6}}
      - {label: Draw 7, run: templates, where: {method.seed: 7}}
      - {label: Draw 8, run: templates, where: {method.seed: 8}}
      - {label: Draw 9, run: templates, where: {method.seed: 9}}

claims:
  - text: Steps b and c distort less than step a under a level shift or an inserted wave (by the longest run)
    by: [longest_run]
    steps: &against_a
      - over: {label: Level with a, run: plain, where: {target: level, method.step: a}}
        under: {label: b, run: plain, where: {target: level, method.step: b}}
      - over: {label: Level with a, run: plain, where: {target: level, method.step: a}}
        under: {label: c, run: plain, where: {target: level, method.step: c}}
      - over: {label: Wave with a, run: plain, where: {target: wave, method.step: a}}
        under: {label: b, run: plain, where: {target: wave, method.step: b}}
      - over: {label: Wave with a, run: plain, where: {target: wave, method.step: a}}
        under: {label: c, run: plain, where: {target: wave, method.step: c}}

  - text: The same, by the error at the wave boundaries
    by: [fiducial_error_ms]
    steps: *against_a

  - text: Derivative DTW is not affected by a level shift (taken as an error under 0.5 ms)
    by: [fiducial_error_ms]
    bounds:
      - {label: Step a, run: derivative, where: {target: level, method.step: a}, high: 0.5}
      - {label: Step b, run: derivative, where: {target: level, method.step: b}, high: 0.5}
      - {label: Step c, run: derivative, where: {target: level, method.step: c}, high: 0.5}

  - text: A global window cuts the time by about half (taken as 40 to 65 %; timed with the whole cost matrix, as in the thesis)
    bounds:
      - {label: "The saving, in percent", measured: saving whole, low: 40, high: 65}
    conditions: [{label: With the costs inside the window alone, measured: {saving whole: saving mean}}]
    note: >-
      The band holds a fifth of the cells, so it can save at most about 80 %. How much of that is left
      depends on the work that a program does outside the window. The thesis's program fills the whole
      cost matrix first, and ours does not. The saving is a property of the program and the machine,
      so near the limit the verdict can change from run to run, and it says little about the thesis.

  - text: Template delineation errs most at P onset and T end
    by: [error_abs_ms]
    steps:
      - over: {label: P onset, run: templates, where: {target: p_on}}
        under: {label: P end, run: templates, where: {target: p_off}}
      - over: {label: P onset, run: templates, where: {target: p_on}}
        under: {label: QRS onset, run: templates, where: {target: qrs_on}}
      - over: {label: P onset, run: templates, where: {target: p_on}}
        under: {label: QRS end, run: templates, where: {target: qrs_off}}
      - over: {label: T end, run: templates, where: {target: t_off}}
        under: {label: P end, run: templates, where: {target: p_off}}
      - over: {label: T end, run: templates, where: {target: t_off}}
        under: {label: QRS onset, run: templates, where: {target: qrs_on}}
      - over: {label: T end, run: templates, where: {target: t_off}}
        under: {label: QRS end, run: templates, where: {target: qrs_off}}
    conditions: [{label: Finer segments, runs: {templates: fine}}]
