"""``cardiobench run``: config, cells, rows, result folder, MLflow."""

import sys
from argparse import Namespace
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from bench.commands.arguments import parse_arguments
from bench.config.catalogue import Catalogue
from bench.config.component import instantiate
from bench.config.experiment import Experiment
from bench.config.sweep import expand
from bench.console import any_encoding, notice, uninterrupted
from bench.credentials import redacted
from bench.errors import UsageError, suggest
from bench.files import shown
from bench.reporting import folder as result_folder
from bench.reporting import terminal
from bench.reporting.findings import Findings
from bench.reporting.ranking import rank
from bench.reporting.tracking import Tracking
from bench.runner.execute import execute
from bench.runner.plan import make_plan
from bench.runner.provenance import make_manifest
from bench.runner.user_code import importable

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Result:
    """The tables of a run, as in ``records.csv`` and ``summary.csv``, and its folder."""

    records: "pd.DataFrame"
    summary: "pd.DataFrame"
    folder: Path


@any_encoding()
def run_overrides(words: Sequence[str]) -> Result:
    """Run from Python, where flags come among the overrides."""
    if isinstance(words, str):
        raise UsageError("give the overrides as a list, such as ['dataset=mitdb', 'seed=1']")
    options = parse_arguments(["run", *words])
    if options.cfg:
        raise UsageError("--cfg works only on the command line")
    with importable(options.config_dir):
        catalogue = Catalogue(options.config_dir, options.config_name)
        findings, tracking = compute(expand(options.overrides, catalogue))
    result = write(findings)
    tracking.log(findings, result.records, result.folder)
    if findings.outcome.stop:
        notice(f"What had finished is in {shown(result.folder)}")
        raise findings.outcome.stop
    return result


def main(options: Namespace) -> int:
    with importable(options.config_dir):
        catalogue = Catalogue(options.config_dir, options.config_name)
        experiment = expand(options.overrides, catalogue, multirun=options.multirun)
        if options.cfg:
            _print_config(experiment, options.package)
            return 0
        _, findings = run_and_show(experiment)
    return 1 if findings.outcome.n_failed else 0


def run_and_show(experiment: Experiment) -> tuple[Result, Findings]:
    findings, tracking = compute(experiment)
    result = write(findings)
    terminal.show_rankings(findings)
    conclude(findings, result, tracking)
    return result, findings


def compute(experiment: Experiment) -> tuple[Findings, Tracking]:
    """Get every cell's rows, while the tracker connects."""
    result_folder.check_writable(experiment.settings["out"])
    tracking: Tracking = instantiate(experiment.settings["tracking"])
    plan = make_plan(experiment)
    # Not before a mistake could be reported, yet before MLflow's thread imports pandas too.
    from bench.reporting import html, tables  # noqa: F401

    tracking.connect()
    outcome = execute(plan)
    try:
        with uninterrupted():
            findings = Findings(plan, outcome, rank(plan, outcome), redacted(make_manifest(plan)))
    except KeyboardInterrupt as stop:
        # It was held until the findings were whole, and they are still to be written.
        outcome.stop = stop
    return findings, tracking


def conclude(findings: Findings, result: Result, tracking: Tracking) -> None:
    """Say what went wrong and where the results are, and log them. Then stop, if told to."""
    terminal.show_problems(findings)
    outcome = findings.outcome
    print(f"Cells: {outcome.n_computed} computed, {outcome.n_cached} from the cache")
    print(f"Report: {shown(result.folder / 'report.html')}", flush=True)
    if place := tracking.log(findings, result.records, result.folder):
        print(f"MLflow: {place}")
    if outcome.stop:
        raise outcome.stop


def write(findings: Findings, more_files: Mapping[str, str] | None = None) -> Result:
    from bench.reporting.html import render_report
    from bench.reporting.tables import make_tables, to_csv

    with uninterrupted():
        tables = make_tables(findings)
        files = {f"{name}.csv": to_csv(table) for name, table in tables.items()}
        # A reproduction joins many sweeps, and draws its own figures.
        files["report.html"] = render_report(findings, with_figures=not more_files)
        folder = result_folder.write(findings, files | dict(more_files or {}))
    return Result(tables["records"], tables["summary"], folder)


def _print_config(experiment: Experiment, package: str | None) -> None:
    # YAML's own escapes keep the values whole on any console.
    is_utf8 = str(sys.stdout.encoding).lower() == "utf-8"
    documents = []
    for variant in experiment.variants:
        node = variant.config
        for key in package.split(".") if package else []:
            if not isinstance(node, dict) or key not in node:
                hint = suggest(key, node if isinstance(node, dict) else [])
                raise UsageError(f"--package: the config has no {package}. {hint}")
            node = node[key]
        documents.append(result_folder.to_yaml(node, in_ascii=not is_utf8))
    print("---\n".join(documents), end="")
