from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tests.support import run

SHAKEN = ["dataset.leads=all", "dataset.n_records=2", "dataset.duration_s=10", "noise=tremor_arms"]


def test_the_true_inverse_the_identity_and_a_crash():
    Path("mine.py").write_text(
        """import numpy as np
from bench.data.synthetic.mixtures import Mixtures
def method(signal, fs, *, kind):
    return {"true": np.linalg.inv(Mixtures().load("0").mixing), "same": np.eye(4)}[kind]
"""
    )
    words = ["method=separate/custom", "method._target_=mine.method", "outputs=true"]
    result = run(*words, "method.kind='true',same,crash", "dataset=mixtures", "dataset.records=0")
    true, same, crash = result.summary.itertuples()
    assert true.isr_db < -250
    assert same.isr_db == same.isr_in_db
    assert crash.isr_db == np.inf
    assert result.summary["rank"].tolist()[:2] == [1, 2]
    saved = pd.read_csv(result.folder / "outputs/1/0.csv", index_col="output")
    np.testing.assert_array_equal(saved, np.eye(4))


def test_only_an_oracle_is_given_the_clean_signal_and_it_is_labelled():
    Path("mine.py").write_text(
        "def method(signal, fs, *, mode, clean=None):\n"
        "    return signal if clean is None else clean\n"
    )
    words = ["method=denoise/custom", "method._target_=mine.method", "method._input_=leads"]
    rows = run(*words, "+method._uses_=[clean]", "method.mode=auto,oracle", *SHAKEN).records
    assert rows.snr_out_db.tolist() == pytest.approx([10, 10, np.inf, np.inf])
    assert rows.message.str.startswith("oracle").tolist() == [False, False, True, True]


def test_pooled_leads_give_one_row_at_the_noises_level_and_the_report_draws_components():
    result = run("method=denoise/identity,denoise/separation", "scoring.pool_leads=true", *SHAKEN)
    assert result.records.snr_in_db.tolist() == pytest.approx([10] * 4)
    assert "and the energy map" in (result.folder / "report.html").read_text()
