"""Hash each file once, and notice if it changes afterwards."""

import hashlib
import json
import os
import stat
from contextlib import suppress
from pathlib import Path

from bench.files import sha256
from bench.runner.named_files import files_below

Stamp = tuple[int, int] | None


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def stamp(path: str | Path) -> Stamp:
    """Return a file's size and time, or None for anything else, such as a pipe."""
    try:
        status = os.stat(path)  # noqa: PTH116
    except (OSError, ValueError):
        return None
    return (status.st_size, status.st_mtime_ns) if stat.S_ISREG(status.st_mode) else None


class Checksums:
    def __init__(self) -> None:
        self._sums: dict[str, str] = {}
        self._stamps: dict[str, Stamp] = {}
        self._folders: dict[str, list[str]] = {}

    def of(self, path: Path) -> str:
        """Return the checksum of a file or of a whole folder. It is empty if there is neither."""
        if (key := str(path)) not in self._sums:
            self._stamps[key], checksum = stamp(key), ""
            # Whoever reads a file will report it, as the failure of one record.
            with suppress(OSError):
                if self._stamps[key]:
                    checksum = sha256(path)
                elif path.is_dir():
                    files = files_below(path)
                    checksum = digest([(str(f.relative_to(path)), self.of(f)) for f in files])
                    self._folders[key] = [str(file) for file in files]
            self._sums[key] = checksum
        return self._sums[key]

    def changed(self) -> dict[str, set[str]]:
        """Return each file that has changed, with the checksums that no longer hold."""
        changed = {
            path: {self._sums.get(path, "")}
            for path, earlier in list(self._stamps.items())
            if stamp(path) != earlier
        }
        for folder, files in self._folders.items() if changed else ():
            for path in changed.keys() & files:
                changed[path].add(self._sums[folder])
        return changed
