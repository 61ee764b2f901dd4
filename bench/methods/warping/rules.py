"""The choices that define a warping: step, cost, window and normalisation."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import as_cycle, require_choices, require_not_negative, require_positive
from bench.record import Floats

# So that a cell on a window's very edge is inside, whatever the rounding.
_SLACK = 1e-7


@dataclass(frozen=True, kw_only=True)
class Rules:
    """γ(i, j) is the cost of cell (i, j) plus the least of the step's candidates.

    Attributes
    ----------
    step
        ``a`` moves by (1, 1), (1, 0) or (0, 1). ``b`` moves by (1, 1), (2, 1) or (1, 2), and skips
        the samples between. ``c`` moves by (1, 1) and then up to two cells in one direction.
    cost
        Of the difference between two samples. No root is taken of the sum.
    derivative
        Warp the slope ((xᵢ − xᵢ₋₁) + (xᵢ₊₁ − xᵢ₋₁)/2)/2. The ends repeat their neighbours'.
    window
        It holds every cell of the path.
    band_percent
        The band's reach to each side of the line between the corners, along the longer cycle and
        in percent of its length. It is never too narrow for step ``a``. None is no band.
    min_slope, max_slope
        The parallelogram's sides, in samples of the second cycle for each of the first.
    penalty
        Step ``a`` multiplies γ by this when it leaves the diagonal.
    max_run
        The most moves that step ``a`` makes in a row along one cycle alone.
    normalisation
        ``path`` divides by the number of cells on the path. The others weight each move by
        Δi + Δj (``symmetric``), Δi (``first``), Δj (``second``), or the ``min`` or ``max`` of the
        two, and divide the least weighted sum by the weights along its path.
    """

    step: Literal["a", "b", "c"] = "a"
    cost: Literal["absolute", "squared"] = "squared"
    derivative: bool = False
    window: Literal["none", "band", "parallelogram"] = "band"
    band_percent: float | None = 10.0
    min_slope: float = 0.5
    max_slope: float = 2.0
    penalty: float = 1.0
    max_run: int | None = None
    normalisation: Literal["none", "path", "symmetric", "first", "second", "min", "max"] = "none"

    def __post_init__(self) -> None:
        require_choices(self)
        require_positive(penalty=self.penalty, min_slope=self.min_slope, max_slope=self.max_slope)
        require_not_negative(band_percent=self.band_percent or 0, max_run=self.max_run or 0)
        if self.min_slope > self.max_slope:
            raise ValueError("min_slope must not exceed max_slope")

    @property
    def limits_runs(self) -> bool:
        return self.step == "a" and self.max_run is not None

    @property
    def is_symmetric(self) -> bool:
        """Tell whether swapping the cycles is sure to keep the distance."""
        is_skewed = self.window == "parallelogram" and self.min_slope * self.max_slope != 1
        # Where the divisor depends on the path, so does the choice among equally cheap paths.
        return not is_skewed and self.normalisation in ("none", "symmetric")

    def prepare(self, cycle: ArrayLike, name: str) -> Floats:
        """Return the values that are warped."""
        values = as_cycle(cycle, name)
        return slope(values) if self.derivative else values

    def edges(self, n_first: ArrayLike, n_second: ArrayLike) -> Floats:
        """Return the window for each pair of lengths, as 4 lines × (slope, intercept).

        Cell (i, j) is inside if j lies on or above the first two lines and below the others.
        """
        n, m = np.broadcast_arrays(np.asarray(n_first, float), np.asarray(n_second, float))
        edges = np.zeros((4, 2, *n.shape))
        edges[2:, 1] = m - 1
        if self.window == "band" and self.band_percent is not None:
            longer, shorter, rows = np.maximum(n, m), np.minimum(n, m), np.maximum(n - 1, 1)
            area = np.maximum(self.band_percent / 100 * longer * (shorter - 1), (longer - 1) / 2)
            reach = np.where(n > 1, area / rows, m)
            edges[0], edges[2] = ((m - 1) / rows, -reach), ((m - 1) / rows, reach)
        elif self.window == "parallelogram":
            edges[[0, 3], 0], edges[[1, 2], 0] = self.min_slope, self.max_slope
            edges[2, 1] = 0
            edges[1, 1] = m - 1 - self.max_slope * (n - 1)
            edges[3, 1] = m - 1 - self.min_slope * (n - 1)
        edges[:2, 1] -= _SLACK
        edges[2:, 1] += _SLACK
        return edges


def slope(values: Floats) -> Floats:
    if values.size < 3:
        return np.full(values.size, values[-1] - values[0])
    inner = (values[1:-1] - values[:-2] + (values[2:] - values[:-2]) / 2) / 2
    return np.concatenate([inner[:1], inner, inner[-1:]])
