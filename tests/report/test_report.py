import base64
import re

import numpy as np

from bench.report.strip import lay_out
from bench.tasks.task import Excerpt
from tests.support import SMALL, run


def images(page):
    return [base64.b64decode(code).decode() for code in re.findall(r'base64,([^"]+)', page)]


def test_the_report_is_self_contained_and_shows_the_worst_record():
    result = run("method=qrs/matched_filter", "dataset.duration_s=8", "dataset.n_records=12")
    page = (result.folder / "report.html").read_text()
    assert not re.search(r'(src|href)="(?!data:)', page)
    assert "not from real hearts" in page
    assert f"{result.summary.f1_low[0]:.2f} to {result.summary.f1_high[0]:.2f}" in page
    worst = result.records.loc[(result.records.fn + result.records.fp).idxmax()]
    strip = page.partition("Worst records")[2].split("<figure>")[1]
    assert f"<b>{worst.record}</b>" in strip
    assert (strip.count("mark missed"), strip.count("mark false")) == (worst.fn, worst.fp)


def test_two_swept_keys_give_two_curves_and_a_heat_map():
    result = run(*SMALL, "method=qrs/differences", "method.threshold=0.1,0.3", "dataset.leads=I,V1")
    *curves, heat_map, _, _ = images((result.folder / "report.html").read_text())
    assert len(curves) == 2
    assert all(f"<!-- {f1:.2f} -->" in heat_map for f1 in result.summary.f1)


def test_a_strip_keeps_a_narrow_peak_and_lifts_the_pen_over_a_gap():
    values = np.zeros(50_000, dtype=np.float32)
    values[12_345], values[30_000:31_000] = 1, np.nan
    (panel,) = lay_out(Excerpt(1, 0, 10, {"II": values})).panels
    assert panel.paths["II"].count("M") == 2
    assert f"246.9 {panel.top + 4:.1f}" in panel.paths["II"]
