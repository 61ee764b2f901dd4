"""Figures as text, the same in the terminal and in the report."""

import math

from bench.tasks.task import Metric

UNDEFINED = "–"
_FORMATS = {"count": ",.0f", "score": "z.2f", "baseline": "z.2f", "detail": "z.1f"}


def figure(value: float | None, metric: Metric) -> str:
    if value is None or math.isnan(value):
        return UNDEFINED
    return format(value, _FORMATS[metric.kind])


def interval(figures: dict[str, float], metric: Metric) -> str:
    low, high = (figures[f"{metric.name}_{end}"] for end in ("low", "high"))
    return UNDEFINED if math.isnan(low) else f"{figure(low, metric)} to {figure(high, metric)}"


def p_value(value: float) -> str:
    if math.isnan(value):
        return UNDEFINED
    return "<0.001" if value < 0.001 else f"{value:.3f}"
