"""The CirCor DigiScope database of children's heart sounds, annotated in part."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import ClassVar

from bench.data.formats.by_extension import read_file
from bench.data.formats.channels import Hints
from bench.data.physionet import Database
from bench.data.sound_states import read_states, sounds_of
from bench.record import Record

_SUBFOLDER = "training_data"
_RECORDING = re.compile(rf"{_SUBFOLDER}/(\d+_\w+)\.(wav|tsv)")
# The database gives no annotations for this one.
_UNANNOTATED = "50782_MV_1"


@dataclass(frozen=True, kw_only=True)
class Circor(Database):
    """The records are those of the copy. Even subject numbers are the train split."""

    slug = "circor"
    physionet_name: ClassVar[str | None] = "circor-heart-sound"
    version = "1.0.3"
    names: ClassVar[list[str]] = []
    size = 3162

    def stem(self, name: str) -> Path:
        return self.folder / _SUBFOLDER / name

    def all_names(self) -> list[str]:
        if not self._recordings():
            self.fetch()
        return self._recordings()

    def present(self, names: list[str]) -> list[str]:
        return names

    def split_of(self, name: str) -> str:
        return "test" if int(self.subject_of(name)) % 2 else "train"

    def subject_of(self, name: str) -> str:
        return name.partition("_")[0]

    def files(self, name: str) -> list[Path]:
        return self._files(name, ["wav", "tsv"])

    def load(self, name: str) -> Record:
        sound, states = self.files(name)
        record = read_file(sound, name, self.leads, Hints())
        return replace(record, events=sounds_of(read_states(states), record.fs))

    def _needed_files(self, listed: Iterable[str]) -> list[str]:
        return [file for file in listed if _RECORDING.fullmatch(file)]

    def _recordings(self) -> list[str]:
        files = (f"{_SUBFOLDER}/{path.name}" for path in (self.folder / _SUBFOLDER).glob("*"))
        return sorted(
            {found[1] for found in map(_RECORDING.fullmatch, files) if found} - {_UNANNOTATED}
        )
