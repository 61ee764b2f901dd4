"""Finished cells and fitted models on disk, one file each."""

import hashlib
import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.files import write_atomically

_DIGEST_BYTES = 32


class DamagedEntryError(Exception):
    pass


@dataclass(frozen=True)
class Cache:
    """An entry is a pickle behind its own SHA-256, so a damaged one is never unpickled."""

    folder: Path

    def get(self, key: str) -> Any:
        try:
            content = self._path(key).read_bytes()
        except OSError:
            return None
        digest, payload = content[:_DIGEST_BYTES], content[_DIGEST_BYTES:]
        if hashlib.sha256(payload).digest() != digest:
            raise DamagedEntryError(self._path(key))
        return pickle.loads(payload)

    def put(self, key: str, entry: object) -> None:
        payload = pickle.dumps(entry)
        write_atomically(self._path(key), hashlib.sha256(payload).digest() + payload)

    def _path(self, key: str) -> Path:
        return self.folder.joinpath(key[:2], key[2:])
