"""A cell is served from the cache only while all that it has read is unchanged."""

import importlib
import os
import py_compile
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pandas as pd
import pytest

from bench.config.catalogue import Catalogue
from bench.config.sweep import expand
from bench.config.user_code import importable
from bench.files import sha256
from bench.runner.execute import Execution
from bench.runner.plan import Plan
from tests.support import CHECKOUT, QUIET, SMALL, program, run, tally

MINE = ["method=qrs/custom", "method._target_=mine.detect"]


# Below, a method marks as many beats as some file tells it to.
HEAD = """
import functools, glob, importlib.util, os, runpy, sys, tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
HERE = Path(__file__).parent
def marks(n): return [300 * (k + 1) for k in range(int(n))]
"""
IN_A_WORKER = "timeout_s=100"


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def method(count, before=""):
    return f"{HEAD}{before}\ndef detect(x, fs): return marks({count})\n"


def execute(*words):
    with importable():
        experiment = expand([*QUIET, *SMALL, *words], Catalogue())
        plan = Plan(experiment)
        with Execution(plan) as execution:
            execution.run(plan.add(experiment.variants))
    return execution.outcome


def scores(outcome):
    assert {row.message for rows in outcome.rows.values() for row in rows} == {""}
    return {cell: repr([row.metrics for row in rows]) for cell, rows in outcome.rows.items()}


def check_edit(edit, *words, n_kept=0):
    """The cache must serve all cells before the edit, and only `n_kept` right ones after it."""
    before = execute(*words)
    again = execute(*words)
    assert (before.n_cached, again.n_computed, scores(again)) == (0, 0, scores(before))
    write(edit)
    after, truth = execute(*words), execute(*words, "cache=false")
    assert scores(after) == scores(truth) != scores(before)
    assert (after.n_cached, before.caveats, after.caveats) == (n_kept, [], [])


LOAD_BY_PATH = """
spec = importlib.util.spec_from_file_location("other", "lib/helper.py")
helper = importlib.util.module_from_spec(spec)
spec.loader.exec_module(helper)
"""
ON_PATH = "sys.path.insert(0, str(HERE / 'lib'))\n"
WAYS_TO_READ = {
    "sys.path": ("helper.N", ON_PATH + "import helper"),
    "weights": ("(HERE / 'n.txt').read_text()", ""),
    "on import": ("N", "N = open('n.txt').read()"),
    "first call": ("n()", "@functools.cache\ndef n(): return open('n.txt').read()"),
    "numpy": ("numpy.loadtxt('n.txt')", "import numpy"),
    "thread": ("POOL.submit(Path('n.txt').read_text).result()", "POOL = ThreadPoolExecutor(1)"),
    "importlib": ("importlib.import_module('lib.helper').N", ""),
    "by path": ("helper.N", LOAD_BY_PATH),
    "runpy": ("runpy.run_path('lib/helper.py')['N']", ""),
    "exec": ("N", "exec(open('lib/helper.py').read())"),
    "missing file": (
        "n()",
        "def n():\n try: return open('new.txt').read()\n except OSError: return 2",
    ),
    "missing module": ("N", "try: from lib.new import N\nexcept ImportError: N = 2"),
    "Path.exists": ("2 + Path('new.txt').exists()", ""),
    "os.path.isfile": ("2 + os.path.isfile('new.txt')", ""),
    "glob": ("len(glob.glob('*.txt'))", ""),
    "listing": ("len(list(HERE.glob('lib/*.py')))", ""),
}


@pytest.mark.parametrize(
    ("way", "words"),
    [(way, []) for way in WAYS_TO_READ]
    + [(way, [IN_A_WORKER]) for way in ("sys.path", "weights", "on import")]
    + [("first call", ["runner=dask"])],
)
def test_an_edit_of_whatever_a_method_read_takes_effect(way, words):
    write({"mine.py": method(*WAYS_TO_READ[way]), "n.txt": "2", "lib/helper.py": "N = 2"})
    edit = {"n.txt": "3", "new.txt": "3", "lib/helper.py": "N = 3", "lib/new.py": "N = 3"}
    check_edit(edit, *MINE, *words)


@pytest.mark.parametrize("words", [[], [IN_A_WORKER]])
def test_compiled_code_does_not_hide_an_edit_of_the_same_size_and_time(words):
    write({"mine.py": method("N", "from helper import N"), "helper.py": "N = 2"})
    py_compile.compile("helper.py")
    written = Path("helper.py").stat().st_mtime_ns
    execute(*MINE, *words)
    write({"helper.py": "N = 3", "plain.py": method(3)})
    os.utime("helper.py", ns=(written, written))
    assert scores(execute(*MINE, *words)) == scores(execute(*MINE, "method._target_=plain.detect"))


BOTH = ["method=qrs/custom", "method._target_=a.detect,b.detect"]
SHARED = "import functools\n@functools.cache\ndef n(): return int(open('n.txt').read())\nM = 0\n"


@pytest.mark.parametrize(
    ("edit", "n_kept"),
    [
        ({"n.txt": "3"}, 0),
        ({"shared.py": SHARED + "M = 1"}, 0),
        ({"a.txt": "5"}, 3),
        ({"a.py": method(9)}, 3),
    ],
)
def test_two_methods_depend_on_the_helper_that_they_share_and_not_on_each_other(edit, n_kept):
    first = method("n() + M + int(open('a.txt').read())", "from shared import M, n")
    second = method("shared.n() + importlib.import_module('shared').M", "import shared")
    write({"a.py": first, "b.py": second, "shared.py": SHARED, "n.txt": "2", "a.txt": "1"})
    check_edit(edit, *BOTH, n_kept=n_kept)


def test_a_module_that_a_shared_helper_loads_by_path_counts_for_both_methods():
    code = method("shared.helper.n()", "import shared")
    write({"a.py": code, "b.py": code, "shared.py": HEAD + LOAD_BY_PATH})
    write({"lib/helper.py": SHARED, "n.txt": "2"})
    check_edit({"n.txt": "3"}, *BOTH)


def test_the_files_of_a_notebooks_function_are_named_though_it_is_not_cached(monkeypatch):
    write({"n.txt": "2"})
    names = {"__name__": "__main__"}
    exec("def detect(x, fs): return [int(open('n.txt').read())]", names)
    monkeypatch.setattr(sys.modules["__main__"], "detect", names["detect"], raising=False)
    for _ in range(2):
        outcome = execute(*MINE, "method._target_=__main__.detect")
        assert (outcome.n_cached, "n.txt" in outcome.files_read[0]) == (0, True)


def test_going_back_to_an_earlier_file_finds_its_cells_and_names_it():
    write({"mine.py": method("open('n.txt').read()")})
    for count, n_cached in [("2", 0), ("3", 0), ("2", 3), ("3", 3)]:
        write({"n.txt": count})
        outcome = execute(*MINE)
        assert outcome.n_cached == n_cached
        assert outcome.files_read == {0: {n: sha256(Path(n)) for n in ("mine.py", "n.txt")}}


def test_a_copy_of_a_project_with_its_cache_is_scored_on_the_copied_files(monkeypatch):
    write({"one/mine.py": method("(HERE / 'n.txt').read_text()"), "one/n.txt": "2"})
    monkeypatch.chdir("one")
    execute(*MINE)
    shutil.copytree(".", "../two")
    monkeypatch.chdir("../two")
    write({"n.txt": "3"})
    assert scores(execute(*MINE)) == scores(execute(*MINE, "cache=false"))


def test_another_module_of_the_same_name_is_not_taken_for_the_first(monkeypatch):
    write({"mine.py": method("N", "from helper import N")})
    write({"one/helper.py": "N = 2", "two/helper.py": "N = 3"})
    for folder in ("one", "two"):
        monkeypatch.syspath_prepend(Path(folder).absolute())
        assert scores(execute(*MINE)) == scores(execute(*MINE, "cache=false"))


def through_a_program(file):
    """Return code that reads a file where Python cannot see it, as C code does."""
    return (
        f"subprocess.check_output([sys.executable, '-c', 'print(open(%r).read())' % str({file})])"
    )


# In its second call, another program replaces the model.
REPLACED_MEANWHILE = """
import subprocess
calls = []
def n():
    calls.append(1)
    if len(calls) == 2 and os.environ.get("REPLACE"):
        subprocess.run([sys.executable, "-c", "open('n.txt', 'w').write('13')"])
    return {}
"""


@pytest.mark.parametrize(
    ("reading", "words"),
    [
        ("open('n.txt').read()", []),
        ("open('n.txt').read()", ["method._files_=[n.txt]", IN_A_WORKER]),
        (through_a_program("'n.txt'"), ["method._files_=[n.txt]"]),
        ("os.lseek(HELD, 0, 0) or os.read(HELD, 9)\nHELD = os.open('n.txt', os.O_RDONLY)", []),
    ],
)
def test_a_model_that_changes_during_a_run_is_named_and_leaves_no_stale_cell(
    monkeypatch, reading, words
):
    write({"mine.py": method("n()", REPLACED_MEANWHILE.format(reading)), "n.txt": "2"})
    monkeypatch.setenv("REPLACE", "yes")
    mixed = execute(*MINE, *words)
    monkeypatch.delenv("REPLACE")
    for content in ("2", "13"):
        write({"n.txt": content})
        assert scores(execute(*MINE, *words)) == scores(execute(*MINE, *words, "cache=false"))
    assert ["n.txt changed during the run" in caveat for caveat in mixed.caveats] == [True]


def test_a_file_in_a_default_counts_though_only_a_program_reads_it():
    code = f"def detect(x, fs, model=HERE / 'n.txt'): return marks({through_a_program('model')})"
    write({"mine.py": f"{HEAD}import subprocess\n{code}", "n.txt": "2"})
    check_edit({"n.txt": "3"}, *MINE)


WRITES = """
import numba
@numba.njit(cache=True)
def same(n): return n
def n():
    os.makedirs("logs", exist_ok=True)
    log = Path("calls.log")
    log.write_text((log.read_text() if log.exists() else "") + "x")
    with tempfile.TemporaryDirectory() as folder, tempfile.NamedTemporaryFile(dir=HERE):
        Path(folder, "n").write_text(open(glob.glob("*.txt")[0]).read())
        if sys.platform == "linux":
            open("/proc/self/stat").read(), open("/dev/urandom", "rb").read(1)
        return same(int(Path(folder, "n").read_text()))
"""


def test_what_a_method_writes_does_not_defeat_the_cache():
    write({"mine.py": method("n()", WRITES), "n.txt": "2"})
    check_edit({"n.txt": "3"}, *MINE)


def test_a_library_that_is_imported_within_the_call_counts_by_its_installation(monkeypatch):
    write({"mine.py": method("__import__('outer').N")})
    write({"site-packages/outer.py": "from inner import N", "site-packages/inner.py": "N = 2"})
    monkeypatch.syspath_prepend(Path("site-packages").absolute())
    check_edit({"site-packages/inner.py": "N = 13"}, *MINE, IN_A_WORKER)


def test_our_fitted_numbers_count_for_a_users_method_that_calls_ours():
    for folder in ("bench", "configs", "conf_experiments"):
        shutil.copytree(CHECKOUT / folder, folder)
    write({"mine.py": method(2, "from bench.methods.heart_sounds import default")})
    words = ["run", "-m", "tracking=none", *SMALL, "method=qrs/custom,qrs/okada", MINE[1]]
    assert tally(program(*words).stdout) == (6, 0)
    with Path("bench/methods/heart_sounds/learned/weights.npz").open("a") as weights:
        weights.write("\n")
    assert tally(program(*words).stdout) == (3, 3)


PARTS = """
from dataclasses import dataclass, replace
import numpy as np
from bench.data.dataset import Dataset
from bench.record import Beats, Record
from bench.tasks.qrs import BeatDetection

@functools.cache
def number(name): return int(Path(name + ".txt").read_text())

@dataclass(frozen=True, kw_only=True)
class Spikes(Dataset):
    n_records: int = 3
    duration_s: float = 20
    def all_names(self): return [f"r{n}" for n in range(self.n_records)]
    def split_of(self, name): return "train" if name == "r0" else "test"
    def load(self, name):
        signal, beats = np.zeros((1, 7200)), np.array(marks(number("all") + number(name)))
        signal[0, beats] = 1
        return Record(name, 360, signal, ("I",), Beats(beats, ["N"] * beats.size))

class Listed(Spikes):
    def files(self, name): return [Path(name + ".txt")]

class Noise:
    def files(self): return []
    def add(self, record, seed): return replace(record, signal=record.signal * number("noise"))

class Task(BeatDetection):
    def prepare(self, record): return replace(record, signal=record.signal * number("task"))

def denoise(x, fs): return x * number("preprocess")
def fit(records): return number("fit")
def detect(x, fs, model=1): return np.flatnonzero(x * model > 0.5)
"""
SPIKES = ["dataset=custom", "dataset._target_=parts.Spikes"]
SPIKES += ["method=qrs/custom", "method._target_=parts.detect"]


@pytest.mark.parametrize(
    ("name", "words", "n_kept"),
    [
        ("all", [], 0),
        ("r2", [], 2),
        ("r0", ["dataset._target_=parts.Listed"], 2),
        ("noise", ["noise._target_=parts.Noise"], 0),
        ("task", ["scoring._target_=parts.Task"], 0),
        ("preprocess", ["preprocess=denoise/custom", "preprocess._target_=parts.denoise"], 0),
        ("fit", ["method._fit_=parts.fit"], 0),
    ],
)
def test_the_files_of_every_part_that_a_user_can_write_count(name, words, n_kept):
    names = "all r0 r1 r2 noise task preprocess fit".split()
    write({"parts.py": HEAD + PARTS} | {f"{file}.txt": "1" for file in names})
    check_edit({f"{name}.txt": "0"}, *SPIKES, *words, n_kept=n_kept)


def test_the_cache_grows_in_proportion_to_records_that_each_have_a_file():
    write({"parts.py": HEAD + PARTS, "all.txt": "1"} | {f"r{n}.txt": "1" for n in range(400)})
    sizes = []
    for count in (100, 400):
        words = [*SPIKES, f"dataset.n_records={count}", f"cache_dir=cache{count}"]
        assert [execute(*words).n_cached for _ in range(2)] == [0, count]
        sizes.append(sum(file.stat().st_size for file in Path(f"cache{count}").glob("*/*")))
    assert sizes[1] < 4.2 * sizes[0]


@pytest.mark.parametrize("limit", ["MAX_FILES", "MAX_FILE_BYTES"])
def test_a_method_that_reads_too_much_is_not_cached_and_the_run_says_so(monkeypatch, capsys, limit):
    write({"mine.py": method("open('n.txt').read()"), "n.txt": "2"})
    monkeypatch.setattr(f"bench.runner.ledger.{limit}", 0)
    for _ in range(2):
        assert execute(*MINE).n_cached == 0
        assert capsys.readouterr().err.count("the cache is off for qrs/custom") == 1


def test_a_notebooks_older_helper_is_neither_used_nor_replaced(monkeypatch):
    write({"mine.py": method("helper.N", "import helper"), "helper.py": "N = 2"})
    monkeypatch.syspath_prepend(Path.cwd())
    held = [importlib.import_module(name) for name in ("mine", "helper")]
    untouched = importlib.import_module, os.path.exists, Path.exists
    write({"helper.py": "N = 3", "plain.py": method(3)})
    try:
        assert scores(execute(*MINE)) == scores(execute(*MINE, "method._target_=plain.detect"))
    finally:
        assert [sys.modules.pop(name) for name in ("mine", "helper")] == held
    assert untouched == (importlib.import_module, os.path.exists, Path.exists)


def test_what_another_thread_reads_during_a_cell_is_not_recorded(monkeypatch):
    write({"mine.py": method("sys.meet()"), "other.txt": ""})
    asked, done = threading.Event(), threading.Event()
    monkeypatch.setattr(sys, "meet", lambda: asked.set() or done.wait(60), raising=False)
    threading.Thread(
        target=lambda: (asked.wait(60), Path("other.txt").read_text(), done.set())
    ).start()
    assert list(execute(*MINE).files_read[0]) == ["mine.py"]


@pytest.mark.parametrize("share", [0, 0.01, 0.5, 0.99])
def test_damage_anywhere_in_a_file_of_the_cache_is_repaired(capsys, share):
    write({"mine.py": method(2)})
    expected = scores(execute(*MINE))
    (file,) = Path("runs/.cache").glob("*/*")
    content = bytearray(file.read_bytes())
    content[int(share * len(content))] ^= 1
    file.write_bytes(content)
    assert scores(execute(*MINE)) == expected
    assert "damaged entries" in capsys.readouterr().err
    assert (execute(*MINE).n_cached, capsys.readouterr().err) == (3, "")


def test_a_cached_run_imports_neither_scipy_nor_numba():
    write({"mine.py": method(2, "import numba, scipy.signal")})
    words = ["tracking=none", *SMALL, "method=qrs/custom,qrs/okada", MINE[1]]
    code = (
        "import sys; from bench.config.sweep import expand; "
        "from bench.config.catalogue import Catalogue; from bench.runner.execute import *; "
        f"e = expand({words}, Catalogue()); p = Plan(e); x = Execution(p); "
        "x.run(p.add(e.variants)); print(x.outcome.n_cached, {'scipy', 'numba'} & {*sys.modules})"
    )
    execute(*words)
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "6 set()\n"


def test_a_model_may_hold_a_function_that_the_recorder_wraps():
    fit = "from os.path import exists\ndef fit(records): return lambda: exists('new.txt')\n"
    write({"mine.py": f"{HEAD}{fit}def detect(x, fs, model): return marks(2 + model())"})
    words = [*MINE, "method._fit_=mine.fit", "validation=kfold", "validation.folds=2"]
    check_edit({"new.txt": ""}, *words)


def test_a_slow_helper_is_not_imported_for_each_variant():
    code = "import helper\n@helper.same\ndef detect(x, fs, n=1): return [n]"
    write({"mine.py": code, "helper.py": "open('imports', 'a').write('x')\nsame = lambda f: f"})
    execute(*MINE, "method.n=range(9)")
    assert Path("imports").read_text() == "xx", "once for the signature, and once for the cells"


def test_a_relative_path_is_another_file_in_another_folder(monkeypatch):
    write({"code/mine.py": method("open('n.txt').read()"), "one/n.txt": "2", "two/n.txt": "3"})
    monkeypatch.syspath_prepend(Path("code").absolute())
    words = [*MINE, "cache_dir=../shared"]
    for folder in ("one", "../two"):
        monkeypatch.chdir(folder)
        assert scores(execute(*words)) == scores(execute(*words, "cache=false"))


def n_marks():
    summary = run(*SMALL, *MINE).summary
    return (summary.tp[0] + summary.fp[0]) / 3


def test_weights_that_appear_in_a_folder_which_the_method_made_are_seen():
    Path("mine.py").write_text(
        "import os\nos.makedirs('weights', exist_ok=True)\n"
        "def detect(x, fs):\n"
        "    is_there = os.path.exists('weights/n.txt')\n"
        "    return list(range(50, 50 + (int(open('weights/n.txt').read()) if is_there else 1)))"
    )
    assert n_marks() == 1
    Path("weights/n.txt").write_text("2")
    assert n_marks() == 2


def test_a_table_that_pandas_reads_through_c_code_is_seen():
    pytest.importorskip("pyarrow")
    Path("mine.py").write_text(
        "import pandas as pd\ndef detect(x, fs):\n    return pd.read_parquet('m.parquet').n"
    )
    for count in (1, 2):
        pd.DataFrame({"n": range(50, 50 + count)}).to_parquet("m.parquet")
        assert n_marks() == count
