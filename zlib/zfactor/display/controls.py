"""What a reader can change in an explorer."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

Setting = tuple[Any, str]  # a value, and how it is shown


class Control:
    """A slider over numbers, or a menu of anything else.

    Parameters
    ----------
    label : str
        Plain text shown beside it, with the unit if there is one.
    values : iterable or mapping
        The choices. A mapping makes a menu, from the text shown to the value passed.
    initial : optional
        The value to start at; by default the first.
    step : number, optional
        Under a kernel, the slider then moves in such steps from the least of `values` to the
        greatest. A page drawn in advance still stops only at `values`, and at `initial`.

    Examples
    --------
    >>> Control("Tpr", [1.05, 1.5, 2.0], initial=1.5)
    <Control Tpr: 1.05, [1.5], 2>
    """

    def __init__(
        self,
        label: str,
        values: Iterable[Any] | Mapping[str, Any],
        initial: Any = None,
        *,
        step: float | None = None,
    ) -> None:
        named = isinstance(values, Mapping)
        self._label = label
        self._values: list[Any] = list(values.values() if isinstance(values, Mapping) else values)
        if isinstance(values, str) or len(self._values) < 2:
            raise ValueError(f"The control {label!r} needs at least two values to choose from.")
        self._is_slider = not named and all(map(_is_number, self._values))
        self._step = step
        if step is not None:
            if not (self._is_slider and _is_number(step) and 0 < step < math.inf):
                raise ValueError(f"step={step!r}: {label!r} needs numbers, and a step above zero.")
            between = _is_number(initial) and min(self._values) < initial < max(self._values)
            new = between and not any(math.isclose(x, initial) for x in self._values)
            self._values = sorted(self._values + [initial] * new)
        self._texts = [_text(value) for value in (values if named else self._values)]
        self._start = 0 if initial is None else self._position(initial)

    def _position(self, wanted: Any) -> int:
        for position, value in enumerate(self._values):
            numbers = _is_number(value) and _is_number(wanted)
            if math.isclose(value, wanted, abs_tol=1e-15) if numbers else value == wanted:
                return position
        choices = ", ".join(self._texts)
        raise ValueError(f"initial={wanted!r} is not a value of {self._label!r}: {choices}.")

    def _stop(self, position: int) -> Setting:
        return self._values[position], self._texts[position]

    def __repr__(self) -> str:
        texts = (f"[{text}]" if i == self._start else text for i, text in enumerate(self._texts))
        return f"<Control {self._label}: {', '.join(texts)}>"


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _text(value: Any) -> str:
    return f"{value:g}" if _is_number(value) else str(value)
