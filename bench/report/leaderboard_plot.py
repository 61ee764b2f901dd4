"""The heat map of methods by datasets."""

import textwrap
from functools import partial
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from bench.analysis.leaderboard import Leaderboard
from bench.report.formats import SEEN
from bench.report.grids import Bold, leaderboard_grid
from bench.report.plots import as_image

MOST_ROWS = 50
_LETTERS_IN_A_COLUMN = 11


def draw_leaderboard(board: Leaderboard, caveats: list[str]) -> str:
    n_rows = min(len(board.standings), MOST_ROWS)
    longest = max(len(standing.label) for standing in board.standings[:n_rows])
    n_lines = max(len(_folded(column)) for column in board.columns)
    width = 1.0 + 0.075 * longest + 0.85 * (len(board.columns) + 2)
    foot = [f"{board.title}. Darker is a better rank."]
    if any(standing.seen for standing in board.standings[:n_rows]):
        foot.append(f"{SEEN} Fitted or tuned on some of these records.")
    foot += [line for text in caveats for line in textwrap.wrap(text, round(15 * width))]
    height = 0.5 + 0.15 * n_lines + 0.22 * n_rows + 0.14 * len(foot)
    return as_image(partial(_draw, board=board, foot="\n".join(foot)), (width, height))


def _draw(figure: Figure, board: Leaderboard, foot: str) -> None:
    """The colour is the rank, since scores on an easy and a hard dataset share no scale."""
    grid = leaderboard_grid(board)
    head, rows = grid.head, grid.rows
    standings, axes = board.standings[:MOST_ROWS], figure.subplots()
    ranks = np.full((len(standings), len(head) - 1), np.nan)
    for row, standing in enumerate(standings):
        for column, result in standing.results.items():
            ranks[row, board.columns.index(column)] = result.rank or np.nan
    colours = colormaps["YlGnBu_r"].with_extremes(bad="#f3f5f8")
    edges = (np.arange(length + 1) - 0.5 for length in ranks.shape[::-1])
    last = max(2, len(board.standings))
    axes.pcolormesh(*edges, ranks, cmap=colours, vmin=1, vmax=last, edgecolors="white", lw=1)
    for (row, column), rank in np.ndenumerate(ranks):
        text = rows[row][column + 1]
        is_dark = rank - 1 < 0.42 * (last - 1)
        style: dict[str, Any] = {"va": "center", "color": "white" if is_dark else "black"}
        weight = "bold" if isinstance(text, Bold) else None
        axes.text(column + 0.26, row, text.removesuffix(SEEN), ha="right", weight=weight, **style)
        if text.endswith(SEEN):
            axes.text(column + 0.28, row, SEEN, **style)
    axes.set_xticks(range(len(head) - 1), ["\n".join(_folded(text)) for text in head[1:]])
    axes.set_yticks(range(len(standings)), [standing.label for standing in standings])
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.invert_yaxis()
    axes.spines[:].set_visible(False)
    figure.supxlabel(foot, fontsize=8)


def _folded(text: str) -> list[str]:
    return textwrap.wrap(text.replace("dataset.", ""), _LETTERS_IN_A_COLUMN)
