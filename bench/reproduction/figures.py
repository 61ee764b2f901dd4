"""The plots of a reproduction."""

from functools import partial

from matplotlib.figure import Figure

from bench.analysis.findings import Findings
from bench.report.html import method_plots
from bench.report.plots import as_image
from bench.reproduction.samples import Samples
from bench.reproduction.thesis import Curve, Study, Thesis

_MOST_CONDITIONS_DRAWN = 4


def draw_figures(
    thesis: Thesis, findings: Findings, samples: Samples, studies: list[Study]
) -> list[tuple[str, str]]:
    """Return captions and images: the file's curves, its studies', and the methods' own."""
    curves = [
        (c.caption, as_image(partial(_draw, curve=c, samples=samples))) for c in thesis.curves
    ]
    drawings = [figure for study in studies for figure in study.figures]
    return curves + drawings + method_plots(findings.rankings, _MOST_CONDITIONS_DRAWN)


def _draw(figure: Figure, curve: Curve, samples: Samples) -> None:
    axes = figure.subplots()
    for line in curve.lines:
        points = sorted((s.settings[curve.key], s.value(curve.by)) for s in samples.matching(line))
        axes.plot(
            *zip(*points, strict=True),
            marker="o" if len(points) < 30 else "",
            ms=3,
            label=line.label,
        )
    axes.set(xlabel=curve.x_label, ylabel=curve.y_label, xscale="log" if curve.log else "linear")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", frameon=False, fontsize=8, ncols=3)
