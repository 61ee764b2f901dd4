"""A short cut for the local store: all children of a sweep in one SQLite transaction.

MLflow's client has no call for many runs, and takes 50 ms for each. A child here starts as a copy
of its parent's rows, which the client wrote. The tests hold the two ways equal.
"""

import sqlite3
import time
import uuid
from contextlib import closing
from pathlib import Path

from bench.reporting.mlflow_move import LOCK_WAIT_S, path_of
from bench.reporting.mlflow_runs import Run


def add_children(database: Path, parent_id: str, children: list[Run]) -> bool:
    """Add all the runs, or return False and add none if the store is not as we know it."""
    try:
        with closing(sqlite3.connect(database, timeout=LOCK_WAIT_S)) as store, store:
            store.row_factory = sqlite3.Row
            store.execute("BEGIN IMMEDIATE")
            (parent,) = store.execute("SELECT * FROM runs WHERE run_uuid = ?", [parent_id])
            if not parent["artifact_uri"].startswith("file:///"):
                return False
            tags = dict(
                store.execute("SELECT key, value FROM tags WHERE run_uuid = ?", [parent_id])
            )
            # The UI sorts by the start, so each child starts a millisecond after the last.
            for number, child in enumerate(children, start=1):
                _add(store, child, dict(parent), tags, parent["start_time"] + number)
    except (sqlite3.Error, IndexError):
        return False
    return True


def _add(
    store: sqlite3.Connection, child: Run, parent: dict, tags: dict[str, str], start_ms: int
) -> None:
    def insert(table: str, rows: list[dict]) -> None:
        if rows:
            columns = ", ".join(f'"{column}"' for column in rows[0])
            places = ", ".join(f":{column}" for column in rows[0])
            store.executemany(f"INSERT INTO {table} ({columns}) VALUES ({places})", rows)

    own = {"run_uuid": uuid.uuid4().hex}
    end_ms = max(start_ms, int(time.time() * 1000))
    uri = parent["artifact_uri"].replace(parent["run_uuid"], own["run_uuid"])
    facts = {"name": child.name, "status": child.status, "artifact_uri": uri}
    insert("runs", [parent | own | facts | {"start_time": start_ms, "end_time": end_ms}])

    tags = tags | {"mlflow.parentRunId": parent["run_uuid"], "mlflow.runName": child.name}
    for table, values in (("tags", tags), ("params", child.parameters)):
        insert(table, [own | {"key": key, "value": value} for key, value in values.items()])
    point = own | {"timestamp": end_ms, "step": 0, "is_nan": False}
    for table in ("metrics", "latest_metrics"):
        insert(table, [point | {"key": k, "value": v} for k, v in child.metrics.items()])

    folder = path_of(uri)
    folder.mkdir(parents=True)
    (folder / "records.csv").write_bytes(child.records.encode(errors="backslashreplace"))
