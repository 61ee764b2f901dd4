"""What the tasks have in common whose methods return the positions of several kinds of event."""

from abc import ABC
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from bench.data.formats.annotation_file import encode_marks
from bench.data.formats.text_table import read_table
from bench.files import with_extension
from bench.record import Floats, Record
from bench.scoring.ec57 import Match
from bench.scoring.events import intervals_between, match_events
from bench.scoring.totals import ratio
from bench.tasks.excerpts import stretch_of
from bench.tasks.metrics import F1
from bench.tasks.overlay import Marks, Overlay, outside
from bench.tasks.returned import sample_numbers
from bench.tasks.task import BoundMethod, Excerpt, Task, require_not_negative

Found = dict[str, Floats]


def median_interval_ms(starts: Floats, ends: Floats, fs: float, longest_s: float) -> float:
    """Return the median time from a start to the next end, if no other start comes between."""
    lengths = np.diff(intervals_between(starts, ends, longest_s * fs))
    return float(np.median(lengths)) * 1000 / fs if lengths.size else np.nan


@dataclass(frozen=True, kw_only=True)
class EventTask(Task[Found], ABC):
    """Its subclasses give each kind of event a short name to draw, and WFDB symbols to save."""

    window_ms: float

    names: ClassVar[dict[str, str]]
    optional_kinds: ClassVar[tuple[str, ...]] = ()
    symbols: ClassVar[dict[str, str]]
    annotator: ClassVar[str]
    excerpt_s: ClassVar[float]
    ranked_by = F1

    def __post_init__(self) -> None:
        require_not_negative(window_ms=self.window_ms)

    def apply(self, method: BoundMethod, record: Record) -> Found:
        """Return each kind's positions, with NaN for a missing one."""
        returned = method.call()
        if not isinstance(returned, Mapping) or not self.names.keys() <= returned.keys():
            form = list(returned) if isinstance(returned, Mapping) else type(returned).__name__
            raise ValueError(
                f"the method must return a dict of {', '.join(self.names)}, not {form}"
            )
        kinds = [*self.names, *(kind for kind in self.optional_kinds if kind in returned)]
        return {kind: sample_numbers(returned[kind], kind, record) for kind in kinds}

    def output_of_failure(self, record: Record) -> Found:
        return dict.fromkeys([*self.names, *self.optional_kinds], np.empty(0))

    def agreement(self, first: Found, second: Found, fs: float) -> tuple[float, Floats]:
        rule: dict[str, Any] = {"window_ms": self.window_ms, "annotated": [0, np.inf]}
        matches = [match_events(first[kind], second[kind], fs, **rule) for kind in self.names]
        differing = np.sort(np.concatenate([at for m in matches for at in (m.missed, m.false)]))
        n_paired = 2 * sum(match.reference.size for match in matches)
        return ratio(100 * n_paired, n_paired + differing.size), differing

    def middle(self, record: Record, found: Found) -> dict[str, Excerpt]:
        """Return a stretch with the found events, away from the record's ends."""
        named = {name: found[kind] for kind, name in self.names.items()}
        start = (record.n_samples - self.excerpt_s * record.as_human().fs) / 2
        return {"The middle of the record": stretch_of(record, start, self.excerpt_s, named)}

    def save(self, output: Found, fs: float, leads: tuple[str, ...], stem: Path) -> None:
        events = [(at, kind) for kind, own in output.items() for at in own.tolist() if at >= 0]
        # Where two waves meet, the one ends before the other starts.
        events.sort(key=lambda event: (event[0], not event[1].endswith("_off"), event[1]))
        rows = "".join(f"{kind},{at:.2f},{at / fs:.6f}\n" for at, kind in events)
        with_extension(stem, "csv").write_text(f"event,sample,time_s\n{rows}")
        symbols = self.symbols_for([kind for _, kind in events])
        marks = [(round(at), s) for (at, _), own in zip(events, symbols, strict=True) for s in own]
        with_extension(stem, self.annotator).write_bytes(encode_marks(marks, fs))

    def read_saved(self, stem: Path) -> Found:
        table = read_table(with_extension(stem, "csv"), ["event", "sample"])
        kinds, samples = np.array(table.words(0), dtype=str), table.numbers(1)
        return {kind: samples[kinds == kind] for kind in dict.fromkeys([*self.names, *kinds])}

    def overlay(self, record: Record, output: Found) -> Overlay:
        if record.events is None or (matches := self.matches(record, output)) is None:
            return Overlay(
                {name: Marks.of(output[k], None, None) for k, name in self.names.items()}
            )
        true, annotated = record.events.samples, record.events.annotated
        marks = {name: Marks.of(output[k], true[k], matches[k]) for k, name in self.names.items()}
        scored = np.vstack([annotated[kind] for kind in self.names])
        return Overlay(marks, unscored=outside(scored, record.n_samples))

    def symbols_for(self, kinds: list[str]) -> list[str]:
        """Return the WFDB symbols of each event, given their kinds in the order of time."""
        return [self.symbols[kind] for kind in kinds]

    def matches(self, record: Record, found: Found) -> dict[str, Match] | None:
        """Return each kind's match, or None if the record's reference is not of these kinds."""
        if (events := record.events) is None or not self.names.keys() <= events.samples.keys():
            return None
        return {
            kind: match_events(
                events.samples[kind],
                at,
                record.fs,
                window_ms=self.window_ms,
                annotated=events.annotated[kind],
            )
            for kind, at in found.items()
            if kind in events.samples
        }

    def excerpt(self, centre: float, record: Record, found: Found, severity: float) -> Excerpt:
        """Return a stretch with the true and the found events marked on it."""
        assert record.events is not None
        length = min(round(self.excerpt_s * record.fs), record.n_samples)
        start = int(np.clip(centre - length / 2, 0, record.n_samples - length))
        stop = start + length
        return Excerpt(
            severity,
            start / record.fs,
            stop / record.fs,
            {record.leads[0]: record.signal[0, start:stop].astype(np.float32)},
            markers={
                (source, name): at[(at >= start) & (at < stop)] / record.fs
                for source, positions in (("true", record.events.samples), ("found", found))
                for name, at in ((name, positions[kind]) for kind, name in self.names.items())
            },
        )
