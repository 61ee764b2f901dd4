"""The viewer as a user meets it, in a headless Chromium."""

from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.browser import CHROMIUM, chromium, served
from tests.support import run, sinus, write_record

pytestmark = [
    pytest.mark.skipif(not CHROMIUM, reason="there is no Chromium"),
    pytest.mark.usefixtures("no_figures"),
]
expect.set_options(timeout=120_000)
RECORD = sinus()
BEATS = RECORD.beats.samples
MISSED, MOVED, FALSE = BEATS[3], BEATS[6], (BEATS[8] + BEATS[9]) // 2
OWN = ["dataset=folder", "dataset.path=own"]


@pytest.fixture
def page():
    with chromium() as browser:
        page, faults = browser.new_page(viewport={"width": 1280, "height": 800}), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda own: "//127.0.0.1:" in own.url or faults.append(own.url))
        yield page
        assert not faults


def flawed_detector(annotated):
    """Store the record, and beats with a miss, a misplaced one and a false one."""
    write_record("own", "a", RECORD, annotated=annotated)
    beats = np.sort([*np.setdiff1d(BEATS, [MISSED, MOVED]), MOVED + 100, FALSE])
    Path("marks").mkdir()
    np.savetxt("marks/a.txt", beats, fmt="%d")
    return ["method=qrs/annotations", "method.path=marks", "method.annotator=txt"]


def opened(page, address):
    page.goto(address)
    expect(page.locator("#status")).to_contain_text("s in all")


def in_view(page):
    page.evaluate("import('/static/view.js').then((view) => view.drawn())")
    keys = parse_qs(urlsplit(page.evaluate("location.href")).fragment)
    return float(keys["t"][0]), float(keys["span"][0])


def pixel(page, sample):
    (start_s, span_s), box = in_view(page), page.locator("#plot").bounding_box()
    return box["x"] + 96 + (sample / 360 - start_s) / span_s * (box["width"] - 112), box["y"] + 100


def symbols(page):
    in_view(page)
    return dict(page.evaluate("plot.data.filter(t => t.marker).map(t => [t.marker.symbol, t.x])"))


def test_the_keys_step_through_the_errors_and_the_address_follows(page):
    with served(run(*OWN, *flawed_detector(annotated=True)).folder) as address:
        opened(page, f"{address}#record=a&t=0&span=2")
        expect(page.locator("#variants")).to_contain_text("2 missed, 2 false")
        steps = [("e", MISSED), ("e", MOVED), ("e", MOVED + 100), ("e", FALSE)]
        for key, sample in [*steps, ("Shift+E", MOVED + 100)]:
            page.keyboard.press(key)
            assert in_view(page) == pytest.approx((sample / 360 - 1, 2), abs=0.002)
        drawn = symbols(page)
        assert drawn["square-open"] == pytest.approx([MOVED / 360], abs=1e-4)
        assert drawn["x-thin"] == pytest.approx([(MOVED + 100) / 360], abs=1e-4)
        before = in_view(page)
        page.reload()
        expect(page.locator("#status")).to_contain_text("s in all")
        assert in_view(page) == before


def test_corrected_beats_become_the_reference_of_the_next_run(page, cli):
    method = flawed_detector(annotated=False)
    with served(run(*OWN, *method).folder) as address:
        opened(page, address)
        page.get_by_text("Correct beats").click()
        expect(page.locator("#editor")).to_be_visible()
        page.mouse.click(*pixel(page, MISSED + 4))
        page.mouse.move(*pixel(page, MOVED + 100))
        page.mouse.down()
        page.mouse.move(*pixel(page, MOVED), steps=3)
        page.mouse.up()
        for sample in (FALSE, BEATS[1]):
            page.mouse.click(*pixel(page, sample))
            page.keyboard.press("Delete")
        page.keyboard.press("Control+z")
        page.get_by_text("Save as the reference").click()
        expect(page.locator("#status")).to_contain_text(f"Saved {BEATS.size} beats")
        expect(page.locator("#variants")).to_contain_text("2 missed, 2 false")
    saved_s = np.loadtxt("own/a.ref.csv", delimiter=",", skiprows=2, usecols=0)
    np.testing.assert_allclose(saved_s * 360, BEATS, atol=3.5)
    result = run(*OWN, *method)
    assert result.records[["tp", "fn", "fp"]].iloc[0].tolist() == [BEATS.size - 2, 2, 2]
    assert "qrs/annotations, so it favours" in (result.folder / "report.html").read_text()


def test_many_marks_are_ticks_which_go_when_the_view_narrows(page):
    words = ["method=qrs/differences", "dataset.n_records=1", "dataset.duration_s=200"]
    result = run(*words)
    paths = page.locator("#plot .shapelayer path")
    with served(result.folder) as address:
        opened(page, f"{address}#t=0&span=200")
        assert "circle" not in symbols(page)
        n_ticks = [path.get_attribute("d").count("V") for path in paths.all()]
        assert max(n_ticks) >= result.records.tp[0]
        for _ in range(5):
            page.keyboard.press("+")
        n_in_view = len(symbols(page)["circle"])
        assert max(path.get_attribute("d").count("V") for path in paths.all()) == n_in_view


def test_names_stay_text(page):
    markup = "<img src=x onerror=alert(1)>"
    write_record("own", "a", replace(RECORD, leads=("<b>I</b>",)))
    Path("own/a.hea").rename(f"own/{markup}.hea")
    with served(run(*OWN, "method=qrs/differences").folder) as address:
        opened(page, address)
        expect(page.locator("#record")).to_have_text(markup)
        expect(page.locator("#plot")).to_contain_text("<b>I</b>")
        assert page.locator("img").count() == 0


def test_heart_sounds_are_played(page):
    with served(run("method=heart_sounds/shannon", "dataset.n_records=1").folder) as address:
        opened(page, f"{address}#t=1&span=3")
        expect(page.locator("#plot")).to_contain_text("S2")
        page.keyboard.press("p")
        expect(page.locator("#status")).to_contain_text("Playing 3.0 s")
