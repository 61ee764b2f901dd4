"""The CirCor DigiScope database of children's heart sounds, annotated in part."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import ClassVar

from bench.console import warn
from bench.data.databases.circor_subjects import linked_numbers
from bench.data.databases.physionet import Database
from bench.data.dataset import Selection
from bench.data.formats.by_extension import read_file
from bench.data.formats.channels import Hints
from bench.data.formats.sound_states import read_states, sounds_of
from bench.errors import UsageError
from bench.record import Record

_SUBFOLDER = "training_data"
_SUBJECTS = "training_data.csv"
_RECORDING = re.compile(rf"{_SUBFOLDER}/(\d+_\w+)\.wav")
# Its states are unusable, and in some copies lie in 50782_MV.tsv, which has no recording.
_UNANNOTATED = "50782_MV_1"


@dataclass(frozen=True, kw_only=True)
class Circor(Database):
    """A user's copy has the records that it holds.

    A child may have two numbers, which ``training_data.csv`` links. One with any even number is in
    the train split, so an even number is there with that file and without it.
    """

    slug = "circor"
    physionet_name: ClassVar[str | None] = "circor-heart-sound"
    title = "the-circor-digiscope-phonocardiogram-dataset"
    version = "1.0.3"
    subfolder = _SUBFOLDER
    extensions: ClassVar[list[str]] = ["wav"]
    annotators: ClassVar[list[str]] = ["tsv"]
    further_files: ClassVar[list[str]] = [_SUBJECTS]
    size = 3162

    def all_names(self) -> list[str]:
        if not self._is_ours():
            return self._held_names()
        if not self.published_checksums():
            # With no records, this fetches just the list of files.
            self.fetch([])
        files = self.published_checksums()
        return self._listed_names([file.relative_to(self.folder).as_posix() for file in files])

    def select(self) -> Selection:
        table = self.folder / _SUBJECTS
        # An earlier release began its downloads without this file, which decides the split.
        if not table.is_file() and self._is_ours() and table in self.published_checksums():
            try:
                self.fetch([])
            except UsageError as error:
                warn(str(error))
        return super().select()

    def split_of(self, name: str) -> str:
        return "test" if all(number % 2 for number in self._numbers_of(name)) else "train"

    def subject_of(self, name: str) -> str:
        return str(min(self._numbers_of(name)))

    def caveats_of_copy(self) -> list[str]:
        if (self.folder / _SUBJECTS).is_file():
            return []
        return [
            f"This copy of circor lacks {_SUBJECTS}, so a child with two numbers counts as two "
            f"subjects, and may be in both splits. Put that file beside the folder {_SUBFOLDER}."
        ]

    def files(self, name: str) -> list[Path]:
        return self._published_files(name)

    def load(self, name: str) -> Record:
        sound, states = self.files(name)
        record = read_file(sound, name, self.leads, Hints())
        return replace(record, events=sounds_of(read_states(states), record.fs))

    def _numbers_of(self, name: str) -> frozenset[int]:
        number = int(name.partition("_")[0])
        return self._linked.get(number, frozenset([number]))

    @cached_property
    def _linked(self) -> dict[int, frozenset[int]]:
        table = self.folder / _SUBJECTS
        return linked_numbers(table) if table.is_file() else {}

    def _listed_names(self, listed: Collection[str]) -> list[str]:
        names = {found[1] for found in map(_RECORDING.fullmatch, listed) if found}
        return sorted(names - {_UNANNOTATED})

    def _held_names(self) -> list[str]:
        files = (self.folder / _SUBFOLDER).glob("*.wav")
        return self._listed_names([f"{_SUBFOLDER}/{file.name}" for file in files])
