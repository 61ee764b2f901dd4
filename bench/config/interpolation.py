"""Replace each ``${...}`` in a config by its value."""

from typing import Any, cast

from omegaconf import OmegaConf

from bench.config.catalogue import as_usage_error
from bench.config.component import Node
from bench.config.limits import check_interpolations


def interpolated(config: Node) -> Node:
    # OmegaConf takes 10 ms a variant, and the shipped configs name only plain top-level keys.
    plain = {f"${{{key}}}": value for key, value in config.items() if isinstance(value, int | str)}
    if "${" not in repr(substituted := _substituted(config, plain)):
        return substituted
    check_interpolations(config, "the config")
    with as_usage_error("cannot resolve the config"):
        return cast(Node, OmegaConf.to_container(OmegaConf.create(config), resolve=True))


def _substituted(value: Any, plain: dict[str, Any]) -> Any:
    if isinstance(value, dict):
        return {key: _substituted(item, plain) for key, item in value.items()}
    if isinstance(value, list):
        return [_substituted(item, plain) for item in value]
    return plain.get(value, value) if isinstance(value, str) else value
