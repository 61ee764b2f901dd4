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


def is_reserved(key: object) -> bool:
    return isinstance(key, str) and key.startswith("_") and key.endswith("_")


def arguments(node: Node) -> Node:
    return {key: value for key, value in node.items() if not is_reserved(key)}


def members(method: Node) -> list[Node]:
    """Return the resolved methods whose outputs a method takes as its input."""
    return method["detectors"] if method.get("_input_") == "detections" else []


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
