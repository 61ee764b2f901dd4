"""The records of an experiment and the checksums of all that it reads."""

import glob
import hashlib
import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from bench.config.component import Node, instantiate
from bench.data.databases.overlaps import Occurrence, occurrences
from bench.data.dataset import Dataset, Selection
from bench.errors import UsageError
from bench.files import sha256
from bench.runner.named_files import (
    UnknownFilesError,
    default_texts,
    files_below,
    is_shipped,
    named_by,
)


@dataclass(frozen=True)
class Source:
    """A dataset's chosen records. `faults` says why a record must not be read."""

    name: str
    dataset: Dataset
    selection: Selection
    checksums: dict[str, dict[str, str]]
    faults: dict[str, str] = field(default_factory=dict)

    @cached_property
    def occurrences(self) -> dict[str, list[Occurrence]]:
        return {name: occurrences(self.dataset, self.name, name) for name in self.selection.names}


class Inputs:
    """Opens each distinct dataset once, and hashes each file once."""

    def __init__(self) -> None:
        self._sources: dict[str, Source] = {}
        self._checksums: dict[Path, str] = {}
        self._defaults: dict[str, dict[str, list[str]]] = {}
        # Why the files of some methods are unknown, by their target.
        self.unknown: dict[str, str] = {}

    def source(self, node: Node) -> Source:
        key = json.dumps(node, sort_keys=True)
        if key not in self._sources:
            self._sources[key] = self._open(node.get("_name_", ""), instantiate(node))
        return self._sources[key]

    def checksums(self, files: list[Path]) -> dict[str, str]:
        """Return each by the file's name, or by its path where two have one name."""
        counts = Counter(file.name for file in files)
        return {
            file.name if counts[file.name] == 1 else file.as_posix(): self._checksum(file)
            for file in files
        }

    def learned_from(self, node: Node) -> dict[str, str]:
        """Return the checksums of a dataset that a method trains on."""
        source = self.source(node)
        if source.faults:
            raise UsageError(f"method.training: {next(iter(source.faults.values()))}")
        return {name: sum_ for files in source.checksums.values() for name, sum_ in files.items()}

    def read_by(self, methods: list[Node], records: list[str]) -> dict[str, dict[str, str]]:
        """Return, for each record, the checksums of the files that the methods name."""
        checksums: dict[str, dict[str, str]] = {record: {} for record in records}
        for number, method in enumerate(methods):
            prefix = f"{method['_name_']}[{number}]: " * (len(methods) > 1)
            named = self._named_by(method)
            for record in records:
                for name, checksum in (named | self._detections(method, record)).items():
                    checksums[record][prefix + name] = checksum
        return checksums

    def _named_by(self, method: Node) -> dict[str, str]:
        target = method["_target_"]
        try:
            if target not in self._defaults:
                self._defaults[target] = {}
                self._defaults[target] = {} if is_shipped(method) else default_texts(target)
            paths = named_by(method, self._defaults[target])
            return {} if target in self.unknown else self.checksums(paths)
        except (UnknownFilesError, OSError) as error:
            self.unknown[target] = str(error)
            return {}

    def _detections(self, method: Node, record: str) -> dict[str, str]:
        """A method that takes the record's name reads ``<record>.*`` in the folder at ``path``."""
        if method.get("_input_") != "name" or "path" not in method:
            return {}
        folder = Path(method["path"]).expanduser()
        if not folder.is_dir():
            raise UsageError(f"method.path: there is no folder {folder}")
        files = sorted(folder.glob(f"{glob.escape(record)}.*"))
        return {file.relative_to(folder).as_posix(): self._checksum(file) for file in files}

    def _open(self, name_of_dataset: str, dataset: Dataset) -> Source:
        selection = dataset.select()
        files = {name: dataset.files(name) for name in selection.names}
        # Hashing releases the interpreter's lock, so threads share the work.
        with ThreadPoolExecutor() as threads:
            list(threads.map(self._checksum, {path for paths in files.values() for path in paths}))
        published = dataset.published_checksums()
        faults = {
            name: f"{path} has a wrong checksum: it is damaged, cut off or changed"
            for name, paths in files.items()
            for path in paths
            if (actual := self._checksum(path)) and published.get(path, actual) != actual
        }
        checksums = {name: self.checksums(paths) for name, paths in files.items()}
        return Source(name_of_dataset, dataset, selection, checksums, faults)

    def _checksum(self, path: Path) -> str:
        if path not in self._checksums:
            try:
                self._checksums[path] = self._of_folder(path) if path.is_dir() else sha256(path)
            except OSError:
                # Whoever reads the file will report it, as the failure of one record.
                self._checksums[path] = ""
        return self._checksums[path]

    def _of_folder(self, folder: Path) -> str:
        sums = [(str(f.relative_to(folder)), self._checksum(f)) for f in files_below(folder)]
        return hashlib.sha256(ascii(sums).encode()).hexdigest()
