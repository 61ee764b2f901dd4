import itertools
from functools import cache, partial

import numpy as np
import pytest
from scipy.signal import resample_poly

from bench.config.catalogue import Catalogue
from bench.config.component import arguments, load_target
from bench.data.databases.circor import Circor
from bench.data.synthetic.sounds import SyntheticSounds
from bench.errors import MethodWarning
from bench.methods.heart_sounds import default, envelope_peaks
from bench.methods.heart_sounds.learned._state_kernels import best_segments
from bench.methods.heart_sounds.thesis.envelopes import (
    envelope_of,
    mode_filtered,
    scaled,
    wavelet_filtered,
)
from bench.methods.heart_sounds.thesis.peaks import is_first_sound, tall_peaks, with_restored
from bench.scoring.events import match_events
from tests.support import run

FS = 4000
_catalogue = Catalogue()
_nodes = {
    name: _catalogue.read("method", name)
    for name in _catalogue.options("method")
    if name.startswith("heart_sounds/") and "???" not in _catalogue.read("method", name).values()
}


@pytest.fixture(
    params=[pytest.param(n, marks=[pytest.mark.peers] * ("_needs_" in _nodes[n])) for n in _nodes]
)
def detect(request):
    node = _nodes[request.param]
    return partial(load_target(node["_target_"]), **arguments(node))


@cache
def rest(fs=FS, seed=0):
    return SyntheticSounds(fs=fs, duration_s=10, noise_scale=0.3, seed=seed).load("00_rest")


def counts(truth, found, fs=FS, annotated=(0, np.inf)):
    matches = [
        match_events(truth[n], found[n], fs, window_ms=60, annotated=annotated)
        for n in ("s1", "s2")
    ]
    return np.sum([[m.reference.size, m.missed.size, m.false.size] for m in matches], axis=0)


def f1(total):
    return 200 * total[0] / (total[0] + total.sum())


@pytest.mark.parametrize("envelope", ["hilbert", "tkeo"])
def test_the_thesis_detector_reaches_98_on_clean_recordings_at_rest(envelope):
    records = [SyntheticSounds(noise_scale=0, seed=seed).load("00_rest") for seed in range(12)]
    found = [envelope_peaks.detect(r.signal[0], FS, envelope=envelope) for r in records]
    assert f1(sum(counts(r.events.samples, f) for r, f in zip(records, found, strict=True))) >= 98


@pytest.mark.parametrize("fs", [500, 1000, 2205.5, 8000, 44100])
def test_any_rate(detect, fs):
    assert counts(rest(fs).events.samples, detect(rest(fs).signal[0], fs), fs)[1:].sum() <= 1


@pytest.mark.parametrize(
    "change", ["inverted", "1e-4", "1e4", "offset", "integers", "list", "clipped"]
)
def test_the_same_sounds_at_any_scale(detect, change):
    sound = rest().signal[0]
    changed = {
        "inverted": -sound,
        "1e-4": sound * 1e-4,
        "1e4": sound * 1e4,
        "offset": sound + 100,
        "integers": np.rint(sound * 2e4).astype(np.int16),
        "list": sound.tolist(),
        "clipped": sound.clip(-0.3, 0.3),
    }[change]
    assert counts(detect(sound, FS), detect(changed, FS))[1:].sum() == 0


@pytest.mark.parametrize("fill", [np.nan, 0.0])
@pytest.mark.parametrize("start_s", [0, 4.2, 8.5])
def test_a_dead_stretch_holds_no_sound_and_leaves_the_others(detect, fill, start_s):
    sound, start, stop = rest().signal[0].copy(), int(start_s * FS), int((start_s + 1.5) * FS)
    sound[start:stop] = fill
    given = sound.copy()
    found = detect(sound, FS)
    np.testing.assert_array_equal(sound, given)
    assert not any(((at > start) & (at < stop)).any() for at in found.values())
    far = {
        n: at[(at < start - FS / 5) | (at > stop + FS / 5)]
        for n, at in rest().events.samples.items()
    }
    assert counts(far, found, annotated=())[1] <= 1


@pytest.mark.parametrize("value", [0.0, 3.7, np.nan])
@pytest.mark.parametrize("length", [0, 1, 100, 20_000])
def test_silence_gives_nothing(detect, value, length):
    assert [at.size for at in detect(np.full(length, value), FS).values()] == [0, 0]


def test_under_a_second_gives_nothing(detect):
    assert [at.size for at in detect(rest().signal[0, 1000:4900], FS).values()] == [0, 0]


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("length", [999, 1001, 4000, 30_000])
def test_noise_and_a_square_wave_stay_in_range(detect, length):
    noise = np.random.default_rng(length).normal(size=length)
    for sound in (noise, np.sign(np.sin(np.arange(length) / 9))):
        assert all(((at >= 0) & (at < length)).all() for at in detect(sound, FS).values())


def test_too_low_a_rate_is_refused(detect):
    with pytest.raises(ValueError, match="at least 500 Hz"):
        detect(rest().signal[0], 360)


def test_fewer_than_five_peaks_are_said_and_not_labelled():
    with pytest.warns(MethodWarning, match="it takes five"):
        found = envelope_peaks.detect(rest().signal[0, : 2 * FS], FS, envelope="hilbert")
    assert found["s1"].size == found["s2"].size == 0


def test_one_loud_click_leaves_the_scale():
    sound = rest().signal[0].copy()
    sound[20_000] = 1000
    assert scaled(sound, 2)[:10_000].std() == pytest.approx(
        scaled(rest().signal[0], 2)[:10_000].std(), rel=0.05
    )


@pytest.mark.parametrize(("hz", "kept"), [(8, 0), (45, 1), (90, 1), (170, 1), (700, 0)])
def test_the_wavelets_keep_31_to_250_hz(hz, kept):
    tone = np.sin(2 * np.pi * hz * np.arange(8000) / FS)
    assert wavelet_filtered(tone, 0)[1000:-1000].std() / tone.std() == pytest.approx(kept, abs=0.07)


def test_the_modes_keep_a_tone_in_the_band_and_drop_a_slow_one():
    kept, slow = (np.sin(2 * np.pi * hz * np.arange(2 * FS) / FS) for hz in (80, 6))
    np.testing.assert_allclose(mode_filtered(kept + slow)[800:-800], kept[800:-800], atol=0.05)


def test_envelopes_of_a_tone_in_closed_form():
    step = 2 * np.pi * 100 / FS
    tone = 0.5 * np.sin(step * np.arange(8000) + 0.3)
    middle = slice(2000, -2000)
    np.testing.assert_allclose(envelope_of(tone, "tkeo", 2)[middle], (0.5 * np.sin(step)) ** 2)
    # sin³ is ¾ of the tone and ¼ of its third harmonic; the geometric mean of sin² is ¼.
    assert envelope_of(tone, "hilbert", 2)[middle].max() == pytest.approx(0.5**3, rel=0.01)
    assert envelope_of(tone, "homomorphic", 2)[middle].mean() == pytest.approx(0.25 / 4, rel=0.15)


def spikes(heights):
    envelope = np.zeros(max(heights) + 10)
    envelope[list(heights)] = list(heights.values())
    return envelope


def test_peaks_are_kept_by_the_fifth_highest_and_by_spacing():
    envelope = spikes({10: 90, 100: 10, 115: 12, 200: 10, 300: 10, 400: 1.1, 500: 0.9})
    assert tall_peaks(envelope, 0.5, 0.1, 20).tolist() == [10, 115, 200, 300, 400]
    assert tall_peaks(envelope, 11, 0.1, 20).size == 0


@pytest.mark.parametrize(("share", "restored"), [(0.15, [160]), (0.9, [])])
def test_a_long_gap_gets_back_its_highest_peak_away_from_its_ends(share, restored):
    envelope = spikes({10: 10, 50: 10, 80: 4, 110: 10, 115: 5, 140: 2, 160: 3, 220: 10})
    peaks = np.array([10, 50, 110, 220])
    assert with_restored(peaks, envelope, 1, share, 2, 14).tolist() == sorted([*peaks, *restored])


@pytest.mark.parametrize("count", [6, 7, 8])
@pytest.mark.parametrize("starts_with_s1", [True, False])
def test_labels_in_threes_with_those_left_over(count, starts_with_s1):
    peaks = np.cumsum(np.resize([50, 30] if starts_with_s1 else [30, 50], count))
    assert is_first_sound(peaks).tolist() == [k % 2 != starts_with_s1 for k in range(count)]


@pytest.mark.parametrize("seed", range(5))
def test_the_segments_are_the_best_of_all(seed):
    rng = np.random.default_rng(seed)
    evidence, durations = rng.normal(size=(7, 3)), rng.normal(size=(3, 4))

    def score(rows):
        total = 0
        for k, (state, start, stop) in enumerate(rows):
            length = stop - start
            if start == 0 or stop == 7:
                length = max(length, durations[state].argmax())
            total += evidence[start:stop, state].sum() + durations[state, length]
            total -= 1.5 * (k > 0 and state != (rows[k - 1][0] + 1) % 3)
        return total

    def runs(start):
        for state, length in itertools.product(range(3), range(1, min(3, 7 - start) + 1)):
            for others in runs(start + length) if start + length < 7 else [[]]:
                yield [(state, start, start + length), *others]

    segments, best = best_segments(evidence, durations, 1.5)
    assert best == pytest.approx(max(map(score, runs(0))))
    assert score(segments.tolist()) == pytest.approx(best)


def test_a_long_recording_has_no_seams():
    record = SyntheticSounds(fs=1000, duration_s=400).load("00_rest")
    found = default.detect(record.signal[0], 1000)
    assert counts(record.events.samples, found, 1000, annotated=[190_000, 210_000])[2] == 0
    assert f1(counts(record.events.samples, found, 1000)) > 97


def test_default_meets_its_target_on_circor_at_any_rate_and_gain(data_root):
    dataset = Circor(root=str(data_root), split="test")
    records = list(map(dataset.load, dataset.select().names))
    figures = {}
    for fs, gain in ((4000, 1), (1000, 1e4), (2000, -1), (8000, 1e-4), (44100, 1)):
        total = np.zeros(3)
        for record in records:
            found = default.detect(gain * resample_poly(record.signal[0], fs, FS), fs)
            at_4000 = {name: at * FS / fs for name, at in found.items()}
            total += counts(record.events.samples, at_4000, annotated=record.events.annotated["s1"])
        figures[fs] = f1(total)
    print(figures)
    assert figures[4000] >= 96.5
    assert min(figures.values()) >= figures[4000] - 0.5


@cache
def counts_on_adults(data_root):
    words = ["dataset=cinc2016", "dataset.split=test", f"data_root={data_root}"]
    rows = run("method=heart_sounds/default", *words).records.query("target == 'all'")
    return rows.groupby(rows.record.str[0])[["tp", "fn", "fp"]].sum()


LOSES_SOUNDS = pytest.mark.xfail(
    reason="it misses or misplaces over a tenth of the sounds of the sources c and f",
    raises=AssertionError,
    strict=True,
)


@pytest.mark.parametrize(
    ("sources", "target"),
    [
        # The targets: within a point of its F1 on children, and no stethoscope with twice as many
        # errors as that allows.
        pytest.param("abcdef", 96, marks=LOSES_SOUNDS),
        *((source, 92) for source in "abde"),
        *(pytest.param(source, 92, marks=LOSES_SOUNDS) for source in "cf"),
    ],
)
def test_default_meets_its_targets_on_adults(data_root, no_figures, sources, target):
    assert f1(counts_on_adults(data_root).loc[list(sources)].sum().to_numpy()) >= target
