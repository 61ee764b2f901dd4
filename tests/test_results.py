"""The headline figures: a fresh run meets each target, and agrees with results/ and README."""

import numpy as np
import pandas as pd
import pytest

from tests.support import CHECKOUT, run

pytestmark = pytest.mark.usefixtures("no_figures")


@pytest.fixture
def fresh(data_root):
    def check(folder, words, metric, *, quoted=None, tolerance=0.02):
        """Return a fresh summary, whose `metric` is the stored one. The README quotes some rows."""
        summary = run(*words.split(), f"data_root={data_root}", "cache=false").summary
        stored = pd.read_csv(CHECKOUT / "results" / folder / "summary.csv")
        names = ["method", "dataset", "target", "noise", "method.components", "dataset.kind"]
        names = [name for name in names if name in stored and name in summary]
        both = summary.merge(stored, on=names, suffixes=("", "_stored"))
        assert len(both) == len(summary)
        np.testing.assert_allclose(both[metric], both[f"{metric}_stored"], atol=tolerance)
        for row, decimals in (quoted or {}).items():
            figure = f"{both[f'{metric}_stored'][row]:.{decimals}f}".replace("-", "−")
            assert figure in (CHECKOUT / "README.md").read_text()
        return summary

    return check


def test_qrs(fresh):
    fresh("qrs", "dataset=mitdb,nstdb method=qrs/default", "f1", quoted={0: 2, 1: 2})


def test_denoise(fresh):
    fresh(
        "denoise", "experiment=compare_denoise method=denoise/default", "snr_out_db", quoted={0: 1}
    )


def test_align(fresh):
    fresh(
        "align", "experiment=compare_align method=align/default", "fiducial_error_ms", quoted={0: 1}
    )


def test_cluster(fresh):
    # On another processor, rounding may move a few beats between k-means' groups.
    words = "dataset=mitdb method=cluster/default"
    row = fresh("cluster", words, "purity", quoted={0: 1}, tolerance=0.15).iloc[0]
    assert row.purity >= 97.5
    assert row.most_clusters <= 25


def test_delineate(fresh):
    words = "dataset=ludb dataset.split=test dataset.leads=II method=delineate/default"
    rows = fresh("delineate", words, "error_sd_ms", quoted=dict.fromkeys(range(5), 1))
    assert (rows.error_sd_ms <= [16, 15, 10, 12, 22]).all()
    assert (rows.error_mean_ms.abs() <= 6).all()
    assert (rows.f1 >= [95, 95, 99, 99, 98]).all()


def test_separate(fresh):
    words = "experiment=compare_separate method=separate/default"
    fresh("separate", words, "isr_db", quoted={2: 1}, tolerance=0.2)


def test_tremor(fresh):
    rows = fresh(
        "tremor", "experiment=tremor n_jobs=2", "snr_out_db_median", quoted={0: 1}, tolerance=0.2
    )
    median = (
        rows.fillna({"method.components": ""})
        .set_index(["noise", "method.components"])
        .snr_out_db_median
    )
    assert median["tremor_arms", "auto"] >= median["tremor_arms", "oracle"] - 2
    assert median["tremor_arms", "auto"] >= median["tremor_arms", ""] + 6
    assert median["none", "auto"] >= 25


def test_heart_sounds(fresh):
    words = "experiment=compare_heart_sounds method=heart_sounds/default"
    assert fresh("heart_sounds", words, "f1", quoted={0: 1}, tolerance=0.1).f1[0] >= 93
