"""The records of an experiment and the checksums of all that it reads."""

import json
import random
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from bench.config.component import Node, arguments, instantiate, load_target
from bench.config.method_spec import MethodSpec
from bench.config.user_code import freshly_imported
from bench.data.databases.overlaps import Occurrence, occurrences
from bench.data.dataset import Dataset, Selection
from bench.errors import UsageError
from bench.runner.checksums import Checksums, digest
from bench.runner.guards import explain
from bench.runner.named_files import UnknownFilesError, files_in, stated_files

_LARGE_FILE_BYTES = 2**17


@dataclass(frozen=True)
class Source:
    """A dataset's chosen records. `faults` says why a record must not be read."""

    node: Node
    dataset: Dataset
    selection: Selection
    checksums: dict[str, dict[str, str]]
    faults: dict[str, str] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.node.get("_name_", "")

    def sums_of(self, records: list[str]) -> dict[str, str]:
        return {name: sum_ for record in records for name, sum_ in self.checksums[record].items()}

    @cached_property
    def digest(self) -> str:
        return digest({k: v for k, v in self.node.items() if k != "root"}, self.checksums)

    @cached_property
    def occurrences(self) -> dict[str, list[Occurrence]]:
        return {name: occurrences(self.dataset, self.name, name) for name in self.selection.names}


class Inputs:
    """Opens each distinct dataset once, and hashes each file once."""

    def __init__(self) -> None:
        self._sources: dict[str, Source] = {}
        self.hashed = Checksums()
        self._checksum, self._by_stem = self.hashed.of, cache(_files_by_stem)
        # Why the files of some methods are unknown, by their target.
        self.unknown: dict[str, str] = {}

    def source(self, node: Node) -> Source:
        key = json.dumps(node, sort_keys=True)
        if key not in self._sources:
            self._sources[key] = self._open(node)
        return self._sources[key]

    def checksums(self, files: list[Path]) -> dict[str, str]:
        """Return each by the file's name, or by its path where two have one name."""
        counts = Counter(file.name for file in files)
        return {
            file.name if counts[file.name] == 1 else file.as_posix(): self._checksum(file)
            for file in files
        }

    def noise_files(self, node: Node) -> dict[str, str]:
        return self.checksums(instantiate(node).files())

    def learned_from(self, node: Node) -> dict[str, str]:
        """Return the checksums of a dataset that a method trains on."""
        source = self.source(node)
        if source.faults:
            raise UsageError(f"method.training: {next(iter(source.faults.values()))}")
        return source.sums_of(source.selection.names)

    def read_by(self, methods: list[MethodSpec], records: list[str]) -> dict[str, dict[str, str]]:
        """Return, for each record, the checksums of the files that the methods name."""
        checksums: dict[str, dict[str, str]] = {record: {} for record in records}
        for number, method in enumerate(methods):
            prefix = f"{method.name}[{number}]: " if len(methods) > 1 else ""
            named = self.named_by(method) | self.named_by(method, for_fit=True)
            for record in records:
                for name, checksum in (named | self._detections(method, record)).items():
                    checksums[record][prefix + name] = checksum
        return checksums

    def named_by(self, method: MethodSpec, *, for_fit: bool = False) -> dict[str, str]:
        """Return the checksums of what its function, or else its fit, is known to read."""
        if not (function := method.fit if for_fit else method):
            return {}
        paths = stated_files(method)
        if method.reads and not for_fit:
            paths += load_target(method.reads)(function.keys)
        return self._named(function.target, function.keys, paths)

    def _named(self, target: str, keys: Node, paths: list[Path]) -> dict[str, str]:
        try:
            if not target.startswith("bench.") and target not in self.unknown:
                paths = paths + files_in(keys)
            return {} if target in self.unknown else self.checksums(list(dict.fromkeys(paths)))
        except (UnknownFilesError, OSError) as error:
            self.unknown[target] = str(error)
            return {}

    def _detections(self, method: MethodSpec, record: str) -> dict[str, str]:
        """A method that takes the record's name reads ``<record>.*`` in the folder at ``path``."""
        if method.input != "name" or "path" not in method.keys:
            return {}
        folder = Path(method.keys["path"]).expanduser()
        if not folder.is_dir():
            raise UsageError(f"method.path: there is no folder {folder}")
        files = self._by_stem(folder, record.count("/")).get(record, [])
        return {file.relative_to(folder).as_posix(): self._checksum(file) for file in files}

    def _open(self, node: Node) -> Source:
        dataset, selection = selected(node)
        files = {name: _as_paths(dataset.files(name)) for name in selection.names}
        self._hash([path for paths in files.values() for path in paths])
        published = dataset.published_checksums()
        faults = {
            name: f"{path} has a wrong checksum: it is damaged, cut off or changed"
            for name, paths in files.items()
            for path in paths
            if published
            and (actual := self._checksum(path))
            and published.get(path, actual) != actual
        }
        # A user's dataset that does not list its files may still name them in its keys.
        named = {} if any(files.values()) else self._named(node["_target_"], arguments(node), [])
        checksums = {name: self.checksums(paths) or named for name, paths in files.items()}
        return Source(node, dataset, selection, checksums, faults)

    def _hash(self, files: list[Path]) -> None:
        """Threads share the work on large files. On small ones they only wait for each other."""
        some = random.Random(0).sample(files, min(len(files), 32))
        if any(file.is_file() and file.stat().st_size > _LARGE_FILE_BYTES for file in some):
            with ThreadPoolExecutor() as threads:
                list(threads.map(self._checksum, dict.fromkeys(files)))


def _as_paths(files: list[Path]) -> list[Path]:
    """A user's dataset may give text."""
    return [file if isinstance(file, Path) else Path(file) for file in files]


def _files_by_stem(folder: Path, depth: int) -> dict[str, list[Path]]:
    """Return the files by all that stands before any dot, with those in a folder for each lead."""
    found = defaultdict(list)
    for levels in (depth, depth + 1):
        for file in sorted(folder.glob("*/" * levels + "*.*")):
            *folders, name = file.parts[-depth - 1 :]
            for dot in (place for place, letter in enumerate(name) if letter == "."):
                found["/".join([*folders, name[:dot]])].append(file)
    return found


def selected(node: Node) -> tuple[Dataset, Selection]:
    """Open a dataset. Whatever goes wrong in a user's own is a mistake with a place."""
    target = node["_target_"]
    try:
        with freshly_imported(target):
            if not isinstance(dataset := instantiate(node), Dataset):
                raise UsageError(f"dataset._target_: {target} is no bench.data.dataset.Dataset")
            return dataset, dataset.select()
    except Exception as error:
        if isinstance(error, UsageError) or target.startswith("bench."):
            raise
        raise UsageError(f"dataset._target_: cannot open {target}: {explain(error)}") from error
