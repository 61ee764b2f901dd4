"""Cut a record to the span that its reference annotates, for ``dataset.span=annotated``."""

import math
from dataclasses import replace

from bench.errors import DataError
from bench.record import Beats, Record

_CUT = (
    "the record was cut to the span that its reference annotates, which a method alone could not "
    "do; times count from the cut"
)
_NOT_CUT = "the record has no annotated span to be cut to, and was left whole"


def cut_to_annotated(record: Record, start: int, stop: int) -> Record:
    """Return what lies from `start` to `stop`, and from the first annotated sample to the last."""
    if not (ends := _annotated_ends(record)):
        return replace(record.cut(start, stop), notes=(*record.notes, _NOT_CUT))
    first, last = math.floor(min(ends)), math.ceil(max(ends))
    if first <= start and last >= stop - 1:
        return record.cut(start, stop)
    if first >= stop or last < start:
        raise DataError(
            f"record {record.name} is annotated from {first / record.fs:g} to "
            f"{last / record.fs:g} s, outside the stretch that is read: see dataset.span, "
            "dataset.from_s and dataset.to_s"
        )
    return replace(record.cut(max(start, first), min(stop, last + 1)), notes=(*record.notes, _CUT))


def _annotated_ends(record: Record) -> list[float]:
    """Return the ends of the annotated stretches, of every reference and lead."""
    ends: list[float] = []
    for events in filter(None, [record.events, *record.lead_events]):
        ends += [end for rows in events.annotated.values() for end in rows.ravel().tolist()]
    for beats in filter(None, [record.beats, *record.lead_beats]):
        ends += _ends_of(beats, record.n_samples)
    return ends


def _ends_of(beats: Beats, n_samples: int) -> list[int]:
    first, last = 0, n_samples - 1
    for low, high in sorted(beats.ignored.tolist()):
        first = high + 1 if low <= first <= high else first
    for low, high in sorted(beats.ignored.tolist(), reverse=True):
        last = low - 1 if low <= last <= high else last
    return [first, last] if first <= last else []
