"""The training sets of the PhysioNet/CinC Challenge 2016: heart sounds, mostly of adults."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import ClassVar

import numpy as np

from bench.data.databases.copies import is_growing
from bench.data.databases.listed import Listed
from bench.data.formats.sound_states import read_state_list, sounds_of
from bench.data.formats.wfdb_signal import read_signal
from bench.errors import UsageError
from bench.record import Record

_ANNOTATIONS = "annotations/hand_corrected"
_FULL_SCALE = 2**15


@dataclass(frozen=True, kw_only=True)
class Cinc2016(Listed):
    """Only the annotated records. Those whose number leaves 0 to 2 when divided by 5 are train."""

    slug = "cinc2016"
    physionet_name: ClassVar[str | None] = "challenge-2016"
    title = (
        "classification-of-heart-sound-recordings-the-physionet-computing-in-cardiology-"
        "challenge-2016"
    )
    version = "1.0.0"
    list_folders: ClassVar[list[str]] = [f"training-{source}" for source in "abcdef"]
    size = 3153

    def all_names(self) -> list[str]:
        if not (names := super().all_names()):
            raise UsageError(
                f"the copy of cinc2016 in {self.folder} has no record with a file in "
                f"{_ANNOTATIONS}. Complete it with: cardiobench fetch cinc2016"
            )
        return names

    def stem(self, name: str) -> Path:
        return self.folder / f"training-{name[0]}" / name

    def reference_file(self, name: str) -> Path:
        return self.folder / _ANNOTATIONS / f"training-{name[0]}_StateAns/{name}_StateAns.mat"

    def split_of(self, name: str) -> str:
        return "train" if int(name[1:]) % 5 < 3 else "test"

    def load(self, name: str) -> Record:
        record = read_signal(self.stem(name), name, self.leads)
        # Its header gives the sound a gain of 1. As in any WAV file, ours lies between -1 and 1.
        scales = [1 / _FULL_SCALE if lead == "PCG" else 1 for lead in record.leads]
        states = read_state_list(self.reference_file(name), record.fs)
        signal = record.signal * np.array(scales)[:, None]
        return replace(record, signal=signal, events=sounds_of(states, record.fs))

    def _known_names(self) -> list[str]:
        return [name for name in super()._known_names() if self._reference(name)]

    def _name_of(self, stem: Path) -> str:
        return stem.name

    def _is_ours(self) -> bool:
        """Recordings with no annotations are still the user's copy."""
        return is_growing(self.folder) or not any(self.folder.glob("training-?/*.hea"))
