"""What a search may vary, and the variant of each of its trials."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from bench.config.component import Node
from bench.config.overrides import Axis, apply_value
from bench.config.roles import SPLIT, TRIAL


@dataclass(frozen=True)
class SearchSpace:
    """One method under one set of conditions. With no `axes`, it only runs on the test split.

    `config` is not yet resolved, so that an interpolation follows a searched key.
    """

    config: Node
    swept: dict[str, Any]
    axes: list[Axis]
    resolve: Callable[[Node], Node]

    def variant(self, values: dict[str, Any], split: str, trial: int | None) -> tuple[Node, Node]:
        """Return the config and the swept values of a trial, or of the winner's run on test."""
        config = deepcopy(self.config)
        for axis in self.axes:
            apply_value(config, axis, deepcopy(values[axis.key]))
        config["dataset"]["split"] = split
        if (validation := config.get("validation", {}).get("_name_")) in ("split", "kfold"):
            # A trial must not be fitted on what scores it, nor see the test split.
            wanted = "kfold" if split == "train" else "split"
            config["validation"] = config["validation"] if validation == wanted else wanted
        numbered = {} if trial is None else {TRIAL: trial}
        return self.resolve(config), self.swept | values | numbered | {SPLIT: split}
