"""``_only_available_``: an experiment that leaves out what is not installed or not on disk."""

import json
from collections.abc import Collection

from bench.config.component import Node, instantiate
from bench.config.source import locate

KEY = "_only_available_"


class Availability:
    """What was typed on the command line is never left out, so it is downloaded or refused."""

    def __init__(self, typed: Collection[str]) -> None:
        self._typed = typed
        self._is_there: dict[str, bool] = {}
        self._methods: dict[str, str] = {}
        self._datasets: dict[str, None] = {}

    def has_method(self, config: Node) -> bool:
        method = config.get("method") or {}
        if not config.get(KEY) or "method" in self._typed:
            return True
        extras = [
            extra for module, extra in method.get("_needs_", {}).items() if not locate(module)
        ]
        if extras:
            self._methods[method["_name_"]] = extras[0]
        return not extras

    def has_dataset(self, resolved: Node) -> bool:
        dataset = resolved["dataset"]
        if not resolved.get(KEY) or "dataset" in self._typed:
            return True
        if (key := json.dumps(dataset, sort_keys=True)) not in self._is_there:
            self._is_there[key] = instantiate(dataset).is_available()
        if not self._is_there[key]:
            self._datasets[dataset["_name_"]] = None
        return self._is_there[key]

    def remarks(self) -> list[str]:
        methods = ", ".join(f"{name} (extra '{extra}')" for name, extra in self._methods.items())
        return [
            f"Left out, as they are not {state}: {names}."
            for state, names in (("installed", methods), ("on disk", ", ".join(self._datasets)))
            if names
        ]
