import hashlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from bench.data.physionet import NoiseStress
from bench.errors import UsageError
from tests.support import run, sinus, write_record

BIG = "118e06.dat"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        mirror, name = self.server, self.path.removeprefix("/nstdb/1.0.0/")
        mirror.requests.append((name, self.headers["Range"]))
        if name not in mirror.files:
            return self.send_error(404)
        start = int(self.headers["Range"][6:-1]) if self.headers["Range"] and mirror.ranges else 0
        body = mirror.files[name][start:]
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return self.wfile.write(body[: mirror.cut_after] if name == BIG else body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nstdb")
    for name in NoiseStress.names + NoiseStress.companions:
        write_record(folder, name, sinus(duration_s=600 if name in BIG else 10))
    files = {path.name: path.read_bytes() for path in folder.iterdir()}
    lines = (f"{hashlib.sha256(content).hexdigest()} {name}\n" for name, content in files.items())
    return files | {"SHA256SUMS.txt": "".join(lines).encode()}


@pytest.fixture
def mirror(database, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.requests = dict(database), []
        server.ranges, server.cut_after = True, None
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("CARDIOBENCH_PHYSIONET_URL", f"http://127.0.0.1:{server.server_port}")
        yield server
        server.shutdown()


def fetch():
    return NoiseStress(root="data").fetch()


def run_nstdb(*words):
    return run("dataset=nstdb", "data_root=data", "method=qrs/differences", *words)


def test_a_missing_database_is_downloaded_once(mirror):
    assert run_nstdb().summary.n_ok[0] == 12
    assert Path("data/nstdb/em.dat").is_file()
    mirror.requests.clear()
    run_nstdb()
    assert mirror.requests == []


@pytest.mark.parametrize("ranges", [True, False])
def test_a_broken_download_resumes(mirror, ranges):
    mirror.cut_after = 2**16 + 10
    with pytest.raises(UsageError, match="the connection broke"):
        fetch()
    assert not Path("data/nstdb").exists()
    held = Path("data/nstdb.download", BIG).stat().st_size
    mirror.cut_after, mirror.ranges, mirror.requests = None, ranges, []
    fetch()
    assert held > 2**16
    assert mirror.requests[1] == (BIG, f"bytes={held}-")
    assert Path("data/nstdb", BIG).read_bytes() == mirror.files[BIG]


def test_a_wrong_checksum_is_never_accepted(mirror):
    mirror.files[BIG] = mirror.files[BIG][::-1]
    with pytest.raises(UsageError, match=f"{BIG} arrived with a wrong checksum"):
        fetch()
    assert not Path("data/nstdb").exists()


def test_a_partial_damaged_copy_runs_says_so_and_is_mended(mirror, cli):
    fetch()
    Path("data/nstdb/119e00.hea").unlink()
    Path("data/nstdb/118e24.atr").write_bytes(b"\0\0")
    result = run_nstdb()
    assert result.summary.loc[0, ["n_ok", "n_failed", "n_missing"]].tolist() == [10, 1, 1]
    assert "118e24.atr has a wrong checksum" in result.records.message[0]
    assert "is partial. It lacks: 119e00" in (result.folder / "report.html").read_text()
    with pytest.raises(UsageError, match="cardiobench fetch nstdb"):
        run_nstdb("dataset.records=[118e06,119e00]")

    status, output, _ = cli("fetch", "nstdb", "data_root=data")
    assert (status, "2 files fetched" in output) == (0, True)
    assert Path("data/nstdb/118e24.atr.replaced").read_bytes() == b"\0\0"
    assert run_nstdb().summary.n_ok[0] == 12
