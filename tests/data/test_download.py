import base64
import hashlib
import threading
import time
import traceback
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from bench.data.databases.circor import Circor
from bench.data.databases.mirror import Mirror
from bench.data.databases.physionet import NoiseStress
from bench.data.noise.additive import Recorded
from bench.errors import UsageError
from tests.support import run, sinus, write_record

BIG = "118e06.dat"
LISTING = "SHA256SUMS.txt"
ZIP = "mit-bih-noise-stress-test-database-1.0.0"
REAL_WAIT = Mirror._wait

pytestmark = pytest.mark.usefixtures("waits", "no_figures")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        mirror, name = self.server, self.path.removeprefix("/nstdb/1.0.0/")
        name = name.removeprefix("/circor-heart-sound/1.0.3/")
        mirror.requests.append((name, self.headers["Range"]))
        mirror.authorization = self.headers["Authorization"]
        if name in mirror.together:
            mirror.together[name].wait()
        if mirror.refusals.get(name):
            status, headers = mirror.refusals[name].pop(0)
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            return self.end_headers()
        if name not in mirror.files:
            return self.send_error(404)
        start = int(self.headers["Range"][6:-1]) if self.headers["Range"] and mirror.ranges else 0
        body = mirror.files[name][start:]
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return self.wfile.write(body[: mirror.cut_after] if name == BIG else body)

    def date_time_string(self, timestamp=None):
        return "Sun, 06 Nov 1994 08:49:37 GMT"

    def log_message(self, *_):
        pass


def with_listing(files):
    lines = (f"{hashlib.sha256(content).hexdigest()} {name}\n" for name, content in files.items())
    return files | {LISTING: "".join(lines).encode()}


@pytest.fixture
def waits(monkeypatch):
    """Take down each wait, and skip it."""
    seconds = []
    monkeypatch.setattr(Mirror, "_wait", lambda self, s: seconds.append(s))
    return seconds


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nstdb")
    for name in NoiseStress.names + NoiseStress.companions:
        write_record(folder, name, sinus(duration_s=600 if name in BIG else 10))
    return with_listing({path.name: path.read_bytes() for path in folder.iterdir()})


@pytest.fixture
def mirror(database, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.requests = dict(database), []
        server.ranges, server.cut_after = True, None
        server.refusals, server.together = {}, {}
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
    assert (BIG, f"bytes={held}-") in mirror.requests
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


def asked_for(mirror):
    return {name for name, _ in mirror.requests} - {LISTING}


def test_one_record_is_fetched_alone_and_never_stands_for_the_database(mirror):
    assert run_nstdb("dataset.records=119e06").summary.n_ok[0] == 1
    assert asked_for(mirror) == {"119e06.hea", "119e06.dat", "119e06.atr"}
    mirror.requests.clear()
    assert NoiseStress(root="data", records="119e06").select().names == ["119e06"]
    assert mirror.requests == []

    NoiseStress(root="data", records=["119e06", "119e12"]).select()
    assert asked_for(mirror) == {"119e12.hea", "119e12.dat", "119e12.atr"}
    mirror.refusals[LISTING] = [(404, {})]
    with pytest.raises(UsageError, match="cannot download nstdb"):
        NoiseStress(root="data").select()
    assert NoiseStress(root="data").select().names == NoiseStress.names

    # Once it is whole, what the user takes away stays away.
    Path("data/nstdb/119e00.hea").unlink()
    assert NoiseStress(root="data").select().missing == ["119e00"]


def test_the_command_fetches_chosen_records(mirror, cli):
    status, output, _ = cli("fetch", "nstdb", "data_root=data", "dataset.records=[119e06]")
    assert (status, "whole" in output) == (0, False)
    assert asked_for(mirror) == {"119e06.hea", "119e06.dat", "119e06.atr"}


def test_recorded_noise_needs_only_its_own_record(mirror):
    assert [file.name for file in Recorded(record="em", root="data").files()] == [
        "em.hea",
        "em.dat",
    ]
    assert asked_for(mirror) == {"em.hea", "em.dat"}
    Path("own/nstdb").mkdir(parents=True)
    for name in ("ma.hea", "ma.dat"):
        Path("own/nstdb", name).write_bytes(mirror.files[name])
    mirror.requests.clear()
    Recorded(record="ma", root="own").files()
    assert mirror.requests == []
    for root in ("data", "own"):
        assert NoiseStress(root=root).select().names == NoiseStress.names


def test_half_a_file_from_an_earlier_try_does_not_move_in(mirror):
    mirror.cut_after = 2**16 + 10
    with pytest.raises(UsageError):
        fetch()
    NoiseStress(root="data", records="119e06").select()
    assert not Path("data/nstdb", BIG).exists()
    assert Path("data/nstdb.download", BIG).stat().st_size > 2**16


def test_several_files_come_at_once(mirror):
    # Neither is answered before the other has been asked for.
    mirror.together = dict.fromkeys(["119e06.hea", "119e06.dat"], threading.Barrier(2, timeout=20))
    NoiseStress(root="data", records="119e06").select()
    assert len(mirror.requests) == 4


@pytest.mark.parametrize("name", [LISTING, "em.dat"])
@pytest.mark.parametrize(
    ("refusals", "expected"),
    [
        ([(503, {})] * 3, [0.5, 1, 2]),
        ([(429, {"Retry-After": "7"})], [7]),
        ([(503, {"Retry-After": "Sun, 06 Nov 1994 08:50:07 GMT"})], [30]),
        ([(503, {"Retry-After": "Sun Nov  6 08:50:07 1994"})], [30]),
        ([(503, {"Retry-After": "Sat, 05 Nov 1994 08:50:07 GMT"})], [0.5]),
        ([(500, {"Retry-After": "soon"})], [0.5]),
    ],
)
def test_a_retry_waits_as_long_as_the_server_asks(mirror, waits, name, refusals, expected):
    mirror.refusals[name] = list(refusals)
    Recorded(record="em", root="data").files()
    assert sorted(set(waits)) == expected


def test_the_wait_is_kept(mirror, monkeypatch):
    monkeypatch.setattr(Mirror, "_wait", REAL_WAIT)
    mirror.refusals["em.dat"] = [(429, {"Retry-After": "1"})]
    started = time.monotonic()
    Recorded(record="em", root="data").files()
    assert time.monotonic() - started >= 1


@pytest.mark.parametrize(
    ("refusals", "message", "n_tries"),
    [
        ([(429, {"Retry-After": "3600"})], "wait 3,600 s, and the limit is 120 s", 1),
        ([(404, {})], "answered 404", 1),
        ([(503, {})] * 9, "answered 503", 5),
    ],
)
def test_retries_end(mirror, refusals, message, n_tries):
    mirror.refusals["em.dat"] = list(refusals)
    with pytest.raises(UsageError, match=message):
        Recorded(record="em", root="data").files()
    assert mirror.requests.count(("em.dat", None)) == n_tries


@pytest.mark.parametrize(
    "address", ["http://me:s3cret@{}", "me:s3cret@{}", "ftp://me:s3cret@{}", "http://{}?k=s3cret"]
)
def test_credentials_are_never_shown(mirror, monkeypatch, capsys, address):
    host = f"127.0.0.1:{mirror.server_port}"
    monkeypatch.setenv("CARDIOBENCH_PHYSIONET_URL", address.format(host))
    del mirror.files["em.dat"]
    with pytest.raises(UsageError, match=host) as caught:
        fetch()
    assert "s3cret" not in "".join(
        [*traceback.format_exception(caught.value), *capsys.readouterr()]
    )
    if address.startswith("http://me"):
        assert mirror.authorization == f"Basic {base64.b64encode(b'me:s3cret').decode()}"


@pytest.mark.parametrize(
    ("place", "root"),
    [
        (ZIP, "."),
        (f"{ZIP}/{ZIP}", "."),
        (f"nstdb/{ZIP}", "."),
        (ZIP, ZIP),
        ("physionet.org/files/nstdb/1.0.0", "."),
        ("physionet.org/files/nstdb/1.0.0", "physionet.org"),
        ("physionet.org/files/nstdb/1.0.0", "physionet.org/files/nstdb/1.0.0"),
        ("nstdb/1.0.0", "."),
    ],
)
def test_an_unpacked_or_mirrored_copy_is_used_and_mended_in_place(mirror, place, root):
    Path(place).mkdir(parents=True)
    for name in mirror.files.keys() - {"119e00.hea"}:
        Path(place, name).write_bytes(mirror.files[name])
    database = NoiseStress(root=root)
    assert database.select().missing == ["119e00"]
    assert database.load("119e06").duration_s == 10
    assert Recorded(record="em", root=root).files()[0].samefile(Path(place, "em.hea"))
    assert mirror.requests == []
    assert (database.fetch(), Path(place, "119e00.hea").is_file()) == (1, True)


def test_a_users_copy_goes_before_a_few_fetched_records(mirror):
    Recorded(record="em", root=".").files()
    write_record(ZIP, "119e06")
    assert NoiseStress(root=".").folder == Path(ZIP)


@pytest.fixture
def circor(mirror):
    names = ["1_AV.wav", "1_AV.tsv", "2_MV.wav", "2_MV.tsv", "50782_MV.tsv", "50782_MV_1.wav"]
    mirror.files = with_listing({f"training_data/{name}": name.encode() for name in names})
    return mirror


def test_circor_is_fetched_in_part_by_its_published_list(circor):
    assert Circor(root="data", split="train").select().names == ["2_MV"]
    assert asked_for(circor) == {"training_data/2_MV.wav", "training_data/2_MV.tsv"}
    assert Circor(root="data").select().names == ["1_AV", "2_MV"]
    assert Path("data/circor/training_data/1_AV.wav").is_file()
    assert Circor(root="data").select().names == ["1_AV", "2_MV"]


@pytest.mark.parametrize(
    "place",
    ["circor", "circor-heart-sound/1.0.3", "the-circor-digiscope-phonocardiogram-dataset-1.0.3"],
)
def test_circors_states_with_no_recording_are_no_record(circor, place):
    Path(place, "training_data").mkdir(parents=True)
    for name, content in circor.files.items():
        if "1_AV" not in name:
            Path(place, name).write_bytes(content)
    assert Circor(root=".").select().names == ["2_MV"]
    assert circor.requests == []


@pytest.mark.parametrize("was_begun_without", [False, True])
def test_circors_links_are_fetched_before_the_split_is_made(circor, was_begun_without):
    files = {name: content for name, content in circor.files.items() if name != LISTING}
    circor.files = with_listing(files | {"training_data.csv": b"Patient ID,Additional ID\n1,2\n"})
    if was_begun_without:
        Circor(root="data", records="2_MV").select()
        Path("data/circor/training_data.csv").unlink()
    assert Circor(root="data", split="train").select().names == ["1_AV", "2_MV"]


def test_circors_fetched_records_run_where_its_links_cannot_be_fetched(circor):
    files = {name: content for name, content in circor.files.items() if name != LISTING}
    circor.files = with_listing(files | {"training_data.csv": b"Patient ID,Additional ID\n"})
    Circor(root="data", records="2_MV").select()
    Path("data/circor/training_data.csv").unlink()
    del circor.files["training_data.csv"]
    dataset = Circor(root="data", records="2_MV")
    assert dataset.select().names == ["2_MV"]
    assert "lacks training_data.csv" in dataset.caveats_of_copy()[0]
