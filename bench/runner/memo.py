"""A mapping of intermediate results that forgets the oldest when it grows large."""

from collections import UserDict
from typing import Any

_MOST_BYTES = 2**28


class Memo(UserDict):
    """It counts the arrays among its values, bare or in a tuple, and always keeps the newest."""

    def __setitem__(self, key: Any, value: Any) -> None:
        self.data[key] = value
        while len(self.data) > 1 and sum(map(n_bytes, self.data.values())) > _MOST_BYTES:
            del self.data[next(iter(self.data))]


def n_bytes(value: object) -> int:
    return sum(map(n_bytes, value)) if isinstance(value, tuple) else getattr(value, "nbytes", 0)
