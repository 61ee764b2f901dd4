"""How well clusters of beats follow the beats' classes.

Classes and labels are given beat by beat, the reference first. A negative label marks a beat that
is in no cluster, which counts against both scores. An undefined score is NaN.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bench.record import Indices

# ANSI/AAMI EC57's five classes. Every other beat, paced ones among them, is Q.
SYMBOLS_OF_CLASS = {"N": "NLRBej", "S": "AaJSn", "V": "VEr", "F": "F"}
_CLASS_OF = {symbol: name for name, symbols in SYMBOLS_OF_CLASS.items() for symbol in symbols}


def aami_classes(symbols: ArrayLike) -> NDArray[np.str_]:
    return np.array([_CLASS_OF.get(symbol, "Q") for symbol in np.asarray(symbols).tolist()], str)


def purity(classes: ArrayLike, labels: ArrayLike) -> float:
    """Return the percentage of beats that are of their cluster's commonest class."""
    table, left_out = _contingency(classes, labels)
    n_beats = table.sum() + left_out.sum()
    return float(100 * table.max(axis=1, initial=0).sum() / n_beats) if n_beats else np.nan


def adjusted_rand_index(classes: ArrayLike, labels: ArrayLike) -> float:
    """Return 1 for the same partition and about 0 for chance. A beat left out stands alone."""
    table, left_out = _contingency(classes, labels)
    by_class = table.sum(axis=0) + left_out
    if by_class.sum() < 2:
        return np.nan
    together, in_clusters, in_classes = map(_n_pairs, (table, table.sum(axis=1), by_class))
    expected = in_clusters * in_classes / _n_pairs(by_class.sum())
    most = (in_clusters + in_classes) / 2
    return 1.0 if most == expected else (together - expected) / (most - expected)


def _n_pairs(counts: Indices) -> float:
    return float(np.sum(counts * (counts - 1) / 2))


def _contingency(classes: ArrayLike, labels: ArrayLike) -> tuple[Indices, Indices]:
    """Return clusters × classes of counts, and each class's count of beats in no cluster."""
    names, columns = np.unique(classes, return_inverse=True)
    labels = np.asarray(labels, dtype=np.int64)
    clusters, rows = np.unique(np.append(labels.clip(-1), -1), return_inverse=True)
    table = np.zeros((clusters.size, names.size), dtype=np.int64)
    np.add.at(table, (rows[:-1], columns), 1)
    return table[1:], table[0]
