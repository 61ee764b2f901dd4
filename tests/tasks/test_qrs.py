from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from bench.tasks.qrs import BeatDetection
from bench.tasks.task import BoundMethod
from tests.support import SMALL, figures, run, sinus, write_record

THESIS = "method=qrs/zero_crossing,qrs/matched_filter,qrs/differences"


@pytest.mark.parametrize("annotator", ["gqrs", "rough"])
def test_annotations_give_the_counts_of_bxb(data_root, oracles, annotator):
    expected = pd.read_csv(oracles / "ec57" / "expected.csv", dtype={"record": str})
    expected = expected[expected.annotator == annotator]
    result = run(
        *("dataset=mitdb", f"data_root={data_root}", "method=qrs/annotations"),
        *(f"method.path={oracles / 'ec57'}", f"method.annotator={annotator}"),
        *(f"dataset.records=[{','.join(set(expected.record))}]", "scoring.start_s=0,300"),
    )
    ours = result.records.rename(columns={"scoring.start_s": "start_s"})
    columns = ["record", "start_s", "tp", "fn", "fp"]
    assert sorted(ours[columns].values.tolist()) == sorted(expected[columns].values.tolist())


def test_sleepecg_gives_the_counts_of_bxb(data_root):
    pytest.importorskip("sleepecg")
    summary = run("dataset=mitdb", f"data_root={data_root}", "method=qrs/sleepecg").summary
    assert summary.loc[0, ["tp", "fn", "fp"]].tolist() == [90545, 740, 612]


def test_the_detectors_of_the_thesis_on_mitdb(data_root):
    summary = run("dataset=mitdb", f"data_root={data_root}", THESIS).summary
    assert (summary.n_ok == 48).all()
    assert (summary.tp + summary.fn == 91_285).all()
    assert (summary.f1 >= 97).all()


@pytest.mark.parametrize(
    ("dataset", "leads", "least"),
    [("mitdb", "0", 99.80), ("nstdb", "0", 93.0), ("mitdb", "all", 99.88), ("nstdb", "all", 96.0)],
)
def test_the_default_detector(data_root, dataset, leads, least):
    words = f"dataset={dataset}", f"dataset.leads={leads}", f"data_root={data_root}"
    assert run(*words, "method=qrs/default").summary.f1[0] >= least


def test_the_default_detector_beats_the_best_peer_on_ludb(data_root):
    pytest.importorskip("sleepecg")
    words = "dataset=ludb", "dataset.split=test", f"data_root={data_root}", "method.per_lead=true"
    summary = run(*words, "method=qrs/default,qrs/sleepecg").summary
    assert summary.n_ok.tolist() == [1200, 1200]
    assert summary["rank"].tolist() == [1, 2]


@pytest.mark.parametrize("method", ["xqrs", "gqrs", "neurokit"])
def test_the_peers_find_clean_beats(method):
    pytest.importorskip("neurokit2")
    words = ["method.algorithm=neurokit,emrich2023,nabian2018"] * (method == "neurokit")
    summary = run(f"method=qrs/{method}", "dataset.records=00_sinus", *words).summary
    assert (summary.f1 > 97).all()


def test_the_demo_tells_the_detectors_apart():
    f1 = run().summary.f1
    assert f1.max() - f1.min() > 1
    assert f1.between(85, 99.9).all()


@pytest.mark.parametrize(
    ("returned", "message"),
    [
        (None, "not NoneType"),
        ({"peaks": [1]}, "not dict"),
        (np.zeros(10, dtype=bool), "not a mask"),
        (np.zeros((3, 2)), r"shape \(3, 2\)"),
        ((np.arange(3), {}), "not a tuple"),
        ([0.5, 1.3], "not seconds"),
        ([np.nan], "or NaN"),
        ([-1], "sample -1 lies outside"),
        ([np.inf], "lies outside"),
    ],
)
def test_a_wrong_kind_of_output_is_explained(returned, message):
    with pytest.raises(ValueError, match=message):
        BeatDetection().apply(BoundMethod(lambda: returned), sinus())


def test_the_excerpt_shows_the_densest_errors():
    record = sinus(duration_s=60)
    beats = record.beats.samples
    found = np.sort(np.append(np.delete(beats, [3, 50, 51]), beats[52] + 150))
    excerpt = BeatDetection().score(record, found)["all"].excerpt
    assert excerpt.severity == 4
    assert (excerpt.marks["missed"] * 360).round().tolist() == beats[50:52].tolist()
    assert (excerpt.marks["false"] * 360).round().tolist() == [beats[52] + 150]
    first = round(excerpt.start_s * 360)
    np.testing.assert_allclose(excerpt.traces["II"], record.signal[0, first : first + 2880], 1e-6)


@pytest.mark.parametrize("annotator", ["qrs", "csv"])
def test_saved_outputs_score_as_the_method_did(annotator):
    first = run(*SMALL, "method=qrs/differences", "outputs=true")
    files = f"method.path={first.folder / 'outputs' / '0'}", f"method.annotator={annotator}"
    again = run(*SMALL, "method=qrs/annotations", *files)
    pd.testing.assert_frame_equal(
        *(figures(r.records).drop(columns="method") for r in (first, again))
    )


def test_a_record_with_no_reference_has_its_outputs_saved_even_from_the_cache():
    record = write_record("in", "bare", annotated=False)
    for _ in range(2):
        result = run(
            "dataset=folder", "dataset.path=in", "method=qrs/differences", "dataset.leads=all"
        )
        assert result.records.status.tolist() == ["ok", "ok"]
        assert result.summary[["tp", "f1", "rank"]].isna().all(axis=None)
        saved = pd.read_csv(Path(result.folder, "outputs/0/V5/bare.csv"))
        np.testing.assert_allclose(saved["sample"], record.beats.samples, atol=10)


def test_signal_and_reference_are_cut_together():
    stretch = ["dataset.records=00_sinus", "dataset.duration_s=30", "dataset.to_s=21.2"]
    records = run(*stretch, "dataset.from_s=10.1", "method=qrs/default").records
    beats = sinus().beats.samples / 360
    expected = np.count_nonzero((beats >= 10.1) & (beats < 21.2))
    assert records.loc[0, ["tp", "fn", "fp"]].tolist() == [expected, 0, 0]
