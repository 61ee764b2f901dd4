"""A recording and its reference annotations."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def no_stretches() -> Indices:
    return np.empty((0, 2), dtype=np.int64)


@dataclass(frozen=True)
class Beats:
    """Reference beats.

    Attributes
    ----------
    samples
        Positions, ascending.
    symbols
        The WFDB symbol of each beat.
    ignored
        Rows of first and last sample, between which the reference says nothing.
    """

    samples: Indices
    symbols: NDArray[np.str_]
    ignored: Indices = field(default_factory=no_stretches)

    def cut(self, start: int, stop: int) -> Beats:
        inside = (self.samples >= start) & (self.samples < stop)
        return Beats(self.samples[inside] - start, self.symbols[inside], self.ignored - start)


@dataclass(frozen=True)
class Record:
    """The chosen leads of one recording.

    Attributes
    ----------
    signal
        Leads × samples, in mV where the source gives a voltage. Gaps are NaN.
    beats
        The reference, or None where there is none.
    lead_beats
        Each lead's own reference, where the leads were annotated one by one.
    clean
        The signal before noise was added to it.
    """

    name: str
    fs: float
    signal: Floats
    leads: tuple[str, ...]
    beats: Beats | None = None
    lead_beats: tuple[Beats, ...] = ()
    clean: Floats | None = None

    @property
    def n_samples(self) -> int:
        return self.signal.shape[1]

    @property
    def duration_s(self) -> float:
        return self.n_samples / self.fs

    def cut(self, start: int, stop: int) -> Record:
        """Return a stretch of the signal and its reference, with samples counted from `start`."""
        return replace(
            self,
            signal=self.signal[:, start:stop],
            clean=None if self.clean is None else self.clean[:, start:stop],
            beats=self.beats and self.beats.cut(start, stop),
            lead_beats=tuple(beats.cut(start, stop) for beats in self.lead_beats),
        )

    def lead(self, index: int) -> Record:
        """Return the record with one lead alone."""
        beats = self.lead_beats[index] if self.lead_beats else self.beats
        rows = slice(index, index + 1)
        clean = None if self.clean is None else self.clean[rows]
        return Record(self.name, self.fs, self.signal[rows], self.leads[rows], beats, clean=clean)
