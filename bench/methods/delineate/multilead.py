"""Our own wave delineator, for all leads together."""

from numpy.typing import ArrayLike

from bench.methods.checks import as_leads
from bench.methods.delineate.learned.marks import marks_of
from bench.record import Floats


def delineate(
    signal: ArrayLike, fs: float, *, beats: ArrayLike | None = None, p_threshold: float = 0.5
) -> dict[str, Floats]:
    """Find one set of marks for all leads: a wave lasts from its first onset to its last end.

    Parameters
    ----------
    signal
        Leads × samples, all in one unit. Gaps are NaN. A lead is ignored where it is flat or lost.
    fs, beats, p_threshold
        As for ``delineate/default``.

    Returns
    -------
    dict
        As for ``delineate/default``. A peak is where the leads' summed power is largest.

    Notes
    -----
    The network of ``delineate/default`` has a second output, which estimates the waves of the whole
    heart from one lead. It was fitted on QTDB's marks, and on the marks of LUDB's twelve leads
    together. Its probabilities are averaged over the leads.
    """
    return marks_of(as_leads(signal), fs, beats, p_threshold, is_joint=True)
