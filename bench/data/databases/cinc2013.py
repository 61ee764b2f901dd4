"""Set A of the PhysioNet/CinC Challenge 2013: abdominal leads, with the beats of the fetus."""

from dataclasses import dataclass
from typing import ClassVar

from bench.data.databases.physionet import Database
from bench.data.dataset import Leads


@dataclass(frozen=True, kw_only=True)
class Cinc2013(Database):
    """Odd records are the train split."""

    leads: Leads = "all"

    slug = "cinc2013"
    physionet_name: ClassVar[str | None] = "challenge-2013"
    title = "noninvasive-fetal-ecg-the-physionet-computing-in-cardiology-challenge-2013"
    version = "1.0.0"
    subfolder = "set-a"
    names: ClassVar[list[str]] = [f"a{number:02}" for number in range(1, 76)]
    annotators: ClassVar[list[str]] = ["fqrs"]

    def split_of(self, name: str) -> str:
        return "train" if int(name[1:]) % 2 else "test"
