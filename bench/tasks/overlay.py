"""What the viewer draws over a whole record, for one method's output. Places are in samples."""

from dataclasses import dataclass, field

import numpy as np

from bench.record import Floats
from bench.scoring.ec57 import Match


def _none() -> Floats:
    return np.empty(0)


@dataclass(frozen=True)
class Marks:
    """One kind of mark. `found` holds the `false` ones too, and `reference` the `missed` ones."""

    found: Floats
    reference: Floats = field(default_factory=_none)
    missed: Floats = field(default_factory=_none)
    false: Floats = field(default_factory=_none)

    @classmethod
    def of(cls, found: np.ndarray, reference: np.ndarray | None, match: Match | None) -> "Marks":
        parts = [found] if match is None else [found, reference, match.missed, match.false]
        arrays = (np.asarray(part, dtype=np.float64) for part in parts)
        return cls(*(np.sort(own[~np.isnan(own)]) for own in arrays))


@dataclass(frozen=True)
class Overlay:
    """The marks by their short name, or a new signal.

    Attributes
    ----------
    signal
        Leads × samples, if the method returns a signal.
    worst
        The places of that signal's largest errors.
    doubtful, unscored
        Rows of start and stop.
    """

    marks: dict[str, Marks] = field(default_factory=dict)
    signal: Floats | None = None
    worst: Floats = field(default_factory=_none)
    doubtful: Floats = field(default_factory=_none)
    unscored: Floats = field(default_factory=_none)

    @property
    def errors(self) -> Floats:
        wrong = (at for own in self.marks.values() for at in (own.missed, own.false))
        return np.sort(np.concatenate([self.worst, *wrong]))


def outside(stretches: np.ndarray, n_samples: int) -> Floats:
    """Return the rows of start and stop that none of some rows covers."""
    rows = np.asarray(stretches, dtype=np.float64).reshape(-1, 2)
    rows = rows[rows[:, 0].argsort()]
    gaps = np.column_stack([[0, *np.maximum.accumulate(rows[:, 1])], [*rows[:, 0], n_samples]])
    return gaps[gaps[:, 0] < gaps[:, 1]]
