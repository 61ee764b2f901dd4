"""Tell whether results were scored by the same code, which their keys do not show."""

from collections.abc import Iterator
from typing import Any

from bench.results.table import VariantRows


def changed_rules(part: VariantRows, manifests: list[dict[str, Any]]) -> Iterator[str]:
    """Say what differs between some results in the code behind a variant's condition."""
    stated = [manifest.get("code", {}).get("rules") or {} for manifest in manifests]
    config = part.variant.config
    task = config["scoring"]["_name_"]
    for change in part.task.rule_changes:
        if len({change in rules.get(task, ()) for rules in stated}) > 1:
            yield f"the rule of {task}, where {change}"
    for group in ("scoring", "dataset", "noise"):
        target = config[group]["_target_"]
        if len({rules[target] for rules in stated if target in rules}) > 1:
            yield f"the module of {target}, which decides the {group}"
