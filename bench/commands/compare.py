"""``cardiobench compare``: rank the methods of past results together, and compute nothing again."""

from argparse import Namespace
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from bench.commands.configs import opened_catalogue
from bench.commands.run import write
from bench.config.component import arguments, instantiate
from bench.config.experiment import ORIGIN, REMARKS, Experiment, as_text, competes
from bench.config.resolve import Resolver
from bench.data.noise.additive import recorded_parts
from bench.errors import UsageError
from bench.files import shown
from bench.moved import current_name
from bench.reporting import terminal
from bench.reporting.findings import Findings, listed
from bench.reporting.folder import check_writable
from bench.reporting.ranking import rank
from bench.reporting.stored import Stored, StoredVariant, read_result
from bench.runner.execute import Outcome
from bench.runner.fingerprint import Fingerprint
from bench.runner.inputs import digest
from bench.runner.job import Cell
from bench.runner.plan import Plan, Planned
from bench.runner.provenance import FORMAT_VERSION

# The records' names and checksums stand for these.
_WHERE_AND_WHICH = ("root", "path", "records", "split", "exclude", "n_records", "marked_twice")
_RECORDS, _FILES = "the records", "the files"


def main(options: Namespace) -> int:
    outs = [word.removeprefix("out=") for word in options.overrides if word.startswith("out=")]
    words = [word for word in options.overrides if not word.startswith("out=")]
    folders = list({Path(word).expanduser().resolve(): Path(word) for word in words}.values())
    if len(folders) < 2:
        raise UsageError("name two or more result folders to compare")
    check_writable(out := outs[-1] if outs else None)
    with opened_catalogue(options) as catalogue:
        resolver = Resolver(catalogue)
        chosen, remarks = _comparable([read_result(own.expanduser(), resolver) for own in folders])
        findings = _findings(chosen, remarks, ["compare", *options.overrides], out)
        folder = write(findings).folder
    terminal.show_rankings(findings)
    terminal.show_problems(findings)
    print(f"Report: {shown(folder / 'report.html')}")
    return 0


def _setting(own: Stored) -> dict[str, Any]:
    """Return all that must be equal for two variants to compete."""
    config = own.variant.config
    setting = {}
    for group, key in (("scoring", "the task"), ("dataset", "dataset"), ("noise", "noise")):
        setting[key] = config[group]["_name_"]
        setting[f"{group}._target_"] = current_name(config[group]["_target_"])
        keys = arguments(config[group]).items()
        setting |= {f"{group}.{k}": value for k, value in keys if k not in _WHERE_AND_WHICH}
    # However they were asked for.
    leads = (lead for rows in own.rows.values() for row in rows for lead in row.lead.split("+"))
    setting["dataset.leads"] = "+".join(sorted(set(leads) - {""}))
    setting[_RECORDS] = sorted(own.rows)
    setting[_FILES] = {name: sorted(sums.values()) for name, sums in own.source.checksums.items()}
    if config["noise"]["_name_"] != "none":
        setting["seed"] = config["seed"]
        recorded = own.manifest["inputs"].get("noise", {}).items()
        stems = tuple(f"{name}." for name in recorded_parts(config["noise"].get("record", "")))
        setting["the noise's files"] = {
            name: sum_ for name, sum_ in recorded if name.startswith(stems)
        }
    # 150 and 150.0 are one value.
    return {key: float(v) if type(v) is int else v for key, v in setting.items()}


def _differences(first: Stored, second: Stored) -> Iterator[str]:
    ours, theirs = _setting(first), _setting(second)
    for key in {**ours, **theirs}:
        one, other = ours.get(key), theirs.get(key)
        if one == other or key.partition(".")[0] in _other_groups(ours, theirs, key):
            continue
        if key == _RECORDS:
            odd = listed(sorted(set(ours[key]) ^ set(theirs[key])), most=4)
            yield f"the records ({len(ours[key])} and {len(theirs[key])}; only one has {odd})"
        elif key == _FILES:
            if odd := listed(
                [n for n, sums in ours[key].items() if theirs[key].get(n, sums) != sums]
            ):
                yield f"the files of the records {odd}"
        else:
            values = (f"{v:g}" if isinstance(v, float) else as_text(v) for v in (one, other))
            yield key if isinstance(one, dict) else f"{key} ({' and '.join(values)})"


def _other_groups(ours: dict[str, Any], theirs: dict[str, Any], key: str) -> list[str]:
    """Where another dataset, noise or task is chosen, its keys need not be named too."""
    names = {"scoring": "the task", "dataset": "dataset", "noise": "noise"}
    return [group for group, name in names.items() if ours[name] != theirs[name] and key != name]


def _comparable(results: list[list[Stored]]) -> tuple[list[list[Stored]], list[str]]:
    """Return the groups of rivals that every result has a part in, and say what is left out."""
    groups = defaultdict(list)
    for own in (own for result in results for own in result):
        groups[digest(_setting(own))].append(own)
    whole, remarks = [], []
    for group in groups.values():
        folders = {own.folder for own in group}
        if not (lacking := [result for result in results if result[0].folder not in folders]):
            whole.append(group)
            continue
        first, other = group[0], lacking[0]
        differences = min((list(_differences(first, own)) for own in other), key=len)
        reason = f"{first.folder} and {other[0].folder} differ in {'; '.join(differences)}"
        remarks.append((len(differences), first.variant.conditions, reason))
    if not whole:
        raise UsageError(f"these results cannot be ranked together: {min(remarks)[2]}")
    return whole, [f"Left out: {conditions}, where {reason}." for _, conditions, reason in remarks]


def _swept(group: list[Stored]) -> Iterator[dict[str, Any]]:
    """Yield each variant's label: its conditions, and what tells it from its rivals."""
    conditions = {k: value for k, value in group[0].variant.swept.items() if not competes(k)}
    keys = [_own_keys(own.variant.config) for own in group]
    labels = []
    for own, own_keys in zip(group, keys, strict=True):
        alike = [
            k for o, k in zip(group, keys, strict=True) if o.variant.method == own.variant.method
        ]
        labels.append(
            {
                key: value
                for key, value in own_keys.items()
                if key in own.variant.swept
                or key == "preprocess"
                or any(other.get(key, value) != value for other in alike)
            }
        )
    names = [(own.variant.method, repr(label)) for own, label in zip(group, labels, strict=True)]
    counts = Counter(names)
    for own, label, name in zip(group, labels, names, strict=True):
        yield conditions | label | ({ORIGIN: own.folder.as_posix()} if counts[name] > 1 else {})


def _own_keys(config: dict[str, Any]) -> dict[str, Any]:
    keys = {"preprocess": config["preprocess"]["_name_"]} if config.get("preprocess") else {}
    for group in ("method", "preprocess"):
        node = config.get(group) or {}
        keys |= {f"{group}.{key}": _named(value) for key, value in arguments(node).items()}
        if not node.get("_target_", "bench.").startswith("bench."):
            keys[f"{group}._target_"] = node["_target_"]
    return keys


def _named(value: object) -> object:
    """A method that feeds another is stored with all its keys."""
    if isinstance(value, list):
        return list(map(_named, value))
    return value.get("_name_", value) if isinstance(value, dict) else value


def _findings(
    groups: list[list[Stored]], remarks: list[str], command: list[str], out: str | None
) -> Findings:
    everyone = [own for group in groups for own in group]
    if unknown := [str(own.folder) for own in everyone if own.seen is None]:
        remarks.append(f"It is not known which records the methods of {listed(unknown)} had seen.")
    labels = [label for group in groups for label in _swept(group)]
    planned, cells, outcome = [], [], Outcome()
    for index, (own, swept) in enumerate(zip(everyone, labels, strict=True)):
        config = {key: value for key, value in own.variant.config.items() if key != "search"}
        variant = StoredVariant(index, config | {"out": out, REMARKS: remarks}, swept)
        task, code, seen = (
            instantiate(config["scoring"]),
            Fingerprint("", ()),
            own.seen or frozenset(),
        )
        planned.append(Planned(variant, task, own.source, code, {}, {}, seen, own.folds, ""))
        cells += [Cell(index, record, variant.recipe, None) for record in own.rows]
        outcome.rows |= {(index, record): rows for record, rows in own.rows.items()}
    plan = Plan(Experiment("compare", command, [own.variant for own in planned]), planned, cells)
    return Findings(plan, outcome, rank(plan, outcome), _manifest(everyone, command))


def _manifest(everyone: list[Stored], command: list[str]) -> dict[str, Any]:
    """Keep the versions on which the results agree, and each result's own under ``compared``."""
    manifests = {own.folder.as_posix(): own.manifest for own in everyone}
    first, *others = manifests.values()
    inputs: dict[str, dict[str, str]] = defaultdict(dict)
    for place, files in (item for own in manifests.values() for item in own["inputs"].items()):
        inputs[place] |= files

    def shared(key: str) -> dict[str, Any]:
        return {
            k: v if all(o[key].get(k) == v for o in others) else None for k, v in first[key].items()
        }

    return {
        "format_version": FORMAT_VERSION,
        "name": "compare",
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "command": command,
        "seed": first["seed"],
        "code": shared("code") | {"digests": {}},
        "libraries": {name: version for name, version in shared("libraries").items() if version},
        "machine": shared("machine"),
        "datasets": {
            o.variant.dataset: o.manifest["datasets"][o.variant.dataset] for o in everyone
        },
        "inputs": inputs,
        "compared": {
            folder: {key: own[key] for key in ("created", "command", "code", "libraries")}
            for folder, own in manifests.items()
        },
    }
