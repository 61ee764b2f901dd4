"""Requests for a database's files, which wait and try again. No message holds a credential."""

import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from pathlib import Path
from typing import TypeVar

import requests

from bench.console import notice

Result = TypeVar("Result")

_TIMEOUT_S = (10, 60)
_CHUNK_BYTES = 2**16
_WAITS_S = (0.5, 1.0, 2.0, 4.0)
_LONGEST_WAIT_S = 120
_PASSING_STATUSES = (408, 425, 429, 500, 502, 503, 504)


class DownloadError(Exception):
    """`wait_s` is the least wait before another try, or None if one would be of no use."""

    def __init__(self, reason: str, wait_s: float | None = None) -> None:
        super().__init__(reason)
        self.wait_s = wait_s


class Mirror:
    """The folder at a URL. Several threads may use it, and closing it stops them."""

    def __init__(self, url: str) -> None:
        self._url = url
        self._session = requests.Session()
        # Ranges count the bytes as they are sent, so they must not be compressed.
        self._session.headers["Accept-Encoding"] = "identity"
        self._closed = threading.Event()
        self._waiting = threading.Lock()
        self._has_answered = False

    def __str__(self) -> str:
        """Return the URL with no user, password or query, even if it is malformed."""
        return re.sub(r"^(\w+://)?.*@", r"\1", self._url, flags=re.DOTALL).partition("?")[0]

    def close(self) -> None:
        self._closed.set()
        self._session.close()

    def read(self, name: str) -> bytes:
        def attempt() -> bytes:
            with self._get(name, 0) as response:
                return response.content

        return self.retrying(attempt)

    def append_rest(self, name: str, path: Path, show: Callable[[float], None]) -> None:
        """Add to a file what it lacks, and show the share of it that is there."""
        held = path.stat().st_size if path.exists() else 0
        with self._get(name, held) as response:
            if response.status_code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
                return
            if response.status_code != HTTPStatus.PARTIAL_CONTENT:
                held = 0
            size = held + int(response.headers.get("Content-Length", 0))
            self._require_open()
            with path.open("ab" if held else "wb") as file:
                for chunk in response.iter_content(_CHUNK_BYTES):
                    self._require_open()
                    held += file.write(chunk)
                    show(held / max(size, held))

    def retrying(self, attempt: Callable[[], Result]) -> Result:
        """Call `attempt` until it succeeds, with ever longer waits."""
        waits_s = list(_WAITS_S)
        while True:
            # While one thread waits for the server, the others ask for nothing new.
            with self._waiting:
                self._require_open()
            try:
                return attempt()
            except (requests.RequestException, ValueError) as error:
                failure = self._explained(error)
            except DownloadError as error:
                failure = error
            if failure.wait_s is None or not waits_s:
                # Raised out here, it has no link to the library's error, which quotes the URL.
                raise failure
            self._wait(max(failure.wait_s, waits_s.pop(0)))

    def _wait(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        with self._waiting:
            if (left_s := until - time.monotonic()) > max(_WAITS_S):
                notice(f"Waiting {left_s:.0f} s, as the server asks")
            self._closed.wait(left_s)

    def _require_open(self) -> None:
        if self._closed.is_set():
            raise DownloadError("the download was stopped")

    def _get(self, name: str, start: int) -> requests.Response:
        headers = {"Range": f"bytes={start}-"} if start else {}
        url = self._url + name
        response = self._session.get(url, headers=headers, stream=True, timeout=_TIMEOUT_S)
        self._has_answered = True
        status = response.status_code
        if response.ok or (start and status == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE):
            return response
        response.close()
        reason = f"the server answered {status} for {name}"
        if status not in _PASSING_STATUSES:
            raise DownloadError(reason)
        if (wait_s := _retry_after_s(response)) > _LONGEST_WAIT_S:
            raise DownloadError(
                f"{reason}; it asks to wait {wait_s:,.0f} s, and the limit is {_LONGEST_WAIT_S} s"
            )
        raise DownloadError(reason, wait_s)

    def _explained(self, error: Exception) -> DownloadError:
        if isinstance(error, requests.exceptions.SSLError):
            return DownloadError("the server's certificate was not accepted")
        if isinstance(error, requests.ConnectionError | requests.Timeout):
            # Someone who is offline is told so at once.
            wait_s = 0 if self._has_answered else None
            return DownloadError("there is no connection to the server", wait_s)
        if isinstance(error, requests.exceptions.ChunkedEncodingError):
            return DownloadError("the connection broke", 0)
        if isinstance(error, ValueError):
            return DownloadError("the address, or the server's answer, is malformed")
        return DownloadError(f"the request failed with {type(error).__name__}")


def _retry_after_s(response: requests.Response) -> float:
    """The header holds seconds, or a date, which is set against the server's own clock."""
    text = response.headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]+(\.[0-9]*)?", text):
        return float(text)
    now = _date(response.headers.get("Date", "")) or datetime.now(UTC)
    return ((_date(text) or now) - now).total_seconds()


def _date(text: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        date = parsedate_to_datetime(text)
        return date if date.tzinfo else date.replace(tzinfo=UTC)
    return None
