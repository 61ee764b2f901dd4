"""Mend the local store of a project that was moved or copied: MLflow keeps absolute paths.

Its client has no call that changes one, so this migration goes to the database.
"""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from bench.console import notice, warn
from bench.errors import describe
from bench.files import shown
from bench.tracking.mlflow_local import artifacts_of, lock_of, path_of

_LOCK_WAIT_S = 60
# Beside our runs, a user may have logged models and traces to the same experiment.
_PLACES = (
    ("runs", "artifact_uri"),
    ("logged_models", "artifact_location"),
    ("model_versions", "source"),
    ("model_versions", "storage_location"),
    ("trace_tags", "value"),
)


def mend(database: Path) -> None:
    """Point the store at the artifacts beside it. Nothing at an earlier place is changed."""
    here = artifacts_of(database)
    try:
        with closing(sqlite3.connect(database, timeout=_LOCK_WAIT_S)) as store:
            if not (earlier := _earlier_places(store, here)):
                return
            with lock_of(database), store:
                for place in earlier:
                    _move(store, place, here)
    except (OSError, sqlite3.Error) as error:
        warn(f"cannot check or mend the artifacts' paths in {shown(database)}: {describe(error)}")
    else:
        notice(f"{shown(database)} has moved. Its runs now point to {shown(here)}.")


def _earlier_places(store: sqlite3.Connection, here: Path) -> list[str]:
    """Return the locations that we gave to experiments, as opposed to those that a user chose.

    Ours is the one that Default got when the store was made, or one whose runs moved along.
    """
    ending = f"/{here.parent.name}/{here.name}"
    places = []
    query = "SELECT experiment_id, artifact_location FROM experiments"
    for number, place in store.execute(query).fetchall():
        if str(place).startswith("file:") and place.endswith(ending) and place != here.as_uri():
            runs = store.execute("SELECT run_uuid FROM runs WHERE experiment_id = ?", [number])
            if number == 0 or any((here / run_id).is_dir() for (run_id,) in runs.fetchall()):
                places.append(place)
    return list(dict.fromkeys(places))


def _move(store: sqlite3.Connection, earlier: str, here: Path) -> None:
    tables = {name for (name,) in store.execute("SELECT name FROM sqlite_master")}
    for table, column in (place for place in _PLACES if place[0] in tables):
        for row, uri in store.execute(f"SELECT rowid, {column} FROM {table}").fetchall():
            if str(uri).startswith(f"{earlier}/"):
                moved = here.as_uri() + uri.removeprefix(earlier)
                _bring_along(path_of(uri), path_of(moved))
                store.execute(f"UPDATE {table} SET {column} = ? WHERE rowid = ?", [moved, row])
    store.execute(
        "UPDATE experiments SET artifact_location = ? WHERE artifact_location = ?",
        [here.as_uri(), earlier],
    )
    _move_result_folders(store, path_of(earlier).parents[1], here.parents[1])


def _bring_along(earlier: Path, now: Path) -> None:
    """Copy what a run wrote to the earlier place after the move, before the store was mended."""
    try:
        is_left_behind = not now.exists() and earlier.is_dir()
    except PermissionError:
        return
    if is_left_behind:
        draft = now.with_name(f".{now.name}.tmp")
        shutil.copytree(earlier, draft, dirs_exist_ok=True)
        draft.rename(now)


def _move_result_folders(store: sqlite3.Connection, earlier: Path, project: Path) -> None:
    query = "SELECT rowid, value FROM tags WHERE key = 'cardiobench.folder'"
    for row, folder in store.execute(query).fetchall():
        if Path(folder).is_relative_to(earlier):
            moved = project / Path(folder).relative_to(earlier)
            if moved.is_dir():
                store.execute("UPDATE tags SET value = ? WHERE rowid = ?", [str(moved), row])
