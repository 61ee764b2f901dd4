"""Hear what a stretch of code imports, opens and looks for.

Python's audit events tell of opened files and listed folders. They do not tell of a test of
whether a file exists, the import of a module that is already loaded, or which thread is started,
so those functions are wrapped while anyone listens.
"""

import builtins
import importlib
import importlib.util
import os
import sys
import threading
from collections.abc import Callable, Sequence
from functools import cache, wraps
from pathlib import Path
from types import FrameType
from typing import Any, Self
from weakref import WeakSet

LOOKED_FOR = "looked for"
_OPENED = ("open", "ctypes.dlopen", "sqlite3.connect")
_FOLDERS = ("os.listdir", "os.scandir", "os.mkdir", "os.rename", "os.remove")
_EVENTS = frozenset([*_OPENED, *_FOLDERS])

_listeners: list["Listener"] = []
_lock = threading.Lock()
# The threads that are inside a listener, whose own work is not heard.
_busy: set[int] = set()


class Listener:
    """As a context, it hears the thread that entered it and the threads that this starts."""

    def __init__(self) -> None:
        self._threads: WeakSet[threading.Thread] = WeakSet()

    def before_import(self, name: str, members: Sequence[str], caller: FrameType) -> None:
        """`members` are the names after ``from name import``."""

    def after_import(self, name: str, members: Sequence[str], caller: FrameType) -> None:
        """This follows a failed import too."""

    def on_path(self, event: str, path: str, arguments: tuple, caller: FrameType) -> None:
        """`event` is the name of an audit event, or `LOOKED_FOR`. The path is absolute."""

    def __enter__(self) -> Self:
        self._threads.add(threading.current_thread())
        with _lock:
            if not _listeners:
                for place, name, _, wrapper in _wrapped():
                    setattr(place, name, wrapper)
            _listeners.append(self)
        return self

    def __exit__(self, *error: object) -> None:
        with _lock:
            _listeners.remove(self)
            if not _listeners:
                for place, name, original, _ in _wrapped():
                    setattr(place, name, original)


def absolute(path: Any) -> str:
    text = os.fsdecode(path)
    # After a link, ".." does not lead back to where the text says.
    return os.path.realpath(text) if ".." in text else os.path.abspath(text)  # noqa: PTH100


@cache
def _wrapped() -> list[tuple[object, str, Callable, Callable]]:
    """Return each function's place and name, the function, and its wrapper."""
    # An audit hook can never be removed, so it is added once and late.
    sys.addaudithook(_audit)
    functions: list[tuple[object, str, Callable]] = [
        (builtins, "__import__", _wrap_statement),
        (importlib, "import_module", _wrap_import_module),
        (threading.Thread, "start", _wrap_start),
        *((os.path, name, _wrap_test) for name in ("exists", "lexists", "isfile", "isdir")),
        *((Path, name, _wrap_test) for name in ("exists", "is_file", "is_dir")),
    ]
    wrapped: list[tuple[object, str, Callable, Callable]] = []
    for place, name, wrap in functions:
        original = getattr(place, name)
        wrapper = wraps(original)(wrap(original))
        if place is os.path:
            # Where pickle will find it, should a fitted model refer to it.
            wrapper.__module__ = os.path.__name__
        wrapped.append((place, name, original, wrapper))
    return wrapped


def _tell(method: str, *arguments: object) -> None:
    if not _listeners or (ident := threading.get_ident()) in _busy:
        return
    _busy.add(ident)
    try:
        for listener in _listeners_of_thread():
            getattr(listener, method)(*arguments)
    finally:
        _busy.discard(ident)


def _listeners_of_thread() -> list[Listener]:
    thread = threading.current_thread()
    return [listener for listener in _listeners[:] if thread in listener._threads]


def _audit(event: str, arguments: tuple) -> None:
    if not _listeners or event not in _EVENTS:
        return
    is_current_folder = arguments[0] is None and event in _FOLDERS
    _tell_path(event, "." if is_current_folder else arguments[0], arguments, _caller())


def _caller() -> FrameType:
    """Return the frame that called the hook or the wrapper. A thread of C code has none."""
    hook = sys._getframe(1)
    return hook.f_back or hook


def _tell_path(event: str, given: object, arguments: tuple, caller: FrameType) -> None:
    try:
        path = absolute(given)
    except (TypeError, ValueError, OSError):
        # A descriptor, or something that the caller is about to be refused.
        return
    _tell("on_path", event, path, arguments, caller)


def _wrap_start(start: Callable) -> Callable:
    def wrapper(thread: threading.Thread) -> None:
        for listener in _listeners_of_thread():
            listener._threads.add(thread)
        start(thread)

    return wrapper


def _wrap_test(test: Callable) -> Callable:
    def wrapper(*given: Any, **keys: Any) -> bool:
        if given and _listeners:
            _tell_path(LOOKED_FOR, given[0], given, _caller())
        return test(*given, **keys)

    return wrapper


def _wrap_statement(load: Callable) -> Callable:
    def wrapper(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        package = globals.get("__package__") if level and globals else None
        heard = _full_name("." * level + name, package), fromlist or (), _caller()
        return _imported(heard, load, name, globals, locals, fromlist, level)

    return wrapper


def _wrap_import_module(load: Callable) -> Callable:
    def wrapper(name: str, package: str | None = None) -> Any:
        return _imported((_full_name(name, package), (), _caller()), load, name, package)

    return wrapper


def _full_name(name: str, package: str | None) -> str:
    try:
        return importlib.util.resolve_name(name, package)
    except ImportError:
        return ""


def _imported(heard: tuple, load: Callable, *arguments: object) -> Any:
    if not heard[0]:
        return load(*arguments)
    _tell("before_import", *heard)
    try:
        return load(*arguments)
    finally:
        _tell("after_import", *heard)
