"""What a user would write without cardiobench, to score SleepECG on the records of a folder."""

import sys
from pathlib import Path

import numpy as np
import wfdb
from sleepecg import detect_heartbeats
from wfdb.processing import compare_annotations

BEAT_SYMBOLS = list("NLRBAaJSVrFejnE/fQ?")

tp = fn = fp = 0
for header in sorted(Path(sys.argv[1]).glob("*.hea")):
    name = str(header.with_suffix(""))
    record = wfdb.rdrecord(name, channels=[0])
    annotation = wfdb.rdann(name, "atr")
    reference = annotation.sample[np.isin(annotation.symbol, BEAT_SYMBOLS)]
    detected = detect_heartbeats(record.p_signal[:, 0], record.fs)
    start = 300 * record.fs
    comparison = compare_annotations(
        reference[reference >= start], detected[detected >= start], int(0.15 * record.fs)
    )
    tp, fn, fp = tp + comparison.tp, fn + comparison.fn, fp + comparison.fp
print(f"TP {tp}, FN {fn}, FP {fp}")
