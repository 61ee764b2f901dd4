"""scikit-learn's FastICA, as a baseline."""

import warnings

from numpy.typing import ArrayLike
from sklearn.decomposition import FastICA
from sklearn.exceptions import ConvergenceWarning

from bench.errors import MethodWarning
from bench.methods.separate.whitening import separate_white
from bench.record import Floats, Separation


def separate(signal: ArrayLike, fs: float, *, n_sources: int | None = None) -> Separation:
    """Run it with its own defaults, on channels reduced to their rank. It gives no ISR estimate."""
    return separate_white(signal, n_sources, _solve)


def _solve(white: Floats) -> Separation:
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        fitted = FastICA(whiten=False, random_state=0).fit(white.T)
    if fitted.n_iter_ >= fitted.max_iter:
        warnings.warn("FastICA did not converge", MethodWarning, stacklevel=4)
    return Separation(fitted.components_)
