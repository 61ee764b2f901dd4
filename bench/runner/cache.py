"""Finished cells and fitted models, each valid for as long as all that it read is unchanged."""

import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from bench.config.source import is_users, locate
from bench.console import warn
from bench.files import shown
from bench.runner.checksums import Checksums
from bench.runner.fingerprint import installation_stamp, of_modules
from bench.runner.plan import Plan, Planned
from bench.runner.reads import Read, Reads, entries, listing_state, presence
from bench.runner.store import DamagedEntryError, Store

# The share of the run's time that may go to looking whether files have changed.
_MAX_CHECKING_SHARE = 0.005


class Cache:
    """A *group* is the cells of one variant, or one fit. Call `close` when the run ends."""

    def __init__(self, plan: Plan) -> None:
        self.caveats: list[str] = []
        self._plan = plan
        self._store = Store(Path(plan.settings["cache_dir"]).expanduser().absolute())
        self._hashed, self._import_path = Checksums(), list(sys.path)
        self._state, self._warn = cache(self._present_state), cache(warn)
        self._links: dict[str, Reads] = {}
        self._is_current: dict[str, bool] = {"": True}
        # By group: the links that its cells have used, those in this run's file, and their reads.
        self._used: defaultdict[str, set[str]] = defaultdict(set)
        self._stored: defaultdict[str, set[str]] = defaultdict(set)
        self._reads: defaultdict[str, set[Read]] = defaultdict(set)
        self._refused: set[str] = set()
        self._changed: dict[str, set[str]] = {}
        self._next_check = 0.0
        self._n_damaged, self._problem = 0, ""

    def get(self, group: str, key: str) -> Any:
        is_damaged = False
        for entry in self._store.find(group, key):
            try:
                if self._is_unchanged(group, entry.link):
                    value = entry.load()
                    self._use(group, entry.link)
                    return value
            except DamagedEntryError:
                is_damaged = True
        if is_damaged or group in self._store.damaged:
            self._n_damaged += 1
        return None

    def put(self, group: str, key: str | None, reads: Reads, value: object) -> None:
        """Take note of what was read. With a key, store the value too."""
        if reads.added is not None:
            added = tuple(
                read._replace(state=self._state(read.kind, read.name, ()))
                # A worker on another machine has its own libraries and folders.
                if read.kind in ("import", "run folder")
                else read
                for read in reads.added
            )
            self._links[reads.key] = reads._replace(added=added)
        for read in self._use(group, reads.key):
            if read.kind == "unknown" and group not in self._refused:
                self._refused.add(group)
                if self._plan.settings["cache"]:
                    self._warn(f"the cache is off for {self._name_of(group)}: {read.name}")
            elif read.kind == "file" and not self._matches(read):
                self._note_changes({read.name: set()})
        if time.monotonic() >= self._next_check:
            self._check_files()
        if not key or group in self._refused:
            return
        links = list(self._chain(reads.key, self._stored[group]))
        first = links[-1].earlier if links else reads.key
        # A cluster may deliver a link after a cell that needs it.
        if first and first not in self._stored[group]:
            return
        unstored = [(link.key, link.earlier, link.added) for link in links]
        try:
            self._store.append(group, [*unstored, (key, reads.key, value)])
            self._stored[group].update(link.key for link in links)
        except OSError as error:
            self._problem = str(error.strerror)

    def close(self) -> None:
        self._state.cache_clear()
        reads = {read for reads in self._reads.values() for read in reads}
        looked_at = (read for read in reads if read.kind in ("listing", "presence"))
        self._note_changes({read.name: set() for read in looked_at if not self._matches(read)})
        self._check_files()
        self.caveats = [
            f"{shown(Path(path))} changed during the run, so the scores may mix its old and its "
            "new content. Run again."
            for path in sorted({str(Path(path).absolute()) for path in self._changed})
        ]
        folder, count = self._store.folder, self._n_damaged
        if count:
            warn(f"damaged entries in the cache at {folder}: {count}. They were computed again.")
        if self._problem:
            warn(f"cannot write to the cache at {folder}: {self._problem}")

    def files_read(self) -> dict[int, dict[str, str]]:
        """Return, by variant, the checksums of the user's files that its cells and fits read."""

        @cache
        def files_of(group: str) -> dict[str, str]:
            files = (read for read in self._reads[group] if read.kind == "file" and read.state)
            return {
                Path(shown(Path(f.name))).as_posix(): f.state
                for f in sorted(files)
                if is_users(f.name)
            }

        found = {p.variant.index: dict(files_of(p.group)) for p in self._plan.variants}
        for variant, fit in {(c.variant, key) for c in self._plan.cells for key in c.fits.values()}:
            found[variant] |= files_of(fit)
        return found

    def _chain(self, key: str, known: set[str]) -> Iterator[Reads]:
        while key in self._links and key not in known:
            yield self._links[key]
            key = self._links[key].earlier

    def _use(self, group: str, key: str) -> list[Read]:
        """Count a chain among a group's reads, and return the reads that are new to it."""
        links = list(self._chain(key, self._used[group]))
        self._used[group].update(link.key for link in links)
        reads = [read for link in links for read in link.added or ()]
        self._reads[group].update(reads)
        if self._changed and any(read.name in self._changed for read in reads):
            self._withdraw(group)
        return reads

    def _is_unchanged(self, group: str, key: str) -> bool:
        unchecked = []
        while key not in self._is_current:
            if not (found := self._store.find(group, key)):
                raise DamagedEntryError(key)
            unchecked.append(Reads(key, found[0].link, found[0].load()))
            key = found[0].link
        is_current = self._is_current[key]
        for link in reversed(unchecked):
            is_current = is_current and all(map(self._matches, link.added or ()))
            self._links[link.key], self._is_current[link.key] = link, is_current
        return is_current

    def _matches(self, read: Read) -> bool:
        return read.state == self._state(read.kind, read.name, read.left_out)

    def _present_state(self, kind: str, name: str, left_out: tuple[str, ...]) -> str:
        match kind:
            case "file":
                return self._hashed.of(Path(name)) if presence(name) == "file" else ""
            case "listing":
                return listing_state(entries(name), left_out)
            case "presence":
                return presence(name)
            case "run folder":
                return str(Path.cwd())
        if (module := locate(name, self._import_path)) is None:
            return ""
        if module.is_ours:
            return of_modules(self._hashed, [module]).digest
        if module.installed:
            return installation_stamp(module)
        return f"{module.file} {self._hashed.of(module.file)}" if module.file else "folder"

    def _check_files(self) -> None:
        """C code and programs read files unseen, and an open file may be read again."""
        started = time.monotonic()
        changes = self._plan.hashed.changed(), self._hashed.changed()
        self._next_check = started + (time.monotonic() - started) / _MAX_CHECKING_SHARE
        for changed in changes:
            self._note_changes(changed)

    def _note_changes(self, changed: dict[str, set[str]]) -> None:
        """Withdraw all that this run has stored of the groups that depend on the files."""
        for path, checksums in changed.items():
            self._changed.setdefault(path, set()).update(checksums)
        if not changed:
            return
        for group, reads in self._reads.items():
            if group not in self._refused and any(read.name in changed for read in reads):
                self._withdraw(group)
        outdated = set().union(*changed.values())
        for planned in self._plan.variants:
            if planned.group not in self._refused and (
                any(str(file) in changed for file in planned.code.files)
                or not outdated.isdisjoint(_checksums_in_keys(planned))
            ):
                self._withdraw(planned.group)
                cells = (cell for cell in self._plan.cells if cell.variant == planned.variant.index)
                for fit in {key for cell in cells for key in cell.fits.values()}:
                    self._withdraw(fit)

    def _withdraw(self, group: str) -> None:
        self._refused.add(group)
        try:
            self._store.withdraw(group)
        except OSError as error:
            self._problem = str(error.strerror)

    def _name_of(self, group: str) -> str:
        if fit := self._plan.fits.get(group):
            return fit.spec.target
        return next(p.variant.recipe.method.name for p in self._plan.variants if p.group == group)


def _checksums_in_keys(planned: Planned) -> Iterator[str]:
    for by_use in (planned.source.checksums, planned.method_files, planned.shared_files):
        for checksums in by_use.values():
            yield from checksums.values()
