"""The Lobachevsky University Database, whose leads are each annotated, and only in part."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from bench.data.databases.physionet import Database
from bench.data.dataset import Leads
from bench.data.formats.annotation_file import read_marks
from bench.data.formats.marks import Marks
from bench.data.formats.wave_marks import waves_between_ends
from bench.data.formats.wfdb_signal import read_signal
from bench.files import with_extension
from bench.record import Beats, Record

_LEADS = "i ii iii avr avl avf v1 v2 v3 v4 v5 v6".split()
# Each header's gain is the lead's own range. The stored integers obey II = I + III, as µV.
_UNITS_PER_MV = 1000.0
_SAME_BEAT_S = 0.15


@dataclass(frozen=True, kw_only=True)
class Ludb(Database):
    """Odd records are the train split."""

    leads: Leads = "all"

    slug = "ludb"
    title = "lobachevsky-university-electrocardiography-database"
    subfolder = "data"
    version = "1.0.1"
    names: ClassVar[list[str]] = [str(number) for number in range(1, 201)]
    annotators = _LEADS

    def split_of(self, name: str) -> str:
        return "train" if int(name) % 2 else "test"

    def load(self, name: str) -> Record:
        stem = self.stem(name)
        record = read_signal(stem, name, self.leads, units_per_mv=_UNITS_PER_MV)
        marks = [read_marks(with_extension(stem, lead), record.fs) for lead in record.leads]
        return replace(
            record,
            beats=_joint_beats(marks, record.fs),
            lead_beats=tuple(_joint_beats([own], record.fs) for own in marks),
            lead_events=tuple(map(waves_between_ends, marks)),
        )


def _joint_beats(marks: list[Marks], fs: float) -> Beats:
    """Return each beat at the median of its leads' marks, scored from first mark to last."""
    peaks = np.sort(np.concatenate([own.samples[own.symbols == "N"] for own in marks]))
    groups = np.split(peaks, np.flatnonzero(np.diff(peaks) > _SAME_BEAT_S * fs) + 1)
    # The lower and upper middle marks; numpy.median would take most of a record's time.
    middles = [(g[(g.size - 1) // 2] + g[g.size // 2]) // 2 for g in groups if g.size]
    samples = np.array(middles, dtype=np.int64)
    every_mark = np.concatenate([own.samples for own in marks])
    return Beats.within(samples, [every_mark.min(), every_mark.max()] if every_mark.size else [])
