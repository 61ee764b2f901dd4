"""What our detectors of heart sounds have in common."""

from collections.abc import MutableMapping
from typing import Any

import numpy as np

from bench.methods.checks import require_positive
from bench.record import Floats

SOUNDS = ("s1", "s2")
_LOWEST_FS = 500.0
_SKETCH_HZ = 100.0


def require_audio_rate(fs: float) -> None:
    require_positive(fs=fs)
    if fs < _LOWEST_FS:
        raise ValueError(f"fs must be at least {_LOWEST_FS:g} Hz to hold heart sounds, not {fs:g}")


def on_signal(found: dict[str, Floats], sound: Floats) -> dict[str, Floats]:
    """Keep the sounds that lie within the recording, and not in a gap."""
    inside = {name: at[at <= sound.size - 1] for name, at in found.items()}
    return {name: at[np.isfinite(sound[np.rint(at).astype(int)])] for name, at in inside.items()}


def keep_curve(
    sketch: MutableMapping[str, Any] | None, label: str, values: Floats, rate: float, start_s: float
) -> None:
    """Add a piece of the curve that the sounds were found in, as start, rate and values."""
    if sketch is not None:
        step = max(1, round(rate / _SKETCH_HZ))
        sketch["label"] = label
        sketch.setdefault("curves", []).append(
            (start_s, rate / step, values[::step].astype(np.float32))
        )
