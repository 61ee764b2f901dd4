"""Entries on disk: a folder for each group of them, in which each run appends to its own file.

So runs share a cache without locks, and one that is killed can spoil only its last entry.
"""

import os
import pickle
import struct
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from zlib import crc32

# An entry's key, its link, and its pickle's length and CRC. The CRC of all those follows.
_HEAD = struct.Struct("<32s32sQI")
_CRC_BYTES = 4


class DamagedEntryError(Exception):
    pass


class Entry(NamedTuple):
    """`link` is the key of another entry, or empty. The rest says where the pickle lies."""

    link: str
    file: Path
    start: int
    length: int
    crc: int

    def load(self) -> Any:
        try:
            with self.file.open("rb") as stream:
                stream.seek(self.start)
                content = stream.read(self.length)
            if crc32(content) == self.crc:
                return pickle.loads(content)
        except Exception as error:
            raise DamagedEntryError(self.file) from error
        raise DamagedEntryError(self.file)


class Store:
    """Keys and groups are SHA-256 digests. A key may have several entries."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        # The groups with a file that could not be read to its end.
        self.damaged: set[str] = set()
        name = os.urandom(8).hex()
        self._file = cache(lambda group: folder / group[:32] / name)
        self._indexes: dict[str, dict[str, list[Entry]]] = {}

    def find(self, group: str, key: str) -> list[Entry]:
        """Return a key's entries, of those that the group had when it was first searched."""
        if group not in self._indexes:
            index = self._indexes[group] = defaultdict(list)
            with suppress(OSError):
                for file in list(self._file(group).parent.iterdir()):
                    for found, entry in self._entries(group, file):
                        index[found].append(entry)
        return self._indexes[group].get(key, [])

    def append(self, group: str, entries: list[tuple[str, str, object]]) -> None:
        """Write all of the entries, each with its key and link, or raise `OSError`."""
        parts = []
        for key, link, value in entries:
            content = pickle.dumps(value)
            head = _HEAD.pack(bytes.fromhex(key), bytes.fromhex(link), len(content), crc32(content))
            parts += [head, _crc(head), content]
        file, content = self._file(group), b"".join(parts)
        try:
            stream = file.open("ab", buffering=0)
        except FileNotFoundError:
            file.parent.mkdir(parents=True, exist_ok=True)
            stream = file.open("ab", buffering=0)
        with stream:
            start, rest = stream.tell(), memoryview(content)
            try:
                while rest:
                    rest = rest[stream.write(rest) :]
            except BaseException:
                stream.truncate(start)
                raise

    def withdraw(self, group: str) -> None:
        """Remove all that this run has written in a group."""
        with suppress(FileNotFoundError, NotADirectoryError):
            self._file(group).unlink()

    def _entries(self, group: str, file: Path) -> Iterator[tuple[str, Entry]]:
        with suppress(OSError), file.open("rb") as stream:
            while head := stream.read(_HEAD.size):
                if len(head) < _HEAD.size or stream.read(_CRC_BYTES) != _crc(head):
                    self.damaged.add(group)
                    return
                key, link, length, crc = _HEAD.unpack(head)
                link = link.hex() if any(link) else ""
                yield key.hex(), Entry(link, file, stream.tell(), length, crc)
                stream.seek(length, os.SEEK_CUR)


def _crc(content: bytes) -> bytes:
    return crc32(content).to_bytes(_CRC_BYTES)
