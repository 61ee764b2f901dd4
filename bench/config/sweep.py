"""Expand a command's overrides into an experiment."""

import itertools
import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import deepcopy
from dataclasses import replace
from functools import partial
from typing import Any

from bench.config.available import Availability
from bench.config.catalogue import Catalogue
from bench.config.component import Node
from bench.config.experiment import REMARKS, RUN_KEYS, Experiment, Variant
from bench.config.hidden import shown_values
from bench.config.hydra_settings import no_effect
from bench.config.limits import check_variants
from bench.config.overrides import Axis, apply_value, parse_override
from bench.config.resolve import Resolver
from bench.config.roles import as_text, role_of
from bench.config.search_space import SearchSpace
from bench.errors import UsageError

_DEFAULT_GROUPS = "dataset method noise validation search runner tracking experiment".split()
_FOR_WHOLE_RUN = (*RUN_KEYS, "search")


def expand(words: Sequence[str], catalogue: Catalogue, *, multirun: bool = True) -> Experiment:
    """Return a variant for each combination of the swept values, the last key varying fastest."""
    experiment = _expand(words, [], catalogue, multirun=multirun)
    recipes = [variant.recipe for variant in experiment.variants]
    if any(m.fit and not (m.training or own.validation) for own in recipes for m in own.methods):
        # For the rivals too, so that all are scored on the same records.
        return _expand(words, ["validation=split"], catalogue, multirun=multirun)
    return experiment


def _expand(
    words: Sequence[str], implied: list[str], catalogue: Catalogue, *, multirun: bool
) -> Experiment:
    typed = _by_key(parse_override(word, catalogue) for word in [*implied, *words])
    if mode := typed.pop("hydra.mode", None):
        multirun = mode.values == ["MULTIRUN"]
    if not any(key.partition(".")[0] in ("method", "experiment") for key in typed):
        typed = _with_demo(typed, catalogue)

    experiments = typed.pop("experiment", None)
    sweeps: list[tuple[str | None, list[str], dict[str, Axis], list[Axis]]] = []
    count = 0
    for name in experiments.values if experiments else [None]:
        chosen = [f"experiment={name}"] if name else []
        declared = catalogue.compose(chosen + _first_choices(typed))
        axes = _by_key(
            typed.get(key) or parse_override(f"{key}={values}", catalogue)
            for key, values in declared.sweep.items()
        )
        # A config that declares a sweep is one, with or without -m.
        is_search = "search" in declared.config
        _check_sweeps(typed, experiments, multirun or declared.multirun or bool(axes) or is_search)
        axes |= typed
        searched = _searched(axes, is_search=is_search)
        # Until a trial gives it a value, a searched key holds its first.
        axes |= {axis.key: replace(axis, values=axis.values[:1]) for axis in searched}
        sweeps.append((name, chosen, axes, searched))
        check_variants(count := count + _count(axes))

    resolver, available = Resolver(catalogue), Availability(typed)
    variants: list[Variant] = []
    searches: list[SearchSpace] = []
    for name, chosen, axes, searched in sweeps:
        for config, swept in _combinations(list(axes.values()), chosen, resolver, typed):
            if not available.has_method(config):
                continue
            if experiments and experiments.is_sweep:
                swept = {"experiment": name, **swept}
            added = [axis.key.partition(".")[0] for axis in axes.values() if axis.prefix == "+"]
            if "preprocess" in config:
                swept.setdefault("preprocess", config["preprocess"].get("_name_"))
            unresolved = deepcopy(config) if searched else config
            if not available.has_dataset(resolved := resolver.resolve(config, added)):
                continue
            if searched:
                own = [axis for axis in searched if axis.key in swept]
                resolve = partial(resolver.resolve, added=added)
                searches.append(SearchSpace(unresolved, swept, own, resolve))
            variants.append(Variant(len(variants), resolved, swept))
    if remarks := available.remarks():
        if not variants:
            hint = "Set data_root, or download one with: cardiobench fetch mitdb"
            raise UsageError(f"nothing is left to run. {' '.join(remarks)} {hint}")
        for config in [own.config for own in variants] + [own.config for own in searches]:
            config[REMARKS] = remarks
    flags = ["-m"] * any(axis.is_sweep for axis in [*typed.values(), experiments] if axis)
    if searches and len(searches) < len(variants):
        raise UsageError("either all the experiments of a run are searches, or none")
    return Experiment(_name(experiments, variants), ["run", *flags, *words], variants, searches)


def _searched(axes: dict[str, Axis], *, is_search: bool) -> list[Axis]:
    """Return the sweeps of a method's own keys. Each value of any other gets its own search."""
    sweeps = [axis for axis in axes.values() if axis.is_sweep]
    searched = [a for a in sweeps if is_search and "." in a.key and role_of(a.key) == "method"]
    for axis in sweeps:
        if axis.is_interval and axis not in searched:
            need = "is only for a method's keys" if is_search else "needs search=optuna"
            raise UsageError(f"{axis.key}: interval() {need}. A sweep takes a list or range()")
    if is_search and not searched:
        raise UsageError("a search needs a key to vary, as in 'method.threshold=interval(0.1,0.9)'")
    return searched


def _by_key(axes: Iterable[Axis]) -> dict[str, Axis]:
    """Collect the axes, and read no further once they are too many together."""
    found = {}
    for axis in axes:
        found[axis.key] = axis
        check_variants(_count(found))
    return found


def _count(axes: dict[str, Axis]) -> int:
    return math.prod(len(axis.values) for axis in axes.values() if not axis.is_interval)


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
    axes: list[Axis], chosen: list[str], resolver: Resolver, typed: Collection[str]
) -> Iterator[tuple[Node, dict[str, Any]]]:
    for axis in axes:
        if axis.key.startswith("hydra"):
            raise UsageError(no_effect(axis.key))
        if len(axis.values) > 1 and axis.key.partition(".")[0] in _FOR_WHOLE_RUN:
            raise UsageError(f"{axis.key} holds for the whole run and cannot be swept")

    groups = [axis for axis in axes if axis.is_group]
    lacking = _keys_lacking(axes, chosen, resolver, typed)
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
    axes: list[Axis], chosen: list[str], resolver: Resolver, typed: Collection[str]
) -> dict[tuple[str, ...], set[str]]:
    """Return, for each choice of groups, the typed keys that are meant for its rivals alone.

    A key that no swept option takes is left in, to be reported as a mistake. That does not hold
    for an experiment's own key, if the user has chosen other options than its own.
    """
    groups = [axis for axis in axes if axis.is_group]
    swept = {axis.key for axis in groups if len(axis.values) > 1}
    spare = {a.key for a in axes if a.key not in typed and a.key.partition(".")[0] in typed}
    keys = [
        a for a in axes if not a.is_group and (a.key.partition(".")[0] in swept or a.key in spare)
    ]
    lacking: dict[tuple[str, ...], set[str]] = {}
    for choices in itertools.product(*([_choice(a, value) for value in a.values] for a in groups)):
        config = resolver.compose([*chosen, *choices])
        lacking[choices] = set()
        # These first, since they decide which other keys there are.
        for axis in sorted(keys, key=lambda axis: not axis.key.endswith("_")):
            if resolver.takes(config, axis.key):
                apply_value(config, axis, deepcopy(axis.values[0]))
            else:
                lacking[choices].add(axis.key)
    taken_by_none = set.intersection(*lacking.values()) - spare
    return {choices: own - taken_by_none for choices, own in lacking.items()}


def _name(experiments: Axis | None, variants: list[Variant]) -> str:
    if experiments and any(experiments.values):
        return "-".join(filter(None, experiments.values))
    tasks = dict.fromkeys(variant.config["scoring"]["_name_"] for variant in variants)
    return "-".join([*tasks, *dict.fromkeys(variant.dataset for variant in variants)])
