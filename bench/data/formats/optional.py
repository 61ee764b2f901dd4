"""The libraries of the rarer formats, which come with the extra ``formats``."""

import importlib
from pathlib import Path
from typing import Any

from bench.errors import DataError


def imported(module: str, path: Path) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise DataError(
            f"{path.suffix} files like this need the package {module}, from the extra 'formats'. "
            f"Install it with: pip install '.[formats]' in a checkout, or pip install {module}"
        ) from error
