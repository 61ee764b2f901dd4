"""The PhysioNet/CinC Challenge 2017: short leads from a hand-held device, with no marked beats."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from bench.data.dataset import Dataset
from bench.data.formats.wfdb_header import record_files
from bench.data.formats.wfdb_signal import read_signal
from bench.errors import UsageError
from bench.record import Record


@dataclass(frozen=True, kw_only=True)
class Cinc2017(Dataset):
    """The challenge's training set. Numbers that 3 divides are our test split."""

    root: str

    size = 8528

    @cached_property
    def folder(self) -> Path:
        return Path(self.root).expanduser() / "cinc2017" / "training2017"

    def all_names(self) -> list[str]:
        if not (names := sorted(file.stem for file in self.folder.glob(f"A{'[0-9]' * 5}.hea"))):
            raise UsageError(
                f"there is no file such as A00001.hea in {self.folder}. Get training2017.zip from "
                f"PhysioNet's challenge-2017, and unpack it in {self.folder.parent}"
            )
        return names

    def split_of(self, name: str) -> str:
        return "train" if int(name[1:]) % 3 else "test"

    def files(self, name: str) -> list[Path]:
        return record_files(self.folder / name)

    def load(self, name: str) -> Record:
        return read_signal(self.folder / name, name, self.leads)
