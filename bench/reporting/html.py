"""``report.html``: one page that needs no other file and no network."""

import math
import shlex
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from bench.config.component import load_target
from bench.credentials import redacted
from bench.reporting import formats
from bench.reporting.findings import Findings, listed
from bench.reporting.footnotes import footnotes
from bench.reporting.ranking import Place, Ranking
from bench.reporting.strip import WIDTH, Strip, lay_out
from bench.reporting.sweep_views import sweep_views
from bench.runner.rows import Row

_WORST_RECORDS = 3
_MOST_METHODS_DRAWN = 12
_MOST_CONDITIONS_DRAWN = 2

_templates = Environment(
    loader=PackageLoader("bench.reporting"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.globals.update(formats=formats, footnotes=footnotes, listed=listed, strip_width=WIDTH)
# Compiled on import, which a run does while it waits for its workers anyway.
for _name in ("page.html", "parts.html", "report.html"):
    _templates.get_template(_name)


@dataclass(frozen=True)
class Showcase:
    """A method's best variant on one dataset, with its worst records."""

    ranking: Ranking
    place: Place
    worst: list[tuple[str, Row, Strip]]


def render(template: str, **values: Any) -> str:
    return _templates.get_template(template).render(**values)


def render_report(findings: Findings, *, with_figures: bool = True) -> str:
    variants = findings.plan.experiment.variants
    credits = {
        node["_name_"]: node
        for group in ("dataset", "noise", "method")
        for node in (variant.config[group] for variant in variants)
        if node["_name_"] != "none"
    }
    showcases = _showcases(findings.rankings)
    return render(
        "report.html",
        findings=findings,
        manifest=findings.manifest,
        command=shlex.join(["cardiobench", *findings.manifest["command"]]),
        rankings=[(ranking, _interval_bars(ranking)) for ranking in findings.rankings],
        figures=_figures(findings.rankings) if with_figures else [],
        showcases=showcases,
        has_marks=any(strip.marks for case in showcases for _, _, strip in case.worst),
        has_pins=any(strip.pins for case in showcases for _, _, strip in case.worst),
        credits=redacted(credits),
    )


def _interval_bars(ranking: Ranking) -> list[tuple[float, float, float] | None]:
    """Return each place's low end, figure and high end, in percent of a scale that they share."""
    name = ranking.task.ranked_by.name
    triples = [[p.figures[name + end] for end in ("_low", "", "_high")] for p in ranking.places]
    known = [value for triple in triples for value in triple if math.isfinite(value)]
    least = min(known, default=0.0)
    span = max(known, default=0.0) - least or 1.0

    def scaled(value: float) -> float:
        return round(4 + 92 * (value - least) / span, 1)

    return [
        (scaled(low), scaled(value), scaled(high)) if math.isfinite(low + value + high) else None
        for low, value, high in triples
    ]


def _figures(rankings: list[Ranking]) -> list[tuple[str, str]]:
    figures = []
    if views := list(sweep_views(rankings)):
        from bench.reporting.plots import draw_view

        figures = [(view.caption, draw_view(view)) for view in views]
    return figures + method_figures(rankings, _MOST_CONDITIONS_DRAWN)


def method_figures(rankings: list[Ranking], most: int) -> list[tuple[str, str]]:
    """Return the captions and images from the functions that configs name in ``_figures_``.

    Each is called for at `most` so many conditions, with its places: best first, target by target.
    """
    by_drawer: dict[str, dict[str, list[Place]]] = defaultdict(lambda: defaultdict(list))
    for place in (place for ranking in rankings for place in ranking.places):
        for group in ("scoring", "method"):
            if drawer := place.variant.config[group].get("_figures_"):
                by_drawer[drawer][place.variant.conditions].append(place)
    return [
        figure
        for drawer, by_conditions in by_drawer.items()
        for places in list(by_conditions.values())[:most]
        for figure in load_target(drawer)(places)
    ]


def _showcases(rankings: list[Ranking]) -> list[Showcase]:
    best: dict[tuple[str, str, str], Showcase] = {}
    for ranking in rankings:
        for place in ranking.places:
            key = place.variant.method, place.variant.dataset, ranking.target
            # Of several targets, some may leave the drawing to the others.
            is_drawn = len(ranking.task.targets) == 1 or any(
                row.excerpt for _, row in place.entry.rows
            )
            if key not in best and place.rank and is_drawn and len(best) < _MOST_METHODS_DRAWN:
                best[key] = Showcase(ranking, place, _worst(place))
    return list(best.values())


def _worst(place: Place) -> list[tuple[str, Row, Strip]]:
    worst = sorted(place.entry.rows, key=lambda item: -item[1].severity)[:_WORST_RECORDS]
    return [(record, row, lay_out(row.excerpt)) for record, row in worst if row.excerpt]
