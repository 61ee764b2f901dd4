"""Hydra is used through its public interface, also within a program that uses Hydra itself."""

import ast
import subprocess
import sys
from pathlib import Path

from tests.support import CHECKOUT, QUIET

HOST = f"""
import hydra
from hydra import version
from hydra.core.global_hydra import GlobalHydra
from hydra.core.hydra_config import HydraConfig
from hydra.core.plugins import Plugins
from hydra.core.utils import JobRuntime
from hydra.plugins.search_path_plugin import SearchPathPlugin

import bench
from bench.config.catalogue import Catalogue


class Extra(SearchPathPlugin):
    def manipulate_search_path(self, search_path):
        search_path.prepend("extra", "file://extra")


def state():
    job = HydraConfig.get().job.name if HydraConfig.initialized() else None
    return GlobalHydra.instance().hydra, version.getbase(), JobRuntime().get("name"), job


def call():
    before = state()
    result = bench.run({QUIET} + ["method=qrs/okada", "dataset.n_records=1"])
    assert result.summary.n_ok[0] == 1 and "theirs" not in Catalogue().options("dataset")
    assert state() == before
    assert hydra.compose("config", ["+dataset=theirs"]) == dict(rate=1, dataset=dict(size=2))
    sources = GlobalHydra.instance().config_loader().get_sources()
    assert "cardiobench" not in [source.provider for source in sources]
    print("done")


@hydra.main("conf", "config", version_base="1.2")
def main(config):
    call()


Plugins.instance().register(Extra)
Catalogue()
assert not GlobalHydra.instance().is_initialized()
with hydra.initialize("conf", job_name="theirs", version_base="1.2"):
    call()
main()
"""


def test_a_calling_program_finds_its_hydra_as_it_left_it():
    files = {"host.py": HOST, "conf/config.yaml": "rate: 1", "extra/dataset/theirs.yaml": "size: 2"}
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    done = subprocess.run([sys.executable, "host.py"], capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout.count("done\n")) == (0, 2), done.stderr


def imported_names(file):
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_no_module_imports_anything_private_of_a_library():
    private = [
        (file.name, name)
        for file in (CHECKOUT / "bench").rglob("*.py")
        for name in imported_names(file)
        if not name.startswith("bench.")
        and any(part.startswith("_") and not part.endswith("__") for part in name.split("."))
    ]
    assert private == []
