"""Dynamic time warping: of one pair with its path, and of many pairs at once.

Every function takes the fields of `Rules` as keywords.
"""

from bench.methods.warping.matrix import cross_distances, distance_matrix
from bench.methods.warping.pair import Alignment, NoPathError, distance, warp
from bench.methods.warping.rules import Rules

__all__ = [
    "Alignment",
    "NoPathError",
    "Rules",
    "cross_distances",
    "distance",
    "distance_matrix",
    "warp",
]
