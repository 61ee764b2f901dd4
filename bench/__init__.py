"""A reproducible benchmark harness for heart-signal algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from bench.errors import UsageError
from bench.moved import keep_old_names

if TYPE_CHECKING:
    from bench.commands.run import Result

__version__ = "0.1.0"
__all__ = ["UsageError", "run"]

keep_old_names()


def run(overrides: Sequence[str] = ()) -> Result:
    """Run an experiment as ``cardiobench run`` does, and return its tables.

    Parameters
    ----------
    overrides
        The words that would follow ``cardiobench run``. A sweep needs no ``-m`` here.

    Returns
    -------
    Result
        ``records`` and ``summary`` as DataFrames, and the result ``folder``.

    Raises
    ------
    UsageError
        For a mistake in the overrides. A failed cell raises nothing: see its ``status``.

    Examples
    --------
    >>> result = run(["dataset=synthetic", "method=qrs/zero_crossing,qrs/differences"])
    >>> result.summary[["method", "f1"]]  # doctest: +SKIP
    """
    # Imported late, so that workers and users of one method do not pay for the harness.
    from bench.commands.run import run_overrides

    return run_overrides(overrides)
