import subprocess
import sys
from pathlib import Path

import pandas as pd

from tests.support import QUIET, SMALL, figures, program, run, sinus, write_record

MINE = ["method=qrs/custom", "method._target_=mine.detect"]


def test_figures_do_not_depend_on_the_number_of_workers():
    Path("mine.py").write_text(
        "import numpy as np\n"
        "def detect(x, fs):\n    x[:] = 0\n    return np.random.randint(0, len(x), 30)"
    )
    words = ["-m", "tracking=none", "cache=false", *SMALL, "dataset.leads=[I,V2]"]
    words += ["method=qrs/mine,qrs/zero_crossing,qrs/differences", "-cd", "."]
    Path("method/qrs").mkdir(parents=True)
    Path("method/qrs/mine.yaml").write_text("_target_: mine.detect")
    here = run(*words, "out=here")
    assert len(here.records) == 18
    assert (here.summary.f1[1:] > 90).all(), "one method's damage to the signal reached the next"
    pd.testing.assert_frame_equal(figures(here.records), figures(run(*words, "n_jobs=2").records))
    assert program("run", *words, "n_jobs=2", "out=there").returncode == 0
    assert Path("there/summary.csv").read_text() == Path("here/summary.csv").read_text()


def test_a_failed_detector_misses_its_beats(cli):
    Path("mine.py").write_text("def detect(x, fs):\n    raise SystemExit('no luck')")
    status, _, errors = cli("run", *QUIET, *SMALL, *MINE, "out=out")
    assert status == 1
    assert "no luck (mine.py, line 2)" in errors
    summary = pd.read_csv("out/summary.csv").iloc[0]
    sound = run(*SMALL, "method=qrs/differences").summary.iloc[0]
    assert (summary.n_failed, summary.tp, summary.f1) == (3, 0, 0)
    assert summary.fn == sound.tp + sound.fn
    assert pd.isna(summary.ppv)


def test_a_bad_record_or_an_absent_lead_costs_only_its_own_cell():
    write_record("in", "cut")
    write_record("in", "good")
    write_record("in", "narrow", sinus(leads="I"))
    Path("in/cut.dat").write_bytes(b"\0" * 10)
    result = run("dataset=folder", "dataset.path=in", "dataset.leads=V5", "method=qrs/differences")
    assert result.records.status.tolist() == ["error", "ok", "skipped"]
    assert "cut.dat is cut off" in result.records.message[0]
    assert result.summary.loc[0, ["n_ok", "n_failed", "f1"]].tolist() == [1, 1, 100]


def test_a_method_of_several_leads_gives_one_row_unless_asked():
    Path("mine.py").write_text("def detect(x, fs):\n    return list(range(len(x)))")
    words = [*MINE, *SMALL, "dataset.n_records=1", "dataset.leads=[I,II]", "method._input_=leads"]
    records = run(*words, "method.per_lead=false,true").records
    assert records[["lead", "fp"]].values.tolist() == [["I+II", 2], ["I", 1], ["II", 1]]


def test_a_function_of_the_calling_script_needs_no_main_guard():
    Path("script.py").write_text(
        "import bench\ndef detect(x, fs):\n    return [0, 1]\n"
        f"words = {[*SMALL, 'method=qrs/custom', 'method._target_=__main__.detect']}\n"
        "print(bench.run([*words, 'tracking=none', 'n_jobs=2']).summary.fp[0])"
    )
    assert subprocess.check_output([sys.executable, "script.py"], text=True) == "6\n"
