"""Gaussian noise with a given spectrum."""

from collections.abc import Callable

import numpy as np

from bench.record import Floats


def coloured(
    n_samples: int, fs: float, rng: np.random.Generator, power: Callable[[Floats], Floats]
) -> Floats:
    """Return noise of unit SD whose power density at f Hz is proportional to ``power(f)``."""
    response = np.sqrt(power(np.fft.rfftfreq(n_samples, 1 / fs).astype(np.float64)))
    # In place, since each copy of a day's lead is hundreds of megabytes.
    noise = rng.standard_normal(n_samples)
    spectrum = np.fft.rfft(noise)
    spectrum *= response
    np.fft.irfft(spectrum, n_samples, out=noise)
    noise /= noise.std()
    return noise


def band_noise(
    n_samples: int, fs: float, low_hz: float, high_hz: float, rng: np.random.Generator
) -> Floats:
    """Return noise of unit SD, band-passed with second-order edges."""
    return coloured(
        n_samples, fs, rng, lambda f: f**4 / ((f**4 + low_hz**4) * (1 + (f / high_hz) ** 4))
    )
