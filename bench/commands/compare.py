"""``cardiobench compare``: rank the methods of past results together, and compute nothing again."""

from argparse import Namespace
from copy import deepcopy
from functools import partial
from pathlib import Path

from bench.analysis.findings import Findings
from bench.analysis.joining import joined
from bench.commands.configs import opened_catalogue
from bench.commands.run import write
from bench.config.component import Node, instantiate
from bench.config.method_spec import Recipe
from bench.config.resolve import Resolver
from bench.data.dataset import Selection
from bench.errors import UsageError
from bench.files import shown
from bench.report import terminal
from bench.results.folder import check_writable
from bench.results.stored import read_table
from bench.runner.inputs import Source
from bench.runner.seen import seen_records


def main(options: Namespace) -> int:
    outs = [word.removeprefix("out=") for word in options.overrides if word.startswith("out=")]
    paths = [Path(word).expanduser() for word in options.overrides if not word.startswith("out=")]
    folders = {path.resolve(): path for path in paths}.values()
    if len(folders) < 2:
        raise UsageError("name two or more result folders to compare")
    check_writable(out := outs[-1] if outs else None)
    with opened_catalogue(options) as catalogue:
        resolver = Resolver(catalogue)
        find_seen = partial(_seen_by_todays_configs, resolver)
        tables = {folder.as_posix(): read_table(folder, resolver, find_seen) for folder in folders}
        findings = Findings.of(joined(tables, ["compare", *options.overrides], out))
        folder = write(findings).folder
    terminal.show_rankings(findings)
    terminal.show_problems(findings)
    print(f"Report: {shown(folder / 'report.html')}")
    return 0


def _seen_by_todays_configs(
    resolver: Resolver, config: Node, selection: Selection
) -> frozenset[str] | None:
    try:
        recipe = Recipe.of(resolver.resolve(deepcopy(config), added=list(config)))
        dataset = config["dataset"]
        return seen_records(recipe, Source(dataset, instantiate(dataset), selection, {}))
    except (UsageError, LookupError):
        return None
