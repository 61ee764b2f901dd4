"""Download a database, or a part of it, with progress, checksums and resumption."""

import shutil
from collections.abc import Callable, Collection
from contextlib import closing
from multiprocessing.pool import ThreadPool
from pathlib import Path

from filelock import FileLock
from rich.progress import MofNCompleteColumn

from bench.console import notice, progress_bar
from bench.data.databases.checksum_list import CHECKSUM_LIST, parse_checksum_list
from bench.data.databases.copies import mark_as_growing
from bench.data.databases.mirror import DownloadError, Mirror
from bench.errors import UsageError
from bench.files import sha256

_FILES_AT_ONCE = 4

Choice = Callable[[Collection[str]], list[str]]


def download_files(name: str, url: str, folder: Path, choose: Choice, *, is_new: bool) -> int:
    """Make `folder` hold the files chosen from the list at `url`; return how many were fetched.

    Files gather in a folder beside it and move in only when all are verified, so that an
    interrupted download is resumed. A copy that `is_new` is marked as growing before they do.
    """
    mirror = Mirror(url)
    try:
        with closing(mirror):
            listing = mirror.read(CHECKSUM_LIST)
            checksums = _checksums_of(choose, listing)
            if not is_new and not _outstanding(folder, checksums):
                return 0
            folder.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(folder.with_name(f".{folder.name}.lock")):
                # Another process may have done the work while this one waited for the lock.
                outstanding = _outstanding(folder, checksums)
                staging = folder.with_name(f"{folder.name}.download")
                staging.mkdir(exist_ok=True)
                if outstanding:
                    _download_all(mirror, staging, outstanding)
                (staging / CHECKSUM_LIST).write_bytes(listing)
                if is_new:
                    mark_as_growing(folder)
                _move_in(staging, folder, [CHECKSUM_LIST, *outstanding])
            return len(outstanding)
    except (OSError, DownloadError) as error:
        raise UsageError(
            f"cannot download {name} from {mirror}: {error}. Try again, which resumes the "
            f"download, or put the database's files in {folder}, or point data_root or "
            f"CARDIOBENCH_DATA at the folder that holds {name}/."
        ) from error


def _checksums_of(choose: Choice, listing: bytes) -> dict[str, str]:
    listed = parse_checksum_list(listing)
    names = choose(listed)
    for name in names:
        if name not in listed:
            raise DownloadError(f"its {CHECKSUM_LIST} does not list {name}")
    return {name: listed[name] for name in names}


def _outstanding(folder: Path, checksums: dict[str, str]) -> dict[str, str]:
    return {name: sum_ for name, sum_ in checksums.items() if not _verified(folder / name, sum_)}


def _verified(path: Path, checksum: str) -> bool:
    return path.is_file() and sha256(path) == checksum


def _download_all(mirror: Mirror, staging: Path, checksums: dict[str, str]) -> None:
    notice(f"Downloading {len(checksums)} files from {mirror}")
    # Unlike an executor's, this pool's threads cannot hold up Ctrl-C while a server is silent.
    with progress_bar(MofNCompleteColumn()) as progress, ThreadPool(_FILES_AT_ONCE) as threads:
        bar = progress.add_task("", total=len(checksums))

        def download(name: str) -> None:
            shown = 0.0

            def show(share: float) -> None:
                nonlocal shown
                progress.update(bar, advance=share - shown, description=name)
                shown = share

            mirror.retrying(lambda: _complete(mirror, name, staging / name, checksums[name], show))
            show(1)

        list(threads.imap_unordered(download, checksums))


def _complete(
    mirror: Mirror, name: str, path: Path, checksum: str, show: Callable[[float], None]
) -> None:
    if _verified(path, checksum):
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    mirror.append_rest(name, path, show)
    if not _verified(path, checksum):
        path.unlink()
        raise DownloadError(f"{path.name} arrived with a wrong checksum", wait_s=0)


def _move_in(staging: Path, folder: Path, names: list[str]) -> None:
    for name in names:
        target = folder / name
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists() and name != CHECKSUM_LIST:
            # The user may have changed it on purpose.
            kept = target.replace(target.with_name(f"{target.name}.replaced"))
            notice(f"{name} had a wrong checksum; the old file is kept as {kept}")
        shutil.move(staging / name, target)
    # Any other file is from a broken download of other records, which may yet be resumed.
    if not any(path.is_file() for path in staging.rglob("*")):
        shutil.rmtree(staging)
