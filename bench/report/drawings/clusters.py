"""The plots of the task ``cluster``: the dendrogram, and each medoid with its count."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.figure import Figure
from scipy.cluster.hierarchy import dendrogram

from bench.analysis.ranking import Result, best_of_each_method
from bench.record import Floats
from bench.report.colours import BLUE, GREY, RED
from bench.report.plots import as_image
from bench.tasks.cluster import Medoid

_MOST_METHODS = _MOST_RECORDS = 3
_COLUMNS = 5


def draw(results: list[Result]) -> list[tuple[str, str]]:
    """Draw each method's best variant, on the record whose beats are the most varied."""
    plots = []
    for result in best_of_each_method(results)[:_MOST_METHODS]:
        if rows := [(record, row) for record, row in result.entry.rows if row.excerpt]:
            record, row = min(rows, key=lambda item: item[1].metrics["purity_one_cluster"])
            assert row.excerpt is not None
            where = f"{result.variant.label} on {result.variant.dataset}, record {record}"
            medoids, tree = row.excerpt.plot_data
            plots += plots_of(where, medoids, tree, int(row.metrics["n_clusters"]))
        summaries = [(record, row.summary) for record, row in result.entry.rows if row.summary]
        for record, summary in [pair for pair in summaries if pair[1].plot_data][:_MOST_RECORDS]:
            if (overview := summary.plot_data).medoids:
                where, count = (
                    f"{result.variant.label}, record {record}",
                    summary.values["n_clusters_found"],
                )
                plots += plots_of(where, overview.medoids, overview.tree, int(count), "mean beats")
    return plots


def plots_of(
    where: str,
    medoids: Sequence[Medoid],
    tree: Floats | None,
    n_clusters: int,
    shown: str = "medoids",
) -> list[tuple[str, str]]:
    size = 5.4, 0.5 + 0.9 * math.ceil(len(medoids) / _COLUMNS)
    caption = f"{where}: {shown} of {len(medoids)} of {n_clusters} clusters, with their counts"
    plots = [(caption, as_image(partial(_draw_medoids, medoids=medoids), size))]
    if tree is not None:
        image = as_image(partial(_draw_tree, tree=tree, n_clusters=n_clusters))
        plots.insert(0, (f"{where}: the dendrogram's top {len(tree) + 1} branches", image))
    return plots


def _draw_tree(figure: Figure, tree: Floats, n_clusters: int) -> None:
    axes = figure.subplots()
    heights = np.concatenate([[0], tree[:, 2], [1.05 * tree[-1, 2]]])
    is_shown = n_clusters <= len(tree) + 1
    cut = heights[-n_clusters - 1 :][:2].mean() if is_shown else 0
    dendrogram(tree, ax=axes, color_threshold=cut, above_threshold_color=GREY, no_labels=True)
    if is_shown:
        axes.axhline(cut, color=RED, linewidth=0.8, linestyle="--")
    if 0 < 30 * tree[0, 2] < tree[-1, 2]:
        axes.set(yscale="log", ylim=(tree[0, 2] / 2, tree[-1, 2] * 1.5))
        axes.yaxis.set_major_formatter("{x:,.9g}")
        axes.yaxis.set_minor_formatter("")
    result = "dashed" if is_shown else "below these branches"
    axes.set(ylabel="Distance", xlabel=f"The cut into {n_clusters} clusters is {result}")


def _draw_medoids(figure: Figure, medoids: Sequence[Medoid]) -> None:
    shape = math.ceil(len(medoids) / _COLUMNS), min(_COLUMNS, len(medoids))
    grid = figure.subplots(*shape, sharex=True, sharey=True, squeeze=False)
    for axes, medoid in zip(grid.flat, medoids, strict=False):
        known = medoid.values[np.isfinite(medoid.values)]
        level = np.median(known) if known.size else 0
        axes.plot(medoid.times_s, medoid.values - level, color=BLUE, linewidth=0.8)
        commonest = sorted(medoid.classes.items(), key=lambda item: -item[1])[:2]
        classes = ", ".join(f"{count} {name}" for name, count in commonest)
        axes.set_title(f"{medoid.n_beats} × no. {medoid.label}\n{classes}", fontsize=6.5, pad=1)
        axes.tick_params(labelsize=6)
    for axes in grid.flat[len(medoids) :]:
        axes.set_visible(False)
    figure.supxlabel("Seconds from the beat; mV", fontsize=8)
