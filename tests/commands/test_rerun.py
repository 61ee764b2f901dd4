import json
from pathlib import Path

from tests.support import CHECKOUT, QUIET, run, sinus, write_record

FOLDER = ["dataset=folder", "dataset.path=in", "method=qrs/differences", "out=past"]


def test_agrees_then_names_the_changed_input(cli):
    write_record("in", "118e06")
    write_record("in", "0012")
    run(*FOLDER, "method.threshold=0.1,0.3", "dataset.records=[118e06,0012]")
    status, output, _ = cli("rerun", "past", *QUIET)
    assert status == 0
    assert "4 computed" in output
    assert "agree with past, in all 4 rows" in output

    Path("in").rename("moved")
    write_record("moved", "0012", sinus(duration_s=20))
    status, output, _ = cli("rerun", "past", "dataset.path=moved", *QUIET)
    assert status == 1
    assert "differ from past, in 2 rows" in output
    assert "the input files 0012.hea, 0012.dat, 0012.atr" in output


def test_refuses_other_folders_other_settings_and_newer_formats(cli):
    assert "not a result folder" in cli("rerun", ".")[2]
    write_record("in", "a")
    run(*FOLDER)
    assert "keeps its settings" in cli("rerun", "past", "seed=2")[2]
    manifest = Path("past/manifest.json")
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"format_version": 99}))
    assert "format version 99" in cli("rerun", "past")[2]
    manifest.write_text("{")
    assert "cannot read past/manifest.json" in cli("rerun", "past")[2]


def test_a_folder_of_format_1_still_runs_and_agrees(cli):
    status, output, _ = cli("rerun", CHECKOUT / "tests/stored/format_1", *QUIET)
    assert (status, "The scores agree" in output) == (0, True)
