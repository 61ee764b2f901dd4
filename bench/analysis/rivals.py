"""Sort a table's variants into those that compete, each method with its repeats."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from bench.analysis.pooling import Entry
from bench.config.component import Node
from bench.config.roles import Condition, as_text
from bench.results.table import VariantRows

Repeats = list[Entry]


@dataclass(frozen=True)
class Rivals:
    """Methods that have faced one condition, with the same draws of its noise."""

    condition: Condition
    target: str
    methods: list[Repeats]

    @property
    def draws(self) -> Node:
        return seeds_in([entry.part.variant.roles.repeat.draws for entry in self.methods[0]])


def rivals_in(parts: list[VariantRows]) -> list[Rivals]:
    methods: dict[tuple, Repeats] = defaultdict(list)
    # Two variants with one name and the same seeds are no repeats of each other.
    n_twins: Counter[tuple] = Counter()
    for part in parts:
        roles = part.variant.roles
        name = part.condition.identity, part.condition.label, roles.method.label
        n_twins[twin := (name, repr(roles.repeat.seeds))] += 1
        for entry in Entry.of(part):
            methods[name, entry.target, n_twins[twin]].append(entry)

    groups: dict[tuple, Rivals] = {}
    for (name, target, _), repeats in methods.items():
        draws = frozenset(repr(entry.part.variant.roles.repeat.draws) for entry in repeats)
        first = Rivals(repeats[0].part.condition, target, [])
        groups.setdefault((*name[:2], target, draws), first).methods.append(repeats)
    return _named_apart(list(groups.values()))


def seeds_in(repeats: list[Node]) -> Node:
    """Return each key with its distinct values, as they would be typed."""
    values: dict[str, dict[str, None]] = defaultdict(dict)
    for key, value in (item for seeds in repeats for item in seeds.items()):
        values[key][as_text(value)] = None
    return {key: ",".join(found) for key, found in values.items()}


def _named_apart(groups: list[Rivals]) -> list[Rivals]:
    """Conditions may differ in keys that were not swept, as through an interpolation."""
    alike = defaultdict(list)
    for group in groups:
        alike[group.condition.label, group.target, type(group.methods[0][0].task)].append(group)
    named = {}
    for same_label in (found for found in alike.values() if len(found) > 1):
        keys = [group.condition.keys | group.draws for group in same_label]
        for group, values in zip(same_label, keys, strict=True):
            telling = {k: v for k, v in values.items() if any(o.get(k) != v for o in keys)}
            condition = replace(group.condition, swept=group.condition.swept | telling)
            named[id(group)] = replace(group, condition=condition)
    return [named.get(id(group), group) for group in groups]
