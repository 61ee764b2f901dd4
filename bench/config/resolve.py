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
from bench.config.interpolation import interpolated
from bench.config.signature import (
    REQUIRED,
    UNSTATED,
    Parameter,
    Signature,
    fits,
    read_signature,
)
from bench.config.source import locate
from bench.data.physionet import default_data_root
from bench.errors import UsageError, suggest

_GROUPS = ("dataset", "method", "noise", "scoring", "runner", "tracking")
_METHOD_GROUPS = ("method", "preprocess")
VALUE_KEYS = {
    "data_root": "str",
    "out": "str | None",
    "outputs": "bool",
    "seed": "int",
    "n_jobs": "int | None",
    "cache": "bool",
    "cache_dir": "str",
}
_RESERVED = (
    "_target_",
    "_name_",
    "_about_",
    "_source_",
    "_needs_",
    "_input_",
    "_figures_",
    "_uses_",
    "_task_",
)
_INPUTS = ("lead", "leads", "name", "detections")
_IN_WORDS = {"float": "a number", "int": "a whole number", "bool": "true or false", "str": "text"}


def signature_of(group: str, node: Node) -> Signature:
    """Return the keys that a node of a group may hold."""
    target = node.get("_target_", REQUIRED)
    if target == REQUIRED or not isinstance(target, str):
        raise UsageError(f"{_title(group, node)} needs {group}._target_=module.function")
    is_method = group in _METHOD_GROUPS
    signature = read_signature(target, f"{group}._target_", n_inputs=2 if is_method else 0)
    if is_method and node.get("_input_") in ("leads", "detections"):
        signature.parameters["per_lead"] = Parameter(False, "bool")
    if is_method and node.get("_input_") == "detections":
        signature.parameters["detectors"] = Parameter(REQUIRED, "list[str | dict]")
    if uses(node, "beats"):
        signature.parameters["beats"] = Parameter("qrs/default", "str | dict")
    if uses(node, "shared"):
        signature.parameters.pop("shared", None)
    return signature


class Resolver:
    """Resolves the configs of one sweep, reading each signature and task only once."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._signatures: dict[tuple[str, str], Signature] = {}
        self._scoring: dict[str, Node] = {}

    def resolve(self, config: Node, added: Collection[str] = ()) -> Node:
        """Return the finished config. `added` are top-level keys that the user made with ``+``."""
        _check_top_level(config, added)
        config["scoring"] = self._scoring_of(config["method"]) | config.get("scoring", {})
        config["data_root"] = config.get("data_root") or default_data_root()
        groups = [*_GROUPS, *["preprocess"] * ("preprocess" in config)]
        if "preprocess" in config:
            self._name_task(config["preprocess"], "denoise", "preprocess")
        for group in groups:
            self._complete(group, config[group])

        config = interpolated(config)
        for key, annotation in VALUE_KEYS.items():
            _check_value(key, config.get(key, REQUIRED), annotation)
        if config["seed"] < 0:
            raise UsageError(f"seed must be 0 or more, not {config['seed']}")
        for group in groups:
            self._check(group, config[group])
        is_cut = config["dataset"].get("from_s") or config["dataset"].get("to_s")
        if is_cut and any(node.get("_input_") == "name" for node in methods_of(config)):
            raise UsageError(
                "stored detections cover whole records, so they cannot be scored on a stretch: "
                "use scoring.start_s in place of dataset.from_s and dataset.to_s"
            )
        return config

    def takes(self, config: Node, key: str) -> bool:
        """Tell whether a dotted key is one that its group's chosen option is open to."""
        group, name, *_ = key.split(".")
        node = config.get(group) or {}
        if "_name_" not in node:
            return group != "preprocess"
        if is_reserved(name):
            folder = "method" if group in _METHOD_GROUPS else group
            return self._catalogue.read(folder, node["_name_"]).get("_target_") == REQUIRED
        signature = self._signature(group, node)
        return signature.accepts_any or name in signature.parameters

    def _complete(self, group: str, node: Node) -> None:
        _check_needs(group, node)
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

    def _name_task(self, node: object, task: str, key: str) -> None:
        """Tell a method that feeds another which task is to check its output."""
        if not isinstance(node, dict) or not str(node.get("_name_")).startswith(f"{task}/"):
            raise UsageError(f"{key} must be a method of the task {task}, such as {task}/default")
        node["_task_"] = self._scoring_of(node)["_target_"]

    def _check(self, group: str, node: Node) -> None:
        for each in with_members(node):
            _check_node(group, each, self._signature(group, each))

    def _signature(self, group: str, node: Node) -> Signature:
        key = group, repr([node.get(name) for name in ("_target_", "_input_", "_uses_")])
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


def _title(group: str, node: Node) -> str:
    return f"{group}={node['_name_']}" if "_name_" in node else group


def _check_top_level(config: Node, added: Collection[str]) -> None:
    known = [*_GROUPS, *VALUE_KEYS, "experiment", "preprocess"]
    for key in config:
        if key not in (*known, *added) and not is_reserved(key):
            raise UsageError(f"there is no key '{key}'. {suggest(str(key), known)}")
    if "_name_" not in (config.get("method") or {}):
        raise UsageError("choose a method with method=<task>/<name>; 'cardiobench list' shows them")
    for group in _GROUPS:
        if not isinstance(config.get(group, {} if group == "scoring" else None), dict):
            raise UsageError(
                f"{group} must be chosen from its group: {group}=<name> on the command line, or "
                f"'- override /{group}: <name>' under 'defaults' in an experiment"
            )


def _check_needs(group: str, node: Node) -> None:
    for module, extra in node.get("_needs_", {}).items():
        if locate(module) is None:
            raise UsageError(
                f"{_title(group, node)} needs the package {module}, from the extra '{extra}'. "
                f"Install it with: pip install '.[{extra}]' in a checkout, or pip install {module}"
            )


def _check_node(group: str, node: Node, signature: Signature) -> None:
    for key in node:
        known = _RESERVED if is_reserved(key) else signature.parameters
        if key not in known and (is_reserved(key) or not signature.accepts_any):
            hint = suggest(str(key), known, f"{group}.") if known else "It takes no parameters."
            raise UsageError(f"{_title(group, node)} has no key '{group}.{key}'. {hint}")
    if node.get("_input_", "lead") not in _INPUTS:
        raise UsageError(f"{group}._input_ must be one of {', '.join(_INPUTS)}")
    for key, value in arguments(node).items():
        parameter = signature.parameters.get(key)
        if value == REQUIRED:
            raise UsageError(f"{_title(group, node)} needs {group}.{key}=...")
        if parameter and value != parameter.default:
            _check_value(f"{group}.{key}", value, parameter.annotation)


def _check_value(key: str, value: object, annotation: str | None) -> None:
    if not fits(value, annotation):
        raise UsageError(f"{key} must be {_in_words(str(annotation))}, not {value!r}")


def _in_words(annotation: str) -> str:
    text = annotation.replace("Literal", "one of ").replace("Sequence", "a list of ")
    options = (_IN_WORDS.get(part, part) for part in text.replace("None", "null").split(" | "))
    return " or ".join(options)
