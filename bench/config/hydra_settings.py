"""Hydra only composes configs here. Name what a user sets for the rest of it, and what to use."""

import re
from collections.abc import Iterator

from bench.config.component import Node

_ADVICE = {
    "launcher": "use runner and n_jobs",
    "sweeper": "every combination is run; use -m or hydra.sweeper.params to list the values",
    "run": "use out",
    "sweep": "use out",
    "output": "use out",
    "output_subdir": "use out",
}
# These work, or Hydra fills them in by itself.
_NOT_IGNORED = (
    "hydra.mode",
    "hydra.searchpath",
    "hydra.sweeper.params",
    "hydra.runtime",
    "hydra.overrides",
    "hydra.job.config_name",
    "hydra.job.override_dirname",
)


def no_effect(key: str) -> str:
    """Return the message for a key or a group of Hydra's, such as ``hydra/launcher``."""
    part = re.match(r"hydra[./](\w+)", key)
    return f"{key} has no effect here: {_ADVICE.get(part[1] if part else '', 'remove it')}"


def ignored_settings(hydra: Node, untouched: Node) -> list[str]:
    """Return a message for each choice and key in which a ``hydra`` node is not Hydra's own."""
    usual = untouched["runtime"]["choices"]
    chosen = {
        group: option
        for group, option in hydra["runtime"]["choices"].items()
        if group.startswith("hydra/") and option != usual.get(group)
    }
    # A launcher's own keys need no message each.
    told = tuple(f"{group.replace('/', '.')}." for group in chosen)
    keys = [key for key in _changed(hydra, untouched, "hydra") if not key.startswith(told)]
    return [no_effect(name) for name in [*(f"{g}={o}" for g, o in chosen.items()), *keys]]


def _changed(value: object, usual: object, key: str) -> Iterator[str]:
    if key in _NOT_IGNORED or value == usual:
        return
    if isinstance(value, dict) and isinstance(usual, dict):
        for name, item in value.items():
            yield from _changed(item, usual.get(name), f"{key}.{name}")
    else:
        yield key
