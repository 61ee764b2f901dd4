import warnings
from fractions import Fraction

import numpy as np
import pytest
from scipy.signal import resample_poly

import bench
from bench.data.databases.folder import Folder
from bench.data.databases.physionet import MitBih
from bench.data.formats.wfdb_signal import read_signal
from bench.data.noise.additive import Recorded
from bench.data.synthetic.ecg import Synthetic
from bench.errors import MethodWarning
from bench.methods.qrs.default import detect, detect_with_confidence
from bench.methods.qrs.learned.leads import Opinion, join_leads
from bench.methods.qrs.learned.networks import shipped_networks
from bench.scoring.ec57 import match_beats
from tests.support import run, sinus


def errors(record, signal=None, fs=None):
    found = detect(record.signal if signal is None else signal, fs or record.fs)
    match = match_beats(record.beats.samples, found, record.fs)
    return match.missed.size + match.false.size


def test_mitdb_at_other_rates_polarity_and_gain(data_root):
    database = MitBih(root=str(data_root))
    forms = [(360, 1), (128, 1), (250, 1), (1000, 1), (360, -1), (360, 1e-4), (360, 1e4)]
    counts = np.zeros((len(forms), 2))
    for record in map(database.load, database.names):
        for row, (fs, gain) in zip(counts, forms, strict=True):
            lead = gain * resample_poly(record.signal[0], *Fraction(fs, 360).as_integer_ratio())
            beats = np.rint(record.beats.samples * fs / 360)
            flutter = np.rint(record.beats.ignored * fs / 360)
            match = match_beats(beats, detect(lead, fs), fs, start_s=300, ignored=flutter)
            row += match.reference.size, match.missed.size + match.false.size
    f1 = 200 * counts[:, 0] / (2 * counts[:, 0] + counts[:, 1])
    print("F1 by rate and gain:", dict(zip(forms, f1.round(3).tolist(), strict=True)))
    assert (f1[0] - f1 <= 0.05).all()


@pytest.mark.parametrize(
    "name", ["13_pauses", "14_tachycardia", "17_bigeminy", "18_salvos", "19_tall_t"]
)
def test_hard_rhythms(name):
    assert errors(Synthetic(seed=7).load(name)) == 0


@pytest.mark.parametrize("speed", [0.45, 2.0, 3.0])
def test_rates_from_35_to_230_a_minute(speed):
    assert errors(sinus(duration_s=60), fs=360 * speed) <= 1


@pytest.mark.parametrize("gain", [0.1, 10, -1])
def test_a_sudden_change_of_amplitude_or_polarity(gain):
    record = sinus(duration_s=60)
    record.signal[0, record.beats.samples[30] + 170 :] *= gain
    assert errors(record) <= 1


def test_leads_stand_in_for_each_other():
    record = sinus(duration_s=90, leads=["II", "V5"])
    signal, noise = record.signal.copy(), np.random.default_rng(0).standard_normal(7200)
    signal[0, 3600:10_800], signal[1, 14_400:21_600], signal[0, 25_000:] = noise, np.nan, 0
    assert errors(record, signal) == 0
    assert errors(record, np.vstack([signal, np.zeros_like(signal)])) == 0


def test_leads_that_mark_a_beat_far_apart_do_not_outvote_each_other():
    times_s, odds, live_s = np.arange(1.0, 20), np.full(19, 4, np.float32), np.array([[0, 21.0]])
    opinions = [Opinion(times_s + late, odds, live_s) for late in (0, 0.14)]
    joined_s, joined = join_leads(opinions, shipped_networks().leads)
    np.testing.assert_allclose(joined_s, times_s)
    assert (joined > 0).all()


def test_a_late_leads_first_beat_is_not_put_before_the_record(monkeypatch):
    times_s, live_s = np.arange(20.0), np.array([[0, 20.0]])
    early = Opinion(times_s[1:] - 0.08, np.full(19, 9, np.float32), np.array([[0.5, 20.0]]))
    opinions = iter([early, Opinion(times_s + 0.02, np.full(20, 7, np.float32), live_s)])
    monkeypatch.setattr("bench.methods.qrs.learned.detection.opinion_of", lambda *_: next(opinions))
    assert detect(np.zeros((2, 2000)), 100)[:2].tolist() == [0, 92]


def test_white_noise_alone_gives_hardly_a_beat():
    assert detect(np.random.default_rng(0).standard_normal(36_000), 360).size <= 3


def test_a_short_lead_with_no_beat_found_gets_a_warning():
    with pytest.warns(MethodWarning, match="doubtful"):
        assert detect(np.random.default_rng(0).standard_normal(360), 360).size == 0


def test_a_long_record_has_no_seams():
    assert errors(sinus(fs=128, duration_s=5000)) == 0


def test_beats_lie_at_the_main_deflection():
    record = sinus(fs=1000)
    np.testing.assert_allclose(detect(record.signal, 1000), record.beats.samples, atol=4)


def test_samples_by_leads_is_refused():
    with pytest.raises(ValueError, match="leads × samples"):
        detect(sinus(leads="all").signal.T, 360)


@pytest.mark.parametrize(("fs", "gain"), [(360, 1), (128, -1e-3), (250, 40), (500, 1), (1000, 1e3)])
@pytest.mark.parametrize(
    "name", ["clipped_peaks", "lost_samples", "spikes", "asystole", "lead_off", "motion_alone"]
)
def test_hard_signals(data_root, name, fs, gain):
    if not (folder := data_root.parent / "cases/signals").is_dir():
        pytest.skip("there is no folder 'cases' beside CARDIOBENCH_DATA")
    record = Folder(path=str(folder / f"{name}.hea"), annotator=None).read(name)
    rows = (folder / f"{name}.ref.csv").read_text().splitlines()[1:]
    truth = np.rint([int(row.split(",")[0]) * fs / record.fs for row in rows])
    at = np.arange(0, record.n_samples - 1, record.fs / fs)
    lead = gain * np.interp(at, np.arange(record.n_samples), record.signal[0])
    with warnings.catch_warnings(record=True, action="always") as warned:
        found = detect(lead, fs)
    match = match_beats(truth, found, fs)
    assert match.missed.size == 0
    assert match.false.size <= (10 if name == "motion_alone" else 0)
    if name != "asystole":
        assert [own.category for own in warned] == [MethodWarning] * (truth.size == 0)


@pytest.mark.parametrize(("fs", "gain"), [(250, -1), (360, 40), (500, 1), (1000, 1e-3)])
@pytest.mark.parametrize("name", ["paced_atrial_a", "paced_no_capture_a", "infant_svt_300"])
def test_pacing_and_a_very_fast_heart(data_root, name, fs, gain):
    if not (folder := data_root.parent / "cases/reports" / name).is_dir():
        pytest.skip("there is no folder 'cases' beside CARDIOBENCH_DATA")
    record = Folder(path=str(folder)).read("rec")
    lead = gain * resample_poly(record.signal[0], fs, round(record.fs))
    match = match_beats(np.rint(record.beats.samples * fs / record.fs), detect(lead, fs), fs)
    # One at each end of the record, where a complex may be cut.
    assert match.missed.size + match.false.size <= 2


@pytest.fixture(scope="module")
def minutes_of_motion(data_root):
    """For each minute of both channels of ``em``: its false beats, and whether it has a warning."""
    signal, rows = read_signal(data_root / "nstdb/em", "em", "all").signal, []
    for minute in signal[:, :648_000].reshape(-1, 21_600):
        with warnings.catch_warnings(record=True, action="always") as warned:
            rows.append((detect(minute, 360).size, bool(warned)))
    return np.array(rows).T


def test_electrode_motion_alone_always_gets_a_warning(minutes_of_motion):
    counts, is_warned = minutes_of_motion
    print(f"false beats a minute: mean {counts.mean()}, most {counts.max()}")
    print(f"{np.count_nonzero(counts > 10)} of {counts.size} minutes have over 10")
    assert is_warned.all()


@pytest.mark.xfail(strict=True, reason="the steadiest minutes of rhythmic motion pass for a heart")
def test_no_minute_of_electrode_motion_alone_passes_for_a_heart(minutes_of_motion):
    # Fewer than any heart beats.
    assert minutes_of_motion[0].max() <= 10


def test_wide_clipped_complexes_are_found_where_the_cardiologist_marked_them(data_root):
    record = bench.load("qtdb", "sel42", leads="all", data_root=data_root)
    for lead in record.signal:
        assert bench.score_beats(record, detect(lead, record.fs), record.fs).f1 == 100


def test_a_second_lead_does_no_harm(data_root, no_figures):
    words = ["method=qrs/default", "dataset=mitdb", "dataset.split=test", f"data_root={data_root}"]
    one, both = (run(*words, f"dataset.leads={leads}").summary.f1[0] for leads in (0, "all"))
    assert round(both, 2) >= round(one, 2)


def test_marks_do_not_hop_between_r_and_s():
    times_s = np.arange(60 * 360) / 360
    beats_s = np.arange(0.5, 59.5, 0.83)
    depths = 1 + 0.15 * np.sin(np.arange(beats_s.size))

    def waves(delay_s, width_s):
        return np.exp(-(((times_s[:, None] - beats_s - delay_s) / width_s) ** 2) / 2)

    lead = (waves(0, 0.01) - depths * waves(0.035, 0.01) + 0.2 * waves(0.28, 0.05)).sum(axis=1)
    np.testing.assert_allclose(np.diff(detect(lead, 360)) / 360, np.diff(beats_s), atol=0.006)


def test_the_confidence_is_about_the_share_of_true_beats(data_root):
    noise = Recorded(record="em", root=str(data_root), split="test", snr_db=-6)
    is_true, confidence = [], []
    for name in ("100", "103", "117", "200", "213", "234"):
        record = noise.add(bench.load("mitdb", name, data_root=data_root).cut(0, 216_000), 0)
        beats, own = detect_with_confidence(record.signal, record.fs, threshold=0.2)
        is_true.extend(~np.isin(beats, match_beats(record.beats.samples, beats, 360).false))
        confidence.extend(own)
    bins = np.digitize(confidence, [0.5, 0.9])
    shares, means = (np.bincount(bins, own) / np.bincount(bins) for own in (is_true, confidence))
    np.testing.assert_allclose(shares, means, atol=0.15)


def test_cpsc_and_the_timing_of_the_marks(data_root, no_figures):
    words = ["method=qrs/default", f"data_root={data_root}"]
    cpsc = run(*words, "dataset=cpsc2019", "dataset.split=test").summary.iloc[0]
    assert (cpsc.f1 >= 95, cpsc.challenge_score >= 78, cpsc.n_seen) == (True, True, 0)
    assert (
        run(*words, "dataset=mitdb", "dataset.records=[114,117]").records.rr_error_ms <= 6
    ).all()
