"""The ``tracking`` group: log a finished run to MLflow, or nowhere."""

import logging
import os
import threading
from concurrent.futures import Future
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from bench.console import warn
from bench.credentials import without_credentials
from bench.errors import describe
from bench.files import shown
from bench.reporting.findings import Findings
from bench.reporting.folder import RUNS

if TYPE_CHECKING:
    import pandas as pd

    from bench.reporting.mlflow_store import Store

LOCAL_STORE = RUNS / "mlflow.db"
QUIET_MLFLOW = {
    "MLFLOW_DISABLE_TELEMETRY": "true",
    "DO_NOT_TRACK": "true",
    # It would print the server's URI, with any credentials, for every run.
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
}
# MLflow's own retries would hold a finished run up for minutes when a server is down.
_PATIENCE = {"MLFLOW_HTTP_REQUEST_MAX_RETRIES": "1", "MLFLOW_LOGGING_LEVEL": "WARNING"}


@dataclass
class Tracking:
    """Tracks nothing."""

    def connect(self) -> None:
        """Start whatever is slow, and return at once."""

    def log(self, findings: Findings, records: "pd.DataFrame", folder: Path) -> str | None:
        """Log a run whose files are written, and return where it went. Never raise."""
        return None


@dataclass(kw_only=True)
class Mlflow(Tracking):
    """`uri` defaults to ``$MLFLOW_TRACKING_URI``, else to the local SQLite store."""

    uri: str | None = None
    experiment: str = "cardiobench"
    _store: "Future[Store]" = field(default_factory=Future, init=False, repr=False)

    def connect(self) -> None:
        os.environ.update(QUIET_MLFLOW)
        for name, value in _PATIENCE.items():
            os.environ.setdefault(name, value)
        self.uri = self.uri or os.environ.get("MLFLOW_TRACKING_URI")
        # A daemon, so that Ctrl-C does not wait for it.
        threading.Thread(target=self._open, args=[LOCAL_STORE.absolute()], daemon=True).start()

    def log(self, findings: Findings, records: "pd.DataFrame", folder: Path) -> str | None:
        place = without_credentials(self.uri) if self.uri else shown(LOCAL_STORE)
        try:
            self._store.result().log(findings, records, folder)
        except Exception as error:
            cause = describe(error, uri=self.uri)[:300]
            warn(f"cannot log to MLflow at {place}. The results are whole. The cause: {cause}")
            return None
        return place if self.uri else f"{place} (see it with: cardiobench ui)"

    def _open(self, local: Path) -> None:
        try:
            from bench.reporting.mlflow_store import Store

            for handler in logging.getLogger("mlflow").handlers:
                handler.addFilter(self._hide_credentials)
            self._store.set_result(Store(self.uri, local, self.experiment))
        except Exception as error:
            self._store.set_exception(error)

    def _hide_credentials(self, record: logging.LogRecord) -> bool:
        record.msg = without_credentials(record.getMessage(), source=self.uri or "")
        record.args = None
        return True


def sqlite_uri(path: Path) -> str:
    # SQLAlchemy reads these two characters as the syntax of a URL.
    return "sqlite:///" + path.absolute().as_posix().replace("%", "%25").replace("?", "%3F")
