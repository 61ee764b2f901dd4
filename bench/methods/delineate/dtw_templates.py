"""Delineation by warping each cycle onto annotated templates."""

import warnings
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.errors import MethodWarning
from bench.methods.checks import as_beats, as_lead, require_not_negative, require_positive
from bench.methods.cycles import cleaned, cycle_borders, is_whole
from bench.methods.delineate.templates.library import CARRIED, Template, build_templates
from bench.methods.delineate.templates.parts import Part, Segmenter, carry
from bench.methods.qrs.wavelet import detect
from bench.record import BOUNDARIES, Floats, Indices, Record, Training

_FLAT = (
    "the template for the T wave is nearly flat, so the T ends may be far off. That depends on the "
    "draw of the templates: compare several values of method.seed"
)


# For each of the three parts of a cycle.
Templates = list[list[Template]]


def fit(
    records: Sequence[Record],
    *,
    approximation: Literal["linear", "constant"],
    step_ms: float,
    tolerance_uv: float,
    qrs_reach_ms: float,
    range_uv: float,
    training_lead: str,
    n_training_records: int,
    n_p_templates: int,
    n_qrs_templates: int,
    n_t_templates: int,
    seed: int | None,
) -> Templates:
    """Build the templates from annotated records. `delineate` has the keys and their defaults."""
    require_positive(
        n_training_records=n_training_records,
        n_p_templates=n_p_templates,
        n_qrs_templates=n_qrs_templates,
        n_t_templates=n_t_templates,
    )
    require_not_negative(seed=seed or 0)
    segmenter = Segmenter(approximation, step_ms, tolerance_uv, qrs_reach_ms, range_uv)
    counts = n_p_templates, n_qrs_templates, n_t_templates
    return build_templates(records, training_lead, n_training_records, counts, segmenter, seed)


def delineate(
    signal: ArrayLike,
    fs: float,
    *,
    model: Templates | None = None,
    training: Training | None = None,
    beats: ArrayLike | None = None,
    approximation: Literal["linear", "constant"] = "linear",
    step_ms: float = 32.0,
    tolerance_uv: float = 10.0,
    qrs_reach_ms: float = 100.0,
    training_lead: str = "I",
    n_training_records: int = 60,
    n_p_templates: int = 7,
    n_qrs_templates: int = 9,
    n_t_templates: int = 5,
    seed: int | None = None,
    range_uv: float = 1000.0,
) -> dict[str, Floats]:
    """Warp the three parts of each cycle to their nearest templates, and take over their marks.

    Parameters
    ----------
    signal
        One lead, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz.
    model
        The templates, from `fit` with the same keys.
    training
        In place of `model`: annotated records, from which it is fitted once, and kept with them.
    beats
        The sample numbers of the beats. By default ``qrs/wavelet`` finds them.
    approximation
        ``linear`` segments are compared by their slopes, weighted by duration. ``constant`` ones
        are compared by derivative DTW.
    step_ms, tolerance_uv
        The longest segment, and how far a sample may lie from it once the cycle is scaled.
    qrs_reach_ms
        How far the middle part reaches to each side of the R wave.
    training_lead, n_training_records
        One cycle of this lead is taken from each of this many records that have all five marks.
    n_p_templates, n_qrs_templates, n_t_templates
        The clusters that are made of those cycles' parts.
    seed
        Draws those records at random, as the thesis does. None takes the first ones. The config
        gives the run's seed.
    range_uv
        What each cycle is scaled to. The config gives 500, at which a draw from LUDB's train split
        hardly ever makes a flat T wave its template. At 1000, about one draw in ten does.

    Returns
    -------
    dict
        The five boundaries in samples, with an entry for each beat. They are NaN for a cycle that
        does not fit in the record or holds a gap.

    Notes
    -----
    From M. Kubát's master's thesis, sections 3.2 and 4.4, after Vullings et al. Departures:

    - The thesis cuts its trees at distances in units that it does not give. We cut them at the
      counts that it got.
    - Its text gives neither the fixed range, nor whether 100 ms lie to each side of the R wave.
    - It only names the constant approximation. Ours grows each segment from the left.
    - It does not give its wavelet Wiener filter's settings. Ours are ``denoise/wavelet_wiener``'s.

    Every cycle gets a P wave, and an inverted lead is another shape to it.

    The T end depends on the draw. Average linkage leaves one large cluster of T waves and a few
    outliers, so one medoid serves almost every T wave. If it is flat, the path has nothing to hold,
    and a `MethodWarning` says so.
    """
    require_positive(fs=fs)
    segmenter = Segmenter(approximation, step_ms, tolerance_uv, qrs_reach_ms, range_uv)
    if model is None:
        if training is None:
            raise ValueError("give the templates as model, or annotated records as training")
        keys: dict[str, Any] = vars(segmenter) | {"training_lead": training_lead, "seed": seed}
        keys |= {"n_training_records": n_training_records, "n_p_templates": n_p_templates}
        keys |= {"n_qrs_templates": n_qrs_templates, "n_t_templates": n_t_templates}
        if (recipe := repr(keys)) not in training.learned:
            training.learned[recipe] = fit(training.records, **keys)
        model = training.learned[recipe]

    lead = as_lead(signal)
    positions = detect(lead, fs) if beats is None else as_beats(beats, lead.size)
    filtered = cleaned(lead, fs)
    borders = cycle_borders(positions, lead.size)
    rows = np.full((positions.size, len(BOUNDARIES)), np.nan)
    on_flat = []
    for index in np.flatnonzero(is_whole(borders, lead, fs)):
        start, stop = borders[index]
        if parts := segmenter.parts(filtered[start:stop], fs, positions[index] - start):
            for part, templates, own in zip(parts, model, CARRIED, strict=True):
                path, nearest = _nearest(part, templates, segmenter)
                marks_ms = carry(nearest.boundaries_ms, path, nearest.part, part)
                rows[index, own] = start + marks_ms * (fs / 1000)
            # The last part is the T wave's.
            on_flat.append(segmenter.is_flat_before(nearest.part, nearest.boundaries_ms[-1]))
    if 2 * sum(on_flat) > len(on_flat):
        warnings.warn(_FLAT, MethodWarning, stacklevel=2)
    return dict(zip(BOUNDARIES, rows.T.copy(), strict=True))


def _nearest(
    part: Part, templates: list[Template], segmenter: Segmenter
) -> tuple[Indices, Template]:
    warpings = [(*segmenter.compare(template.part, part), template) for template in templates]
    path, _, nearest = min(warpings, key=lambda warping: warping[1])
    return path, nearest
