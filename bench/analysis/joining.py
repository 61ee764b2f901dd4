"""Join the tables of past results into one, with the variants that can be ranked together."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any, NamedTuple

from bench.analysis.rules import changed_rules
from bench.config.component import Node
from bench.config.experiment import REMARKS, Experiment, Variant
from bench.config.roles import ORIGIN, SEARCHED, difference, flat_keys, role_of
from bench.errors import UsageError
from bench.results.table import FORMAT_VERSION, Table, VariantRows


class _Past(NamedTuple):
    folder: str
    part: VariantRows
    manifest: dict[str, Any]

    @property
    def draws(self) -> Node:
        return self.part.variant.roles.repeat.draws

    @property
    def seeds(self) -> str:
        return repr(self.part.variant.roles.repeat.seeds)

    @property
    def code(self) -> str:
        """Equal where a method is known to be the same code and weights."""
        variant, inputs = self.part.variant, self.manifest["inputs"]
        digest = (
            self.manifest["code"].get("digests", {}).get(f"{variant.method} on {variant.dataset}")
        )
        files = inputs.get(variant.method), inputs.get(f"read by {variant.method}")
        return repr([digest or self.folder, files])


def joined(tables: dict[str, Table], command: list[str], out: str | None) -> Table:
    """Join tables that are given by the name of their folder."""
    results = [
        [_Past(name, p, table.manifest) for p in table.variants] for name, table in tables.items()
    ]
    groups, remarks = _comparable(results)
    parts: list[VariantRows] = []
    for group in groups:
        for past, swept in _named(group):
            config = {k: value for k, value in past.part.variant.config.items() if k != "search"}
            config |= {"out": out, REMARKS: remarks}
            variant = replace(past.part.variant, index=len(parts), config=config, swept=swept)
            parts.append(replace(past.part, variant=variant))
    caveats = [f"{name}: {text}" for name, table in tables.items() for text in table.caveats]
    manifests = [table.manifest for table in tables.values()]
    caveats += [
        f"These results may not be comparable, since they differ in {change}. Run them again."
        for part in parts
        for change in changed_rules(part, manifests)
    ]
    return Table(
        Experiment("compare", command, [part.variant for part in parts]),
        parts,
        _manifest([past for group in groups for past in group], command),
        caveats=tuple(dict.fromkeys(caveats)),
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
        differences = min((list(_differences(first, past)) for past in lacking[0]), key=_distance)
        reason = f"{first.folder} and {lacking[0][0].folder} differ in {'; '.join(differences)}"
        left_out.append((_distance(differences), first.part.variant.conditions, reason))
    if not groups:
        nearest = min(left_out, key=lambda found: found[0])[2]
        raise UsageError(f"these results cannot be ranked together: {nearest}")
    remarks = [f"Left out: {conditions}, where {reason}." for _, conditions, reason in left_out]
    return list(groups.values()), remarks


def _distance(differences: list[str]) -> tuple[bool, int]:
    """Of several conditions, name the one that comes nearest: one on the same data, if any."""
    return any(text.startswith(("the task", "dataset (")) for text in differences), len(differences)


def _differences(first: _Past, second: _Past) -> Iterator[str]:
    yield from first.part.condition.differences(second.part.condition)
    # One seed may stand under several keys.
    seeds = {(v, second.draws.get(k, v)): k for k, v in reversed(first.draws.items())}
    yield from (difference(key, *pair) for pair, key in seeds.items() if pair[0] != pair[1])


def _named(group: list[_Past]) -> Iterator[tuple[_Past, Node]]:
    """Yield each variant with what names it: its condition, its method and its seeds."""
    first = group[0].part.variant
    condition = {key: value for key, value in first.swept.items() if role_of(key) == "condition"}
    by_method = defaultdict(list)
    for past, (method, repeat) in zip(group, _telling_keys(group), strict=True):
        by_method[past.part.variant.method, repr(method)].append((past, method, repeat))
    named = {}
    for alike in by_method.values():
        seeds = defaultdict(set)
        for past, _, _ in alike:
            seeds[past.folder].add(past.seeds)
        # Folders hold repeats of one method only if the same code ran with other seeds.
        is_one = len({past.code for past, _, _ in alike}) == 1
        is_one &= len(set(map(frozenset, seeds.values()))) == len(seeds)
        taken: dict[str, str] = {}
        for past, method, repeat in alike:
            if not is_one:
                named[id(past)] = condition | method | {ORIGIN: _origin(past, method)} | repeat
            elif taken.setdefault(past.seeds, past.folder) == past.folder:
                named[id(past)] = condition | method | repeat
    return ((past, named[id(past)]) for past in group if id(past) in named)


def _origin(past: _Past, method: Node) -> str:
    return f"{past.folder}:{method[ORIGIN]}" if ORIGIN in method else past.folder


def _telling_keys(group: list[_Past]) -> Iterator[tuple[Node, Node]]:
    """Yield the keys that tell each variant from others of its name: its method's, and seeds."""
    variants = [past.part.variant for past in group]
    keys = [_method_keys(variant) | variant.roles.repeat.seeds for variant in variants]
    values = defaultdict(set)
    for variant, found in zip(variants, keys, strict=True):
        for key, value in found.items():
            values[variant.method, key].add(repr(value))
    swept = {(variant.method, key) for variant in variants for key in variant.swept}
    for variant, found in zip(variants, keys, strict=True):
        telling = {
            key: value
            for key, value in found.items()
            if key in ("preprocess", SEARCHED)
            or (variant.method, key) in swept
            or len(values[variant.method, key]) > 1
        }
        method = {key: value for key, value in telling.items() if role_of(key) == "method"}
        repeat = {key: value for key, value in telling.items() if role_of(key) == "repeat"}
        yield method, variant.roles.repeat.swept or repeat


def _method_keys(variant: Variant) -> Node:
    config, swept = variant.config, variant.roles.method.swept
    if SEARCHED in swept:
        return swept
    keys = {"preprocess": config["preprocess"]["_name_"]} if config.get("preprocess") else {}
    for key, value in flat_keys(config, "method", "preprocess").items():
        if isinstance(value, list):
            value = [item.get("_name_", item) if isinstance(item, dict) else item for item in value]
        if not (key.endswith("._target_") and value.startswith("bench.")):
            keys[key] = value
    # An earlier comparison may have told it from a twin.
    return keys | {key: value for key, value in swept.items() if key == ORIGIN}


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

    stated = (manifest["code"].get("rules") or {} for manifest in manifests.values())
    rules = {name: rule for found in stated for name, rule in found.items()}
    datasets = {past.part.variant.dataset: past.manifest["datasets"] for past in everyone}
    return {
        "format_version": FORMAT_VERSION,
        "name": "compare",
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "command": command,
        "seed": first["seed"],
        "code": shared("code") | {"digests": {}, "rules": rules},
        "libraries": {name: version for name, version in shared("libraries").items() if version},
        "machine": shared("machine"),
        "datasets": {name: facts[name] for name, facts in datasets.items()},
        "inputs": inputs,
        "compared": {
            folder: {key: manifest[key] for key in ("created", "command", "code", "libraries")}
            for folder, manifest in manifests.items()
        },
    }
