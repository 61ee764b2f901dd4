import itertools
import warnings
from functools import cache

import numpy as np
import pandas as pd
import pytest

from bench.config.component import load_target
from bench.data.noise.artefacts import Tremor
from bench.data.synthetic.mixtures import Mixtures
from bench.errors import MethodWarning
from bench.methods.denoise.separation import denoise
from bench.methods.denoise.unmixing.choice import best_removal
from bench.methods.separate import default, efica, multicombi, wasobi
from bench.scoring.fidelity import score_signal
from bench.scoring.interference import isr_db, predicted_isr_db
from tests.support import shipped, sinus

FS = 250


@pytest.fixture(params=shipped("separate"))
def separate(request):
    return load_target(request.param)


@cache
def mixture():
    return Mixtures(kind="coloured_non_gaussian", duration_s=6).load("0")


def medians(module, dataset):
    records = list(map(dataset.load, dataset.all_names()))
    found = [module.separate(record.signal, record.fs) for record in records]
    measured = [isr_db(r.mixing, f.demixing) for r, f in zip(records, found, strict=True)]
    return np.median(measured), np.median([predicted_isr_db(f.isr) for f in found])


def test_isr_in_closed_form():
    gains = np.array([[0.1, -2.0], [1.0, 0.1]])
    assert isr_db(np.eye(2), gains) == pytest.approx(10 * np.log10((0.01 / 4 + 0.01) / 2))
    assert isr_db(np.eye(3), np.ones((3, 3))) == pytest.approx(10 * np.log10(2))
    assert isr_db(np.eye(2), [[0, 3], [2, 0]]) == -np.inf


@pytest.mark.parametrize("case", ["non_gaussian", "coloured_gaussian", "both"])
def test_each_is_within_1_db_of_its_authors_program(oracles, case):
    expected = pd.read_csv(oracles / "separation/expected.csv").set_index(["case", "method"])
    theirs = expected.median_isr_db[case]
    dataset = Mixtures(path=str(oracles / f"separation/{case}.npz"))
    rivals = {efica: "efica", wasobi: "wasobi", multicombi: "multicombi", default: "multicombi"}
    held = {module: theirs[name] for module, name in rivals.items() if theirs[name] <= -30}
    assert len(held) >= 2
    for module, figure in held.items():
        measured, predicted = medians(module, dataset)
        assert measured <= figure + 1, module.__name__
        assert predicted == pytest.approx(measured, abs=2.5), module.__name__


@pytest.mark.parametrize(
    ("module", "kind"),
    [
        (efica, "non_gaussian"),
        (wasobi, "coloured_gaussian"),
        (multicombi, "both"),
        (default, "both"),
    ],
)
def test_the_predicted_isr_is_the_measured_one(module, kind):
    measured, predicted = medians(module, Mixtures(kind=kind, n_records=15))
    assert measured < -30
    assert predicted == pytest.approx(measured, abs=2)


def test_efica_leaves_a_saddle_point():
    half = np.random.default_rng(0).laplace(size=(2, 2000))
    # Mirrored, so that the axes at 45° to the sources are exactly a fixed point.
    sources = np.hstack([half, half[::-1], half * [[1], [-1]], (half * [[1], [-1]])[::-1]])
    turn = np.array([[1, 1], [1, -1]]) / np.sqrt(2)
    assert isr_db(turn, efica.solve(turn @ sources / sources.std()).demixing) < -30


@pytest.mark.parametrize("module", [wasobi, multicombi])
def test_two_white_gaussian_sources_are_reported_as_one_block(module):
    rng = np.random.default_rng(3)
    coloured = np.convolve(rng.laplace(size=4004) ** 3, [1, 2, 3, 2, 1], "valid")
    sources = np.vstack([3 * coloured / coloured.std(), rng.normal(size=(2, 4000))])
    with pytest.warns(MethodWarning, match="could not be told apart: 1, 2"):
        found = module.separate(sources + 0.2 * sources[::-1], 1)
    assert found.unseparated == ((1, 2),)


@pytest.mark.parametrize(
    "change", ["flat", "duplicate", "lost", "derived", "gap", "integers", "gain"]
)
def test_awkward_channels_leave_the_sources(separate, change):
    signal, mixing = mixture().signal, mixture().mixing
    more = {"duplicate": np.eye(4)[:1], "derived": np.random.default_rng(0).normal(size=(8, 4))}
    rows = np.vstack([np.eye(4), more.get(change, np.zeros((1, 4)))])
    signal, mixing = rows @ signal, rows @ mixing
    if change in ("flat", "lost"):
        signal[-1] = 7.1 if change == "flat" else np.nan
    elif change == "gap":
        signal[1, 500:700] = np.nan
    elif change in ("integers", "derived"):
        signal = np.rint(signal * 2000 + 100).astype(int).tolist()
    elif change == "gain":
        signal = signal * -1e-4
    found = separate(signal, FS)
    assert found.demixing.shape == (4, len(rows))
    assert isr_db(mixing, found.demixing) < -18


def test_one_channel_too_few_samples_and_nothing(separate):
    lead = mixture().signal[0]
    assert separate(lead, FS).demixing == pytest.approx(1 / lead.std())
    for length in (0, 1, 30):
        with pytest.raises(ValueError, match="too few to separate 4 channels"):
            separate(mixture().signal[:, :length], FS)
    with pytest.raises(ValueError, match="every channel is flat"):
        separate(np.ones((3, 500)), FS)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("kind", ["noise", "sinusoids", "spikes", "binary"])
def test_hopeless_or_perfect_sources_end_with_an_invertible_matrix(separate, kind):
    rng = np.random.default_rng(0)
    sources = {
        "noise": rng.normal(size=(5, 400)),
        "sinusoids": np.sin(np.outer([0.1, 0.1, 0.3], np.arange(900)) + np.arange(3)[:, None]),
        "spikes": np.eye(3, 300, 5),
        "binary": rng.choice([-1.0, 1], (3, 500)),
    }[kind]
    found = separate(rng.normal(size=(len(sources),) * 2) @ sources, FS)
    assert np.linalg.matrix_rank(found.demixing) == len(sources)


def test_the_best_removal_is_the_best_of_all_subsets():
    rng = np.random.default_rng(0)
    mixing, components = rng.normal(size=(6, 5)), rng.normal(size=(5, 200))
    noise = mixing @ (components * rng.random((5, 1)) + 0.3 * components[::-1])
    subsets = [list(c) for size in range(6) for c in itertools.combinations(range(5), size)]
    best = min(subsets, key=lambda own: np.sum((noise - mixing[:, own] @ components[own]) ** 2))
    assert 0 < len(best) < 5
    assert best_removal(mixing, components, noise, np.arange(5), 0).tolist() == best


@cache
def shaken(fs=FS, duration_s=12, **keys):
    return Tremor(snr_db=0, **keys).add(sinus(fs, duration_s, "all", noise_scale=0.3), seed=1)


def snr_db(record, cleaned):
    known = np.where(np.isfinite(cleaned), record.clean, np.nan)
    return score_signal(known, record.signal, cleaned, record.fs, None)["snr_out_db"]


@pytest.mark.parametrize("fs", [128, 257.3, 1000])
def test_tremor_is_removed_at_any_rate(fs):
    assert snr_db(shaken(fs), denoise(shaken(fs).signal, fs)) > 10


@pytest.mark.parametrize("leads", ["8", "15", "flat", "duplicate", "lost", "gap", "dead stretch"])
def test_awkward_leads_are_still_cleaned(leads):
    record = shaken()
    rows = np.eye(12)
    rows = {
        "8": rows[[0, 1, *range(6, 12)]],
        "15": np.vstack([rows, rows[6:9] - rows[9:]]),
        "flat": np.vstack([rows, np.zeros(12)]),
        "lost": np.vstack([rows, np.full(12, np.nan)]),
        "duplicate": rows[[*range(12), 3]],
    }.get(leads, rows)
    signal, clean = rows @ record.signal, rows @ record.clean
    if leads == "gap":
        signal[2, 1000:1100] = np.nan
    elif leads == "dead stretch":
        signal[:, :400] = clean[:, :400] = 0
    given = signal.copy()
    cleaned = denoise(signal, FS)
    np.testing.assert_array_equal(signal, given)
    np.testing.assert_array_equal(np.isnan(cleaned), np.isnan(signal))
    assert np.nanmean((cleaned - clean) ** 2) < 0.2 * np.nanmean((signal - clean) ** 2)


@pytest.mark.parametrize("gain", [-1, 1e-4, 1e4])
def test_gain_polarity_and_offset_carry_through(gain):
    signal = shaken().signal
    np.testing.assert_allclose(
        denoise((signal + 5) * gain, FS) / gain - 5, denoise(signal, FS), atol=1e-3
    )


@pytest.mark.parametrize("stretch_s", ["auto", [3.5, 8.5]])
def test_only_the_stretch_changes_and_it_has_no_step(stretch_s):
    record = shaken(from_s=4, to_s=8)
    cleaned = denoise(record.signal, FS, stretch_s=stretch_s)
    change = np.abs(cleaned - record.signal).max(axis=0)
    first, *_, last = np.flatnonzero(change)
    assert 2.5 < first / FS < 4 < 8 < last / FS < 9.5
    assert change[[first, last]].max() < 0.01
    assert snr_db(record, cleaned) > 12


def test_a_long_record_has_no_seams():
    record = shaken(duration_s=70)
    errors = np.square(denoise(record.signal, FS) - record.clean).sum(axis=0)
    by_second = errors.reshape(70, -1).mean(axis=1)
    assert by_second.max() < 0.3 * np.square(record.signal - record.clean).sum(axis=0).mean()


def test_a_list_of_components_and_the_oracle():
    record, sketch = shaken(), {}
    best = denoise(record.signal, FS, components="oracle", clean=record.clean, sketch=sketch)
    np.testing.assert_array_equal(denoise(record.signal, FS, components=sketch["removed"]), best)
    np.testing.assert_array_equal(denoise(record.signal, FS, components=[]), record.signal)
    assert snr_db(record, best) >= snr_db(record, denoise(record.signal, FS))


def test_a_clean_record_a_flat_one_and_one_without_beats_are_left_alone():
    with warnings.catch_warnings(action="error"):
        np.testing.assert_array_equal(denoise(shaken().clean, FS), shaken().clean)
    for signal in (np.ones((8, 900)), np.full((8, 900), np.nan)):
        with pytest.warns(MethodWarning, match="too few beats"):
            np.testing.assert_array_equal(denoise(signal, FS), signal)


@pytest.mark.parametrize(
    ("rows", "length", "keys", "message"),
    [
        ([1], None, {}, "needs several leads"),
        ([1, 1], None, {"components": [0]}, "all multiples of one"),
        (range(12), 0, {}, "too short"),
        (range(12), 100, {}, "too short"),
        (range(12), None, {"stretch_s": [11.8, 20]}, "0.2 s within the record"),
        (range(12), None, {"stretch_s": [5, 2]}, "stretch_s must be"),
        (range(12), None, {"components": [12]}, "components must lie from 0 to"),
        (range(12), None, {"components": "oracle"}, "needs the clean signal"),
    ],
)
def test_what_cannot_be_separated_is_said(rows, length, keys, message):
    with pytest.raises(ValueError, match=message):
        denoise(shaken().signal[list(rows), :length], FS, **keys)
