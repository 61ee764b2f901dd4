"""Databases of PhysioNet whose records are named by their ``RECORDS`` files."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import ClassVar

from bench.data.databases.copies import mark_as_whole
from bench.data.databases.physionet import Database
from bench.data.formats.wfdb_header import record_files, segments
from bench.errors import UsageError
from bench.files import read_text, with_extension

RECORDS = "RECORDS"


@dataclass(frozen=True, kw_only=True)
class Listed(Database):
    """A line that ends in a slash names a subfolder with a list of its own.

    Nothing is known before a download, so it goes in rounds: lists name records, and headers name
    their segments and signal files.
    """

    # The folders that hold the first lists.
    list_folders: ClassVar[list[str]] = [""]

    @abstractmethod
    def reference_file(self, name: str) -> Path | None:
        """Return where a record's reference would lie."""

    def all_names(self) -> list[str]:
        if self._is_ours() and not (self._checksums and all(map(Path.is_file, self._lists()))):
            self._fetch_lists()
        return self._known_names()

    def is_available(self) -> bool:
        return bool(self._held_names()) and not (
            self._is_ours() and any(map(self._lacks, self._known_names()))
        )

    def files(self, name: str) -> list[Path]:
        # A list names an EDF file with its extension.
        signal = [self.stem(name)] if is_edf(name) else record_files(self.stem(name))
        return [*signal, *filter(None, [self._reference(name)])]

    def fetch(self, names: list[str] | None = None) -> int:
        n_fetched = self._fetch_lists()
        chosen = self._known_names() if names is None else names
        done: set[Path] = set()
        while files := [file for name in chosen for file in self.files(name) if file not in done]:
            n_fetched += self._download_files(files)
            done.update(files)
        if names is None:
            mark_as_whole(self.folder)
        return n_fetched

    def _fetch_lists(self) -> int:
        n_fetched, done = 0, set()
        while lists := [file for file in self._lists() if file not in done]:
            n_fetched += self._download_files(lists)
            done.update(lists)
        self._checksums.update(self.published_checksums())
        return n_fetched

    def _download_files(self, files: list[Path]) -> int:
        return self._download(lambda listed: self._relative(files))

    def _lists(self) -> list[Path]:
        """Return the lists that are there, and those that these name."""
        lists = [self.folder / own / RECORDS for own in self.list_folders]
        for file in lists:
            lists += [file.parent / own / RECORDS for own in _lines(file) if own.endswith("/")]
        return lists

    def _known_names(self) -> list[str]:
        """A user's copy may lack its lists, and then has the records whose headers it holds."""
        stems: list[Path] = []
        for file in self._lists():
            if file.is_file():
                stems += [file.parent / own for own in _lines(file) if not own.endswith("/")]
            else:
                stems += _stems_below(file.parent)
        return list(dict.fromkeys(map(self._name_of, stems)))

    def _name_of(self, stem: Path) -> str:
        return stem.relative_to(self.folder).as_posix()

    def _reference(self, name: str) -> Path | None:
        """Return the record's reference if it is there, or ought to be."""
        file = self.reference_file(name)
        return file if file and (file.is_file() or file in self._checksums) else None

    @cached_property
    def _checksums(self) -> dict[Path, str]:
        return self.published_checksums()

    def _signs_of_a_copy(self) -> list[str]:
        return [str(Path(own, name)) for own in self.list_folders for name in (RECORDS, "*.hea")]

    def _held_names(self) -> list[str]:
        return self._found(self._known_names())

    def _published_files(self, name: str) -> list[Path]:
        return self.files(name)

    def _found(self, names: list[str]) -> list[str]:
        def first_file(name: str) -> Path:
            return self.stem(name) if is_edf(name) else with_extension(self.stem(name), "hea")

        return [name for name in names if first_file(name).is_file()]


def is_edf(name: str) -> bool:
    return name.lower().endswith(".edf")


def _lines(file: Path) -> list[str]:
    lines = [line.strip() for line in read_text(file).splitlines()] if file.is_file() else []
    lines = [line for line in lines if line and not line.startswith("#")]
    for line in lines:
        path = PurePosixPath(line)
        if path.is_absolute() or not path.parts or ".." in path.parts or set(line) & set("\\:\0"):
            raise UsageError(f"{file} names '{line}', which is not below its own folder")
    return lines


def _stems_below(folder: Path) -> Iterator[Path]:
    stems = [header.with_suffix("") for header in sorted(folder.rglob("*.hea"))]
    parts = {part for stem in stems for part in segments(stem)}
    yield from (stem for stem in stems if stem not in parts and not stem.name.startswith("."))
