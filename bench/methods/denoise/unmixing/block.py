"""A part of a record, made ready for separation."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from bench.methods.denoise.unmixing.periodic import periodic_part
from bench.methods.filters.butterworth import lowpass
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats, Indices


@dataclass(frozen=True)
class Block:
    """Arrays are leads × samples, and are 0 in a gap.

    Attributes
    ----------
    leads, periodic
        The signal without its drift, and what of that repeats with the beats.
    is_whole
        Whether each sample is known in every lead that has any. Elsewhere the components are not.
    noise
        The truth, for an oracle alone.
    heart_power
        That of the periodic part, summed over leads.
    """

    leads: Floats
    periodic: Floats
    is_whole: np.ndarray
    noise: Floats | None
    heart_power: float

    @classmethod
    def of(
        cls, signal: Floats, clean: Floats | None, fs: float, beats: Indices, drift_hz: float
    ) -> "Block":
        is_known = np.isfinite(signal)
        # From each lead's own level, so that a flat one becomes exactly zero.
        level = np.array([lead[own][:1].sum() for lead, own in zip(signal, is_known, strict=True)])
        drifts = [
            filter_around_gaps(lead, fs, partial(_drift, fs=fs, drift_hz=drift_hz))
            for lead in signal - level[:, None]
        ]
        leads = np.where(is_known, signal - level[:, None] - drifts, 0)
        periodic = periodic_part(leads, fs, beats) * is_known
        is_whole = np.asarray(is_known[is_known.any(axis=1)].all(axis=0))
        noise = None if clean is None else np.where(is_known, signal - clean, 0)
        return cls(
            leads, periodic, is_whole, noise, max(0.0, np.vdot(leads, periodic) / leads.shape[1])
        )

    @property
    def samples_per_lead(self) -> int:
        return int(self.is_whole.sum()) // len(self.leads)

    def __getitem__(self, span: slice) -> "Block":
        noise = None if self.noise is None else self.noise[:, span]
        return Block(
            self.leads[:, span],
            self.periodic[:, span],
            self.is_whole[span],
            noise,
            self.heart_power,
        )


def _drift(lead: Floats, fs: float, drift_hz: float) -> Floats:
    # Mirrored, as the filter's own padding would pin the drift to the noisy end samples.
    margin = round(min(2 * fs / drift_hz, 10 * lead.size))
    return lowpass(np.pad(lead, margin, mode="symmetric"), fs, drift_hz)[
        margin : margin + lead.size
    ]
