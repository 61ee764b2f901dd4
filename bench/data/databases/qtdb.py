"""The QT Database, in which a few dozen beats of each record have their waves marked."""

from dataclasses import dataclass
from typing import ClassVar

from bench.data.databases.physionet import Database
from bench.data.formats.wfdb_signal import read_signal
from bench.files import with_extension
from bench.record import Record

_NUMBERS = """100 102 103 104 114 116 117 123 213 221 223 230 231 232 233 301 302 306 307 308 310
    803 808 811 820 821 840 847 853 871 872 873 883 891 14046 14157 14172 15814 16265 16272 16273
    16420 16483 16539 16773 16786 16795 17152 17453 e0104 e0106 e0107 e0110 e0111 e0112 e0114 e0116
    e0121 e0122 e0124 e0126 e0129 e0133 e0136 e0166 e0170 e0203 e0210 e0211 e0303 e0405 e0406 e0409
    e0411 e0509 e0603 e0604 e0606 e0607 e0609 e0612 e0704""".split()
_MARKED_TWICE = [f"sel{number}" for number in "100 102 103 114 116 117 123 213 221 223 230".split()]


@dataclass(frozen=True, kw_only=True)
class Qtdb(Database):
    """The reference is the first cardiologist's, ``q1c``. It holds for both leads.

    Names that end in an odd digit are the train split. `marked_twice` keeps the records that have
    a second cardiologist's ``q2c``.
    """

    marked_twice: bool = False

    slug = "qtdb"
    title = "qt-database"
    version = "1.0.0"
    names: ClassVar[list[str]] = sorted(f"sel{number}" for number in [*_NUMBERS, *range(30, 53)])
    annotators: ClassVar[list[str]] = ["q1c"]
    further_annotators: ClassVar[list[str]] = ["q2c"]

    def all_names(self) -> list[str]:
        return _MARKED_TWICE if self.marked_twice else self.names

    def split_of(self, name: str) -> str:
        return "train" if int(name[-1]) % 2 else "test"

    def load(self, name: str) -> Record:
        from bench.data.formats.reference_file import with_reference

        stem = self.stem(name)
        record = read_signal(stem, name, self.leads)
        return with_reference(record, with_extension(stem, "q1c"), "marked_beats")
