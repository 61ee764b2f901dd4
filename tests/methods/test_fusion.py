from pathlib import Path

import numpy as np
import pytest
from scipy.cluster.hierarchy import fcluster, linkage

from bench.methods.qrs.fusion import fuse, least_members
from tests.support import program, run


@pytest.mark.parametrize("seed", range(10))
def test_equals_single_linkage_by_scipy(seed):
    rng = np.random.default_rng(seed)
    detections = [rng.integers(0, 5000, rng.integers(15)) for _ in range(9)]
    pooled = np.concatenate(detections)
    labels = fcluster(linkage(pooled[:, None], "single"), 50, "distance")
    clusters = [pooled[labels == label] for label in set(labels)]
    expected = sorted(int(np.median(cluster)) for cluster in clusters if cluster.size >= 3)
    assert fuse(detections, 500, min_cluster_size=3).tolist() == expected


@pytest.mark.parametrize(
    ("size", "voters", "expected"),
    [
        (None, 1, 1),
        (None, 3, 2),
        (None, 45, 14),
        (5, 3, 5),
        (1, 9, 1),
        (0.3, 10, 3),
        ("14/45", 36, 12),
        ("3/3", 9, 9),
    ],
)
def test_a_count_or_a_share(size, voters, expected):
    assert least_members(size, voters) == expected


@pytest.mark.parametrize("size", [0, -1, 2.5, "5/3", "1/0", "many"])
def test_other_minima_are_refused(size):
    with pytest.raises(ValueError, match="min_cluster_size must be"):
        fuse([[1]], 500, min_cluster_size=size)


def test_a_sweep_of_the_minimum_runs_each_detector_once_on_each_lead():
    Path("mine.py").write_text(
        "def detect(x, fs, at):\n    with open('calls', 'a') as f: f.write('x')\n"
        "    return range(at, len(x), 300)"
    )
    voters = ",".join(f"{{name:custom,_target_:mine.detect,at:{at}}}" for at in (5, 7))
    done = program(
        *("run", "-m", "n_jobs=2", "tracking=none", "out=out", "dataset.n_records=1"),
        *("dataset.leads=[I,II,V1]", "method=qrs/fusion", f"method.detectors=[{voters}]"),
        *("method.min_cluster_size=range(1,9)", "method.per_lead=true,false"),
    )
    assert "16 computed" in done.stdout, done.stderr
    assert Path("calls").read_text() == "x" * 6
    page = Path("out/report.html").read_text()
    assert all(name in page for name in ("dendrogram", "votes", "against the minimum"))
    assert "The scores agree" in program("rerun", "out", "tracking=none").stdout


def test_all_leads_of_ludb_reach_the_figure_of_the_thesis(data_root):
    summary = run("dataset=ludb", f"data_root={data_root}", "method=qrs/fusion").summary
    assert summary.n_ok[0] == 200
    assert summary.se[0] + summary.ppv[0] >= 198.9
