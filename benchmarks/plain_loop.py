"""What a user would write without the harness, to score one detector on many short records."""

import sys
from pathlib import Path

import numpy as np
import wfdb
from wfdb.processing import compare_annotations

from bench.methods.qrs.hamilton import detect

BEAT_SYMBOLS = list("NLRBAaJSVrFejnE/fQ?")

tp = fn = fp = 0
for header in sorted(Path(sys.argv[1]).glob("*.hea")):
    name = str(header.with_suffix(""))
    record = wfdb.rdrecord(name, channels=[0])
    annotation = wfdb.rdann(name, "atr")
    reference = annotation.sample[np.isin(annotation.symbol, BEAT_SYMBOLS)]
    detected = detect(record.p_signal[:, 0], record.fs)
    # It fails on an empty list.
    if reference.size and detected.size:
        comparison = compare_annotations(reference, detected, int(0.15 * record.fs))
        tp, fn, fp = tp + comparison.tp, fn + comparison.fn, fp + comparison.fp
print(f"TP {tp}, FN {fn}, FP {fp}")
