"""The MLflow store in the project's folder: where it lies, and how a new one is made."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

from filelock import FileLock
from platformdirs import user_cache_path

from bench.files import write_atomically
from bench.results.folder import RUNS

LOCAL_STORE = RUNS / "mlflow.db"


def sqlite_uri(path: Path) -> str:
    # SQLAlchemy reads these two characters as the syntax of a URL.
    return "sqlite:///" + path.absolute().as_posix().replace("%", "%25").replace("?", "%3F")


def is_uri_of(uri: str, database: Path) -> bool:
    path = Path(unquote(uri.removeprefix("sqlite:///")))
    return uri.startswith("sqlite:///") and path.resolve() == database.resolve()


def path_of(uri: str) -> Path:
    return Path(url2pathname(urlparse(uri).path))


def artifacts_of(database: Path) -> Path:
    return database.absolute().with_name("mlflow-artifacts")


def lock_of(database: Path) -> FileLock:
    return FileLock(database.with_name(f".{database.name}.lock"))


def create(database: Path) -> None:
    """Copy in a whole, empty store: one whose building was interrupted never opens again."""
    write_atomically(database, _empty_store())
    with closing(sqlite3.connect(database)) as store, store:
        # Default would keep its files where the empty store was built, and no call can move them.
        location = artifacts_of(database).as_uri()
        store.execute("UPDATE experiments SET artifact_location = ?", [location])


def _empty_store() -> bytes:
    """Building one takes seconds, so the user's cache keeps one for each version of MLflow."""
    import mlflow

    kept = user_cache_path("cardiobench") / f"empty-mlflow-{mlflow.__version__}.db"
    with suppress(OSError):
        return kept.read_bytes()
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        draft = Path(scratch) / "mlflow.db"
        mlflow.MlflowClient(sqlite_uri(draft)).search_experiments(max_results=1)
        content = draft.read_bytes()
    with suppress(OSError):
        write_atomically(kept, content)
    return content
