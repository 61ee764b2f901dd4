"""Modules that have moved. Stored configs, users' YAML files and users' code keep the old names."""

import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_INTO = {
    "data.databases": """checksum_list circor cse cse_references download folder folder_listing
        ludb physionet qtdb""",
    "data.formats": """annotation_file detections positions reference_file signal_writer
        sound_states text_table wave_marks wfdb_header wfdb_signal""",
    "data.noise": "artefacts coloured_noise electrodes",
    "data.synthetic": "changed_cycles mixtures",
}
_SPLIT = {
    "analysis": "agreement findings leaderboard pooling ranking",
    "results": "folder stored",
    "tracking": "mlflow_local mlflow_moved mlflow_runs mlflow_store",
}
MOVED = {
    **{f"bench.data.{n}": f"bench.{to}.{n}" for to, names in _INTO.items() for n in names.split()},
    **{
        f"bench.reporting.{n}": f"bench.{to}.{n}"
        for to, names in _SPLIT.items()
        for n in names.split()
    },
    "bench.drawings": "bench.report.drawings",
    "bench.drawings.colours": "bench.report.colours",
    "bench.reporting": "bench.report",
    "bench.reporting.drawings.colours": "bench.report.colours",
    "bench.reporting.tracking": "bench.tracking.tracker",
    "bench.runner.rows": "bench.results.rows",
    "bench.studies": "bench.reproduction.studies",
    "bench.tasks.detection_metrics": "bench.tasks.metrics",
}


def current_name(name: str) -> str:
    """Return today's name of a module, or of something in it."""
    parts = name.split(".")
    for length in range(len(parts), 1, -1):
        if new := MOVED.get(".".join(parts[:length])):
            return ".".join([new, *parts[length:]])
    return name


class _OldNames(MetaPathFinder, Loader):
    """Imports the very same module under its old name."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if current_name(name) != name else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(current_name(module.__name__))


def keep_old_names() -> None:
    sys.meta_path.insert(0, _OldNames())
