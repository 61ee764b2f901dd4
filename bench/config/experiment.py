"""An experiment: the resolved config of every variant, and how ``config.yaml`` stores them."""

import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from bench.config.component import Node
from bench.config.method_spec import Recipe
from bench.config.search_space import SPLIT, TRIAL, SearchSpace
from bench.credentials import redacted

# These steer the run as a whole and change no figure, so they cannot be swept.
RUN_KEYS = ("out", "outputs", "n_jobs", "timeout_s", "cache", "cache_dir", "runner", "tracking")
# What a reader must know about how the variants were chosen.
REMARKS = "_remarks_"
# In a comparison of past results, this tells apart variants that are otherwise alike.
ORIGIN = "result"


@dataclass(frozen=True)
class Variant:
    """One point of a sweep. `swept` holds its value of each swept key but method and dataset.

    Names and tables are made of those values, so only `config` keeps a URI's credentials.
    """

    index: int
    config: Node
    swept: dict[str, Any]

    def __post_init__(self) -> None:
        object.__setattr__(self, "swept", redacted(self.swept))

    @cached_property
    def recipe(self) -> Recipe:
        return Recipe.of(self.config)

    @property
    def method(self) -> str:
        return self.config["method"]["_name_"]

    @property
    def dataset(self) -> str:
        return self.config["dataset"]["_name_"]

    @property
    def is_trial(self) -> bool:
        return TRIAL in self.swept and self.swept.get(SPLIT) == "train"

    @property
    def search(self) -> str:
        """What a search's trials and its winner have in common."""
        fixed = (k for k in self.swept if not competes(k) or k == "preprocess")
        settings = [f"{key}={as_text(self.swept[key])}" for key in fixed if key != SPLIT]
        return " ".join([f"{self.method} on {self.dataset}", *settings])

    @property
    def label(self) -> str:
        """The method and its own swept settings: what competes in a ranking."""
        settings = [
            f"{key.removeprefix('method.')}={as_text(value)}"
            for key, value in self.swept.items()
            if competes(key)
        ]
        return " ".join([self.method, *settings, *["(oracle)"] * self.recipe.is_oracle])

    @property
    def conditions(self) -> str:
        """The dataset and the other swept settings: only variants that share them compete."""
        settings = [f"{k}={as_text(value)}" for k, value in self.swept.items() if not competes(k)]
        return " ".join([self.dataset, *settings])


@dataclass(frozen=True)
class Experiment:
    """`command` is the words after ``cardiobench`` that give this experiment.

    With `searches`, the variants only stand for the trials, which are yet to be drawn.
    """

    name: str
    command: list[str]
    variants: list[Variant]
    searches: list[SearchSpace] = field(default_factory=list)

    @property
    def settings(self) -> Node:
        """The keys that hold for the whole run."""
        return {key: self.variants[0].config[key] for key in RUN_KEYS}

    @property
    def swept_keys(self) -> list[str]:
        return list(dict.fromkeys(key for variant in self.variants for key in variant.swept))

    def to_config(self) -> Node:
        """Return what all variants share at the top, and the rest under ``variants``."""
        first, *others = (variant.config for variant in self.variants)
        shared = {k: v for k, v in first.items() if all(k in o and o[k] == v for o in others)}
        variants = [
            {
                "_swept_": variant.swept,
                **{k: v for k, v in variant.config.items() if k not in shared},
            }
            for variant in self.variants
        ]
        return {**shared, "variants": variants}

    @classmethod
    def from_config(cls, name: str, command: list[str], config: Node) -> "Experiment":
        shared = {key: value for key, value in config.items() if key != "variants"}
        variants = [
            Variant(
                index, shared | {k: v for k, v in own.items() if k != "_swept_"}, own["_swept_"]
            )
            for index, own in enumerate(config["variants"])
        ]
        return cls(name, command, variants)


def as_text(value: object) -> str:
    """Return a value much as it would be typed in an override."""
    if isinstance(value, list):
        return f"[{','.join(map(as_text, value))}]"
    return value if isinstance(value, str) else json.dumps(value)


def competes(key: str) -> bool:
    return key.startswith(("method.", "preprocess")) or key in (TRIAL, ORIGIN)
