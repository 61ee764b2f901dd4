"""A *node* of the config names a function or class in ``_target_`` and holds its arguments.

Keys between underscores are for the harness; the others are passed on.
"""

import importlib
import inspect
from functools import cache
from typing import Any

from bench.config.source import split_target

Node = dict[str, Any]
# A function of the running script or notebook, which no worker could import.
INTERACTIVE = "__main__."
# In a worker: such functions and classes, which have come by value.
RECEIVED: dict[str, Any] = {}
# As the source of a method's beats, this makes the method an oracle.
REFERENCE = "reference"
ORACLE = "oracle"
# Every cell asks for these. A user's module may come and go between runs, and ours do not.
_split_shipped = cache(split_target)


def is_reserved(key: object) -> bool:
    return isinstance(key, str) and key.startswith("_") and key.endswith("_")


def arguments(node: Node) -> Node:
    return {key: value for key, value in node.items() if not is_reserved(key)}


def uses(method: Node, argument: str) -> bool:
    """Tell whether the harness is to fill in an argument, such as ``beats``."""
    return argument in method.get("_uses_", ())


def load_target(target: str) -> Any:
    if target in RECEIVED:
        return RECEIVED[target]
    split = _split_shipped if target.startswith("bench.") else split_target
    if not target.startswith(INTERACTIVE) and (found := split(target)):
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
