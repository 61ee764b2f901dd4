import shutil
from pathlib import Path

import pandas as pd
import pytest

from tests.support import CHECKOUT, QUIET, SMALL, figures, program, run, sinus, tally, write_record

MINE = ["method=qrs/custom", "method._target_=mine.detect"]


@pytest.fixture
def cells(cli):
    """Run, and return how many cells were computed and how many came from the cache."""
    return lambda *words: tally(cli("run", "-m", *QUIET, *words)[1])


def test_a_second_run_calls_no_method_and_gives_the_same_tables():
    Path("mine.py").write_text(
        "def detect(x, fs):\n    with open('calls', 'a') as f: f.write('x')\n    return [200]"
    )
    first, second = run(*SMALL, *MINE), run(*SMALL, *MINE)
    assert Path("calls").read_text() == "xxx"
    pd.testing.assert_frame_equal(first.records, second.records)
    uncached = run(*SMALL, *MINE, "cache=false")
    assert Path("calls").read_text() == "xxxxxx"
    pd.testing.assert_frame_equal(figures(first.records), figures(uncached.records))


def test_only_what_changed_is_computed(cells):
    base = [*SMALL, "method=qrs/differences"]
    assert cells(*base) == (3, 0)
    assert cells(*base, "method.threshold=0.3,0.4") == (3, 3)
    assert cells(*base, "dataset.n_records=4") == (1, 3)
    for change in ("seed=1", "scoring.window_ms=50", "dataset.leads=I", "dataset.fs=250"):
        assert cells(*base, change) == (3, 0)


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_editing_a_helper_of_a_users_method_takes_effect_at_once(n_jobs):
    Path("mine.py").write_text(
        "def detect(x, fs):\n    from parts.count import N\n    return list(range(N))"
    )
    Path("parts").mkdir()
    for count in (2, 3):
        Path("parts/count.py").write_text(f"N = {count}" + "\n" * count)
        summary = run(*SMALL, *MINE, f"n_jobs={n_jobs}").summary
        assert summary.fp[0] + summary.tp[0] == 3 * count


def test_editing_one_of_our_methods_recomputes_its_cells_alone():
    for folder in ("bench", "configs", "conf_experiments"):
        shutil.copytree(CHECKOUT / folder, folder)
    words = ["run", "-m", "tracking=none", *SMALL, "method=qrs/differences,qrs/zero_crossing"]
    assert tally(program(*words).stdout) == (6, 0)
    with Path("bench/methods/qrs/differences.py").open("a") as source:
        source.write("_THESIS_FS = 400.0\n")
    assert tally(program(*words).stdout) == (3, 3)


def test_changed_inputs_are_computed_again_and_moved_ones_are_not(cells):
    write_record("in", "a")
    write_record("in", "b")
    folder = ["dataset=folder", "dataset.path=in"]
    files = [*folder, "method=qrs/annotations", "method.path=found", "method.annotator=csv"]
    Path("found").mkdir()
    Path("found/a.csv").write_text("100\n")
    assert cells(*files) == (2, 0)
    assert cells(*files) == (1, 1), "the failure of b is not cached"
    Path("found/b.csv").write_text("100\n")
    Path("found/a.csv").write_text("200\n")
    assert cells(*files) == (2, 0)
    write_record("in", "a", sinus(seed=5))
    assert cells(*files) == (1, 1)
    Path("in").rename("moved")
    assert cells(*files, "dataset.path=moved") == (0, 2)


def test_a_damaged_entry_is_computed_again(cli):
    words = ["run", *QUIET, *SMALL, "method=qrs/differences"]
    cli(*words)
    entry = next(Path("runs/.cache").glob("*/*"))
    entry.write_bytes(entry.read_bytes()[:-9])
    status, output, errors = cli(*words)
    assert (status, tally(output)) == (0, (1, 2))
    assert "damaged entries in the cache" in errors


def test_an_unwritable_cache_costs_no_result(cli):
    Path("blocked").touch()
    status, output, errors = cli("run", *QUIET, *SMALL, "cache_dir=blocked")
    assert (status, tally(output)[1]) == (0, 0)
    assert errors.count("cannot write to the cache") == 1


@pytest.mark.parametrize(
    ("parameter", "files", "words"),
    [
        ("named=()", "named", ["method.named=[a/n.txt,b/n.txt]"]),
        ("named=None", "named.values()", ["+method.named={one:a/n.txt,two:b/n.txt}"]),
        ("named=''", "Path(named).rglob('*.txt')", ["method.named=a"]),
        ("named=''", "Path().glob(named)", ["method.named='*/n.txt'"]),
        ("named=('a/n.txt', 'b/n.txt')", "named", []),
        ("named=Path('a/n.txt')", "[named]", []),
        ("named=Path(__file__).parent / 'a'", "named.iterdir()", []),
        ("named=Path(__file__).parent", "named.glob('a/*')", []),
        ("", "['a/n.txt']", ["method._files_=[a/*.txt]"]),
    ],
)
def test_a_change_in_a_methods_files_takes_effect(cli, parameter, files, words):
    Path("mine.py").write_text(
        f"from pathlib import Path\ndef detect(x, fs, {parameter}):\n"
        f"    return [500 * n + 500 for n in range(max(len(open(f).read()) for f in {files}))]"
    )
    for folder in "ab":
        Path(folder).mkdir()
        Path(folder, "n.txt").write_text("x")
    for count, expected in [(2, (3, 0)), (2, (0, 3)), (3, (3, 0))]:
        Path("a/n.txt").write_text("x" * count)
        assert tally(cli("run", *QUIET, *SMALL, *MINE, *words, "out=out")[1]) == expected
        summary = pd.read_csv("out/summary.csv")
        assert summary.tp[0] + summary.fp[0] == 3 * count


def test_files_that_cannot_be_watched_are_never_taken_as_unchanged(cli, monkeypatch):
    Path("mine.py").write_text("def detect(x, fs, folder='many'): return [500]")
    Path("many").mkdir()
    for name in "abc":
        Path("many", name).touch()
    monkeypatch.setattr("bench.runner.named_files._MOST_FILES", 2)
    for _ in range(2):
        _, output, errors = cli("run", *QUIET, *SMALL, *MINE)
        assert tally(output) == (3, 0)
        assert "the cache is off for mine.detect" in errors
    status, _, errors = cli("run", *QUIET, *SMALL, *MINE, "method._files_=[lost.npy]")
    assert (status, "there is no lost.npy" in errors) == (2, True)
