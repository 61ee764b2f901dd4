"""``cardiobench run``: config, cells, rows, result folder, MLflow."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from bench.commands.arguments import parse_arguments
from bench.config.catalogue import Catalogue
from bench.config.component import instantiate
from bench.config.experiment import Experiment
from bench.config.sweep import expand
from bench.errors import RunError, UsageError, suggest
from bench.files import shown
from bench.reporting import folder as result_folder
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


def run_overrides(words: Sequence[str]) -> Result:
    """Run from Python, where flags come among the overrides."""
    if isinstance(words, str):
        raise UsageError("give the overrides as a list, such as ['dataset=mitdb', 'seed=1']")
    options = parse_arguments(["run", *words])
    if options.cfg:
        raise UsageError("--cfg works only on the command line")
    with importable(options.config_dir):
        catalogue = Catalogue(options.config_dir, options.config_name)
        return run_experiment(expand(options.overrides, catalogue), show=False)[0]


def main(options: Namespace) -> int:
    with importable(options.config_dir):
        catalogue = Catalogue(options.config_dir, options.config_name)
        experiment = expand(options.overrides, catalogue, multirun=options.multirun)
        if options.cfg:
            _print_config(experiment, options.package)
            return 0
        _, findings = run_experiment(experiment, show=True)
    return 1 if findings.outcome.n_failed else 0


def run_experiment(experiment: Experiment, *, show: bool) -> tuple[Result, Findings]:
    settings = experiment.settings
    result_folder.check_writable(settings["out"])
    tracking: Tracking = instantiate(settings["tracking"])
    plan = make_plan(experiment)
    # Now, while the fork server is still importing and before MLflow's thread imports pandas too.
    from bench.reporting import html, tables, terminal  # noqa: F401

    tracking.connect()
    outcome = execute(plan)
    findings = Findings(plan, outcome, rank(plan, outcome), make_manifest(plan))
    result = _write(findings)
    if show:
        terminal.show(findings)
        print(f"Cells: {outcome.n_computed} computed, {outcome.n_cached} from the cache")
        print(f"Report: {shown(result.folder / 'report.html')}", flush=True)
    place = tracking.log(findings, result.records, result.folder)
    if show and place:
        print(f"MLflow: {place}")
    return result, findings


def _write(findings: Findings) -> Result:
    from bench.reporting.html import render_report
    from bench.reporting.tables import make_tables, to_csv

    experiment = findings.plan.experiment
    tables = make_tables(findings)
    try:
        folder = result_folder.claim(experiment.settings["out"], experiment.name)
        result_folder.write_description(folder, findings)
        for name, table in tables.items():
            result_folder.write_text(folder / f"{name}.csv", to_csv(table))
        result_folder.write_outputs(folder, findings)
        result_folder.write_text(folder / "report.html", render_report(findings))
    except OSError as error:
        kept = " Finished cells are in the cache." * experiment.settings["cache"]
        raise RunError(f"cannot write the results: {error}.{kept}") from error
    return Result(tables["records"], tables["summary"], folder)


def _print_config(experiment: Experiment, package: str | None) -> None:
    documents = []
    for variant in experiment.variants:
        node = variant.config
        for key in package.split(".") if package else []:
            if not isinstance(node, dict) or key not in node:
                hint = suggest(key, node if isinstance(node, dict) else [])
                raise UsageError(f"--package: the config has no {package}. {hint}")
            node = node[key]
        documents.append(result_folder.to_yaml(node))
    print("---\n".join(documents), end="")
