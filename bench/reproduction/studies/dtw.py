"""The time that a window saves, and the clustering of three records' cycles together."""

import timeit
from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import islice

import numpy as np

from bench.data.dataset import Dataset
from bench.methods.cluster.dtw import finite_and_symmetric, in_thesis_units
from bench.methods.cluster.hierarchy import cut_tree, grow_tree, largest_first, medoids_of
from bench.methods.cycles import cleaned, cycle_borders, is_whole
from bench.methods.qrs.wavelet import detect
from bench.methods.warping import distance_matrix, warp
from bench.record import Floats, Record
from bench.report.drawings.clusters import plots_of
from bench.reproduction.studies.records import number_of, readable
from bench.reproduction.thesis import Study
from bench.tasks.cluster import Medoid, top_of

_RATE_HZ, _CUT = 500.0, 600.0
_CLUSTERED = (30, 65, 80)
_N_DRAWN = 4
_SECONDS_USED = 10
_TIMINGS = 3


def window_times(dataset: Dataset) -> Study:
    """Warp the first record's middle cycle onto each other's, with a 10 % band and without."""
    middles = {
        number_of(record.name): cycles[len(cycles) // 2][0]
        for record in readable(dataset, 0)
        if (cycles := _cycles(record))
    }
    if len(middles) < 2:
        return Study()
    (_, first), *others = middles.items()
    rows, with_matrix = {}, []
    for number, cycle in others:
        banded, free = (
            _time_ms(partial(warp, first, cycle, cost="absolute", window=window))
            for window in ("band", "none")
        )
        matrix = _time_ms(partial(_cost_matrix, first, cycle))
        rows[str(number)] = _with_saving(banded, free)
        with_matrix.append(_with_saving(banded + matrix, free + matrix))
    rows["mean"] = np.mean(list(rows.values()), axis=0).tolist()
    rows["whole"] = np.mean(with_matrix, axis=0).tolist()
    names = ("with", "without", "saving")
    return Study({f"{n} {row}": v for row in rows for n, v in zip(names, rows[row], strict=True)})


def _time_ms(call: Callable[[], object]) -> float:
    return 1000 * min(timeit.repeat(call, repeat=_TIMINGS, number=1))


def _with_saving(banded_ms: float, free_ms: float) -> list[float]:
    return [banded_ms, free_ms, 100 * (1 - banded_ms / free_ms)]


def _cost_matrix(first: Floats, second: Floats) -> Floats:
    """Compute every local cost from two tiled copies, as the thesis's appendix does."""
    return np.abs(np.tile(first[:, None], second.size) - np.tile(second, (first.size, 1)))


def three_records(dataset: Dataset) -> Study:
    records = list(islice(readable(dataset, "V5", _CLUSTERED), len(_CLUSTERED)))
    pooled = [(record.name, *cycle) for record in records for cycle in _cycles(record)]
    if len(pooled) < 2:
        return Study()
    names, cycles, beats_s = zip(*pooled, strict=True)
    values = {"cycles": float(len(cycles))}
    for cost in ("absolute", "squared"):
        matrix = distance_matrix(cycles, "b", cost, derivative=True)
        distances = finite_and_symmetric(matrix, _CUT, "b")
        tree = grow_tree(distances, "average")
        values[f"clusters {cost}"] = float(cut_tree(tree, distance=_CUT).max() + 1)
    labels = cut_tree(tree, n_clusters=_N_DRAWN)
    labels, centres = largest_first(labels, medoids_of(distances, labels))
    medoids = [
        Medoid(
            label,
            int(np.sum(labels == label)),
            Counter(f"of record {name}" for name in np.array(names)[labels == label]),
            (np.arange(cycles[index].size) / _RATE_HZ - beats_s[index]).astype(np.float32),
            (cycles[index] / 1000).astype(np.float32),
        )
        for label, index in enumerate(centres)
    ]
    where = f"Lead V5 of the records {', '.join(dict.fromkeys(names))}"
    return Study(values, plots_of(where, medoids, top_of(tree), len(medoids)))


def _cycles(record: Record) -> list[tuple[Floats, float]]:
    """Return the opening cycles as the thesis prepares them, each with the time of its beat."""
    lead = record.signal[0, : round(_SECONDS_USED * record.fs)]
    beats, filtered = detect(lead, record.fs), cleaned(lead, record.fs)
    borders = cycle_borders(beats, lead.size)
    whole = is_whole(borders, lead, record.fs)
    return [
        (in_thesis_units(filtered[start:stop], record.fs / _RATE_HZ), (beat - start) / record.fs)
        for beat, (start, stop) in zip(beats[whole], borders[whole], strict=True)
    ]
