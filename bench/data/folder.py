"""A user's own folder of WFDB records."""

from dataclasses import dataclass, replace
from pathlib import Path

from bench.data.annotation_file import read_beats
from bench.data.dataset import Dataset
from bench.data.wfdb_header import record_files, segments, with_extension
from bench.data.wfdb_signal import read_signal
from bench.errors import UsageError
from bench.record import Record


@dataclass(frozen=True, kw_only=True)
class Folder(Dataset):
    """Every record below `path`, or the one record that it names.

    A record's reference is the file beside it with the extension `annotator`. A record
    that has none is run and not scored.
    """

    path: str
    annotator: str | None = "atr"

    def all_names(self) -> list[str]:
        path = Path(self.path).expanduser()
        if not path.is_dir():
            stem = path if with_extension(path, "hea").is_file() else path.with_suffix("")
            if not with_extension(stem, "hea").is_file():
                raise UsageError(f"dataset.path: {path} is neither a folder nor a WFDB record")
            return [stem.name]
        headers = (file for file in path.rglob("*.hea") if not file.name.startswith("."))
        stems = {header.with_suffix("") for header in headers}
        stems -= {segment for stem in stems for segment in segments(stem)}
        if not stems:
            raise UsageError(f"dataset.path: {path} holds no WFDB record (no .hea file)")
        return sorted(stem.relative_to(path).as_posix() for stem in stems)

    def files(self, name: str) -> list[Path]:
        reference = self._reference(name)
        return record_files(self._stem(name)) + ([reference] if reference else [])

    def load(self, name: str) -> Record:
        record = read_signal(self._stem(name), name, self.leads)
        reference = self._reference(name)
        return replace(record, beats=read_beats(reference, record.fs)) if reference else record

    def _stem(self, name: str) -> Path:
        path = Path(self.path).expanduser()
        return (path if path.is_dir() else path.parent) / name

    def _reference(self, name: str) -> Path | None:
        if self.annotator is None:
            return None
        path = with_extension(self._stem(name), self.annotator)
        return path if path.is_file() else None
