"""``report.html``: one page that needs no other file and no network."""

import math
import shlex
from collections import defaultdict
from dataclasses import dataclass
from itertools import islice
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from bench.config.component import load_target
from bench.credentials import redacted
from bench.reporting import formats, leaderboard, window_plot
from bench.reporting.findings import Findings, listed
from bench.reporting.footnotes import ABOUT_STATISTICS, footnotes
from bench.reporting.pictures import pictures_of
from bench.reporting.plot_files import Plot, as_uri, plot_files
from bench.reporting.ranking import Ranking, VariantResult
from bench.reporting.strip import WIDTH, Strip, lay_out
from bench.reporting.summary import TEXT_COLUMNS, unscored_tables
from bench.reporting.sweep_views import sweep_views
from bench.runner.rows import Row

_WORST_RECORDS = 3
_MOST_METHODS_DRAWN = 12
_MOST_CONDITIONS_DRAWN = 2
_MOST_WINDOW_PLOTS = 14

_templates = Environment(
    loader=PackageLoader("bench.reporting"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.globals.update(formats=formats, footnotes=footnotes, listed=listed, strip_width=WIDTH)
_templates.globals.update(about_statistics=ABOUT_STATISTICS, about_leaderboard=leaderboard.ABOUT)
_templates.globals.update(text_columns=TEXT_COLUMNS)
# Compiled on import, which a run does while it waits for its workers anyway.
for _name in ("page.html", "parts.html", "report.html", "windows.svg", "strip.svg"):
    _templates.get_template(_name)


@dataclass(frozen=True)
class Showcase:
    """A method's best variant on one dataset, with its worst records."""

    ranking: Ranking
    result: VariantResult
    worst: list[tuple[str, Row, Strip]]


def render(template: str, **values: Any) -> str:
    return _templates.get_template(template).render(**values)


def report_files(findings: Findings, *, with_figures: bool = True) -> dict[str, str | bytes]:
    """Return the page, and each of its plots as a file of its own."""
    variants = findings.plan.experiment.variants
    credits = {
        node["_name_"]: node
        for group in ("dataset", "noise", "method")
        for node in (variant.config[group] for variant in variants)
        if node["_name_"] != "none"
    }
    # Past results do not hold their signals.
    showcases = [] if "compared" in findings.manifest else _showcases(findings.rankings)
    pictures = pictures_of(findings)
    boards = _leaderboards(findings) if with_figures else []
    figures = _figures(findings.rankings) if with_figures else []
    page = render(
        "report.html",
        findings=findings,
        manifest=findings.manifest,
        command=shlex.join(["cardiobench", *findings.manifest["command"]]),
        rankings=[
            (ranking, _interval_bars(ranking)) for ranking in findings.rankings if ranking.is_shown
        ],
        unscored=unscored_tables(findings),
        pictures=pictures,
        boards=boards,
        figures=figures,
        showcases=showcases,
        has_marks=any(strip.marks for case in showcases for _, _, strip in case.worst),
        has_markers=any(strip.markers for case in showcases for _, _, strip in case.worst),
        credits=redacted(credits),
    )
    strips = [
        (f"{record} {case.result.variant.dataset} {case.result.variant.label}", strip)
        for case in showcases
        for record, _, strip in case.worst
    ]
    strips += [(f"{caption} {title}", strip) for title, own in pictures for caption, strip in own]
    return {
        "report.html": page,
        **plot_files(boards + figures),
        **plot_files(
            [(caption, strip_uri(own, caption)) for caption, own in strips], "worst_records/"
        ),
    }


def strip_uri(strip: Strip, label: str) -> str:
    return as_uri(render("strip.svg", strip=strip, label=label).encode(errors="replace"))


def _leaderboards(findings: Findings) -> list[Plot]:
    if not findings.leaderboards:
        return []
    from bench.reporting.leaderboard_plot import draw_leaderboard

    return [(f"Leaderboard: {own.title}", draw_leaderboard(own)) for own in findings.leaderboards]


def _interval_bars(ranking: Ranking) -> list[tuple[float, float, float] | None]:
    """Return each result's low end, figure and high end, in percent of a scale that they share."""
    name = ranking.task.ranked_by.name
    triples = [[p.scores[name + end] for end in ("_low", "", "_high")] for p in ranking.results]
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
    plots = islice(filter(None, map(window_plot.lay_out_windows, rankings)), _MOST_WINDOW_PLOTS)
    figures += [(plot.caption, as_uri(_drawn_windows(plot))) for plot in plots]
    return figures + method_figures(rankings, _MOST_CONDITIONS_DRAWN)


def _drawn_windows(plot: window_plot.WindowPlot) -> bytes:
    return render("windows.svg", plot=plot, **window_plot.FRAME).encode(errors="replace")


def method_figures(rankings: list[Ranking], most: int) -> list[tuple[str, str]]:
    """Return the captions and images from the functions that configs name in ``_figures_``.

    Each is called for at `most` so many conditions, with its results: best first, target by target.
    """
    by_drawer: dict[str, dict[str, list[VariantResult]]] = defaultdict(lambda: defaultdict(list))
    for result in (result for ranking in rankings for result in ranking.results):
        for group in ("scoring", "method"):
            if drawer := result.variant.config[group].get("_figures_"):
                by_drawer[drawer][result.variant.conditions].append(result)
    return [
        figure
        for drawer, by_conditions in by_drawer.items()
        for results in list(by_conditions.values())[:most]
        for figure in load_target(drawer)(results)
    ]


def _showcases(rankings: list[Ranking]) -> list[Showcase]:
    best: dict[tuple[str, str, str], Showcase] = {}
    for ranking in rankings:
        for result in ranking.results:
            key = result.variant.method, result.variant.dataset, ranking.target
            # Of several targets, some may leave the drawing to the others.
            is_drawn = len(ranking.task.targets) == 1 or any(
                row.excerpt for _, row in result.entry.rows
            )
            if key not in best and result.rank and is_drawn and len(best) < _MOST_METHODS_DRAWN:
                best[key] = Showcase(ranking, result, _worst(result))
    return list(best.values())


def _worst(result: VariantResult) -> list[tuple[str, Row, Strip]]:
    worst = sorted(result.entry.rows, key=lambda item: (-item[1].severity, item[0]))[
        :_WORST_RECORDS
    ]
    return [(record, row, lay_out(row.excerpt)) for record, row in worst if row.excerpt]
