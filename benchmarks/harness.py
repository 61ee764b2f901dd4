"""A whole run of SleepECG on MIT-BIH, from start to exit, against a plain script."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Ratio, median_seconds, python


def measure(data_root: Path) -> Iterator[Ratio]:
    script = str(Path(__file__).with_name("plain_script.py"))
    run = ["-m", "bench", "run", "dataset=mitdb", "method=qrs/sleepecg", "cache=false"]
    run.append(f"data_root={data_root}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        seconds = median_seconds(
            {
                "plain": lambda: python(script, str(data_root / "mitdb"), folder=folder),
                "tracked": lambda: python(*run, folder=folder),
                "first": lambda: python(*run, folder=Path(tempfile.mkdtemp(dir=folder))),
                "untracked": lambda: python(*run, "tracking=none", folder=folder),
            },
            rounds=3,
        )
    for label, name, target in (
        ("Whole run with MLflow and the report", "tracked", 0.8),
        ("The same, making a new MLflow store", "first", None),
        ("Whole run with tracking=none", "untracked", 0.6),
    ):
        yield Ratio(label, seconds[name], "plain script", seconds["plain"], target)
