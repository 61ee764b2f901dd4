"""Decide how much to remove: a clean Holter record has noise too, and that is left alone."""

from dataclasses import dataclass

import numpy as np

from bench.methods.denoise.beatwise.parts import MIN_POWER_RATIO, Parts, sigmoid
from bench.methods.filters.butterworth import split_bands
from bench.methods.filters.resampling import to_rate
from bench.methods.network import Network, Singles
from bench.methods.unet import UNet
from bench.record import Floats

_DRIFT_EDGES_HZ, _WAVE_EDGES_HZ = (0.06, 0.22, 0.7), (2.0, 6.0, 15.0, 30.0, 55.0, 100.0)
N_DRIFT_BANDS = len(_DRIFT_EDGES_HZ)
_PERCENTILES = (10, 30, 55, 85)
# The sigmoid is stretched by this at each end, so that a clean lead can stay exactly as it is.
SHARE_SLACK = 0.04
# Against the heart's power: more steady drift than any whole Holter record of the train splits has.
_MAX_OWN_DRIFT = 2.0


@dataclass(frozen=True)
class Rest:
    """What the U-Net does not take for the heart: the lead is ``heart + offset + Σ bands``.

    Attributes
    ----------
    bands
        From the slowest to the fastest, and then the hum.
    steadiness
        Bands × blocks of time: the part of a block's power that is within the band's median. The
        remainder is a burst.
    levels
        Powers against the heart's: each band's mean, and its percentiles over the blocks.
        A record's own wander and muscle noise come in bursts, so its quiet blocks say the most.
    drift_level
        Likewise, a low percentile of the drift's bands together.
    """

    offset: float
    bands: list[Floats]
    steadiness: Floats
    levels: Floats
    drift_level: float
    duration_s: float

    def features(self, margin_db: float = 0.0) -> Singles:
        levels = (self.levels / 10 ** (margin_db / 10)).clip(MIN_POWER_RATIO, 1 / MIN_POWER_RATIO)
        return np.append(np.log10(levels) + 2, np.log10(self.duration_s) - 2).astype(np.float32)

    def shares(self, network: Network, margin_db: float = 0.0) -> Floats:
        """Return bands × 2 shares to remove: of the steady part, and of the bursts."""
        gains = sigmoid(network.outputs(self.features(margin_db)[None])[0]).astype(np.float64)
        return np.clip((gains - SHARE_SLACK) / (1 - 2 * SHARE_SLACK), 0, 1).reshape(-1, 2)

    def min_drift_share(self, margin_db: float) -> float:
        """The network spares even strong drift if it comes with no other noise, so set a limit."""
        excess = self.drift_level / (_MAX_OWN_DRIFT * 10 ** (margin_db / 10)) - 1
        return float(np.clip(excess, 0, 1))

    def noise(self, shares: Floats) -> Floats:
        noise, n_blocks = np.zeros(self.bands[0].size), self.steadiness.shape[1]
        samples = np.arange(noise.size, dtype=np.float64)
        centres = (np.arange(n_blocks) + 0.5) * (noise.size // n_blocks)
        by_block = shares[:, :1] * self.steadiness + shares[:, 1:] * (1 - self.steadiness)
        for band, share in zip(self.bands, by_block, strict=True):
            if share.any():
                noise += band * np.interp(samples, centres, share)
        return noise


def split_rest(lead: Floats, fs: float, parts: Parts, unet: UNet) -> Rest:
    heart, hum = (
        to_rate(signal, parts.rate, fs)[0][: lead.size]
        for signal in (parts.heart(unet(parts.features)), parts.hum)
    )
    rest = lead - heart - hum
    offset, duration_s = rest.mean(), lead.size / fs
    bands = [*split_bands(rest - offset, fs, _DRIFT_EDGES_HZ + _WAVE_EDGES_HZ), hum]
    # A longer record has both more blocks and longer ones.
    n_blocks = min(int(np.ceil(2 * np.sqrt(duration_s))), lead.size)
    powers = np.array([_block_powers(band, n_blocks) for band in bands])
    levels = np.vstack([np.percentile(powers, _PERCENTILES, axis=1), powers.mean(axis=1)])
    medians = np.median(powers, axis=1, keepdims=True)
    steadiness = np.divide(medians, powers, out=np.ones_like(powers), where=powers > medians)
    drift = np.percentile(
        _block_powers(np.sum(bands[:N_DRIFT_BANDS], 0), n_blocks), _PERCENTILES[1]
    )
    power = heart.var() or rest.var()
    return Rest(offset, bands, steadiness, levels.ravel() / power, drift / power, duration_s)


def _block_powers(band: Floats, n_blocks: int) -> Floats:
    blocks = band[: band.size // n_blocks * n_blocks].reshape(n_blocks, -1)
    return np.einsum("bn,bn->b", blocks, blocks) / blocks.shape[1]
