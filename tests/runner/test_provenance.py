import subprocess

from bench.runner.provenance import commit_of


def test_only_an_edit_outside_the_results_makes_a_commit_dirty(tmp_path):
    def git(*words):
        settings = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
        return subprocess.check_output(["git", *settings, *words], cwd=tmp_path, text=True)

    assert commit_of(tmp_path) is None
    code, table = tmp_path / "code.py", tmp_path / "results/summary.csv"
    table.parent.mkdir()
    code.touch()
    table.touch()
    git("init")
    git("add", ".")
    git("commit", "--message=First")
    commit = git("rev-parse", "HEAD")[:12]

    table.unlink()
    (tmp_path / "notes.txt").touch()
    assert commit_of(tmp_path) == commit
    code.write_text("changed = True")
    assert commit_of(tmp_path) == f"{commit}-dirty"
