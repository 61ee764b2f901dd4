"""Take out spikes that are far too narrow for a QRS complex, which filters would only widen."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices

_FLANK_S = 1 / 300
# Wide enough for the ringing that a recorder's filter leaves around a spike.
_REACH_S = 0.012
# Below this rate a QRS complex may be nearly as narrow as a spike.
_SLOW_FS = 200.0
_BLOCK = 256


def without_spikes(lead: Floats, fs: float) -> Floats:
    flank, reach = max(1, round(_FLANK_S * fs)), max(1, round(_REACH_S * fs))
    some = np.sort(lead[:: lead.size // 400 + 1])
    span = some[-1 - some.size // 50] - some[some.size // 50]
    least, narrowness = (2 * span, 0.45) if fs >= _SLOW_FS else (3 * span * _SLOW_FS / fs, 0.5)
    spikes = _find(lead, flank, reach, least, narrowness) if span else np.empty(0, dtype=np.int64)
    if not spikes.size:
        return lead
    cleaned = lead.copy()
    steps = np.arange(-reach, reach + 1)
    before, after = (
        np.median(lead[spikes[:, None] + side * (reach + np.arange(2 * flank + 1))], axis=1)[
            :, None
        ]
        for side in (-1, 1)
    )
    cleaned[spikes[:, None] + steps] = before + (after - before) * (steps / (2 * reach) + 0.5)
    return cleaned


@kernel(fastmath=True)
def _find(lead: Floats, flank: int, reach: int, least: float, narrowness: float) -> Indices:
    """Return the samples that stand `least` above their flanks, and most of their height so."""
    margin = reach + 2 * flank
    spikes = []
    for start in range(margin, lead.size - margin, _BLOCK):
        stop = min(start + _BLOCK, lead.size - margin)
        before, own, after = lead[start - flank :], lead[start:stop], lead[start + flank :]
        n_sharp = 0
        for k in range(own.size):
            n_sharp += abs(2 * own[k] - before[k] - after[k]) > 2 * least
        for n in range(start, stop if n_sharp else start):
            sharpness = abs(lead[n] - (lead[n - flank] + lead[n + flank]) / 2)
            if sharpness > least:
                around = lead[n - margin : n + margin + 1]
                heights = np.abs(around - np.median(around))
                height, flanks = heights[margin], heights[margin - flank : margin + flank + 1]
                is_top = height >= max(flanks.max(), heights.max() / 2)
                if is_top and sharpness > narrowness * height:
                    spikes.append(n)
    return np.array(spikes, dtype=np.int64)
