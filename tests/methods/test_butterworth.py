import numpy as np
import pytest
from scipy.signal import butter, sosfiltfilt

from bench.methods.filters.butterworth import bandpass


@pytest.mark.parametrize(("hz", "gain"), [(1, 0), (10, 0.5), (20, 1), (40, 0.5), (200, 0)])
def test_gain_without_delay(hz, gain):
    wave = np.sin(2 * np.pi * hz * np.arange(5000) / 1000)
    filtered = bandpass(wave, 1000, 10, 40)
    np.testing.assert_allclose(filtered[1000:-1000], gain * wave[1000:-1000], atol=2e-3)


def test_a_band_above_the_nyquist_rate_is_refused_by_name():
    with pytest.raises(ValueError, match=r"low_hz \(18\) is too high for a sampling rate of 30 Hz"):
        bandpass(np.zeros(100), 30, 18, 45)


@pytest.mark.parametrize("band", [(0.67, 70), (18, 45)])
def test_equals_scipy(band):
    signal = np.random.default_rng(0).standard_normal(5000).cumsum() + 100
    sections = butter(2, band, "bandpass", fs=360, output="sos")
    expected = sosfiltfilt(sections, signal, padlen=round(720 / band[0]))
    np.testing.assert_allclose(bandpass(signal, 360, *band), expected, atol=1e-9)
