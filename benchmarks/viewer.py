"""The viewer on a two-lead record of 24 hours, 1920 pixels wide: from a key to the drawn frame."""

import statistics
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.browser import CHROMIUM, chromium, served
from benchmarks.holter import joined_records, write_wfdb
from benchmarks.timing import Ratio, python

_LIMIT_S = 0.2
# From the whole day down to five seconds, with two pans at each width.
_KEYS = ["+", "ArrowRight", "ArrowLeft"] * 14
_TIMED = """async (key) => {
  const { drawn } = await import("/static/view.js");
  const started = performance.now();
  dispatchEvent(new KeyboardEvent("keydown", { key }));
  await drawn();
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return (performance.now() - started) / 1000;
}"""


def measure(data_root: Path) -> Iterator[Ratio]:
    if not CHROMIUM:
        print("  skipped: there is no Chromium")
        return
    with TemporaryDirectory() as name:
        folder = Path(name)
        write_wfdb(*joined_records(data_root), folder / "day")
        words = "run -m dataset=folder dataset.leads=all method=qrs/default,qrs/differences"
        words += " out=out outputs=true cache=false tracking=none"
        python("-m", "bench", *words.split(), f"dataset.path={folder / 'day.hea'}", folder=folder)
        with served(folder / "out") as address, chromium() as browser:
            page = browser.new_page(viewport={"width": 1920, "height": 1080})
            page.goto(f"{address}#t=0&span=1e6")
            page.get_by_text("s in all").wait_for(timeout=300_000)
            seconds = [page.evaluate(_TIMED, key) for key in _KEYS]
    yield Ratio("a pan or a zoom, median", statistics.median(seconds), "the limit", _LIMIT_S, 1)
    yield Ratio("the slowest", max(seconds), "the limit", _LIMIT_S, 1)
