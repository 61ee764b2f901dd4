from pathlib import Path

import numpy as np
import pytest
import wfdb

from tests.support import run

pytestmark = pytest.mark.usefixtures("no_figures")

SMALL = ["dataset.n_records=2", "dataset.duration_s=10"]
COUNTS = ["record", "lead", "target", "tp", "fn", "fp"]


@pytest.mark.parametrize(
    ("task", "annotator", "leads"),
    [
        ("delineate", "wave", "II"),
        ("delineate", "csv", "[II,V5]"),
        ("delineate", "wave", "[II,V5]"),
        ("heart_sounds", "sound", "0"),
        ("heart_sounds", "csv", "0"),
    ],
)
def test_saved_outputs_score_as_their_method_did(task, annotator, leads):
    data = [*SMALL, f"dataset.leads={leads}"]
    direct = run(f"method={task}/default", *data, "outputs=true", "out=out").records
    files = ["method.path=out/outputs/0", f"method.annotator={annotator}"]
    stored = run(f"method={task}/annotations", *data, *files).records
    assert direct.tp.sum() > 20
    assert stored[COUNTS].equals(direct[COUNTS])
    np.testing.assert_allclose(stored.error_mean_ms, direct.error_mean_ms, atol=1.5)


def test_a_changed_file_in_a_leads_folder_is_scored_again():
    data = [*SMALL, "dataset.leads=[II,V5]"]
    run("method=delineate/default", *data, "outputs=true", "out=out")
    words = ["method=delineate/annotations", "method.path=out/outputs/0", "method.annotator=csv"]
    assert run(*words, *data).records.tp.min() > 0
    next(Path("out/outputs/0/V5").glob("00*.csv")).write_text("event,sample\n")
    rows = run(*words, *data).records
    assert set(rows[rows.tp == 0].lead) == {"V5"}
    assert "has no p_on" in rows[rows.tp == 0].message.iloc[0]


def test_beats_are_not_taken_for_sounds():
    Path("own").mkdir()
    Path("own/00_rest.csv").write_text("sample\n100\n4000\n")
    words = ["method=heart_sounds/annotations", "method.path=own", "method.annotator=csv"]
    row = run(*words, "dataset.n_records=1").records.iloc[0]
    assert (row.status, "needs a column 'event'" in row.message) == ("error", True)


@pytest.mark.parametrize(
    ("task", "dataset", "folder", "annotator"),
    [
        ("delineate", "ludb", "ludb/data", "{lead}"),
        ("heart_sounds", "circor", "circor/training_data", "tsv"),
    ],
)
def test_a_reference_agrees_with_itself(data_root, task, dataset, folder, annotator):
    words = [f"method={task}/annotations", f"dataset={dataset}", "dataset.split=test"]
    words += [f"method.path={data_root / folder}", f"method.annotator={annotator}"]
    summary = run(*words, f"data_root={data_root}").summary
    assert (set(summary.f1), set(summary.error_sd_ms), set(summary.n_failed)) == ({100}, {0}, {0})


def test_the_two_cardiologists_differ_as_a_plain_count_says(data_root):
    def onsets(stem, annotator):
        marks = wfdb.rdann(str(stem), annotator)
        return marks.sample[np.flatnonzero(np.isin(marks.symbol, list("NVAB"))) - 1]

    errors = []
    for file in (data_root / "qtdb").glob("*.q2c"):
        first, second = (onsets(file.with_suffix(""), name) for name in ("q1c", "q2c"))
        errors += [4 * min(at - first, key=abs) for at in second]
    words = ["experiment=human_floor", "method=delineate/annotations", f"data_root={data_root}"]
    row = run(*words).summary.set_index("target").loc["qrs_on"]
    assert [row.tp, row.error_sd_ms] == pytest.approx([len(errors), np.std(errors, ddof=1)])
