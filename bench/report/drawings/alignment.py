"""The plots of the task ``align``: the cost matrix with the path, and the aligned cycles."""

from functools import partial

import numpy as np
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure

from bench.analysis.ranking import Result
from bench.report.colours import BLUE, GREEN, RED
from bench.report.plots import as_image
from bench.tasks.align import Warped

_FIRST, _SECOND, _TRUTH = BLUE, RED, GREEN


def draw(results: list[Result]) -> list[tuple[str, str]]:
    """For each change, draw the best and the worst method on the latter's worst record."""
    plots = []
    for target in dict.fromkeys(result.entry.target for result in results):
        of_target = [result for result in results if result.entry.target == target]
        drawn = [(record, row) for record, row in of_target[-1].entry.rows if row.excerpt]
        if not drawn:
            continue
        hardest = max(drawn, key=lambda item: item[1].severity)[0]
        for result in of_target[:: max(1, len(of_target) - 1)]:
            for record, row in result.entry.rows:
                if record == hardest and row.excerpt and row.status == "ok":
                    caption = (
                        f"{result.variant.label}, change “{target}”: {result.variant.dataset} "
                        f"record {record}, lead {row.lead}"
                    )
                    image = as_image(partial(_draw, warped=row.excerpt.plot_data), (6.0, 2.9))
                    plots.append((caption, image))
    return plots


def _draw(figure: Figure, warped: Warped) -> None:
    trial, (i, j) = warped.trial, warped.path.T
    axes = figure.subplot_mosaic([["costs", "before"], ["costs", "after"]])
    costs = np.abs(trial.second[:, None] - trial.first)
    axes["costs"].imshow(
        costs, origin="lower", cmap="Greys", norm=PowerNorm(0.5), alpha=0.7, aspect="auto"
    )
    axes["costs"].plot(trial.partners, color=_TRUTH, linewidth=2.2, alpha=0.6, label="truth")
    axes["costs"].plot(i, j, color=_SECOND, linewidth=0.9, label="path")
    axes["costs"].set(xlabel="Sample of the cycle; grey is |a − b|", ylabel="Sample of the copy")
    axes["costs"].set_ylim(0, trial.second.size - 1)
    axes["costs"].legend(fontsize=7, loc="upper left")
    for name, first, second in (
        ("before", trial.first, trial.second),
        ("after", trial.first[i], trial.second[j]),
    ):
        axes[name].plot(first, color=_FIRST, linewidth=1, label="cycle")
        axes[name].plot(second, color=_SECOND, linewidth=0.8, label="copy")
        axes[name].set_ylabel(f"{name.capitalize()}, mV")
    axes["before"].legend(fontsize=7, frameon=False)
    axes["after"].set_xlabel("Cell of the path")
