import json
from pathlib import Path

import numpy as np
import pytest
from scipy.io import wavfile

from bench.config.catalogue import Catalogue
from bench.config.resolve import Resolver
from bench.data.databases.circor import Circor
from bench.errors import UsageError
from bench.results.stored import read_table
from tests.support import run

pytestmark = pytest.mark.usefixtures("no_figures")

TABLE = Path("circor/training_data.csv")
HEAD = "Patient ID,Recording locations:,Additional ID\n"
# An odd number with an even one, each way round; two odd ones, linked in one row; and two alone.
ROWS = "11,AV,20\n20,AV,11\n30,AV,41.0\n41,AV,30.0\n51,AV,nan\n61,AV,51\n71,AV,\n80,AV,nan\n"
WORDS = ["dataset=circor", "data_root=.", "method=heart_sounds/shannon"]


@pytest.fixture(autouse=True)
def copy():
    Path("circor/training_data").mkdir(parents=True)
    for number in (11, 20, 30, 41, 51, 61, 71, 80):
        stem = f"circor/training_data/{number}_AV"
        sound = np.random.default_rng(number).integers(-999, 999, 8000, dtype=np.int16)
        wavfile.write(f"{stem}.wav", 4000, sound)
        Path(f"{stem}.tsv").write_text("0\t0.1\t1\n0.1\t0.3\t2\n0.3\t0.4\t3\n0.4\t1\t4\n")


def numbers(split):
    return [int(name[:2]) for name in Circor(root=".", split=split).select().names]


def test_a_child_is_one_subject_in_one_split_and_no_record_moves_to_test():
    assert numbers("train") == [20, 30, 80]
    TABLE.write_text(f"\ufeff{HEAD}{ROWS}", encoding="utf-8")
    assert (numbers("train"), numbers("test")) == ([11, 20, 30, 41, 80], [51, 61, 71])
    dataset = Circor(root=".")
    assert [*map(dataset.subject_of, dataset.all_names())] == "11 11 30 30 51 51 71 80".split()


def test_a_run_says_that_the_table_is_absent():
    result = run(*WORDS)
    assert any("lacks training_data.csv" in caveat for caveat in result.caveats)
    assert "may be in both splits" in (result.folder / "summary.md").read_text()
    TABLE.write_text(HEAD + ROWS)
    assert not any("training_data.csv" in caveat for caveat in run(*WORDS).caveats)


def test_a_stored_result_knows_its_subjects_without_the_table():
    TABLE.write_text(HEAD + ROWS)
    folder = run(*WORDS).folder
    TABLE.unlink()
    (part,) = read_table(folder, Resolver(Catalogue()), lambda *_: None).variants
    assert len(set(part.records.subjects.values())) == 5
    splits = json.loads((folder / "manifest.json").read_text())["datasets"]["circor"]["splits"]
    assert splits["11_AV"] == "train"


@pytest.mark.parametrize(
    ("text", "message"),
    [("Patient ID\n11\n", "needs the columns"), (f"{HEAD}11,AV,twenty\n", "has 'twenty' where")],
)
def test_a_table_that_cannot_be_read_is_refused(text, message):
    TABLE.write_text(text)
    with pytest.raises(UsageError, match=message):
        Circor(root=".").select()
