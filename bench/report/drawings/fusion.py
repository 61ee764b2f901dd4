"""The plots of ``qrs/fusion``: a dendrogram, the votes for each beat, and the minimum's curve."""

from collections import defaultdict

import numpy as np
from matplotlib.figure import Figure
from scipy.cluster.hierarchy import dendrogram, linkage

from bench.analysis.ranking import Result
from bench.methods.qrs.fusion import cluster_medians, least_members
from bench.report.colours import BLUE, LIGHT_GREY, RED
from bench.report.plots import as_image
from bench.results.rows import Row

_DENDROGRAM_S = 2.5
_KEPT, _DROPPED, _LIMIT = BLUE, LIGHT_GREY, RED


def draw(results: list[Result]) -> list[tuple[str, str]]:
    """Return captions and images for fusion variants, of which the first is the best."""
    plots: list[tuple[str, str]] = []
    if not (results := [result for result in results if result.rank]):
        return plots
    if curves := _curves(results):
        caption = f"{results[0].variant.conditions}: Se + P+ against the minimum cluster size"
        plots.append((caption, as_image(lambda figure: _draw_curves(figure, curves))))
    rows = [
        (name, row) for name, row in results[0].entry.rows if sum(map(len, row.votes.values())) > 1
    ]
    if rows:
        record, row = max(rows, key=lambda item: _trouble(item[1]))
        method = results[0].variant.config["method"]
        least = least_members(method["min_cluster_size"], len(row.votes))
        cut_ms = method["cut_ms"]
        where = f"{results[0].variant.conditions}, record {record}, the hardest for the best fusion"
        plots += [
            (f"{where}: votes", as_image(lambda figure: _draw_votes(figure, row, cut_ms, least))),
            (f"{where}: dendrogram", as_image(lambda figure: _draw_tree(figure, row, cut_ms))),
        ]
    return plots


def _trouble(row: Row) -> tuple[float, float]:
    """Rank by errors, and then by how much the voters disagree on the number of beats."""
    disagreement = float(np.std([len(times) for times in row.votes.values()]))
    return row.severity, disagreement


def _curves(results: list[Result]) -> dict[str, dict[int, float]]:
    """Return Se + P+ by the minimum as a count, for each setting whose minimum was swept."""
    curves: dict[str, dict[int, float]] = defaultdict(dict)
    for result in results:
        method = result.variant.config["method"]
        n_voters = max(len(row.votes) for _, row in result.entry.rows)
        if n_voters:
            names = "+".join(node["_name_"].removeprefix("qrs/") for node in method["detectors"])
            label = f"{names}, {n_voters} voters, cut at {method['cut_ms']:g} ms"
            least = least_members(method["min_cluster_size"], n_voters)
            curves[label].setdefault(least, result.scores["se"] + result.scores["ppv"])
    return {label: curve for label, curve in curves.items() if len(curve) > 1}


def _draw_curves(figure: Figure, curves: dict[str, dict[int, float]]) -> None:
    axes = figure.subplots()
    for label, curve in curves.items():
        axes.plot(*zip(*sorted(curve.items()), strict=True), marker="o", markersize=3, label=label)
    axes.set(xlabel="Minimum cluster size", ylabel="Se + P+")
    axes.locator_params("x", integer=True)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", frameon=False, fontsize=8)


def _pooled_s(row: Row) -> np.ndarray:
    return np.sort(np.concatenate(list(row.votes.values())))


def _draw_votes(figure: Figure, row: Row, cut_ms: float, least: int) -> None:
    raster, bars = figure.subplots(2, sharex=True, height_ratios=[3, 2])
    by_detector: dict[str, list[tuple[float, int]]] = defaultdict(list)
    for line, (label, times) in enumerate(row.votes.items()):
        by_detector[" ".join(label.split()[:2])] += [(time, line) for time in times]
    for detector, points in by_detector.items():
        raster.scatter(*np.reshape(points, (-1, 2)).T, s=5, label=detector.split("/")[-1])
    raster.set(ylabel="Detector and lead", yticks=[], ylim=(len(row.votes), -1))

    microseconds = np.rint(_pooled_s(row) * 1e6).astype(np.int64)
    medians, sizes = cluster_medians(microseconds, cut_ms * 1000)
    bars.bar(medians / 1e6, sizes, width=0.07, color=np.where(sizes >= least, _KEPT, _DROPPED))
    bars.axhline(least, color=_LIMIT, linewidth=0.8, linestyle="--", label=f"minimum, {least}")
    for kind, marker in (("missed", "v"), ("false", "D")):
        if row.excerpt and (at := row.excerpt.marks[kind]).size:
            bars.plot(
                at, np.full(at.size, 1.1 * sizes.max()), marker, color=_LIMIT, ms=4, label=kind
            )
    bars.set(xlabel="Time, s", ylabel="Votes")
    bars.locator_params("y", integer=True)
    figure.legend(loc="outside lower center", frameon=False, fontsize=8, ncols=3)


def _draw_tree(figure: Figure, row: Row, cut_ms: float) -> None:
    axes = figure.subplots()
    pooled = _pooled_s(row)
    pooled = pooled[: max(2, np.searchsorted(pooled, pooled[0] + _DENDROGRAM_S))]
    tree = linkage(1000 * pooled[:, None], "single")
    dendrogram(
        tree, ax=axes, color_threshold=cut_ms, above_threshold_color=_DROPPED, no_labels=True
    )
    axes.axhline(cut_ms, color=_LIMIT, linewidth=0.8, linestyle="--")
    axes.set_yscale("symlog", linthresh=10)
    axes.yaxis.set_major_formatter("{x:g}")
    axes.set(
        xlabel=f"{pooled.size} detections from {pooled[0]:.1f} to {pooled[-1]:.1f} s",
        ylabel=f"Distance, ms; the cut is at {cut_ms:g}",
        ylim=(0, 1.5 * max(cut_ms, tree[-1, 2])),
    )
