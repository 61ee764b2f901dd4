"""Join the tables of past results into one, with the variants that can be ranked together."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any, NamedTuple

from bench.config.component import Node
from bench.config.experiment import REMARKS, Experiment
from bench.config.roles import ORIGIN, difference, flat_keys, role_of
from bench.errors import UsageError
from bench.results.table import FORMAT_VERSION, Table, VariantRows


class _Past(NamedTuple):
    folder: str
    part: VariantRows
    manifest: dict[str, Any]

    @property
    def draws(self) -> Node:
        return self.part.variant.roles.repeat.draws


def joined(tables: dict[str, Table], command: list[str], out: str | None) -> Table:
    """Join tables that are given by the name of their folder."""
    results = [
        [_Past(name, p, table.manifest) for p in table.variants] for name, table in tables.items()
    ]
    groups, remarks = _comparable(results)
    parts: list[VariantRows] = []
    for group in groups:
        for past, swept in zip(group, _labels(group), strict=True):
            config = {k: value for k, value in past.part.variant.config.items() if k != "search"}
            config |= {"out": out, REMARKS: remarks}
            variant = replace(past.part.variant, index=len(parts), config=config, swept=swept)
            parts.append(replace(past.part, variant=variant))
    return Table(
        Experiment("compare", command, [part.variant for part in parts]),
        parts,
        _manifest([past for group in groups for past in group], command),
        caveats=tuple(
            f"{name}: {text}" for name, table in tables.items() for text in table.caveats
        ),
    )


def _comparable(results: list[list[_Past]]) -> tuple[list[list[_Past]], list[str]]:
    """Return the variants of each condition that every result has, and say what is left out."""
    by_input = defaultdict(list)
    for past in (past for result in results for past in result):
        by_input[past.part.condition.identity, repr(sorted(past.draws.items()))].append(past)
    groups: dict[str, list[_Past]] = defaultdict(list)
    left_out = []
    for (condition, _), alike in by_input.items():
        folders, first = {past.folder for past in alike}, alike[0]
        if not (lacking := [result for result in results if result[0].folder not in folders]):
            groups[condition] += alike
            continue
        differences = min((list(_differences(first, past)) for past in lacking[0]), key=len)
        reason = f"{first.folder} and {lacking[0][0].folder} differ in {'; '.join(differences)}"
        left_out.append((len(differences), first.part.variant.conditions, reason))
    if not groups:
        nearest = min(left_out, key=lambda found: found[0])[2]
        raise UsageError(f"these results cannot be ranked together: {nearest}")
    remarks = [f"Left out: {conditions}, where {reason}." for _, conditions, reason in left_out]
    return list(groups.values()), remarks


def _differences(first: _Past, second: _Past) -> Iterator[str]:
    yield from first.part.condition.differences(second.part.condition)
    # One seed may stand under several keys.
    seeds = {(v, second.draws.get(k, v)): k for k, v in reversed(first.draws.items())}
    yield from (difference(key, *pair) for pair, key in seeds.items() if pair[0] != pair[1])


def _labels(group: list[_Past]) -> Iterator[Node]:
    """Yield what names each variant: its condition, its method among its rivals, and its seeds."""
    variants = [past.part.variant for past in group]
    condition = {k: v for k, v in variants[0].swept.items() if role_of(k) == "condition"}
    keys = [_method_keys(v.config) | v.roles.repeat.seeds for v in variants]
    values = defaultdict(set)
    for variant, found in zip(variants, keys, strict=True):
        for key, value in found.items():
            values[variant.method, key].add(repr(value))
    swept_keys = {(variant.method, key) for variant in variants for key in variant.swept}

    methods, seeds = [], []
    for variant, found in zip(variants, keys, strict=True):
        telling = {
            key: value
            for key, value in found.items()
            if key == "preprocess"
            or (variant.method, key) in swept_keys
            or len(values[variant.method, key]) > 1
        }
        methods.append({key: value for key, value in telling.items() if role_of(key) == "method"})
        repeat = {key: value for key, value in telling.items() if role_of(key) == "repeat"}
        seeds.append(variant.roles.repeat.swept or repeat)

    # Variants of two folders are repeats of one method only if the same code ran with other seeds.
    names = [(v.method, repr(method)) for v, method in zip(variants, methods, strict=True)]
    n_runs = Counter(zip(names, (repr(v.roles.repeat.seeds) for v in variants), strict=True))
    codes = defaultdict(set)
    for name, past, variant in zip(names, group, variants, strict=True):
        digests, inputs = past.manifest["code"].get("digests", {}), past.manifest["inputs"]
        files = inputs.get(variant.method), inputs.get(f"read by {variant.method}")
        codes[name].add(repr([digests.get(f"{variant.method} on {variant.dataset}"), files]))
    twins = {name for (name, _), count in n_runs.items() if count > 1 or len(codes[name]) > 1}
    for past, name, method, repeat in zip(group, names, methods, seeds, strict=True):
        yield condition | method | ({ORIGIN: past.folder} if name in twins else {}) | repeat


def _method_keys(config: Node) -> Node:
    keys = {"preprocess": config["preprocess"]["_name_"]} if config.get("preprocess") else {}
    for key, value in flat_keys(config, "method", "preprocess").items():
        if isinstance(value, list):
            value = [item.get("_name_", item) if isinstance(item, dict) else item for item in value]
        if not (key.endswith("._target_") and value.startswith("bench.")):
            keys[key] = value
    return keys


def _manifest(everyone: list[_Past], command: list[str]) -> dict[str, Any]:
    """Keep the versions on which the results agree, and each result's own under ``compared``."""
    manifests = {past.folder: past.manifest for past in everyone}
    first, *others = manifests.values()
    inputs: dict[str, dict[str, str]] = defaultdict(dict)
    for manifest in manifests.values():
        for place, files in manifest["inputs"].items():
            inputs[place] |= files

    def shared(key: str) -> dict[str, Any]:
        return {
            k: v if all(o[key].get(k) == v for o in others) else None for k, v in first[key].items()
        }

    datasets = {past.part.variant.dataset: past.manifest["datasets"] for past in everyone}
    return {
        "format_version": FORMAT_VERSION,
        "name": "compare",
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "command": command,
        "seed": first["seed"],
        "code": shared("code") | {"digests": {}},
        "libraries": {name: version for name, version in shared("libraries").items() if version},
        "machine": shared("machine"),
        "datasets": {name: facts[name] for name, facts in datasets.items()},
        "inputs": inputs,
        "compared": {
            folder: {key: manifest[key] for key in ("created", "command", "code", "libraries")}
            for folder, manifest in manifests.items()
        },
    }
