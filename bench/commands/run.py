"""``cardiobench run``: config, cells, rows, result folder, MLflow."""

import sys
from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from bench.commands.arguments import parse_arguments
from bench.commands.configs import opened_catalogue
from bench.config.component import instantiate
from bench.config.experiment import Experiment, Variant
from bench.config.sweep import expand
from bench.console import any_encoding, notice, uninterrupted
from bench.credentials import redacted
from bench.errors import UsageError, suggest
from bench.files import shown
from bench.reporting import folder as result_folder
from bench.reporting import terminal
from bench.reporting.findings import Findings
from bench.reporting.pooling import Entry
from bench.reporting.ranking import rank
from bench.reporting.summary import summary_files
from bench.reporting.tracking import Tracking
from bench.runner.execute import Execution
from bench.runner.plan import Plan
from bench.runner.provenance import make_manifest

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
    with opened_catalogue(options) as catalogue:
        experiment = expand(options.overrides, catalogue)
        with tracked(experiment) as tracking:
            findings = compute(experiment, tracking)
            result = write(findings)
            tracking.log(findings, result.records, result.folder)
    if findings.outcome.stop:
        notice(f"What had finished is in {shown(result.folder)}")
        raise findings.outcome.stop
    return result


def main(options: Namespace) -> int:
    with opened_catalogue(options) as catalogue:
        experiment = expand(options.overrides, catalogue, multirun=options.multirun)
        if options.cfg:
            _print_config(experiment, options.package)
            return 0
        _, findings = run_and_show(experiment)
    return 1 if findings.outcome.n_failed else 0


def run_and_show(experiment: Experiment) -> tuple[Result, Findings]:
    with tracked(experiment) as tracking:
        findings = compute(experiment, tracking)
        result = write(findings)
        terminal.show_rankings(findings)
        conclude(findings, result, tracking)
    return result, findings


@contextmanager
def tracked(experiment: Experiment) -> Iterator[Tracking]:
    result_folder.check_writable(experiment.settings["out"])
    with closing(instantiate(experiment.settings["tracking"])) as tracking:
        yield tracking


def compute(experiment: Experiment, tracking: Tracking) -> Findings:
    """Get every cell's rows, while the tracker begins the runs."""
    plan = Plan(experiment)
    is_sweep = experiment.searches or len(experiment.variants) > 1

    def run(variants: list[Variant]) -> None:
        cells = plan.add(variants)
        # Not before a mistake could be reported, yet before MLflow's thread imports pandas too.
        from bench.reporting import html, tables  # noqa: F401

        tracking.begin(plan.variants[-len(variants) :], experiment.name if is_sweep else None)
        execution.run(cells)

    def score(variants: list[Variant]) -> list[list[Entry]]:
        run(variants)
        return [Entry.of(own, execution.outcome) for own in plan.variants[-len(variants) :]]

    with Execution(plan) as execution:
        if experiment.searches:
            instantiate(experiment.variants[0].config["search"]).run(experiment, score)
        else:
            run(experiment.variants)
    outcome = execution.outcome
    try:
        with uninterrupted():
            findings = Findings(plan, outcome, rank(plan, outcome), redacted(make_manifest(plan)))
    except KeyboardInterrupt as stop:
        # It was held until the findings were whole, and they are still to be written.
        outcome.stop = stop
    return findings


def conclude(findings: Findings, result: Result, tracking: Tracking) -> None:
    """Say what went wrong and where the results are, and log them. Then stop, if told to."""
    terminal.show_problems(findings)
    outcome = findings.outcome
    if outcome.models:
        n_cached = len(outcome.models) - outcome.n_fitted
        print(f"Fits: {outcome.n_fitted} made, {n_cached} found in the cache")
    print(f"Cells: {outcome.n_computed} computed, {outcome.n_cached} from the cache")
    print(f"Report: {shown(result.folder / 'report.html')}", flush=True)
    if where := tracking.log(findings, result.records, result.folder):
        print(f"MLflow: {where}")
    if outcome.stop:
        raise outcome.stop


def write(findings: Findings, more_files: Mapping[str, str | bytes] | None = None) -> Result:
    from bench.reporting.html import report_files
    from bench.reporting.tables import make_tables, to_csv

    with uninterrupted():
        tables = make_tables(findings)
        files: result_folder.Files = {f"{name}.csv": to_csv(own) for name, own in tables.items()}
        files |= summary_files(findings)
        # A reproduction joins many sweeps, and draws its own figures.
        files |= report_files(findings, with_figures=not more_files)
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
