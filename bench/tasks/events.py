"""What the tasks have in common whose methods return the positions of several kinds of event."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from bench.data.annotation_file import encode_marks
from bench.data.wfdb_header import with_extension
from bench.record import Floats, Record
from bench.scoring.ec57 import Match
from bench.scoring.events import match_events
from bench.tasks.task import Excerpt

Found = dict[str, Floats]


def as_found(returned: object, kinds: tuple[str, ...], record: Record) -> Found:
    """Return each kind's positions, with NaN for a missing one, or raise ValueError."""
    if not isinstance(returned, Mapping) or not set(kinds) <= returned.keys():
        form = list(returned) if isinstance(returned, Mapping) else type(returned).__name__
        raise ValueError(f"the method must return a dict of {', '.join(kinds)}, not {form}")
    found = {}
    for kind in kinds:
        at = np.asarray(returned[kind])
        if at.ndim != 1 or at.dtype.kind not in "iuf":
            raise ValueError(f"{kind} must be a 1-D array of sample numbers, with NaN for none")
        if (outside := at[(at < 0) | (at > record.n_samples)]).size:
            raise ValueError(
                f"the {kind} at sample {outside[0]:g} lies outside the record's {record.n_samples}"
            )
        found[kind] = at.astype(np.float64)
    return found


def matches_of(record: Record, found: Found, window_ms: float) -> dict[str, Match] | None:
    """Return each kind's match, or None if the record's reference is not of these kinds."""
    if (events := record.events) is None or not found.keys() <= events.samples.keys():
        return None
    return {
        kind: match_events(
            events.samples[kind],
            at,
            record.fs,
            window_ms=window_ms,
            annotated=events.annotated[kind],
        )
        for kind, at in found.items()
    }


def excerpt_around(
    centre: float,
    length_s: float,
    record: Record,
    found: Found,
    names: dict[str, str],
    severity: float,
) -> Excerpt:
    """Return a stretch with the true and the found events pinned to it, under short `names`."""
    assert record.events is not None
    length = min(round(length_s * record.fs), record.n_samples)
    start = int(np.clip(centre - length / 2, 0, record.n_samples - length))
    stop = start + length
    return Excerpt(
        severity,
        start / record.fs,
        stop / record.fs,
        {record.leads[0]: record.signal[0, start:stop].astype(np.float32)},
        pins={
            (source, name): at[(at >= start) & (at < stop)] / record.fs
            for source, positions in (("true", record.events.samples), ("found", found))
            for name, at in ((name, positions[kind]) for kind, name in names.items())
        },
    )


def save_found(found: Found, fs: float, stem: Path, marks: dict[str, str], extension: str) -> None:
    """Write a CSV of all events, and WFDB annotations with each kind's symbols in `marks`."""
    events = sorted(
        (at, kind) for kind, all_at in found.items() for at in all_at.tolist() if at >= 0
    )
    rows = "".join(f"{kind},{at:.2f},{at / fs:.6f}\n" for at, kind in events)
    with_extension(stem, "csv").write_text(f"event,sample,time_s\n{rows}")
    symbols = [(round(at), symbol) for at, kind in events for symbol in marks[kind]]
    with_extension(stem, extension).write_bytes(encode_marks(symbols, fs))
