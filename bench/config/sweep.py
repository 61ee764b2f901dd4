"""Expand a command's overrides into an experiment."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from typing import Any

from bench.config.catalogue import Catalogue
from bench.config.component import Node
from bench.config.experiment import RUN_KEYS, Experiment, Variant, as_text
from bench.config.hidden import shown_values
from bench.config.hydra_settings import no_effect
from bench.config.limits import check_variants
from bench.config.overrides import Axis, apply_value, parse_override
from bench.config.resolve import Resolver
from bench.errors import UsageError

_DEFAULT_GROUPS = ("dataset", "method", "noise", "runner", "tracking", "experiment")


def expand(words: Sequence[str], catalogue: Catalogue, *, multirun: bool = True) -> Experiment:
    """Return a variant for each combination of the swept values, the last key varying fastest."""
    typed = _by_key(parse_override(word, catalogue) for word in words)
    if mode := typed.pop("hydra.mode", None):
        multirun = mode.values == ["MULTIRUN"]
    if not any(key.partition(".")[0] in ("method", "experiment") for key in typed):
        typed = _with_demo(typed, catalogue)

    experiments = typed.pop("experiment", None)
    sweeps: list[tuple[str | None, list[str], dict[str, Axis]]] = []
    count = 0
    for name in experiments.values if experiments else [None]:
        chosen = [f"experiment={name}"] if name else []
        declared = catalogue.compose(chosen + _first_choices(typed))
        axes = _by_key(
            typed.get(key) or parse_override(f"{key}={values}", catalogue)
            for key, values in declared.sweep.items()
        )
        # A config that declares a sweep is one, with or without -m.
        _check_sweeps(typed, experiments, multirun or declared.multirun or bool(axes))
        axes |= typed
        sweeps.append((name, chosen, axes))
        check_variants(count := count + _count(axes))

    resolver = Resolver(catalogue)
    variants: list[Variant] = []
    for name, chosen, axes in sweeps:
        for config, swept in _combinations(list(axes.values()), chosen, resolver):
            if experiments and experiments.is_sweep:
                swept = {"experiment": name, **swept}
            added = [axis.key.partition(".")[0] for axis in axes.values() if axis.prefix == "+"]
            if "preprocess" in config:
                swept.setdefault("preprocess", config["preprocess"].get("_name_"))
            variants.append(Variant(len(variants), resolver.resolve(config, added), swept))
    flags = ["-m"] * any(axis.is_sweep for axis in [*typed.values(), experiments] if axis)
    return Experiment(_name(experiments, variants), ["run", *flags, *words], variants)


def _by_key(axes: Iterable[Axis]) -> dict[str, Axis]:
    """Collect the axes, and read no further once they are too many together."""
    found = {}
    for axis in axes:
        found[axis.key] = axis
        check_variants(_count(found))
    return found


def _count(axes: dict[str, Axis]) -> int:
    return math.prod(len(axis.values) for axis in axes.values())


def _with_demo(typed: dict[str, Axis], catalogue: Catalogue) -> dict[str, Axis]:
    """Choose the demo unless a user's own primary config names a method."""
    if catalogue.is_customised:
        own = catalogue.compose(_first_choices(typed))
        if "method" in own.config or own.sweep:
            return typed
    return typed | {"experiment": parse_override("experiment=demo", catalogue)}


def _check_sweeps(typed: dict[str, Axis], experiments: Axis | None, allowed: bool) -> None:
    for axis in [*typed.values(), *filter(None, [experiments])]:
        if axis.is_sweep and not allowed:
            values = ",".join(map(as_text, axis.values[:3]))
            as_list = "" if axis.is_group else f", or write {axis.key}=[{values}] for a list"
            raise UsageError(f"{axis.key} has several values: add -m to sweep them{as_list}")


def _first_choices(axes: dict[str, Axis]) -> list[str]:
    return [_choice(axis, axis.values[0]) for axis in axes.values() if axis.is_group]


def _choice(axis: Axis, value: Any) -> str:
    if axis.key == "preprocess":
        is_off = axis.prefix == "~" or value in (None, "none")
        return "~method@preprocess" if is_off else f"method@preprocess={value}"
    if axis.prefix == "~" or value is None:
        return f"~{axis.key}"
    # Hydra users add an experiment with "+"; here that group is already in the defaults.
    is_new = axis.key not in _DEFAULT_GROUPS and (axis.prefix or axis.key == "scoring")
    return f"{'+' if is_new else ''}{axis.key}={value}"


def _combinations(
    axes: list[Axis], chosen: list[str], resolver: Resolver
) -> Iterator[tuple[Node, dict[str, Any]]]:
    for axis in axes:
        if axis.key.startswith("hydra"):
            raise UsageError(no_effect(axis.key))
        if len(axis.values) > 1 and axis.key.partition(".")[0] in RUN_KEYS:
            raise UsageError(f"{axis.key} holds for the whole run and cannot be swept")

    groups = [axis for axis in axes if axis.is_group]
    lacking = _keys_lacking(axes, chosen, resolver)
    shown = {axis.key: shown_values(axis) for axis in axes}
    seen = set()
    for values in itertools.product(*(axis.values for axis in axes)):
        point = dict(zip((axis.key for axis in axes), values, strict=True))
        choices = tuple(_choice(axis, point[axis.key]) for axis in groups)
        own = [axis for axis in axes if axis.key not in lacking[choices]]
        if (identity := repr([point[axis.key] for axis in own])) in seen:
            continue
        seen.add(identity)
        config = resolver.compose([*chosen, *choices])
        for axis in own:
            if not axis.is_group:
                apply_value(config, axis, deepcopy(point[axis.key]))
        swept = [
            axis.key for axis in own if axis.is_sweep and axis.key not in ("method", "dataset")
        ]
        yield config, {key: shown[key].get(repr(point[key]), point[key]) for key in swept}


def _keys_lacking(
    axes: list[Axis], chosen: list[str], resolver: Resolver
) -> dict[tuple[str, ...], set[str]]:
    """Return, for each choice of groups, the typed keys that are meant for its rivals alone.

    A key that no swept option takes is left in, to be reported as a mistake.
    """
    groups = [axis for axis in axes if axis.is_group]
    swept = {axis.key for axis in groups if len(axis.values) > 1}
    keys = [axis for axis in axes if not axis.is_group and axis.key.partition(".")[0] in swept]
    lacking: dict[tuple[str, ...], set[str]] = {}
    for choices in itertools.product(*([_choice(a, value) for value in a.values] for a in groups)):
        config = resolver.compose([*chosen, *choices])
        lacking[choices] = set()
        # The target first, since it decides which other keys there are.
        for axis in sorted(keys, key=lambda axis: not axis.key.endswith("._target_")):
            if resolver.takes(config, axis.key):
                apply_value(config, axis, deepcopy(axis.values[0]))
            else:
                lacking[choices].add(axis.key)
    taken_by_none = set.intersection(*lacking.values())
    return {choices: own - taken_by_none for choices, own in lacking.items()}


def _name(experiments: Axis | None, variants: list[Variant]) -> str:
    if experiments and any(experiments.values):
        return "-".join(filter(None, experiments.values))
    tasks = dict.fromkeys(variant.config["scoring"]["_name_"] for variant in variants)
    return "-".join([*tasks, *dict.fromkeys(variant.dataset for variant in variants)])
