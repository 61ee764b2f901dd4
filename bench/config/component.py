"""A *node* of the config names a function or class in ``_target_`` and holds its arguments.

Keys between underscores are for the harness; the others are passed on.
"""

import importlib
import inspect
from typing import Any

from bench.config.source import split_target

Node = dict[str, Any]
# A function of the running script or notebook, which no worker could import.
INTERACTIVE = "__main__."
# As the source of a method's beats, this makes the method an oracle.
REFERENCE = "reference"
ORACLE = "oracle"


def is_reserved(key: object) -> bool:
    return isinstance(key, str) and key.startswith("_") and key.endswith("_")


def arguments(node: Node) -> Node:
    return {key: value for key, value in node.items() if not is_reserved(key)}


def members(method: Node) -> list[Node]:
    """Return the resolved detectors whose outputs a method takes."""
    if method.get("_input_") == "detections":
        return method["detectors"]
    return [method["beats"]] if uses(method, "beats") and method["beats"] != REFERENCE else []


def uses(method: Node, argument: str) -> bool:
    """Tell whether the harness is to fill in an argument, such as ``beats``."""
    return argument in method.get("_uses_", ())


def methods_of(config: Node) -> list[Node]:
    """Return every method that a variant runs."""
    stages = (config[key] for key in ("preprocess", "method") if config.get(key))
    return [node for stage in stages for node in with_members(stage)]


def trainings_of(config: Node) -> list[Node]:
    """Return the datasets that a variant's methods learn from."""
    return [node["training"] for node in methods_of(config) if uses(node, "training")]


def is_oracle(config: Node) -> bool:
    return any(
        sees_clean(node) or (uses(node, "beats") and node["beats"] == REFERENCE)
        for node in methods_of(config)
    )


def sees_clean(method: Node) -> bool:
    """A method that can use the clean signal gets it only while one of its keys says so."""
    return uses(method, "clean") and ORACLE in method.values()


def with_members(method: Node) -> list[Node]:
    return [method, *(node for member in members(method) for node in with_members(member))]


def load_target(target: str) -> Any:
    if found := split_target(target):
        module_name, attributes = found[0].name, found[1]
    else:
        module_name, _, attributes = target.partition(".")
    value = importlib.import_module(module_name)
    for attribute in attributes.split("."):
        value = getattr(value, attribute)
    if inspect.ismodule(value):
        raise TypeError(f"{target} is a module, not a function")
    return value


def instantiate(node: Node) -> Any:
    return load_target(node["_target_"])(**arguments(node))
