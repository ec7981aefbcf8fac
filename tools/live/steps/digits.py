"""How the working writes a number."""

from collections.abc import Callable

import numpy as np

FIGURES = 6  # of every result
_HALF_UP = 1 + 1e-13  # a final 5 rounds up, as by hand, whatever the last bit says


def rounded(x: float, figures: int = FIGURES) -> float:
    return float(f"{x * _HALF_UP:.{figures}g}") if np.isfinite(x) else x


def put_in(x: float, figures: int) -> float:
    """A number that ends of itself, as a constant does, keeps all its digits."""
    return rounded(x, 9) if abs(rounded(x, 9) - x) <= 1e-14 * abs(x) else rounded(x, figures)


def enough(numbers: list[float], work: Callable[[list[float]], float]) -> list[float]:
    """The numbers, with the fewest digits from which `work` gives the printed result."""
    result = rounded(work(numbers))
    for figures in range(FIGURES, 13):
        short = [put_in(x, figures) for x in numbers]
        if rounded(work(short)) == result:
            break
    return short


def tex(x: float) -> str:
    """Of a number that is already rounded."""
    if not np.isfinite(x):
        return r"\text{undefined}" if np.isnan(x) else "-" * (x < 0) + r"\infty"
    digits, _, power = f"{x + 0.0:.12g}".partition("e")
    return rf"{digits}\times10^{{{float(power):.0f}}}" if power else digits


def factor(x: float) -> str:
    """As it must be written in a product or under a power."""
    return f"({tex(x)})" if x < 0 or "times" in tex(x) else tex(x)


def cell(x: float, places: int = 6) -> str:
    """For a table, whose columns line up."""
    if not np.isfinite(x):
        return "—"
    text = f"{x * _HALF_UP:.{places}f}" if abs(x) < 1e6 else f"{x:.3e}"
    return (text if float(text) else text.removeprefix("-")).replace("-", "−")


def column(numbers: list[float]) -> list[str]:
    """With the places that give its largest number one figure more than a result has."""
    largest = max([1.0, *(abs(x) for x in numbers if np.isfinite(x))])
    places = max(FIGURES + 1 - len(f"{np.floor(largest):.0f}"), 0)
    while places and all(cell(x, places).endswith("0") for x in numbers if np.isfinite(x)):
        places -= 1
    return [cell(x, places) for x in numbers]
