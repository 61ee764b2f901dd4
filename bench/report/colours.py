"""The plots' colours, which match the report's style sheet."""

from collections import Counter
from collections.abc import Iterable

from bench.config.roles import Method

INK, GREY, LIGHT_GREY = "#1c2430", "#8792a2", "#aab2bd"
BLUE, RED, GREEN = "#1f5fa8", "#c8321e", "#1d7a46"
_OF_METHODS = """#1f77b4 #ff7f0e #2ca02c #d62728 #9467bd #8c564b #e377c2 #7f7f7f #bcbd22 #17becf
    #393b79 #e7ba52 #98df8a #843c39 #c5b0d5 #637939 #ff9896 #1c2430 #9edae5 #7b4173""".split()
# Lengths of line and gap, in line widths.
_DASHES = ((), (4, 2), (1, 1.5), (6, 1.5, 1, 1.5), (2, 3), (9, 2), (4, 1.5, 1, 1.5, 1, 1.5))

Style = tuple[str, tuple[float, ...]]


class Palette:
    """Gives a method one colour in all plots of a report. Its settings differ by their dashes.

    Where all variants are of one method, each setting has a colour instead.
    """

    def __init__(self, methods: Iterable[Method]) -> None:
        names = list(dict.fromkeys(method.function for method in methods))
        self._by_name = len(names) > 1
        self._numbers = {name: n for n, name in enumerate(names if self._by_name else ())}

    def styles(self, lines: Iterable[tuple[str, Method]]) -> list[Style]:
        """Return the colour and the dashes of each line of one plot, given its label and method."""
        n_used: Counter[str] = Counter()
        styles: list[Style] = []
        for label, method in lines:
            key = method.function if self._by_name else label
            number = self._numbers.setdefault(key, len(self._numbers))
            colour = _OF_METHODS[number % len(_OF_METHODS)]
            styles.append((colour, _DASHES[n_used[colour] % len(_DASHES)]))
            n_used[colour] += 1
        return styles
