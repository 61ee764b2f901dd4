"""Our own denoiser, which learns from the record's own beats."""

from functools import cache
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import as_beats, as_lead, require_positive
from bench.methods.denoise.beatwise.parts import take_apart
from bench.methods.denoise.beatwise.shares import N_DRIFT_BANDS, split_rest
from bench.methods.gaps import bridge_gaps, live_stretches, pieces
from bench.methods.network import Network
from bench.methods.qrs.default import detect
from bench.methods.unet import UNet
from bench.methods.weights import read_layers
from bench.record import Floats, Indices

WEIGHTS = Path(__file__).with_name("beatwise") / "weights.npz"
_OVERLAP_S = 20.0


def denoise(
    signal: ArrayLike,
    fs: float,
    *,
    beats: ArrayLike | None = None,
    margin_db: float = 0.0,
    drift: Literal["auto", "keep", "remove"] = "auto",
) -> Floats:
    """Remove noise by what beats of the same shape have in common.

    Parameters
    ----------
    signal
        One lead, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz.
    beats
        The sample numbers of the beats. By default ``qrs/default`` finds them.
    margin_db
        Noise that is mostly no stronger than a clean Holter record's own is left alone, since it
        cannot be told from the signal. This moves that limit: −20 also smooths clean records and
        weakens short bursts in them, at the risk of small true details.
    drift
        What happens to the baseline, below about 0.5 Hz. ``remove`` takes it out with any offset.
        ``auto`` treats it like other noise: it is removed where it is clearly more than a clean
        Holter record has.

    Returns
    -------
    ndarray
        The signal.

    Notes
    -----
    Beats are grouped by shape and aligned, and each group's mean beat is subtracted. Any hum is
    taken from the residue, which is then split into bands. A U-Net estimates the heart: it decides,
    at each moment, how much of each band to keep, adjusts the mean beat, and adds a correction. So
    a beat that is like no other stays in the residue, and is not replaced by a normal one. What is
    not the heart is split into bands again, and a small network chooses how much of each band's
    steady part and bursts, and of the hum, to remove. It was fitted to gain decibels, with a
    penalty for losing any. One limit is set by hand: steady drift is removed in part from twice the
    heart's power, and wholly from four times.

    The networks were fitted on train splits, and on the first half of nstdb's noise records.
    """
    require_positive(fs=fs)
    if drift not in ("auto", "keep", "remove"):
        raise ValueError(f"drift must be auto, keep or remove, not {drift!r}")
    lead = as_lead(signal)
    positions = as_beats(detect(lead, fs) if beats is None else beats, lead.size)
    out, is_live = lead.copy(), np.zeros(lead.size, dtype=bool)
    for piece, own in pieces(live_stretches(lead, fs), fs, _OVERLAP_S):
        inside = positions[slice(*positions.searchsorted([piece.start, piece.stop]))] - piece.start
        noise = _noise_in(bridge_gaps(lead[piece]), fs, inside, margin_db, drift)
        out[piece] -= _faded(noise, own.start - piece.start, piece.stop - own.stop)
        is_live[own] = True
    if drift == "remove":
        out[~is_live & np.isfinite(lead)] = 0
    return out


@cache
def _networks() -> tuple[UNet, Network]:
    layers = read_layers(WEIGHTS)
    return UNet(layers["heart"]), Network(layers["shares"])


def _noise_in(lead: Floats, fs: float, beats: Indices, margin_db: float, drift: str) -> Floats:
    if (parts := take_apart(lead, fs, beats)) is None:
        return lead * (drift == "remove")
    unet, share_network = _networks()
    rest = split_rest(lead, fs, parts, unet)
    shares = rest.shares(share_network, margin_db)
    if drift == "auto":
        shares[:N_DRIFT_BANDS] = shares[:N_DRIFT_BANDS].clip(min=rest.min_drift_share(margin_db))
    else:
        shares[:N_DRIFT_BANDS] = drift == "remove"
    noise = rest.noise(shares)
    return noise + rest.offset if drift == "remove" else noise


def _faded(noise: Floats, before: int, after: int) -> Floats:
    """Fade a piece in and out where it overlaps its neighbours, so that no step is left."""
    noise[: 2 * before] *= np.linspace(0, 1, 2 * before)
    noise[noise.size - 2 * after :] *= np.linspace(1, 0, 2 * after)
    return noise
