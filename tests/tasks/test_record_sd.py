import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tests.support import CHECKOUT, run

pytestmark = pytest.mark.usefixtures("no_figures")

ERRORS_MS = {"00_sinus": [38, 42] * 10, "05_bigeminy": [-50, -30] * 3}
METHOD = f"""import numpy as np
from bench.data.synthetic.ecg import Synthetic

def method(signal, fs):
    records = [Synthetic(duration_s=20).load(name) for name in {list(ERRORS_MS)}]
    record = max(records, key=lambda own: np.corrcoef(own.signal[0], signal)[0, 1])
    errors = np.array({ERRORS_MS}[record.name]) * fs / 1000
    found = {{name: [] for name in ("p_on", "p_off", "qrs_off", "t_off")}}
    return found | {{"qrs_on": record.events.samples["qrs_on"][1 : errors.size + 1] + errors}}
"""


def test_it_weighs_records_alike_and_leaves_out_their_bias():
    Path("mine.py").write_text(METHOD)
    words = ["method=delineate/custom", "method._target_=mine.method", "dataset.duration_s=20"]
    result = run(*words, f"dataset.records=[{','.join(ERRORS_MS)}]")
    rows = result.summary.set_index("target")
    each = [np.std(errors, ddof=1) for errors in ERRORS_MS.values()]
    pooled = np.concatenate([*ERRORS_MS.values()]).std(ddof=1)
    assert rows.record_sd_ms["qrs_on"] == pytest.approx(np.mean(each))
    assert rows.error_sd_ms["qrs_on"] == pytest.approx(pooled)
    assert np.isnan(rows.record_sd_ms["t_off"])
    assert "| SD, ms | Record SD, ms |" in (result.folder / "summary.md").read_text()


@pytest.mark.parametrize("release", ["format_1_tasks", "format_2_tasks"])
def test_a_folder_without_the_column_gives_it_too(cli, release):
    for name in "ab":
        shutil.copytree(CHECKOUT / "tests/stored" / release / "delineate", name)
    assert cli("compare", "a", "b", "out=both")[0] == 0
    rows = pd.read_csv("a/records.csv").query("variant == 0 and target == 't_off'")
    summary = pd.read_csv("both/summary.csv").query("variant == 0 and target == 't_off'")
    assert summary.record_sd_ms.item() == pytest.approx(rows.error_sd_ms.mean())
