"""The viewer's server. The page is public on loopback; all data and all writing need the token."""

import io
import json
import math
import secrets
import threading
from collections.abc import Awaitable, Callable, Collection
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from plotly.offline import get_plotlyjs
from scipy.io import wavfile
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from bench.credentials import without_credentials
from bench.errors import UsageError, describe
from bench.methods.filters.resampling import to_rate
from bench.viewer.corrections import Corrections
from bench.viewer.page import Page
from bench.viewer.result import MOST_VARIANTS, ViewedResult

LOOPBACK = "127.0.0.1"
_STATIC = Path(__file__).with_name("static")
_HEADERS = {
    # Plotly writes its own styles into the page.
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; media-src blob:; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
}
_MOST_COLUMNS = 4000
_SOUND_HZ, _LONGEST_SOUND_S = 8000, 120.0

Query = dict[str, Any]


class _Api:
    """Each public method answers one request. A query names a record, its variants and a lead."""

    def __init__(self, result: ViewedResult, databases: Collection[str]) -> None:
        self._result, self._databases = result, databases
        self._page_of = lru_cache(1)(self._opened)

    def contents(self, query: Query) -> Query:
        return self._result.contents()

    def record(self, query: Query) -> Query:
        page = self._page(query)
        try:
            self._corrections(query | {"place": 0})
            obstacle = None
        except UsageError as error:
            obstacle = str(error)
        return page.describe() | {"cannot_correct": obstacle}

    def window(self, query: Query) -> Query:
        columns = int(np.clip(int(query["columns"]), 10, _MOST_COLUMNS))
        return self._page(query).window(*_span_s(query), columns)

    def sound(self, query: Query) -> bytes:
        page, (start_s, stop_s) = self._page(query), _span_s(query)
        record = page.shown[0].seen
        lead = record.signal[record.leads.index(page.lead)]
        stop_s = min(stop_s, start_s + _LONGEST_SOUND_S)
        sound = np.nan_to_num(lead[round(start_s * record.fs) : round(stop_s * record.fs)])
        sound, rate = to_rate(sound - sound.mean(), record.fs, _SOUND_HZ)
        file = io.BytesIO()
        wavfile.write(file, round(rate), (3e4 * sound / (np.abs(sound).max() or 1)).astype("<i2"))
        return file.getvalue()

    def beats(self, query: Query) -> Query:
        return self._corrections(query).start(bool(query["from_reference"]))

    def save(self, query: Query) -> Query:
        beats = query["times_s"], query["symbols"], bool(query["from_reference"])
        message = self._corrections(query).save(*beats)
        self._result.forget()
        self._page_of.cache_clear()
        return {"message": message}

    def _page(self, query: Query) -> Page:
        if not 1 <= len(variants := tuple(map(int, query["variants"]))) <= MOST_VARIANTS:
            raise UsageError(f"choose from 1 to {MOST_VARIANTS} variants")
        return self._page_of(str(query["record"]), variants, str(query.get("lead", "")))

    def _opened(self, name: str, variants: tuple[int, ...], lead: str) -> Page:
        return Page([self._result.shown(index, name, lead) for index in variants], lead)

    def _corrections(self, query: Query) -> Corrections:
        return Corrections(self._page(query).shown[int(query["place"])], self._databases)


def _span_s(query: Query) -> tuple[float, float]:
    start_s, stop_s = float(query["start_s"]), float(query["stop_s"])
    if not 0 <= start_s < stop_s < math.inf:
        raise UsageError("a view must start at 0 s or later, and end after that")
    return start_s, stop_s


def make_app(result: ViewedResult, token: str, databases: Collection[str]) -> Starlette:
    api, lock = _Api(result, databases), threading.Lock()

    def endpoint(answer: Callable[[Query], Query | bytes]) -> Callable[..., Awaitable[Response]]:
        def answered(body: bytes) -> Response:
            try:
                with lock:
                    content = answer(json.loads(body))
            # A user's own dataset or task may raise anything, and the page is where to say so.
            except Exception as error:
                return _json({"error": without_credentials(describe(error))}, 400)
            is_sound = isinstance(content, bytes)
            return Response(content, media_type="audio/wav") if is_sound else _json(content)

        async def respond(request: Request) -> Response:
            if not secrets.compare_digest(
                request.headers.get("x-token", "").encode(), token.encode()
            ):
                return _json({"error": "open the whole address that cardiobench view printed"}, 403)
            return await run_in_threadpool(answered, await request.body())

        return respond

    script = cache(get_plotlyjs)
    answers = api.contents, api.record, api.window, api.sound, api.beats, api.save
    routes = [
        Route("/", lambda _: FileResponse(_STATIC / "index.html", headers=_HEADERS)),
        Route("/plotly.js", lambda _: Response(script(), media_type="text/javascript")),
        *(Route(f"/api/{own.__name__}", endpoint(own), methods=["POST"]) for own in answers),
        Mount("/static", StaticFiles(directory=_STATIC)),
    ]
    hosts = Middleware(TrustedHostMiddleware, allowed_hosts=[LOOPBACK, "localhost"])
    return Starlette(routes=routes, middleware=[hosts])


def _json(content: object, status: int = 200) -> Response:
    # In ASCII, since a record's name need not be valid Unicode.
    return Response(json.dumps(content), status, media_type="application/json")
