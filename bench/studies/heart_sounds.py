"""The recordings that are most like the thesis's own."""

import numpy as np

from bench.data.dataset import Dataset
from bench.record import Record
from bench.reproduction.thesis import Study
from bench.studies.records import readable

_FASTEST_BPM = 100
_LEAST_ANNOTATED = 0.5


def slow_and_clean(dataset: Dataset) -> Study:
    """Choose by the reference alone. Annotators leave out what is noisy."""
    names = [record.name for record in readable(dataset, 0) if _is_slow_and_clean(record)]
    return Study({"slow and clean": len(names)}, groups={"slow and clean": names})


def _is_slow_and_clean(record: Record) -> bool:
    if record.events is None or (firsts := record.events.samples.get("s1", np.empty(0))).size < 2:
        return False
    rate_bpm = 60 * record.fs / np.median(np.diff(firsts))
    annotated = np.ptp(record.events.annotated["s1"], axis=1).sum() / record.n_samples
    return bool(rate_bpm <= _FASTEST_BPM and annotated >= _LEAST_ANNOTATED)
