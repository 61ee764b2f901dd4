"""The records whose rate the matched filter can follow."""

import numpy as np

from bench.data.dataset import Dataset
from bench.reproduction.studies.records import readable
from bench.reproduction.thesis import Study

_HOLD_S = 0.48


def slower_than_the_hold(dataset: Dataset) -> Study:
    """Choose by the reference alone: no interval is shorter than the thesis's hold."""
    names = [
        record.name
        for record in readable(dataset, dataset.leads)
        if record.beats and (np.diff(record.beats.samples) >= _HOLD_S * record.fs).all()
    ]
    return Study(groups={"slow": names})
