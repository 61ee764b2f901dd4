"""What every denoiser of ours must do with signals that break other tools."""

import numpy as np
import pytest

from bench.config.catalogue import Catalogue
from bench.config.component import load_target
from bench.data.noise.additive import White
from bench.methods.qrs.default import detect
from tests.support import sinus

_catalogue = Catalogue()
# The one that needs many leads has a contract of its own, in test_separation.py.
NAMES = [
    name
    for name in _catalogue.options("method")
    if name.startswith("denoise/") and "_input_" not in _catalogue.read("method", name)
]
FS = 360


@pytest.fixture(params=NAMES)
def denoise(request):
    node = _catalogue.read("method", request.param)
    function = load_target(node["_target_"])
    if "beats" in node:
        return lambda signal, fs: function(signal, fs, beats=detect(signal, fs))
    return function


@pytest.fixture(scope="module")
def noisy():
    return White(snr_db=10).add(sinus(duration_s=60), seed=0).signal[0]


@pytest.mark.parametrize("fs", [128, 257.3, 1000])
def test_any_rate_keeps_the_waves_in_place(denoise, fs):
    lead = sinus(fs, noise_scale=0).signal[0]
    cleaned = denoise(lead, fs)
    likeness = [np.corrcoef(np.roll(cleaned, lag), lead)[0, 1] for lag in (-1, 0, 1)]
    assert np.argmax(likeness) == 1
    assert likeness[1] > 0.9


@pytest.mark.parametrize("gain", [-1, 1e-4, 1e4])
def test_gain_and_polarity_carry_through(denoise, noisy, gain):
    np.testing.assert_allclose(denoise(gain * noisy, FS) / gain, denoise(noisy, FS), atol=1e-6)


def test_an_offset_changes_only_the_level(denoise, noisy):
    assert np.ptp(denoise(noisy + 100, FS) - denoise(noisy, FS)) < 1e-6


def test_integers_and_lists(denoise, noisy):
    integers = np.rint(noisy * 15_000).astype(np.int16)
    np.testing.assert_array_equal(denoise(integers, FS), denoise(integers.tolist(), FS))


def test_gaps_stay_where_they_are_and_the_input_is_untouched(denoise, noisy):
    lead = noisy.copy()
    lead[:30] = lead[5000:5050] = lead[9000:10_000] = np.nan
    before = lead.copy()
    cleaned = denoise(lead, FS)
    np.testing.assert_array_equal(np.isnan(cleaned), np.isnan(lead))
    np.testing.assert_array_equal(lead, before)
    assert np.nanstd(cleaned - denoise(noisy, FS)) < 0.15 * noisy.std()


@pytest.mark.parametrize("value", [0.0, 3.7, np.nan])
@pytest.mark.parametrize("length", [0, 1, 2, 30, 5000])
def test_a_flat_signal_stays_flat(denoise, value, length):
    cleaned = denoise(np.full(length, value), FS)
    assert cleaned.shape == (length,)
    np.testing.assert_allclose(cleaned[1:], cleaned[:-1], atol=1e-9)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_one_known_sample_among_gaps(denoise):
    lead = np.full(300, np.nan)
    lead[150] = 1
    assert np.flatnonzero(np.isfinite(denoise(lead, FS))).tolist() == [150]


@pytest.mark.parametrize("length", [1, 2, 7, 89, 91, 200, 800, 20_000])
def test_noise_of_any_length_gives_finite_values(denoise, length):
    cleaned = denoise(np.random.default_rng(length).standard_normal(length), FS)
    assert cleaned.shape == (length,)
    assert np.abs(cleaned).max() < 20
