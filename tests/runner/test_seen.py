import shutil
from pathlib import Path

import pandas as pd
import pytest
import yaml

from bench.config.catalogue import Catalogue
from bench.config.sweep import expand
from bench.errors import UsageError
from bench.runner.plan import Plan
from tests.support import QUIET, SMALL, run, write_record

DS1 = "101 106 108 109 112 114 115 116 118 119 122 124 201 203 205 207 208 209 215 220 223 230"
OURS = set(DS1.split()) - {"118", "119"}
MINE = "method=qrs/custom method._target_=bench.methods.qrs.differences.detect"


def seen(words):
    plan = Plan(expand(words.split(), Catalogue()))
    plan.add(plan.experiment.variants)
    (planned,) = plan.variants
    return "all" if planned.seen == set(planned.source.selection.names) else planned.seen


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("method=qrs/default dataset=mitdb", OURS),
        ("method=qrs/hamilton dataset=mitdb", set(DS1.split())),
        ("method=qrs/differences dataset=mitdb noise=ma", set()),
        ("method=qrs/default dataset=nstdb", set()),
        ("method=qrs/hamilton dataset=nstdb", "all"),
        ("method=qrs/default dataset=qtdb dataset.split=test", {"sel116", "sel230"}),
        # sel223 is cut from a train record of mitdb, and sel103 from a test record.
        ("method=qrs/default dataset=qtdb dataset.records=[sel103,sel223]", {"sel223"}),
        ("method=qrs/default dataset=ludb dataset.records=[1,2]", {"1"}),
        ("method=qrs/default dataset=mitdb dataset.split=test noise=em", set()),
        ("method=qrs/default dataset=mitdb dataset.split=test noise=ma", "all"),
        ("method=qrs/default dataset=mitdb dataset.split=test noise=em noise.record=bw", "all"),
        ("method=qrs/default dataset=mitdb dataset.split=test noise=mixed", "all"),
        ("method=qrs/default dataset=mitdb noise=mixed noise.split=test", OURS),
        ("method=denoise/default dataset=mitdb noise=em noise.split=test", OURS),
        ("method=denoise/default dataset=mitdb noise=em noise.split=train", "all"),
        ("method=denoise/default dataset=nstdb", "all"),
        ("method=denoise/averaging method.beats=qrs/default dataset=mitdb", OURS),
        ("method=denoise/averaging method.beats=reference dataset=mitdb", set()),
        ("method=qrs/differences preprocess=denoise/wavelet_wiener dataset=nstdb", "all"),
        ("method=qrs/custom method._target_=bench.methods.qrs.default.detect dataset=mitdb", OURS),
        (f"{MINE} method._fitted_on_=[em] dataset=nstdb", "all"),
        (f"{MINE} method._fitted_on_=[em] dataset=mitdb", set()),
        (f"{MINE} method._fitted_on_=[nstdb] dataset=mitdb", {"118", "119"}),
        (f"{MINE} method._fitted_on_=[{{dataset:qtdb,records:[sel100]}}] dataset=mitdb", {"100"}),
        ("method=heart_sounds/default dataset=circor dataset.split=train", "all"),
        ("method=heart_sounds/default dataset=circor dataset.split=test", set()),
    ],
)
def test_which_records_a_method_has_seen(data_root, words, expected):
    assert seen(f"{words} data_root={data_root}") == expected


def test_a_users_copy_of_a_database_is_recognised():
    for folder in ("mit-bih-arrhythmia-database-1.0.0", "clinic"):
        write_record(folder, "101")
        write_record(folder, "100")
    words = "method=qrs/default dataset=folder dataset.path="
    assert seen(f"{words}mit-bih-arrhythmia-database-1.0.0") == {"101"}
    assert seen(f"{words}clinic") == set()
    fitted = f"{MINE} method._fitted_on_=[{{dataset:folder,path:./clinic}}] dataset=folder"
    assert seen(f"{fitted} dataset.path=clinic") == "all"
    assert seen(f"{fitted} dataset.path=mit-bih-arrhythmia-database-1.0.0") == set()


def test_synthetic_records_of_another_seed_are_new():
    assert len(seen("method=qrs/default")) == 12
    assert seen("method=qrs/default seed=1") == set()


def test_every_output_marks_a_seen_score_and_gives_all_methods_the_same_unseen_records(cli):
    words = ["method=qrs/default,qrs/differences", "dataset.duration_s=10", "out=out"]
    _, output, _ = cli("run", "-m", *QUIET, *words)
    records, summary = (pd.read_csv(f"out/{name}.csv") for name in ("records", "summary"))
    is_train = records.record.str[:2].astype(int) < 12
    assert records.seen.tolist() == (is_train & (records.method == "qrs/default")).tolist()
    assert summary.n_seen.tolist() == [12, 0]
    sums = records[~is_train].groupby("variant")[["tp", "fn", "fp"]].sum()
    unseen = 200 * sums.tp / (2 * sums.tp + sums.fn + sums.fp)
    assert summary.f1_unseen.tolist() == pytest.approx(unseen.tolist())
    page = Path("out/report.html").read_text()
    assert f'{summary.f1[0]:.2f}<span class="seen">*</span></td>\n<td>{unseen[0]:.2f}' in page
    assert f"{summary.f1[1]:.2f}</td>\n<td>{unseen[1]:.2f}" in page
    assert [f"{summary.f1[0]:.2f}*", f"{unseen[0]:.2f}"] == output.split("qrs/default")[1].split()[
        :2
    ]


def test_a_result_from_before_the_key_is_marked_when_it_runs_again(cli):
    run(*SMALL, "method=qrs/default", "out=past")
    config = yaml.safe_load(Path("past/config.yaml").read_text())
    del config["method"]["_fitted_on_"]
    Path("past/config.yaml").write_text(yaml.dump(config))
    shutil.rmtree("runs")
    assert cli("rerun", "past", *QUIET, "out=now")[0] == 0
    assert pd.read_csv("now/records.csv").seen.all()


def test_mistakes_in_the_key_are_named(capsys):
    with pytest.raises(UsageError, match=r"_fitted_on_ of qrs/custom: .* Did you mean 'split'"):
        seen(f"{MINE} method._fitted_on_=[{{dataset:mitdb,splt:train}}]")
    assert seen(f"{MINE} method._fitted_on_=[mitbd]") == set()
    assert "no dataset 'mitbd' to mark as seen. Did you mean 'mitdb'" in capsys.readouterr().err
