"""Swept URIs as results show them, with no credentials, and the way back for a rerun."""

import re
from typing import Any

from bench.config.component import Node
from bench.config.experiment import Variant
from bench.config.overrides import Axis
from bench.config.roles import as_text
from bench.credentials import lacks_credentials, redacted, texts_in, without_credentials
from bench.errors import UsageError


def shown_values(axis: Axis) -> dict[str, Any]:
    """Return, by its `repr`, how each value with credentials is shown. Twins get a number."""
    twins: dict[str, dict[str, Any]] = {}
    for value in axis.values:
        if (bare := redacted(value)) != value:
            twins.setdefault(repr(bare), {})[repr(value)] = bare
    return {
        key: bare if len(alike) == 1 else f"{as_text(bare)} ({number})"
        for alike in twins.values()
        for number, (key, bare) in enumerate(alike.items(), start=1)
    }


def has_credentials(axis: Axis) -> bool:
    return redacted(axis.values) != axis.values


def restored(config: Node, variant: Variant, axes: list[Axis]) -> Node:
    """Return a stored variant's config with each hidden URI replaced by the one that was given."""

    def restore(value: Any, key: str) -> Any:
        if isinstance(value, dict):
            return {k: restore(item, f"{key}.{k}".lstrip(".")) for k, item in value.items()}
        if isinstance(value, list):
            return [restore(item, key) for item in value]
        if not (isinstance(value, str) and lacks_credentials(value)):
            return value
        # A URI may stand under several keys, through an interpolation, and be given for one.
        given = [axis for axis in axes if f"{key}.".startswith(f"{axis.key}.")] or axes
        for axis in given:
            texts = dict.fromkeys(texts_in(axis.values))
            fitting = [text for text in texts if text != value == without_credentials(text)]
            twin = re.search(r" \((\d+)\)$", str(variant.swept.get(axis.key)))
            if found := fitting[int(twin[1]) - 1 if twin else 0 :]:
                return found[0]
        raise UsageError(
            f"{key} was stored without its credentials, as {value}. Give it again, whole: "
            f"\"{key}='...'\". If it was swept, give all of its values, in the same order"
        )

    return restore(config, "")
