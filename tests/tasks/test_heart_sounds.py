from pathlib import Path

import pytest

from tests.support import run


def test_labels_must_agree_and_all_pools_both_sounds():
    Path("mine.py").write_text(
        """from bench.data.synthetic.sounds import SyntheticSounds
def method(signal, fs):
    s1, s2 = SyntheticSounds().load("00_rest").events.samples.values()
    return {"s1": [*(s1[:10] + 0.06 * fs), *s2[:2]], "s2": [*s2[2:6], s2[7] - 0.061 * fs]}
"""
    )
    words = ["method=heart_sounds/custom", "method._target_=mine.method", "dataset.records=00_rest"]
    result = run(*words, "outputs=true")
    rows = result.summary.set_index("target")
    assert set(rows.dataset) == {"synthetic_sounds"}
    assert rows.loc[["s1", "s2", "all"], ["tp", "fp"]].to_numpy().tolist() == [
        [10, 2],
        [4, 1],
        [14, 3],
    ]
    both = rows.loc["all"]
    assert both.error_rate == pytest.approx(100 * (both.fn + 3) / (both.fn + 14))
    assert rows.error_mean_ms["s1"] == pytest.approx(60)
    assert (result.folder / "outputs/0/00_rest.csv").read_text().count(",") == 2 * 18
    assert "median record, 00_rest" in (result.folder / "report.html").read_text()
