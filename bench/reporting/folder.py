"""The result folder: where it goes, and how it is written and read."""

import io
import itertools
import json
import shutil
import tempfile
from collections import Counter
from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

import yaml
from filelock import FileLock
from platformdirs import user_cache_path

from bench.config.experiment import Experiment
from bench.config.limits import DEEPEST, check_yaml
from bench.console import notice, warn
from bench.credentials import redacted
from bench.errors import DataError, RunError, UsageError, describe
from bench.files import read_text, safe_name, shown, write_atomically
from bench.reporting.findings import Findings
from bench.runner.provenance import FORMAT_VERSION

Files = dict[str, str | bytes]

RUNS = Path("runs")
_MODELS = "fitted_models"
_RESULT_FILES = (
    "records.csv",
    "summary.csv",
    "chosen.csv",
    "leaderboard.csv",
    "agreement.csv",
    "summary.md",
    "summary.tex",
    "plot_[0-9][0-9]*_*.*",
    "worst_records",
    "config.yaml",
    "manifest.json",
    "report.html",
    "outputs",
    _MODELS,
    "claims.csv",
    *(f"reproduction.{extension}" for extension in ("html", "md", "csv", "tex")),
)
_LEVELS_AROUND_A_VARIANT = 3


def check_writable(out: str | None) -> None:
    """Refuse a folder that cannot be written now, and not after hours of computing."""
    folder = Path(out).expanduser() if out else RUNS
    try:
        existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        tempfile.TemporaryFile(dir=existing).close()
    except OSError as error:
        raise UsageError(f"out: cannot write to {folder}: {error.strerror}") from error
    # With no manifest, files of these names are the user's own and not an earlier result.
    if out and not (folder / "manifest.json").exists() and (taken := result_files(folder)):
        raise UsageError(f"out: {folder} already holds {taken[0].name}. Choose another folder.")


def write(findings: Findings, files: Files) -> Path:
    """Write a result, and return its folder. If its place is full, another disk gets it."""
    experiment = findings.plan.experiment
    files = files | {
        "config.yaml": to_yaml(experiment.to_config()),
        "manifest.json": json.dumps(findings.manifest, indent=1) + "\n",
    }
    name = f"{datetime.now():%Y-%m-%d_%H-%M-%S}_{safe_name(experiment.name)}"
    out = experiment.settings["out"]
    try:
        if out:
            return _write_to(Path(out).expanduser(), findings, files)
        return _fill(new_folder(RUNS, name), findings, files)
    except OSError as error:
        problem = f"cannot write the results to {out or RUNS}: {error.strerror or error}"
    for refuge in (tempfile.gettempdir, partial(user_cache_path, "cardiobench")):
        with suppress(OSError):
            folder = _fill(new_folder(Path(refuge()), f"cardiobench_{name}"), findings, files)
            warn(f"{problem}. They are whole in {folder}: move them to a safe place.")
            return folder
    print(files["records.csv"], end="", flush=True)
    raise RunError(f"{problem}, nor anywhere else. Their records.csv is printed above.")


def _write_to(folder: Path, findings: Findings, files: Files) -> Path:
    """Write into a folder that the user named. An earlier result there moves to a subfolder."""
    folder.mkdir(parents=True, exist_ok=True)
    # Made whole first, so that a full disk leaves the earlier result as it was.
    draft = _fill(new_folder(folder, ".draft"), findings, files)
    # Another run may be finishing into the same folder.
    with FileLock(folder / ".lock"):
        if earlier := result_files(folder):
            aside = new_folder(folder / "earlier", f"{datetime.now():%Y-%m-%d_%H-%M-%S}")
            for path in earlier:
                path.rename(aside / path.name)
            notice(f"{shown(folder)} held an earlier result, which is now in {shown(aside)}")
        # The manifest first: without it, a later run would take the others for the user's own.
        for path in sorted(draft.iterdir(), key=lambda path: path.name != "manifest.json"):
            path.rename(folder / path.name)
    draft.rmdir()
    return folder


def _fill(folder: Path, findings: Findings, files: Files) -> Path:
    """Fill a new folder, or remove it."""
    try:
        for name, own in files.items():
            # A file name that is not valid Unicode may have found its way into a text.
            content = own.encode(errors="backslashreplace") if isinstance(own, str) else own
            write_atomically(folder / name, content)
        _write_outputs(folder, findings)
        _write_models(folder / _MODELS, findings)
    except OSError:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return folder


def to_yaml(config: object, *, in_ascii: bool = False) -> str:
    """Return a config as it may be stored or shown, with no credentials."""
    return yaml.dump(
        redacted(config), Dumper=_Dumper, sort_keys=False, allow_unicode=not in_ascii, width=200
    )


def _write_outputs(folder: Path, findings: Findings) -> None:
    """Save ``outputs/<variant>/<record>``, with a folder for each lead if a record has several."""
    rows = [
        (variant, record, row)
        for variant, record, row in findings.rows()
        if row.output and row.target == findings.plan.variants[variant.index].task.targets[0]
    ]
    counts = Counter((variant.index, record) for variant, record, _ in rows)
    by_lead = {index for (index, _), count in counts.items() if count > 1}
    for variant, record, row in rows:
        parts = [row.lead] * (variant.index in by_lead) + record.split("/")
        stem = folder.joinpath("outputs", str(variant.index), *map(safe_name, parts))
        stem.parent.mkdir(parents=True, exist_ok=True)
        assert row.output is not None
        findings.plan.variants[variant.index].task.save(*row.output, stem)


def _write_models(folder: Path, findings: Findings) -> None:
    """Save each model, and in ``index.json`` what it was fitted on and which cells used it."""
    index: dict[str, dict[str, Any]] = {}
    for cell in findings.plan.cells:
        for key in cell.fits.values():
            if not (fitted := findings.outcome.models.get(key)) or fitted.failure:
                continue
            if key not in index:
                fit, file = findings.plan.fits[key], f"{len(index)}.pkl"
                write_atomically(folder / file, fitted.model)
                index[key] = {"file": file, "fit": fit.spec.target, "keys": fit.spec.keys}
                index[key] |= {"dataset": fit.dataset["_name_"], "fitted_on": list(fit.names)}
                index[key] |= {"variants": {}, "scored": {}}
            index[key]["variants"][cell.variant] = index[key]["scored"][cell.record] = None
    if index:
        models = [own | {k: list(own[k]) for k in ("variants", "scored")} for own in index.values()]
        write_atomically(folder / "index.json", json.dumps(redacted(models), indent=1).encode())


def read_description(folder: Path) -> tuple[Experiment, dict[str, Any]]:
    """Return the experiment and the manifest of a past result."""
    for name in ("manifest.json", "config.yaml", "records.csv"):
        if not (folder / name).is_file():
            raise UsageError(f"{folder} is not a result folder: it has no {name}")
    reading = folder / "manifest.json"
    try:
        manifest = json.loads(reading.read_bytes())
        if manifest["format_version"] > FORMAT_VERSION:
            raise UsageError(
                f"{reading} has format version {manifest['format_version']}, and this "
                f"cardiobench reads up to {FORMAT_VERSION}. Upgrade it."
            )
        name, command = manifest["name"], manifest["command"]
        reading = folder / "config.yaml"
        stream = io.StringIO(read_text(reading))
        stream.name = str(reading)
        check_yaml(stream, spare_levels=_LEVELS_AROUND_A_VARIANT)
        return Experiment.from_config(name, command, yaml.safe_load(stream)), manifest
    except RecursionError:
        raise UsageError(f"{reading} is nested too deeply; the limit is {DEEPEST} levels") from None
    except DataError as error:
        raise UsageError(str(error)) from error
    except (OSError, ValueError, LookupError, TypeError, AttributeError, yaml.YAMLError) as error:
        raise UsageError(f"cannot read {reading}: {describe(error)}") from error


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: object) -> bool:
        return True


def _quote_if_numeric(dumper: yaml.SafeDumper, text: str) -> yaml.Node:
    """PyYAML leaves 118e06 bare, which other YAML readers take for a number."""
    style = "'" if text[:1].isdigit() else None
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style=style)


_Dumper.add_representer(str, _quote_if_numeric)


def result_files(folder: Path) -> list[Path]:
    return [path for pattern in _RESULT_FILES for path in sorted(folder.glob(pattern))]


def new_folder(parent: Path, name: str) -> Path:
    parent.mkdir(parents=True, exist_ok=True)
    for attempt in itertools.count(1):
        folder = parent / (name if attempt == 1 else f"{name}_{attempt}")
        with suppress(FileExistsError):
            folder.mkdir()
            break
    return folder
