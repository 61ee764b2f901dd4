"""The separators, for methods that let the user choose one."""

from collections.abc import Callable

from bench.methods.separate import default, efica, fastica, multicombi, sobi, wasobi
from bench.record import Separation

SEPARATORS: dict[str, Callable[..., Separation]] = {
    module.__name__.rpartition(".")[2]: module.separate
    for module in (efica, wasobi, multicombi, default, sobi, fastica)
}
