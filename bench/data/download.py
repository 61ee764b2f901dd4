"""Download a database with progress, checksums and resumption."""

import shutil
from collections.abc import Callable, Iterable
from http import HTTPStatus
from pathlib import Path

import requests
from filelock import FileLock
from rich.progress import MofNCompleteColumn

from bench.console import notice, progress_bar
from bench.data.checksum_list import CHECKSUM_LIST, parse_checksum_list
from bench.errors import UsageError
from bench.files import sha256

_TIMEOUT_S = (10, 60)
_ATTEMPTS = 3
_CHUNK_BYTES = 2**16


class _DownloadError(Exception):
    pass


def download_database(url: str, folder: Path, choose: Callable[[Iterable[str]], list[str]]) -> int:
    """Make `folder` hold the chosen files of the database at `url`; return how many were fetched.

    Files gather in a folder beside it and move in only when all are verified, so that an
    interrupted download is resumed and is never mistaken for a partial copy.
    """
    try:
        with requests.Session() as session:
            # Ranges count the bytes as they are sent, so they must not be compressed.
            session.headers["Accept-Encoding"] = "identity"
            listing = session.get(url + CHECKSUM_LIST, timeout=_TIMEOUT_S)
            listing.raise_for_status()
            checksums = _checksums_of(choose, listing.content)
            if not _outstanding(folder, checksums):
                return 0
            folder.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(folder.with_name(f".{folder.name}.lock")):
                # Another process may have done the work while this one waited for the lock.
                outstanding = _outstanding(folder, checksums)
                staging = folder.with_name(f"{folder.name}.download")
                _download_all(session, url, staging, outstanding)
                (staging / CHECKSUM_LIST).write_bytes(listing.content)
                _move_in(staging, folder, [*outstanding, CHECKSUM_LIST])
            return len(outstanding)
    except (OSError, _DownloadError) as error:
        raise UsageError(
            f"cannot download {folder.name} from {url}: {_reason(error)}. Try again, which "
            f"resumes the download, or put the database's files in {folder}, "
            "or point data_root or CARDIOBENCH_DATA at the folder that holds "
            f"{folder.name}/."
        ) from error


def _checksums_of(choose: Callable[[Iterable[str]], list[str]], listing: bytes) -> dict[str, str]:
    listed = parse_checksum_list(listing)
    if not (names := choose(listed)):
        raise _DownloadError(f"its {CHECKSUM_LIST} lists none of the records")
    for name in names:
        if name not in listed:
            raise _DownloadError(f"its {CHECKSUM_LIST} does not list {name}")
    return {name: listed[name] for name in names}


def _outstanding(folder: Path, checksums: dict[str, str]) -> dict[str, str]:
    return {name: sum_ for name, sum_ in checksums.items() if not _verified(folder / name, sum_)}


def _verified(path: Path, checksum: str) -> bool:
    return path.is_file() and sha256(path) == checksum


def _download_all(
    session: requests.Session, url: str, staging: Path, checksums: dict[str, str]
) -> None:
    staging.mkdir(exist_ok=True)
    notice(f"Downloading {len(checksums)} files from {url}")
    with progress_bar(MofNCompleteColumn()) as progress:
        bar = progress.add_task("", total=len(checksums))
        for done, (name, checksum) in enumerate(checksums.items()):

            def show(share: float, done: int = done, name: str = name) -> None:
                progress.update(bar, completed=done + share, description=name)

            _download_file(session, url + name, staging / name, checksum, show)


def _download_file(
    session: requests.Session, url: str, path: Path, checksum: str, show: Callable[[float], None]
) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    failures = 0
    while not _verified(path, checksum):
        try:
            _append_rest(session, url, path, show)
            if not _verified(path, checksum):
                path.unlink()
                raise _DownloadError(f"{path.name} arrived with a wrong checksum")
        except (requests.RequestException, _DownloadError):
            failures += 1
            if failures == _ATTEMPTS:
                raise


def _append_rest(
    session: requests.Session, url: str, path: Path, show: Callable[[float], None]
) -> None:
    held = path.stat().st_size if path.exists() else 0
    headers = {"Range": f"bytes={held}-"} if held else {}
    with session.get(url, headers=headers, stream=True, timeout=_TIMEOUT_S) as response:
        if held and response.status_code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
            return
        response.raise_for_status()
        if response.status_code != HTTPStatus.PARTIAL_CONTENT:
            held = 0
        size = held + int(response.headers.get("Content-Length", 0))
        with path.open("ab" if held else "wb") as file:
            for chunk in response.iter_content(_CHUNK_BYTES):
                held += file.write(chunk)
                show(held / max(size, held))


def _move_in(staging: Path, folder: Path, names: list[str]) -> None:
    if not folder.exists():
        staging.rename(folder)
        return
    for name in names:
        target = folder / name
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists() and name != CHECKSUM_LIST:
            # The user may have changed it on purpose.
            kept = target.replace(target.with_name(f"{target.name}.replaced"))
            notice(f"{name} had a wrong checksum; the old file is kept as {kept}")
        shutil.move(staging / name, target)
    shutil.rmtree(staging)


def _reason(error: Exception) -> str:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code} for {error.response.url}"
    if isinstance(error, requests.exceptions.SSLError):
        return "the server's certificate was not accepted"
    if isinstance(error, requests.ConnectionError | requests.Timeout):
        return "there is no connection to the server"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the connection broke"
    return str(error)
