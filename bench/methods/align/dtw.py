"""Dynamic time warping of two cycles, as the thesis defines it."""

from typing import Any

from numpy.typing import ArrayLike

from bench.methods.warping import Alignment, warp


def align(first: ArrayLike, second: ArrayLike, fs: float, **rules: Any) -> Alignment:
    """Return the cheapest path and its distance, in the cycles' unit or its square.

    `rules` are the fields of `bench.methods.warping.Rules`. The rate plays no part.

    Notes
    -----
    From M. Kubát's master's thesis, chapter 2. Departures:

    - Its slope is not defined at a cycle's ends. Ours repeats the neighbour's there.
    - Its band is measured along the second cycle, and ours along the longer, so that the order of
      the cycles does not matter.
    - After `max_run` moves in one direction it requires some others, and we require one.
    """
    return warp(first, second, **rules)
