"""Keep what has been charged to each owner, and gather from it what a cell depends on.

An *owner* is a source file, a module or a library, which may keep what it has read.
"""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bench.files import sha256, shown
from bench.runner.checksums import Stamp, stamp
from bench.runner.reads import UNSTEADY, Read, Reads, entries, listing_state

MAX_FILES, MAX_FILE_BYTES = 200_000, 4 * 2**30

# A kind of `Read`, its name, and what was found at that moment. The kind "owner" stands for all
# that is charged to the owner of that name.
Event = tuple[str, str, Any]


@dataclass
class _Chain:
    """`n_taken` counts the events that it has of each owner."""

    n_taken: dict[str, int]
    key: str = ""
    events: set[Event] = field(default_factory=set)


class Ledger:
    def __init__(self) -> None:
        self._events: defaultdict[str, list[Event]] = defaultdict(list)
        self._charged: set[tuple[str, Event]] = set()
        self._chains: dict[str, _Chain] = {}
        self._checksums: dict[tuple[str, Stamp], str] = {}
        self._written: defaultdict[str, set[str]] = defaultdict(set)
        self._temporary_folders: set[str] = set()

    def charge(self, owners: Iterable[str], kind: str, name: str, found: object = None) -> None:
        event = kind, name, found
        for owner in owners:
            if (owner, event) not in self._charged:
                self._charged.add((owner, event))
                self._events[owner].append(event)

    def mark_written(self, path: str, *, is_temporary_folder: bool = False) -> None:
        """What the code writes itself is no input, even if it reads it again."""
        folder, name = os.path.split(path)
        self._written[folder].add(name)
        if is_temporary_folder:
            self._temporary_folders.add(path)

    def reads_of(self, owner: str) -> Reads:
        """Return all that an owner depends on by now. This hashes, so it must not be timed."""
        if (chain := self._chains.get(owner)) is None:
            chain = self._chains[owner] = _Chain({owner: 0})
        added = dict.fromkeys(r for event in self._new_events(chain) for r in self._reads(*event))
        if chain.key and not added:
            return Reads(chain.key)
        earlier, chain.key = chain.key, os.urandom(32).hex()
        return Reads(chain.key, earlier, tuple(added))

    def _new_events(self, chain: _Chain) -> Iterator[Event]:
        owners = list(chain.n_taken)
        for owner in owners:
            events = self._events[owner][chain.n_taken[owner] :]
            chain.n_taken[owner] += len(events)
            for event in events:
                kind, name, _ = event
                if kind == "owner":
                    if name not in chain.n_taken:
                        chain.n_taken[name] = 0
                        owners.append(name)
                elif len(chain.events) >= MAX_FILES:
                    yield "unknown", f"it reads over {MAX_FILES:,} files", None
                elif event not in chain.events:
                    chain.events.add(event)
                    yield event

    def _reads(self, kind: Any, name: str, found: Any) -> Iterator[Read]:
        if kind in ("import", "unknown"):
            yield Read(kind, name)
            return
        if self._is_written(Path(name), kind):
            return
        # Any path may have been made from the current folder.
        yield Read("run folder", "")
        if kind == "presence":
            yield Read(kind, name, found)
        elif kind == "listing":
            written = self._written.get(name, set())
            left_out = tuple(sorted(written & (found | entries(name)))) if written else ()
            yield Read(kind, name, listing_state(found, left_out), left_out)
        elif found and found[0] > MAX_FILE_BYTES:
            yield Read("unknown", f"{shown(Path(name))} has over {MAX_FILE_BYTES >> 30} GB")
        else:
            yield Read(kind, name, self._checksum(name, found))

    def _checksum(self, path: str, when_opened: Stamp) -> str:
        if when_opened and (path, when_opened) not in self._checksums:
            checksum = ""
            with suppress(OSError):
                checksum = sha256(Path(path))
            is_same = stamp(path) == when_opened
            self._checksums[path, when_opened] = checksum if is_same else UNSTEADY
        return self._checksums.get((path, when_opened), "")

    def _is_written(self, path: Path, kind: str) -> bool:
        if kind != "listing" and path.name in self._written.get(str(path.parent), ()):
            return True
        return not self._temporary_folders.isdisjoint(map(str, [path, *path.parents]))
