"""The CirCor DigiScope database of children's heart sounds, annotated in part."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import ClassVar

from bench.data.databases.physionet import Database
from bench.data.formats.by_extension import read_file
from bench.data.formats.channels import Hints
from bench.data.formats.sound_states import read_states, sounds_of
from bench.record import Record

_SUBFOLDER = "training_data"
_RECORDING = re.compile(rf"{_SUBFOLDER}/(\d+_\w+)\.wav")
# Its states are unusable, and in some copies lie in 50782_MV.tsv, which has no recording.
_UNANNOTATED = "50782_MV_1"


@dataclass(frozen=True, kw_only=True)
class Circor(Database):
    """A user's copy has the records that it holds. Even subject numbers are the train split."""

    slug = "circor"
    physionet_name: ClassVar[str | None] = "circor-heart-sound"
    title = "the-circor-digiscope-phonocardiogram-dataset"
    version = "1.0.3"
    subfolder = _SUBFOLDER
    extensions: ClassVar[list[str]] = ["wav"]
    annotators: ClassVar[list[str]] = ["tsv"]
    size = 3162

    def all_names(self) -> list[str]:
        if not self._is_ours():
            return self._held_names()
        if not self.published_checksums():
            # With no records, this fetches just the list of files.
            self.fetch([])
        files = self.published_checksums()
        return self._listed_names([file.relative_to(self.folder).as_posix() for file in files])

    def split_of(self, name: str) -> str:
        return "test" if int(self.subject_of(name)) % 2 else "train"

    def subject_of(self, name: str) -> str:
        return name.partition("_")[0]

    def files(self, name: str) -> list[Path]:
        return self._published_files(name)

    def load(self, name: str) -> Record:
        sound, states = self.files(name)
        record = read_file(sound, name, self.leads, Hints())
        return replace(record, events=sounds_of(read_states(states), record.fs))

    def _listed_names(self, listed: Collection[str]) -> list[str]:
        names = {found[1] for found in map(_RECORDING.fullmatch, listed) if found}
        return sorted(names - {_UNANNOTATED})

    def _held_names(self) -> list[str]:
        files = (self.folder / _SUBFOLDER).glob("*.wav")
        return self._listed_names([f"{_SUBFOLDER}/{file.name}" for file in files])
