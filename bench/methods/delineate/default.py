"""Our own wave delineator, for one lead."""

from numpy.typing import ArrayLike

from bench.methods.checks import as_lead
from bench.methods.delineate.learned.marks import marks_of
from bench.record import Floats


def delineate(
    signal: ArrayLike, fs: float, *, beats: ArrayLike | None = None, p_threshold: float = 0.5
) -> dict[str, Floats]:
    """Find the ends and the peak of each beat's P wave, QRS complex and T wave.

    Parameters
    ----------
    signal
        One lead, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz, 50 or more.
    beats
        The sample numbers of the beats. By default ``qrs/default`` finds them.
    p_threshold
        The least probability of a P wave. A higher one reports fewer where there are none.

    Returns
    -------
    dict
        ``p_on``, ``p_off``, ``qrs_on``, ``qrs_off``, ``t_off``, ``p_peak``, ``r_peak``, ``t_on``
        and ``t_peak`` in samples, not rounded. Each has an entry for each beat, and for each P wave
        that no beat follows. A missing one is NaN. No two waves overlap. A peak is the wave's
        largest deflection, of either sign.

    Notes
    -----
    A small U-Net gives each sample the probability of lying in each kind of wave, for the lead and
    for its inverse. Each beat takes the largest wave of each kind near it. Whether it has a P wave
    and a T wave is decided with a look at its neighbours.

    The network was fitted on the train splits of LUDB and QTDB. It marks one lead's waves as LUDB's
    cardiologists do.
    """
    return marks_of(as_lead(signal)[None], fs, beats, p_threshold, is_joint=False)
