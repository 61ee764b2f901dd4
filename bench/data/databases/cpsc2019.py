"""The China Physiological Signal Challenge 2019: ten seconds of one hard lead, with its beats."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from bench.data.dataset import Dataset
from bench.data.formats.by_extension import read_file
from bench.data.formats.channels import Hints
from bench.data.formats.matlab import variables
from bench.errors import DataError, UsageError, describe
from bench.record import Beats, Record

_HINTS = Hints(fs=500.0, variable="ecg")
_SIGNAL_FILE = re.compile(r"data_(\d+)\.mat")


@dataclass(frozen=True, kw_only=True)
class Cpsc2019(Dataset):
    """The folders ``data`` and ``ref`` in `path`. Odd records are the train split."""

    root: str
    path: str | None = None

    size = 2000

    @cached_property
    def folder(self) -> Path:
        top = (Path(self.path) if self.path else Path(self.root) / "cpsc2019").expanduser()
        # The challenge's archive is called train.zip.
        return next((own for own in (top, top / "train") if (own / "data").is_dir()), top)

    def all_names(self) -> list[str]:
        found = (_SIGNAL_FILE.fullmatch(file.name) for file in self.folder.glob("data/*"))
        if not (names := sorted(own[1] for own in found if own)):
            raise UsageError(
                f"there is no file such as data/data_00001.mat in {self.folder}. CPSC 2019 cannot "
                "be downloaded: get its training set from the challenge's site, and unpack it "
                "there or point dataset.path at it"
            )
        return names

    def split_of(self, name: str) -> str:
        return "train" if int(name) % 2 else "test"

    def files(self, name: str) -> list[Path]:
        return [self.folder / f"data/data_{name}.mat", self.folder / f"ref/R_{name}.mat"]

    def load(self, name: str) -> Record:
        signal, reference = self.files(name)
        record = read_file(signal, name, self.leads, _HINTS)
        try:
            # They are unsigned, and count from 1.
            peaks = np.sort(np.ravel(variables(reference)["R_peak"])).astype(np.int64) - 1
        except Exception as error:
            raise DataError(f"cannot read R_peak in {reference}: {describe(error)}") from error
        # The challenge gives no classes, and ? is WFDB's symbol for a beat with none.
        return replace(record, beats=Beats(peaks, np.full(peaks.size, "?")))
