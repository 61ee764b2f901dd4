"""A console that is not UTF-8."""

import io
import json
import os
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
import yaml

from bench.cli import main
from tests.support import QUIET, SMALL, program, run

MINE = [*SMALL, "method=qrs/custom", "method._target_=mine.detect"]
NAME = "ř→心"


@pytest.fixture
def console(monkeypatch):
    def use(encoding):
        stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
        monkeypatch.setattr(sys, "stdout", stream)
        monkeypatch.setattr(sys, "stderr", stream)
        return lambda: stream.buffer.getvalue().decode(encoding)

    Path("mine.py").write_text(f"def detect(x, fs):\n    print({NAME!a})\n    return [180]")
    return use


@pytest.fixture
def tracker():
    """A server that answers as MLflow's does. Yield its address and how its runs have ended."""
    endings = []
    info = {"run_id": "1", "experiment_id": "1", "artifact_uri": Path("kept").absolute().as_uri()}
    answer = {"experiment": {"experiment_id": "1"}, "run": {"info": info}, "run_info": info}

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if self.path.endswith("runs/update"):
                endings.append(json.loads(body)["status"])
            self.send_response(200)
            self.end_headers()
            self.wfile.write(json.dumps(answer).encode())

        do_GET = do_POST

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"127.0.0.1:{server.server_port}", endings
        server.shutdown()


def test_the_program_and_its_workers_finish_and_end_the_run(console, tracker):
    address, endings = tracker
    more = {"PYTHONIOENCODING": "cp437", "MLFLOW_TRACKING_URI": f"http://me:hunter2@{address}"}
    done = program("run", *MINE, "n_jobs=1", f"out={NAME}", env=os.environ | more, encoding="cp437")
    assert (done.returncode, done.stderr, endings) == (0, "", ["FINISHED"])
    assert r"Report: \u0159\u2192\u5fc3" in done.stdout
    assert "hunter2" not in done.stdout


def test_a_run_from_python_does_too_and_leaves_the_console_as_it_was(console, tracker):
    address, endings = tracker
    console("ascii")
    records = run(*MINE, "tracking=mlflow", f"tracking.uri=http://{address}").records
    assert (set(records.status), endings, sys.stdout.errors) == ({"ok"}, ["FINISHED"], "strict")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_other_commands_write_what_they_can(console, encoding):
    written = console(encoding)
    assert main(["run", *QUIET, *MINE, f"out={NAME}"]) == 0
    assert main(["rerun", NAME, *QUIET]) == main(["list"]) == 0
    assert "The scores agree" in written()


def test_a_printed_config_keeps_its_values(console):
    written = console("cp437")
    assert main(["run", *MINE, f"out={NAME}", "--cfg", "job"]) == 0
    assert yaml.safe_load(written())["out"] == NAME
