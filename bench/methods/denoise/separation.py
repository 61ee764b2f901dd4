"""Removal of artefacts from many leads by blind source separation."""

import warnings
from collections.abc import Iterator, MutableMapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.errors import MethodWarning
from bench.methods.checks import as_beats, as_leads, n_samples, require_positive
from bench.methods.denoise.unmixing.block import Block
from bench.methods.denoise.unmixing.periodic import noisy_stretches
from bench.methods.denoise.unmixing.removal import Removal, Remover
from bench.methods.qrs.default import detect
from bench.methods.separate.whitening import SAMPLES_PER_SOURCE
from bench.record import Floats

_BLOCK_S = 30.0
# A shorter block borrows the beats around it.
_CONTEXT_S = 10.0
_RAMP_MS = 100.0
_SHORTEST_S = 1.0
_FEWEST_BEATS = 3
_SKETCH_S, _SKETCH_HZ = 4.0, 250.0


def denoise(
    signal: ArrayLike,
    fs: float,
    *,
    beats: ArrayLike | None = None,
    separator: Literal["efica", "wasobi", "multicombi", "default", "sobi", "fastica"] = "wasobi",
    components: Literal["auto", "oracle"] | Sequence[int] = "auto",
    stretch_s: Literal["auto", "all"] | Sequence[float] = "auto",
    treatment: Literal["zero", "lowpass"] = "zero",
    cutoff_hz: float = 40.0,
    drift_hz: float = 1.0,
    floor_db: float = -15.0,
    separated_hz: float | None = 170.0,
    clean: ArrayLike | None = None,
    sketch: MutableMapping[str, Any] | None = None,
) -> Floats:
    """Separate the leads into components, take out the unwanted ones, and mix the rest again.

    Parameters
    ----------
    signal
        Leads × samples, all in one unit. Gaps are NaN. It needs more independent leads than the
        artefact has sources, and is meant for 8, 12 or 15.
    fs
        The sampling rate in Hz.
    beats
        The sample numbers of the beats. By default ``qrs/default`` finds them.
    separator
        Any method of the task ``separate``.
    components
        Those to remove, from 0 for the strongest. ``auto`` takes those that do not repeat with the
        beats. ``oracle`` takes the best choice given `clean`, which is an upper bound.
    stretch_s
        The start and stop. ``auto`` finds where much of the signal above 5 Hz does not repeat with
        the beats, for a second on end. If there is no such place, a list or the oracle gets the
        whole record.
    treatment, cutoff_hz
        A chosen component is zeroed, or low-passed by zeroing its spectrum above `cutoff_hz`.
    drift_hz
        What lies below this is hidden from the separator, and stays in the output.
    floor_db
        ``auto`` acts only where it expects to gain more than this, against the heart's own power.
    separated_hz
        The separator sees about this many samples a second; ours was chosen on LUDB's train split.
        None gives it all of them, as the thesis does.
    clean
        The clean signal, for the oracle alone.
    sketch
        Gets the components and the mixing of the stretch that changed the most, to be drawn.

    Notes
    -----
    F. Žižka's thesis, chapter 6. Departures:

    - It chooses stretch and components by eye. ``auto`` is ours.
    - It returns the leads without their drift. We only subtract the artefact, faded at the ends.
    - A stretch is separated afresh every 30 s, and by default from only some of its samples.
    """
    require_positive(fs=fs, drift_hz=drift_hz)
    remover = Remover(separator, components, treatment, cutoff_hz, floor_db, separated_hz)
    leads = as_leads(signal)
    if len(leads) < 2:
        raise ValueError("separation needs several leads, and got one: try dataset.leads=all")
    length = leads.shape[1]
    start, stop = _span(stretch_s, length, fs)
    positions = detect(leads, fs) if beats is None else as_beats(beats, length)
    truth = None if clean is None else as_leads(clean)
    is_blind, finds_stretches = (
        isinstance(k, str) and k == "auto" for k in (components, stretch_s)
    )

    cleaned, most_removed = leads.copy(), -1.0
    for around, own in _blocks(start, stop, length, fs):
        near = as_beats(positions - around.start, around.stop - around.start)
        if is_blind and near.size < _FEWEST_BEATS:
            message = "too few beats to choose components by: that part is left as it came"
            warnings.warn(message, MethodWarning, stacklevel=2)
            continue
        block = Block.of(
            leads[:, around], None if truth is None else truth[:, around], fs, near, drift_hz
        )
        spans = _found_within(own, block, around.start, fs, remover) if finds_stretches else [own]
        for span in spans or [own] * (not is_blind):
            stretch = block[span.start - around.start : span.stop - around.start]
            removal = remover.removal(stretch, fs)
            artefact = removal.mixing[:, removal.removed] @ removal.taken
            cleaned[:, span] -= artefact * _fade(span, length, fs)
            if sketch is not None and (energy := np.vdot(artefact, artefact)) > most_removed:
                most_removed = float(energy)
                sketch.update(_plot_data(removal, span.start / fs, fs))
    return cleaned


def _span(stretch_s: str | Sequence[float], length: int, fs: float) -> tuple[int, int]:
    if isinstance(stretch_s, str) and stretch_s in ("auto", "all"):
        stretch_s = 0, length / fs
    elif np.shape(stretch_s) != (2,) or not 0 <= float(stretch_s[0]) < float(stretch_s[1]):
        raise ValueError(f"stretch_s must be auto, all, or [start, stop], not {stretch_s}")
    start, stop = (round(min(float(seconds) * fs, length)) for seconds in stretch_s)
    if stop - start < _SHORTEST_S * fs:
        raise ValueError(
            f"the stretch has {(stop - start) / fs:.3g} s within the record, which is too short to "
            f"separate: that takes {_SHORTEST_S:g} s"
        )
    return start, stop


def _blocks(start: int, stop: int, length: int, fs: float) -> Iterator[tuple[slice, slice]]:
    """Yield each block with its context, and alone. Neighbours overlap by one ramp."""
    edges = np.linspace(start, stop, int(np.ceil((stop - start) / fs / _BLOCK_S)) + 1).astype(int)
    ends = np.minimum(edges[1:] + n_samples(_RAMP_MS, fs), stop)
    for low, high in zip(edges[:-1].tolist(), ends.tolist(), strict=True):
        reach = max(0, round(_CONTEXT_S * fs) - (high - low)) // 2
        yield slice(max(0, low - reach), min(high + reach, length)), slice(low, high)


def _found_within(
    own: slice, block: Block, offset: int, fs: float, remover: Remover
) -> list[slice]:
    """Return the noisy stretches of a block's own part that are long enough to separate."""
    found = noisy_stretches(block.leads - block.periodic, fs, remover.least_power(block))
    return [
        slice(offset + start, offset + stop)
        for start, stop in found.clip(own.start - offset, own.stop - offset).tolist()
        if stop - start >= _SHORTEST_S * fs
        and block[start:stop].samples_per_lead >= SAMPLES_PER_SOURCE
    ]


def _fade(span: slice, length: int, fs: float) -> Floats:
    """Return weights that rise from 0 at a stretch's ends, unless the record ends there too."""
    at = np.arange(span.start, span.stop) + 0.5
    first, last = span.start or -np.inf, span.stop if span.stop < length else np.inf
    return np.minimum(np.minimum(at - first, last - at) / n_samples(_RAMP_MS, fs), 1)


def _plot_data(removal: Removal, start_s: float, fs: float) -> dict[str, Any]:
    """A sweep keeps one for every record, so it is small."""
    step = max(1, int(fs / _SKETCH_HZ))
    shown = np.s_[:, : round(_SKETCH_S * fs) : step]
    return {
        "components": removal.components[shown].astype(np.float16),
        "taken": removal.taken[shown].astype(np.float16),
        "removed": removal.removed,
        "mixing": removal.mixing,
        "start_s": start_s,
        "fs": fs / step,
    }
