"""The heart as a dipole, and the twelve leads as views of it.

The axes point to the patient's left, down and back. Each wave is a raised cosine, which is zero
outside its span, so the truth about a wave is exact.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bench.record import BOUNDARIES, Floats, Indices

_I, _II = np.array([1.0, 0.0, 0.0]), np.array([0.5, 0.866, 0.0])
_CHEST_DEGREES = {"V1": 115, "V2": 95, "V3": 70, "V4": 50, "V5": 25, "V6": 0}
LEAD_VECTORS: dict[str, Floats] = {
    "I": _I,
    "II": _II,
    "III": _II - _I,
    "aVR": -(_I + _II) / 2,
    "aVL": _I - _II / 2,
    "aVF": _II - _I / 2,
    **{
        name: 1.3 * np.array([np.cos(np.radians(degrees)), 0.1, -np.sin(np.radians(degrees))])
        for name, degrees in _CHEST_DEGREES.items()
    },
}


@dataclass(frozen=True)
class _Wave:
    centre_s: float
    width_s: float
    vector_mv: tuple[float, float, float]

    @property
    def start_s(self) -> float:
        return self.centre_s - self.width_s / 2

    @property
    def end_s(self) -> float:
        return self.centre_s + self.width_s / 2


_P = _Wave(-0.16, 0.10, (0.08, 0.12, -0.02))
_NORMAL_QRS: tuple[_Wave, ...] = (
    _Wave(-0.027, 0.030, (-0.12, -0.06, -0.15)),
    _Wave(0.0, 0.050, (0.95, 0.80, 0.30)),
    _Wave(0.028, 0.036, (-0.18, -0.22, 0.45)),
)
_NORMAL_T = _Wave(0.27, 0.20, (0.22, 0.20, -0.14))
_VENTRICULAR_QRS: tuple[_Wave, ...] = (
    _Wave(0.0, 0.105, (-0.35, -1.25, 0.80)),
    _Wave(0.055, 0.070, (0.20, 0.35, -0.20)),
)
_VENTRICULAR_T = _Wave(0.25, 0.22, (0.12, 0.42, -0.30))


def dipole(
    beats: Indices,
    ventricular: NDArray[np.bool_],
    n_samples: int,
    fs: float,
    rng: np.random.Generator,
    *,
    p_waves: bool,
    tall_t: bool,
) -> tuple[Floats, dict[str, Floats]]:
    """Return the dipole, 3 × samples in mV, and the boundaries of its waves.

    The largest wave of each QRS complex peaks at one of `beats`.
    """
    vector = np.zeros((3, n_samples))
    edges: dict[str, list[float]] = {name: [] for name in BOUNDARIES}
    turn = _small_rotation(rng)
    breadth = rng.uniform(0.9, 1.2)
    intervals_s = np.diff(beats, prepend=beats[:1] - 0.8 * fs) / fs
    for beat, is_ventricular, interval_s in zip(beats, ventricular, intervals_s, strict=True):
        if is_ventricular:
            qrs, t, p = _VENTRICULAR_QRS, _VENTRICULAR_T, []
        else:
            qrs, t, p = _NORMAL_QRS, _t_wave(interval_s, tall_t), [_P] * p_waves
        size = rng.normal(1, 0.03)
        for wave in (*qrs, t, *p):
            centre = beat + wave.centre_s * breadth * fs
            _add_wave(vector, centre, wave.width_s * breadth * fs, size * turn @ wave.vector_mv)
        offsets_s = {"qrs_on": qrs[0].start_s, "qrs_off": qrs[-1].end_s, "t_off": t.end_s}
        if p:
            offsets_s |= {"p_on": _P.start_s, "p_off": _P.end_s}
        for name, offset_s in offsets_s.items():
            edges[name].append(beat + offset_s * breadth * fs)
    return vector, {name: np.sort(np.array(at, dtype=np.float64)) for name, at in edges.items()}


def _t_wave(interval_s: float, tall: bool) -> _Wave:
    # Bazett's rule: repolarisation shortens with the square root of the interval.
    stretch = np.sqrt(min(interval_s, 1.2))
    width, height = (0.6, 3.5) if tall else (1.0, 1.0)
    x, y, z = height * np.array(_NORMAL_T.vector_mv)
    return _Wave(_NORMAL_T.centre_s * stretch, _NORMAL_T.width_s * stretch * width, (x, y, z))


def _add_wave(vector: Floats, centre: float, width: float, peak: Floats) -> None:
    first = max(0, int(np.ceil(centre - width / 2)))
    stop = min(vector.shape[1], int(centre + width / 2) + 1)
    if first < stop:
        shape = np.cos(np.pi * (np.arange(first, stop) - centre) / width) ** 2
        vector[:, first:stop] += peak[:, None] * shape


def _small_rotation(rng: np.random.Generator) -> Floats:
    """Return how this patient's heart lies, by the Cayley transform of a random axis."""
    skew = np.cross(np.eye(3), rng.normal(0, 0.1, 3))
    return np.linalg.solve(np.eye(3) - skew, np.eye(3) + skew).astype(np.float64)
