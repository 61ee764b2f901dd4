"""What the page shows of one record under up to four variants. Its times are in seconds."""

import itertools
from typing import Any, NamedTuple

import numpy as np

from bench.record import Floats
from bench.viewer.envelope import Envelope
from bench.viewer.result import Shown

_MOST_LEADS = 3
_OVERVIEW_BINS = 400
# One mark covers several columns of a plot.
_COLUMNS_OF_A_MARK = 3


class Trace(NamedTuple):
    """`role` is ``input``, ``clean``, or the place of the variant whose output this is."""

    role: str | int
    envelope: Envelope
    fs: float


class Page:
    def __init__(self, shown: list[Shown], lead: str) -> None:
        self.shown = shown
        self.lead = lead if lead in shown[0].all_leads else shown[0].record.leads[0]
        self.duration_s = max(own.record.duration_s for own in shown)
        self._panels = self._input_panels() + self._output_panels()

    def describe(self) -> dict[str, Any]:
        """Return what stays the same while the user pans and zooms."""
        errors = [own.overlay.errors / own.record.fs for own in self.shown]
        doubtful = [own.overlay.doubtful.reshape(-1, 2) / own.record.fs for own in self.shown]
        stops = {
            "error": np.concatenate(errors),
            "disagreement": self._disagreements(),
            "doubt": np.concatenate(doubtful)[:, 0],
        }
        # This also builds the tables that make a wide view quick.
        self.window(0, self.duration_s, _OVERVIEW_BINS)
        return {
            "duration_s": self.duration_s,
            "time_scale": self.shown[0].record.time_scale,
            "leads": self.shown[0].all_leads,
            "lead": self.lead,
            "is_sound": self.shown[0].task.is_sound,
            "finds_beats": self.shown[0].task.finds_beats,
            "panels": [
                {"title": title, "roles": [trace.role for trace in traces]}
                for title, traces in self._panels
            ],
            "variants": [_about(own) for own in self.shown],
            "overview": [
                np.histogram(own, _OVERVIEW_BINS, (0, self.duration_s))[0].tolist()
                for own in errors
            ],
            "stops": {kind: _listed(np.unique(at.round(3))) for kind, at in stops.items()},
        }

    def window(self, start_s: float, stop_s: float, columns: int) -> dict[str, Any]:
        """Return only what is in view, and no more of it than the plot has columns for."""
        panels = [
            [_line(trace, start_s, stop_s, columns) for trace in traces]
            for _, traces in self._panels
        ]
        marks = [_marks(own, start_s, stop_s, columns // _COLUMNS_OF_A_MARK) for own in self.shown]
        return {"panels": panels, "marks": marks}

    def _input_panels(self) -> list[tuple[str, list[Trace]]]:
        """Variants under another noise or preprocessing saw another signal."""
        inputs: dict[str, list[int]] = {}
        for place, own in enumerate(self.shown):
            recipe = own.variant.recipe
            keys = recipe.dataset, recipe.noise, recipe.preparation, own.variant.roles.repeat.draws
            inputs.setdefault(repr([keys, recipe.preprocess]), []).append(place)
        has_outputs = any(own.overlay.signal is not None for own in self.shown)
        panels = []
        for places in inputs.values():
            seen = max((self.shown[n].seen for n in places), key=lambda own: len(own.leads))
            rows = sorted(range(len(seen.leads)), key=lambda n: seen.leads[n] != self.lead)
            whose = f", input of {', '.join(str(n + 1) for n in places)}" if len(inputs) > 1 else ""
            for row in rows[: 1 if has_outputs or len(inputs) > 1 else _MOST_LEADS]:
                trace = Trace("input", Envelope(seen.signal[row]), seen.fs)
                panels.append((seen.leads[row] + whose, [trace]))
        return panels

    def _output_panels(self) -> list[tuple[str, list[Trace]]]:
        panels = []
        for place, own in enumerate(self.shown):
            if (signal := own.overlay.signal) is not None:
                record = own.record
                row = record.leads.index(self.lead) if self.lead in record.leads else 0
                traces = [Trace(place, Envelope(signal[row]), record.fs)]
                if record.clean is not None:
                    traces.insert(0, Trace("clean", Envelope(record.clean[row]), record.fs))
                panels.append((f"{record.leads[row]}, output of {place + 1}", traces))
        return panels

    def _disagreements(self) -> Floats:
        places = [np.empty(0)]
        for a, b in itertools.combinations(
            [own for own in self.shown if own.output is not None], 2
        ):
            is_alike = type(a.task) is type(b.task) and a.record.fs == b.record.fs
            if is_alike and (found := a.task.agreement(a.output, b.output, a.record.fs)):
                places.append(found[1] / a.record.fs)
        return np.concatenate(places)


def _about(shown: Shown) -> dict[str, Any]:
    marks = shown.overlay.marks.values()
    return {
        "notes": shown.notes,
        "has_marks": bool(marks),
        "has_reference": any(own.reference.size for own in marks),
        "n_missed": sum(own.missed.size for own in marks),
        "n_false": sum(own.false.size for own in marks),
    }


def _line(trace: Trace, start_s: float, stop_s: float, columns: int) -> dict[str, list]:
    span = int(start_s * trace.fs) - 1, int(stop_s * trace.fs) + 2
    places, values = trace.envelope.between(*span, columns)
    rounded = [float(f"{value:.5g}") if np.isfinite(value) else None for value in values.tolist()]
    return {"x": _listed(places / trace.fs), "y": rounded}


def _marks(shown: Shown, start_s: float, stop_s: float, most: int) -> dict[str, Any]:
    fs, overlay = shown.record.fs, shown.overlay
    start, stop = start_s * fs, stop_s * fs

    def thinned(at: Floats) -> np.ndarray:
        """Return the index of the first place in each of `most` parts of the view."""
        parts = ((at - start) * (most / (stop - start))).astype(np.int64)
        return np.unique(parts, return_index=True)[1] if at.size > most else np.arange(at.size)

    def in_view(at: Floats) -> Floats:
        return at[slice(*at.searchsorted([start, stop]))]

    drawn: dict[str, Any] = {}
    for role in ("reference", "found", "missed", "false"):
        kinds = {name: in_view(getattr(own, role)) for name, own in overlay.marks.items()}
        if role == "found":
            kinds = {
                k: at[~np.isin(at, in_view(overlay.marks[k].false))] for k, at in kinds.items()
            }
        at = np.concatenate([np.empty(0), *kinds.values()])
        names = np.repeat(list(kinds), [own.size for own in kinds.values()] or 0)
        kept = thinned(at)
        drawn[role] = {"x": _listed(at[kept] / fs), "names": names[kept].tolist()}
    for role in ("doubtful", "unscored"):
        rows = getattr(overlay, role).reshape(-1, 2)
        rows = rows[(rows[:, 1] > start) & (rows[:, 0] < stop)]
        longest = np.argsort(rows[:, 0] - rows[:, 1], kind="stable")[:most]
        drawn[role] = _listed(rows[longest].clip(start, stop) / fs)
    return drawn


def _listed(times_s: Floats) -> list:
    return times_s.round(5).tolist()
