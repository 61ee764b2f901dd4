"""Complete a composed config with its targets' defaults, resolve it, and check every key."""

from collections.abc import Collection

from bench.config.catalogue import Catalogue
from bench.config.component import (
    REFERENCE,
    Node,
    arguments,
    is_reserved,
    methods_of,
    uses,
    with_members,
)
from bench.config.fitted_on import KEY, fitted_on
from bench.config.interpolation import interpolated
from bench.config.keys import (
    GROUPS,
    METHOD_GROUPS,
    VALUE_KEYS,
    check_needs,
    check_node,
    check_top_level,
    check_value,
    signature_of,
)
from bench.config.signature import (
    REQUIRED,
    UNSTATED,
    Signature,
)
from bench.data.physionet import default_data_root
from bench.errors import UsageError, suggest

# The most that a wait on a pipe can be given.
_LONGEST_LIMIT_S = 2_000_000
_PART_OF_DATASET = ("records", "n_records", "from_s", "to_s", "span")


class Resolver:
    """Resolves the configs of one sweep, reading each signature and task only once."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._signatures: dict[tuple[str, str], Signature] = {}
        self._scoring: dict[str, Node] = {}
        self._fitted_on: dict[str, list[Node]] = {}

    def resolve(self, config: Node, added: Collection[str] = ()) -> Node:
        """Return the finished config. `added` are top-level keys that the user made with ``+``."""
        check_top_level(config, added)
        config["scoring"] = self._scoring_of(config["method"]) | config.get("scoring", {})
        config["data_root"] = config.get("data_root") or default_data_root()
        groups = [*GROUPS, *["preprocess"] * ("preprocess" in config)]
        if "preprocess" in config:
            self._name_task(config["preprocess"], "denoise", "preprocess")
        for group in groups:
            self._complete(group, config[group])
        for node in methods_of(config):
            self._name_fitted_data(node)
            if uses(node, "training"):
                node["training"] = self._training(node["training"], config["dataset"])

        config = interpolated(config)
        for key, annotation in VALUE_KEYS.items():
            check_value(key, config.get(key, REQUIRED), annotation)
        if config["timeout_s"] is not None and not 0 < config["timeout_s"] <= _LONGEST_LIMIT_S:
            raise UsageError(
                f"timeout_s must be above 0 and at most {_LONGEST_LIMIT_S:,}, or null for no limit"
            )
        if config["seed"] < 0:
            raise UsageError(f"seed must be 0 or more, not {config['seed']}")
        for group in groups:
            self._check(group, config[group])
        is_cut = config["dataset"].get("from_s") or config["dataset"].get("to_s")
        is_cut = is_cut or config["dataset"].get("span") == "annotated"
        if is_cut and any(node.get("_input_") == "name" for node in methods_of(config)):
            raise UsageError(
                "stored detections cover whole records, so they cannot be scored on a stretch: "
                "use scoring.start_s in place of dataset.from_s, dataset.to_s and dataset.span"
            )
        return config

    def compose(self, choices: list[str]) -> Node:
        """Compose a config. ``synthetic`` becomes the generated dataset that the task names."""
        config = self._catalogue.compose(choices).config
        method, dataset = config.get("method"), config.get("dataset")
        if isinstance(method, dict) and "_name_" in method and isinstance(dataset, dict):
            name = self._scoring_of(method).get("_synthetic_")
            if name and dataset.get("_name_") == "synthetic":
                own = self._catalogue.read("dataset", name)
                config["dataset"] = {"_name_": name, **own, **arguments(dataset)}
        return config

    def takes(self, config: Node, key: str) -> bool:
        """Tell whether a dotted key is one that its group's chosen option is open to."""
        group, name, *_ = key.split(".")
        node = config.get(group) or {}
        if "_name_" not in node:
            return group != "preprocess"
        if is_reserved(name):
            folder = "method" if group in METHOD_GROUPS else group
            return self._catalogue.read(folder, node["_name_"]).get("_target_") == REQUIRED
        signature = self._signature(group, node)
        return signature.accepts_any or name in signature.parameters

    def _complete(self, group: str, node: Node) -> None:
        check_needs(group, node)
        for key, parameter in self._signature(group, node).parameters.items():
            if parameter.default is not UNSTATED:
                node.setdefault(key, parameter.default)
        if node.get("_input_") == "detections":
            if not node["detectors"] or not isinstance(node["detectors"], list):
                raise UsageError("method.detectors must be a list, such as [qrs/okada,qrs/wavelet]")
            node["detectors"] = [
                self._detector(entry, f"{group}.detectors") for entry in node["detectors"]
            ]
        if uses(node, "beats") and node["beats"] != REFERENCE:
            node["beats"] = self._detector(node["beats"], f"{group}.beats")

    def _name_fitted_data(self, method: Node) -> None:
        key = repr([method.get(name, REQUIRED) for name in ("_name_", "_target_", KEY)])
        if key not in self._fitted_on:
            self._fitted_on[key] = fitted_on(method, self._catalogue)
        if self._fitted_on[key] or KEY in method:
            method[KEY] = self._fitted_on[key]

    def _detector(self, entry: object, key: str) -> Node:
        """Expand a detector's name, or a dict of its ``name`` and keys, to its config."""
        own = dict(entry) if isinstance(entry, dict) else {"name": entry}
        # A stored config holds them expanded already.
        if "_name_" not in own:
            name = str(own.pop("name", REQUIRED))
            name = name if "/" in name else f"qrs/{name}"
            own = {"_name_": name, **self._catalogue.read("method", name), **own}
        self._name_task(own, "qrs", key)
        self._complete("method", own)
        return own

    def _training(self, choice: object, own: Node) -> Node:
        """Expand to a train split: the run's own dataset if it is listed, else the first."""
        # A stored config holds it expanded already.
        if isinstance(choice, dict):
            return choice
        names = [str(name) for name in (choice if isinstance(choice, list) else [choice])]
        if own["_name_"] not in names:
            name = next(iter(names), "")
            own = {"_name_": name, **self._catalogue.read("dataset", name)}
        whole = {key: value for key, value in own.items() if key not in _PART_OF_DATASET}
        return whole | {"split": "train", "leads": "all"}

    def _name_task(self, node: object, task: str, key: str) -> None:
        """Tell a method that feeds another which task is to check its output."""
        if not isinstance(node, dict) or not str(node.get("_name_")).startswith(f"{task}/"):
            raise UsageError(f"{key} must be a method of the task {task}, such as {task}/default")
        node["_task_"] = self._scoring_of(node)["_target_"]

    def _check(self, group: str, node: Node) -> None:
        for each in with_members(node):
            check_node(group, each, self._signature(group, each))

    def _signature(self, group: str, node: Node) -> Signature:
        key = group, repr([node.get(name) for name in ("_target_", "_input_", "_uses_", "_keys_")])
        if key not in self._signatures:
            self._signatures[key] = signature_of(group, node)
        return self._signatures[key]

    def _scoring_of(self, method: Node) -> Node:
        """Return the scoring config of the method's task, which is the folder that it lies in."""
        task = str(method.get("_name_", "")).partition("/")[0]
        if task not in self._scoring:
            if task not in (tasks := self._catalogue.options("scoring")):
                raise UsageError(
                    f"a method's config must lie in method/<task>/. {suggest(task, tasks)}"
                )
            self._scoring[task] = {"_name_": task, **self._catalogue.read("scoring", task)}
        return self._scoring[task]
