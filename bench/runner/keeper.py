"""End a worker together with every process that its methods have started.

A worker cannot see to that itself: it may have crashed, or be stuck in a method. So it is forked
from a keeper, which runs no method and only waits.
"""

import ctypes
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

# The time that a method's processes have to tidy up, as joblib's do in shared memory.
_GRACE_S = 1.0
# Linux's option numbers for prctl.
_SET_PDEATHSIG, _SET_CHILD_SUBREAPER = 1, 36


def fork_worker(lifeline: "Connection", pipe: "Connection") -> None:
    """Return in a new process, which lives until the lifeline is written to or closed.

    The calling process stays behind as its keeper, and in the end exits as the worker did.
    """
    if sys.platform == "win32":
        threading.Thread(target=_kill_when_told, args=[lifeline, os.getpid()], daemon=True).start()
        return
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    # Whatever loses its parent below the keeper becomes the keeper's child, even a daemon.
    adopts = _prctl(_SET_CHILD_SUBREAPER, 1)
    if (worker := os.fork()) == 0:
        lifeline.close()
        _prctl(_SET_PDEATHSIG, signal.SIGKILL)
        if not adopts:
            os.setpgid(0, 0)
        return

    pipe.close()
    # It must outlast whatever is sent to the run's whole group.
    os.setpgid(0, 0)
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=_kill_when_told, args=[lifeline, worker], daemon=True).start()
    while (ended := os.wait())[0] != worker:
        pass
    if adopts:
        _end_children()
    else:
        with suppress(OSError):
            os.killpg(worker, signal.SIGKILL)
    _exit_with(os.waitstatus_to_exitcode(ended[1]))


def _prctl(option: int, value: int) -> bool:
    if sys.platform != "linux":
        return False
    return ctypes.CDLL(None).prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0))) == 0


def _kill_when_told(lifeline: "Connection", pid: int) -> None:
    with suppress(EOFError, OSError):
        lifeline.recv_bytes()
    with suppress(OSError):
        os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))


def _end_children() -> None:
    """Ask each child to end, and then kill it. Its own children take its place."""
    deadline = time.monotonic() + _GRACE_S
    asked: set[int] = set()
    out_of_reach: set[int] = set()
    while _has_children() and (children := _children() - out_of_reach):
        is_late = time.monotonic() > deadline
        for pid in children if is_late else children - asked:
            try:
                os.kill(pid, signal.SIGKILL if is_late else signal.SIGTERM)
            except OSError:
                out_of_reach.add(pid)
        asked |= children
        time.sleep(0.01)


def _has_children() -> bool:
    """Collect those that have ended, and tell whether any is left."""
    try:
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass
    except ChildProcessError:
        return False
    return True


def _children() -> set[int]:
    found = set()
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError, IndexError):
            # After the name in brackets come the state and the parent.
            if int((folder / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                found.add(int(folder.name))
    return found


def _exit_with(code: int) -> NoReturn:
    """Exit with a status, or by the signal that a negative one stands for."""
    if code < 0:
        import resource

        # The worker's core dump is the one of use.
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(OSError):
            signal.signal(-code, signal.SIG_DFL)
        os.kill(os.getpid(), -code)
    os._exit(code)
