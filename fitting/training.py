"""What every recipe gets: its data, its seed and its length. It notes what the recipe reads."""

import zlib
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Literal

import numpy as np
from numpy.random import Generator

from bench.data.dataset import Dataset
from bench.data.noise.additive import Recorded
from bench.methods.weights import Origin
from bench.record import Floats

NoiseRecord = Literal["ma", "em", "bw"]
_N_FOLDS = 4


@dataclass
class Training:
    """A recipe chooses records and recorded noise only through this, so that `origin` is true.

    Attributes
    ----------
    effort
        A factor on every count of steps and examples.
    subjects
        Of the train splits: ``all``, the quarter that is ``held_out`` for choosing constants, or
        the ``rest``.
    without
        A pattern for the names of records to leave out.
    most_records
        Of each dataset, for a quick trial.
    """

    root: str
    seed: int = 0
    effort: float = 1.0
    subjects: Literal["all", "held_out", "rest"] = "all"
    without: str = ""
    most_records: int | None = None
    _records: dict[str, set[str]] = field(default_factory=dict, init=False)
    _noises: set[str] = field(default_factory=set, init=False)

    def names(self, title: str, dataset: Dataset, exclude: tuple[str, ...] = ()) -> list[str]:
        """Return the records to use. `title` is the dataset's name in the configs."""
        if dataset.split != "train":
            raise ValueError(f"a recipe may read only the train split of {title}")
        names = [name for name in dataset.select().names if name not in exclude]
        names = [name for name in names if not fnmatchcase(name, self.without)]
        if self.subjects != "all":
            wanted = self.subjects == "held_out"
            names = [name for name in names if _is_held_out(dataset.subject_of(name)) == wanted]
        names = names[: self.most_records]
        self._records.setdefault(title, set()).update(names)
        return names

    def noise(self, record: NoiseRecord, n: int, fs: float, rng: Generator) -> Floats:
        """Return a stretch from the first half of one of nstdb's noise records."""
        self._noises.add(record)
        return Recorded(record=record, root=self.root, split="train").draw(n, fs, rng)

    def count(self, full: int) -> int:
        """Return a count of steps or examples, scaled by `effort`."""
        return max(20, round(self.effort * full))

    def generator(self) -> Generator:
        return np.random.default_rng(self.seed)

    def origin(self, commit: str) -> Origin:
        records = {title: sorted(names) for title, names in self._records.items()}
        return Origin(records, sorted(self._noises), self.seed, commit)


def _is_held_out(subject: str) -> bool:
    # QTDB's sel100 is cut from mitdb's 100, so they go together.
    return zlib.crc32(subject.removeprefix("sel").encode()) % _N_FOLDS == 0
