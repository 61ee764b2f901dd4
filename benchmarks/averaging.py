"""Beat averaging on one core: what a sweep shares, and what the window's size costs."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import get_args

from bench.config.catalogue import Catalogue
from bench.config.sweep import expand
from bench.data.databases.physionet import MitBih
from bench.methods.denoise.averaging import Window, denoise
from bench.runner.execute import Execution
from bench.runner.plan import Plan
from bench.runner.worker import keep_freed_memory
from benchmarks.timing import Ratio, median_seconds


def _execute(plan: Plan) -> None:
    with Execution(plan) as execution:
        execution.run(plan.cells)


def measure(data_root: Path) -> Iterator[Ratio]:
    keep_freed_memory()
    words = ["dataset=mitdb", "dataset.records=[100,119,213]", f"data_root={data_root}"]
    words += ["noise=emg", "noise.snr_db=5", "method=denoise/averaging", "cache=false"]
    # In this process: the start of a worker would count as part of one cut-off.
    words += ["n_jobs=1", "timeout_s=null"]
    plans = {
        cutoffs: Plan(expand([*words, f"method.residue_cutoff_hz={cutoffs}"], Catalogue()))
        for cutoffs in ("37", "range(1,101)")
    }
    for plan in plans.values():
        plan.add(plan.experiment.variants)
    # All that the workers do: read, add noise, detect, average, filter and score.
    one, hundred = median_seconds({k: partial(_execute, p) for k, p in plans.items()}, 5).values()
    yield Ratio("100 cut-offs", hundred, "one cut-off", one, 20)

    record = MitBih(root=str(data_root)).load("100")
    assert record.beats is not None
    average = partial(denoise, record.signal[0], record.fs, beats=record.beats.samples)
    for window in get_args(Window):
        rivals = {str(m): partial(average, window=window, m=m) for m in (20, 100)}
        small, large = median_seconds(rivals, rounds=30).values()
        yield Ratio(f"M = 100, {window}", large, "M = 20", small, 1.2)
