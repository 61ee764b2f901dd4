"""The viewer in a headless Chromium, for its benchmark and its tests."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)


@contextmanager
def served(folder: Path | str, *words: str) -> Iterator[str]:
    """Run ``cardiobench view``, and give the address that it prints."""
    command = [sys.executable, "-m", "bench", "view", str(folder), "--no-browser", *words]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            if not (line := server.stdout.readline()):
                raise RuntimeError("the viewer did not start")
            yield line.split()[-1]
        finally:
            server.terminate()


@contextmanager
def chromium() -> Iterator[Browser]:
    # It may reach loopback alone, so that a page that needs any other host fails.
    flags = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    with (
        sync_playwright() as driver,
        driver.chromium.launch(executable_path=CHROMIUM, args=flags) as browser,
    ):
        yield browser
