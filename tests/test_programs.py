import shutil
import sys
from pathlib import Path

import pandas as pd
import psutil
import pytest

from bench.errors import UsageError
from tests.support import CHECKOUT, QUIET, SMALL, run, wait_for, write_record

pytestmark = pytest.mark.usefixtures("no_figures")

COUNTS = ["record", "tp", "fn", "fp", "error_mean_ms"]
START = "import sys, os, numpy as np\nx, fs, out = sys.argv[1:4]\n"
FIND = """from scipy.signal import find_peaks
def detect(x, fs, height=0.6):
    return find_peaks(x, height=height * x.max(), distance=0.3 * fs)[0]
"""


def program(task, source, first="{text}", more=""):
    """The words are as a shell leaves them: without the quotes around the placeholders."""
    Path("mine.py").write_text(START + source)
    words = f"{sys.executable},mine.py,{first},{{fs}},{{output}}{more}"
    return [f"method={task}/command", f"method.command=[{words}]", "dataset.n_records=1", SMALL[1]]


@pytest.mark.parametrize(
    ("writing", "keys"),
    [
        ("np.savetxt(out, at)", []),
        ("np.savetxt(out, [at + 1], '%d', ',')", ["method.first_sample=1"]),
        ("np.savetxt(out, at / float(fs), '%.6f', header='time_s')", ["method.first_sample=1"]),
        (
            "from bench.data.formats.annotation_file import *\n"
            "Path(out).write_bytes(encode_beats(at, 360))",
            [],
        ),
    ],
)
def test_a_program_scores_as_the_same_function(writing, keys):
    Path("twin.py").write_text(FIND)
    source = f"{FIND}at = detect(np.loadtxt(x), float(fs), float(sys.argv[4]))\n{writing}"
    words = program("qrs", source, more=",{height}")
    ours = run(*words, *keys, "method.height=0.2").records
    twin = run(*words[2:], "method=qrs/custom", "method._target_=twin.detect", "method.height=0.2")
    pd.testing.assert_frame_equal(ours[COUNTS], twin.records[COUNTS])
    assert ours.tp[0] > 10


def test_the_program_gets_the_leads_and_nothing_that_leads_to_the_reference(monkeypatch):
    monkeypatch.setenv("CARDIOBENCH_DATA", "somewhere")
    record = write_record("in", "secret")
    source = """import wfdb
record = wfdb.rdrecord(x)
assert 'secret' not in repr([sys.argv, vars(record)]) and 'CARDIOBENCH_DATA' not in os.environ
files = sorted(os.listdir(os.path.dirname(x)))
print(record.sig_name, record.p_signal.shape, files, file=sys.stderr)
wfdb.wrann('record', 'mine', np.array([400, 900]), ['N', 'N'], write_dir=os.path.dirname(x))"""
    words = [*program("qrs", source, "{wfdb}")[:2], "method.annotator=mine"]
    row = run(*words, "dataset=folder", "dataset.path=in", "dataset.leads=all").records.iloc[0]
    files = "['errors.txt', 'printed.txt', 'record.dat', 'record.hea']"
    assert row.message.endswith(f"said: ['II', 'V5'] ({record.n_samples}, 2) {files}")
    assert (row.status, row.tp + row.fp) == ("ok", 2)


def test_a_denoiser_gets_every_digit_of_every_lead():
    words = program("denoise", "np.savetxt(out, np.loadtxt(x), delimiter=',')")
    row = run(*words, "noise=white", "dataset.leads=[I,II]").records.iloc[0]
    assert (row.lead, row.snr_gain_db) == ("I+II", 0)


@pytest.mark.parametrize(
    ("task", "text", "expected"),
    [
        ("delineate", "NaN NaN 501 531 701", {"qrs_on": 500, "qrs_off": 530, "t_off": 700}),
        ("heart_sounds", "s2,s1\\n2001,1001\\n,5001", {"s1": 5000, "s2": 2000}),
        ("heart_sounds", "event,sample\\nS1,1001\\nS2,2001", {"s1": 1000, "s2": 2000}),
    ],
)
def test_events_in_each_form(task, text, expected):
    words = program(task, f"open(out, 'w').write('{text}')")
    result = run(*words, "method.first_sample=1", "outputs=true")
    saved = pd.read_csv(next((result.folder / "outputs/0").glob("*.csv")))
    assert dict(zip(saved.event, saved["sample"], strict=True)) == expected


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("sys.exit('no licence')", "ended with status 1. no licence"),
        ("os.abort()", "crashed: Aborted"),
        ("pass", "did not write the file {output}"),
        ("open(out, 'w').write('done')", ", line 1: 'done' is not a number"),
        ("open(out, 'w').write('1.2346e+05 1.2374e+05 1.2403e+05')", "holds rounded numbers"),
        ("np.savetxt(out, np.arange(0.5, 19, 0.8))", "not seconds"),
    ],
)
def test_a_failure_goes_into_the_row(source, message):
    row = run(*program("qrs", source)).records.iloc[0]
    assert (row.status, row.tp) == ("error", 0)
    assert message in row.message


def test_the_time_limit_ends_the_program_and_its_children_and_leaves_no_files():
    source = """import subprocess, time
child = subprocess.Popen(['sleep', '600'], start_new_session=True)
open('left', 'w').write(f'{os.getpid()} {child.pid} {x}')
time.sleep(600)"""
    assert run(*program("qrs", source), "timeout_s=8").records.status[0] == "timeout"
    *pids, file = Path("left").read_text().split()
    wait_for(lambda: not any(psutil.pid_exists(int(pid)) for pid in pids))
    assert not Path(file).parents[1].exists()


def test_the_cache_sees_the_script_and_those_beside_it(cli):
    words = program("qrs", "from helper import N\nnp.savetxt(out, np.arange(1, N + 1) * 500)")
    for count, cells in [(2, "1 computed"), (2, "0 computed"), (3, "1 computed")]:
        Path("helper.py").write_text(f"N = {count}" + "\n" * count)
        assert cells in cli("run", *QUIET, *words, "out=out")[1]
        assert pd.read_csv("out/summary.csv").eval("tp + fp")[0] == count


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["method.command=[no_such_program,{text}]"], "cannot find the program no_such_program"),
        (["method.command=[cat,{txt}]"], "Did you mean 'text'"),
        (["method.command=[cat,{fs}]"], "must pass the signal"),
        (["method.command=[cat,{text}]", "method.first_smple=1"], "mean 'method.first_sample'"),
        ([], "needs method.command"),
    ],
)
def test_a_mistake_in_the_command_stops_the_run_before_it_starts(words, message):
    with pytest.raises(UsageError, match=message):
        run("method=qrs/command", *words)


@pytest.mark.skipif(not shutil.which("octave"), reason="Octave is not installed")
def test_an_octave_detector_gives_the_counts_of_its_python_twin(data_root):
    shutil.copytree(CHECKOUT / "docs/examples", ".", dirs_exist_ok=True)
    data = ["dataset=mitdb", "dataset.split=test", "dataset.to_s=60", f"data_root={data_root}"]
    command = "method.command=[octave,detect.m,'{text}','{fs}','{output}']"
    octave = run(*data, "method=qrs/command", command, "method.first_sample=1", "n_jobs=2")
    python = run(*data, "method=qrs/custom", "method._target_=twin.detect")
    pd.testing.assert_frame_equal(octave.records[COUNTS], python.records[COUNTS])
    assert octave.summary.f1[0] > 90
