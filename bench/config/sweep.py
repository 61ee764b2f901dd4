"""Expand a command's overrides into an experiment."""

import itertools
import math
from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any

from bench.config.catalogue import Catalogue
from bench.config.component import Node
from bench.config.experiment import RUN_KEYS, Experiment, Variant, as_text
from bench.config.overrides import Axis, apply_value, parse_override
from bench.config.resolve import Resolver
from bench.errors import UsageError

_MOST_VARIANTS = 100_000
_DEFAULT_GROUPS = ("dataset", "method", "runner", "tracking", "experiment")


def expand(words: Sequence[str], catalogue: Catalogue, *, multirun: bool = True) -> Experiment:
    """Return a variant for each combination of the swept values, the last key varying fastest."""
    typed = _by_key([parse_override(word, catalogue) for word in words])
    if mode := typed.pop("hydra.mode", None):
        multirun = mode.values == ["MULTIRUN"]
    if not any(key.partition(".")[0] in ("method", "experiment") for key in typed):
        typed = _with_demo(typed, catalogue)

    resolver = Resolver(catalogue)
    variants: list[Variant] = []
    experiments = typed.pop("experiment", None)
    for name in experiments.values if experiments else [None]:
        chosen = [f"experiment={name}"] if name else []
        declared = catalogue.compose(chosen + _first_choices(typed))
        axes = _by_key([parse_override(f"{k}={v}", catalogue) for k, v in declared.sweep.items()])
        # A config that declares a sweep is one, with or without -m.
        _check_sweeps(typed, experiments, multirun or declared.multirun or bool(axes))
        axes |= typed
        for config, swept in _combinations(list(axes.values()), chosen, catalogue):
            if experiments and experiments.is_sweep:
                swept = {"experiment": name, **swept}
            added = [axis.key.partition(".")[0] for axis in axes.values() if axis.prefix == "+"]
            variants.append(Variant(len(variants), resolver.resolve(config, added), swept))
    return Experiment(_name(experiments, variants), list(words), variants)


def _by_key(axes: list[Axis]) -> dict[str, Axis]:
    return {axis.key: axis for axis in axes}


def _with_demo(typed: dict[str, Axis], catalogue: Catalogue) -> dict[str, Axis]:
    """Choose the demo unless a user's own primary config names a method."""
    if catalogue.is_customised:
        own = catalogue.compose(_first_choices(typed))
        if own.choices.get("method") or own.sweep:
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
    if axis.prefix == "~" or value is None:
        return f"~{axis.key}"
    # Hydra users add an experiment with "+"; here that group is already in the defaults.
    is_new = axis.key not in _DEFAULT_GROUPS and (axis.prefix or axis.key == "scoring")
    return f"{'+' if is_new else ''}{axis.key}={value}"


def _combinations(
    axes: list[Axis], chosen: list[str], catalogue: Catalogue
) -> Iterator[tuple[Node, dict[str, Any]]]:
    for axis in axes:
        if axis.key.startswith("hydra"):
            raise UsageError(f"{axis.key}: Hydra's own settings have no effect here")
        if len(axis.values) > 1 and axis.key.partition(".")[0] in RUN_KEYS:
            raise UsageError(f"{axis.key} holds for the whole run and cannot be swept")
    if (count := math.prod(len(axis.values) for axis in axes)) > _MOST_VARIANTS:
        raise UsageError(f"the sweep has {count:,} variants; the limit is {_MOST_VARIANTS:,}")

    for values in itertools.product(*(axis.values for axis in axes)):
        point = list(zip(axes, values, strict=True))
        composed = catalogue.compose(chosen + [_choice(a, v) for a, v in point if a.is_group])
        config = composed.config
        for group, option in composed.choices.items():
            if option and isinstance(config.get(group), dict):
                config[group] = {"_name_": option, **config[group]}
        for axis, value in point:
            if not axis.is_group:
                apply_value(config, axis, deepcopy(value))
        yield (
            config,
            {a.key: v for a, v in point if a.is_sweep and a.key not in ("method", "dataset")},
        )


def _name(experiments: Axis | None, variants: list[Variant]) -> str:
    if experiments and any(experiments.values):
        return "-".join(filter(None, experiments.values))
    tasks = dict.fromkeys(variant.config["scoring"]["_name_"] for variant in variants)
    return "-".join([*tasks, *dict.fromkeys(variant.dataset for variant in variants)])
