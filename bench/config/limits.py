"""Refuse a sweep or a config that is too large, before anything tries to build it."""

import io
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from bench.errors import UsageError

MOST_VARIANTS = 100_000
DEEPEST = 32
_MOST_INCLUDED = 200
# Aliases and interpolations may bring a config to so many values, or so many times its own size.
_MOST_VALUES, _MOST_GROWTH = 10_000, 10
_CHARACTERS_IN_A_VALUE = 100
# The key in ${key}, in ${..key} and in ${oc.select:key}.
_REFERENCE = re.compile(r"\$\{\s*(?:[\w.]+:\s*['\"]?)?(\.*)([\w.\[\]-]*)")

_Place = tuple[Any, ...]


@dataclass
class _Extent:
    """The values and levels of a node, once everything in it is expanded."""

    n_values: int = 1
    n_levels: int = 0

    def hold(self, part: "_Extent") -> None:
        self.n_values += part.n_values
        self.n_levels = max(self.n_levels, part.n_levels + 1)


def check_variants(count: int, subject: str = "the sweep") -> None:
    if count > MOST_VARIANTS:
        size = f"at least {count:,}" if count < 10**18 else "far too many"
        raise UsageError(f"{subject} has {size} variants; the limit is {MOST_VARIANTS:,}")


def check_depth(n_levels: int, subject: str) -> None:
    if n_levels > DEEPEST:
        raise UsageError(f"{subject} is nested too deeply; the limit is {DEEPEST} levels")


def check_included(count: int, subject: str) -> None:
    if count > _MOST_INCLUDED:
        raise UsageError(f"{subject} brings in too much; the limit is {_MOST_INCLUDED} configs")


def bracket_depth(text: str) -> int:
    steps = (1 if bracket in "[{(" else -1 for bracket in re.findall(r"[][{}()]", text))
    return max(itertools.accumulate(steps, lambda depth, step: max(depth + step, 0)), default=0)


def check_yaml(stream: io.StringIO, *, spare_levels: int = 0) -> None:
    """Measure a named stream from the parser's events, which expand no alias. Then rewind it."""
    opened: list[tuple[str | None, _Extent]] = [(None, whole := _Extent())]
    anchored: dict[str | None, _Extent | None] = {}
    n_written = 0
    for event in _events(stream):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, _Extent()))
            anchored[event.anchor] = None
            check_depth(len(opened) - 1 - spare_levels, stream.name)
            continue
        if isinstance(event, yaml.AliasEvent):
            # The loader reports an alias with no anchor.
            if (extent := anchored.get(event.anchor, _Extent())) is None:
                raise UsageError(
                    f"{stream.name}: the alias *{event.anchor} holds itself; "
                    f"the limit is {DEEPEST} levels"
                )
            n_written += 1
        elif isinstance(event, yaml.ScalarEvent):
            extent = anchored[event.anchor] = _Extent(_size(event.value))
            n_written += extent.n_values
            if "${" in event.value:
                check_depth(bracket_depth(event.value), stream.name)
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, extent = opened.pop()
            anchored[anchor] = extent
            n_written += 1
        else:
            continue
        check_depth(len(opened) - 1 + extent.n_levels - spare_levels, stream.name)
        opened[-1][1].hold(extent)
    _check_growth(n_written, whole.n_values, f"{stream.name}: its aliases")
    stream.seek(0)


def check_interpolations(config: dict[Any, Any], subject: str) -> None:
    """Measure what a config would be with each ``${key}`` replaced, without replacing any."""
    extents: dict[_Place, _Extent] = {}
    n_written = 0

    def measure(place: _Place, value: Any, depth: int) -> _Extent:
        nonlocal n_written
        if place not in extents:
            check_depth(depth, subject)
            # Whatever refers back to it finds this. OmegaConf reports a true circle.
            extents[place] = _Extent()
            extent = _Extent(_size(value))
            n_written += extent.n_values
            for part in _parts(config, place, value):
                extent.hold(measure(*part, depth + 1))
            extents[place] = extent
        return extents[place]

    whole = measure((), config, 0)
    _check_growth(n_written, whole.n_values, f"{subject}: its interpolations")
    check_depth(whole.n_levels, subject)


def _events(stream: io.StringIO) -> Iterator[yaml.Event]:
    """Parse in C where that can be done. Python's parser, which loads the file, has the say."""
    n_given = 0
    try:
        for event in yaml.parse(stream, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            n_given += 1
            yield event
    except yaml.YAMLError:
        stream.seek(0)
        yield from itertools.islice(yaml.parse(stream, yaml.SafeLoader), n_given, None)


def _parts(config: dict[Any, Any], place: _Place, value: Any) -> Iterator[tuple[_Place, Any]]:
    """Yield what a value holds or refers to. A key that is partly unknown counts by its start."""
    yield from (((*place, key), item) for key, item in _items(value))
    for dots, path in _REFERENCE.findall(value) if isinstance(value, str) else []:
        keys = [*(place[: -len(dots)] if dots else ()), *re.findall(r"[\w-]+", path)]
        found: _Place = ()
        node: Any = config
        for key in keys:
            if key not in (items := dict(_items(node))):
                break
            found, node = (*found, key), items[key]
        if found:
            yield found, node


def _items(value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        pairs = value.items() if isinstance(value, dict) else enumerate(value)
        yield from ((str(key), item) for key, item in pairs)


def _size(value: object) -> int:
    return 1 + len(value) // _CHARACTERS_IN_A_VALUE if isinstance(value, str) else 1


def _check_growth(n_written: int, n_expanded: int, subject: str) -> None:
    if n_expanded > max(_MOST_VALUES, _MOST_GROWTH * n_written):
        raise UsageError(
            f"{subject} multiply it too much; the limit is {_MOST_VALUES:,} values, or "
            f"{_MOST_GROWTH} times as many as are written"
        )
