"""Decide how much to remove: a clean Holter record has noise too, and that is left alone."""

import numpy as np

from bench.methods.filters.butterworth import split_bands
from bench.methods.network import Network, Singles
from bench.record import Floats

EDGES_HZ = (0.06, 0.22, 0.7, 2.0, 6.0, 15.0, 30.0)
N_DRIFT_BANDS = 3
_BLOCK_S, _FEWEST_BLOCKS = 20.0, 6
_PERCENTILES = (10, 30, 55, 85)
_SLACK = 0.04
# Against the heart's variance: what a clean record may hold that the networks cannot explain.
_OWN_DB = -25.0
# Likewise: more steady drift than any whole Holter record of the train splits has.
_MOST_OWN_DRIFT = 2.0
_SLOW_BELOW_HZ, _SLOW_WEIGHT, _BURST_WEIGHT = 15.0, 0.3, 0.1


def describe(rest: Floats, heart: Floats, fs: float, margin_db: float) -> tuple[Floats, Singles]:
    """Split what is not the heart's into bands, and tell how strong and how steady each is.

    A record's own wander and muscle noise come in bursts, so its quiet blocks say the most.
    """
    bands = np.array(list(split_bands(rest - rest.mean(), fs, EDGES_HZ)))
    powers = _block_powers(bands, fs)
    levels = np.vstack([np.percentile(powers, _PERCENTILES, axis=1), powers.mean(axis=1)])
    levels *= 10 ** (-margin_db / 10) / (heart.var() or rest.var())
    length = np.log10(np.clip(rest.size / fs, 5, 1800)) - 2
    features = np.append(np.log10(levels.clip(1e-4, 10)) + 2, length)
    return bands, features.astype(np.float32)


def shares(network: Network, features: Singles) -> Floats:
    """Return the share of each band to remove. Small ones are 0, so a clean lead is unchanged."""
    gains = 0.5 + 0.5 * np.tanh(network.outputs(features[None])[0].astype(np.float64) / 2)
    return np.clip((gains - _SLACK) / (1 - 2 * _SLACK), 0, 1)


def telling_power(bands: Floats, shares: Floats, fs: float) -> float:
    """Return the power of the noise found, with less weight on what a clean record has too.

    That is bursts, and the slow bands, where a heart's own changes lie.
    """
    weights = np.where(np.array([0, *EDGES_HZ]) < _SLOW_BELOW_HZ, _SLOW_WEIGHT, 1)
    powers = (weights * shares**2) @ _block_powers(bands, fs)
    return float(max(np.median(powers), _BURST_WEIGHT * powers.mean()))


def trust(power: float, heart: Floats, margin_db: float) -> float:
    """Return the share of the noise found that cannot be an error of our own.

    The shares were fitted on hearts that the U-Net knows, and it errs more on a new one.
    """
    own = heart.var() * 10 ** ((_OWN_DB + margin_db) / 10)
    return float(1 - own / power) if power > own else 0.0


def least_drift_share(bands: Floats, heart: Floats, fs: float, margin_db: float) -> float:
    """The network spares strong drift that comes with no other noise, but there is a limit."""
    drift = bands[:N_DRIFT_BANDS].sum(axis=0, keepdims=True)
    level = float(np.percentile(_block_powers(drift, fs), _PERCENTILES[1]))
    own = heart.var() * _MOST_OWN_DRIFT * 10 ** (margin_db / 10)
    return 1.0 if level >= 2 * own else max(0.0, level / own - 1)


def _block_powers(bands: Floats, fs: float) -> Floats:
    length = bands.shape[1]
    n_blocks = min(max(round(length / fs / _BLOCK_S), _FEWEST_BLOCKS), length)
    blocks = bands[:, : length // n_blocks * n_blocks].reshape(len(bands), n_blocks, -1)
    return np.einsum("bkn,bkn->bk", blocks, blocks) / blocks.shape[2]
