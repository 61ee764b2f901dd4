import os
import socket
from pathlib import Path

import pytest

from bench.cli import main


@pytest.fixture(scope="session")
def data_root():
    root = os.environ.get("CARDIOBENCH_DATA")
    if not root or not (Path(root) / "mitdb").is_dir():
        pytest.skip("CARDIOBENCH_DATA does not name a folder that holds mitdb")
    return _STARTED_IN / root


@pytest.fixture(scope="session")
def oracles(data_root):
    folder = data_root.parent / "oracles"
    if not folder.is_dir():
        pytest.skip("there is no folder 'oracles' beside CARDIOBENCH_DATA")
    return folder


@pytest.fixture(scope="session")
def dead_address():
    """A loopback port that we hold and never listen on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


@pytest.fixture(autouse=True)
def workplace(tmp_path, tmp_path_factory, monkeypatch, dead_address):
    """Keep each test in a folder of its own, away from the network and the user's files."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CARDIOBENCH_PHYSIONET_URL", dead_address)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setenv("MLFLOW_DISABLE_TELEMETRY", "true")
    monkeypatch.delenv("MLFLOW_TRACKING_URI", raising=False)


@pytest.fixture
def no_figures(monkeypatch):
    """Drawing takes seconds, so a test that does not look at the figures may do without."""
    monkeypatch.setattr("bench.report.html._plots", lambda findings: [])


@pytest.fixture
def cli(capsys):
    """Run the command line in this process; return its status, output and errors."""

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


_STARTED_IN = Path.cwd()
