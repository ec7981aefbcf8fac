"""Python objects as a JavaScript program, with all that they refer to and nothing more."""

import ast
import base64
import builtins
import dataclasses
import functools
import importlib
import inspect
import json
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from types import FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from tools.javascript.runtime import runtime_name
from tools.javascript.stand_ins import STAND_INS
from tools.javascript.syntax import UNKNOWN, Function, Translator, Untranslatable, identifier

# The runtime calls these itself, so no source need name them.
_ALWAYS = {"__init__", "__call__", "__getitem__", "__str__"}
_SHARED = ("zfactor.", "tools.")
_LONG = 64  # an array longer than this is written as bytes


def address(thing: Any) -> str:
    return f"{thing.__module__}:{thing.__qualname__}"


def at_address(text: str) -> Any:
    module, _, name = text.partition(":")
    found = functools.reduce(getattr, name.split("."), importlib.import_module(module))
    return getattr(found, "__func__", found)  # a classmethod, unbound


class Program:
    """With `borrow`, the library's functions and classes are left to the site's one copy of them.

    `borrowed` then lists them. A class has only the methods named in `attributes`.
    """

    def __init__(self, borrow: bool = False) -> None:
        self.borrow = borrow
        self.borrowed: set[str] = set()
        self.attributes = set(_ALWAYS)
        self._names: dict[int, tuple[str, object]] = {}  # the object is kept, so that its id is too
        self._waiting: list[tuple[str, FunctionType, list[str]]] = []
        self._classes: dict[type, dict[str, str]] = {}
        self._called: set[type] = set()  # the others only describe objects that exist already
        self._functions: list[str] = []
        self._data: list[str] = []
        self._trail: list[str] = []

    def source(self, result: str) -> str:
        """An expression that, given the runtime `$`, comes to `result`."""
        while self._translate_waiting() | self._add_methods():
            pass
        classes = (
            f"const {self._name(cls)} = $.defineClass({json.dumps(_outline(cls))}, "
            f"{{{', '.join(members.values())}}});\n"
            for cls, members in self._classes.items()
        )
        definitions = "".join([*self._functions, *classes, *self._data])
        return f'($ => {{\n"use strict";\n{definitions}return {result};\n}})'

    def refer(self, value: Any) -> str:
        if id(value) in STAND_INS:
            return self.refer(STAND_INS[id(value)][1])
        if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and not value.ndim):
            value = value.item()
        if value is None or isinstance(value, int | float | str):
            return f"({json.dumps(value)})" if str(value).startswith("-") else json.dumps(value)
        if isinstance(value, slice):
            return f"new $.Slice(...{json.dumps([value.start, value.stop, value.step])})"
        if found := runtime_name(value):
            return found
        if isinstance(value, type) and issubclass(value, Exception):
            return self.refer(value.__base__)
        if isinstance(value, MethodType):
            return f"$.bind({self.refer(value.__func__)}, {self.refer(value.__self__)})"
        if hasattr(value, "cache_info"):
            plain = value.__wrapped__
            return self.refer(plain if plain.__code__.co_argcount else _constant(value))
        if isinstance(value, type):
            self._called.add(value)
        return self._name(value)

    def _name(self, value: Any) -> str:
        if self.borrow and _is_the_librarys(value):
            self.borrowed.add(address(value))
            return f"$.library[{json.dumps(address(value))}]"
        if id(value) not in self._names:
            stem = re.sub(r"\W", "", getattr(value, "__name__", type(value).__name__))
            name = f"{stem}${len(self._names)}"
            self._names[id(value)] = name, value
            self._define(name, value)
        return self._names[id(value)][0]

    def _define(self, name: str, value: Any) -> None:
        _refuse_foreign(value)
        if isinstance(value, FunctionType):
            self._waiting.append((name, value, self._trail))
        elif isinstance(value, type):
            self._classes[value] = {}
        else:
            literal = self._literal(value)  # first, since it may define others
            self._data.append(f"const {name} = {literal};\n")

    def _literal(self, value: Any) -> str:
        def listed(items: Any) -> str:
            return f"[{', '.join(map(self.refer, items))}]"

        if isinstance(value, np.ndarray):
            if value.size > _LONG and value.dtype == float:
                packed = base64.b64encode(value.astype("<f8").tobytes()).decode()
                return f'$.np.unpacked("{packed}", {list(value.shape)})'
            return f"new $.NdArray({listed(value.ravel().tolist())}, {list(value.shape)})"
        if isinstance(value, Mapping):
            return f"new $.Dict([{', '.join(map(listed, value.items()))}])"
        if isinstance(value, set | frozenset):
            return f"new Set([{', '.join(sorted(map(self.refer, value)))}])"
        if type(value) in (tuple, list, range):
            return f"$.tuple({listed(value)})" if type(value) is tuple else listed(value)
        if isinstance(value, functools.partial):
            return f"$.partial(...{listed([value.func, value.args, value.keywords])})"
        if "__reduce__" in vars(type(value)):  # it says how to make it afresh, without its caches
            make, arguments = value.__reduce__()
            return f"{self.refer(make)}(...{listed(arguments)})"
        fields = _fields(type(value)) or [n for n in vars(value) if not hasattr(type(value), n)]
        state = ", ".join(f"{name}: {self.refer(getattr(value, name))}" for name in fields)
        return f"$.instance({self._name(type(value))}, {{{state}}})"

    def _translate_waiting(self) -> bool:
        busy = bool(self._waiting)
        while self._waiting:
            name, function, trail = self._waiting.pop()
            self._trail = [function.__qualname__, *trail]
            try:
                parameters = inspect.signature(function).parameters.values()
                defaults = {
                    p.name: self.refer(p.default) for p in parameters if p.default is not p.empty
                }
                code = Translator(_Around(self, function)).function(_tree_of(function), defaults)
            except Untranslatable as error:
                raise Untranslatable(f"{error}, in {', used by '.join(self._trail)}.") from None
            self._functions.append(f"const {name} = {code};\n")
        return busy

    def _add_methods(self) -> bool:
        busy = False
        for cls, members in list(self._classes.items()):
            for name in sorted(self.attributes - members.keys()):
                self._trail = [f"{cls.__name__}.{name}"]
                if member := self._member(cls, name):
                    members[name], busy = f"{name}: {member}", True
        return busy

    def _member(self, cls: type, name: str) -> str | None:
        if name == "__init__" and (fields := _fields(cls)):
            return f'["method", {self._constructor(cls, fields)}]'
        if name == "__init__" and cls not in self._called:
            return None
        owner = next((base for base in cls.__mro__ if name in vars(base)), object)
        if owner in (object, tuple) or name in _fields(cls) or name in ("_replace", "_fields"):
            return None
        found = vars(owner)[name]
        found = STAND_INS.get(id(found), (None, found))[1]
        if isinstance(found, property):
            return f'["property", {self.refer(found.fget)}]'
        if isinstance(found, functools.cached_property):
            return f'["cached", {self.refer(found.func)}]'
        if isinstance(found, FunctionType):
            return f'["method", {self.refer(found)}]'
        return f'["property", () => {self.refer(getattr(cls, name))}]'

    def _constructor(self, cls: Any, fields: list[str]) -> str:
        defaults = {n: self.refer(x) for n, x in getattr(cls, "_field_defaults", {}).items()}
        for field in dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ():
            if field.default is not dataclasses.MISSING:
                defaults[field.name] = self.refer(field.default)
            elif field.default_factory is not dataclasses.MISSING:
                defaults[field.name] = f"{self.refer(field.default_factory)}()"
        head = ", ".join(
            identifier(n) + (f" = {defaults[n]}" if n in defaults else "") for n in fields
        )
        body = " ".join(f"self.{name} = {identifier(name)};" for name in fields)
        return f"$.def({json.dumps(['self', *fields])}, (self, {head}) => {{ {body} }})"


class _Around:
    """The names that one function can see."""

    def __init__(self, program: Program, function: FunctionType) -> None:
        self.refer: Callable[[object], str] = program.refer
        self.uses: Callable[[str], None] = program.attributes.add
        cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
        self.names = vars(builtins) | function.__globals__ | {n: c.cell_contents for n, c in cells}

    def look_up(self, name: str) -> object:
        if name not in self.names:
            raise Untranslatable(f"`{name}` is not defined")
        return self.names[name]

    def member(self, owner: object, name: str) -> object:
        return getattr(owner, name) if isinstance(owner, ModuleType | type) else UNKNOWN

    def imported(self, module: str, name: str) -> object:
        return getattr(importlib.import_module(module), name)

    def inherited(self, name: str) -> object:
        return getattr(self.names["__class__"].__base__, name)


@functools.cache
def _constant(cached: Callable[[], object]) -> Callable[[], object]:
    """A cached function of nothing is called here, once: it may read a file, or train a model."""
    value = cached()
    return lambda: value


def _fields(cls: type) -> list[str]:
    if dataclasses.is_dataclass(cls):
        return [field.name for field in dataclasses.fields(cls)]
    return list(getattr(cls, "_fields", ()))


def _outline(cls: type) -> dict[str, object]:
    return {
        "name": cls.__name__,
        "kinds": [address(base) for base in cls.__mro__[:-1]],
        "fields": _fields(cls),
        "isTuple": issubclass(cls, tuple),
    }


def _is_the_librarys(value: Any) -> bool:
    is_code = isinstance(value, FunctionType | type)
    return is_code and value.__module__.startswith(_SHARED) and "<" not in value.__qualname__


def _refuse_foreign(value: Any) -> None:
    """Only our own code is translated. What the runtime lacks of NumPy and the rest is refused."""
    if isinstance(value, np.ndarray | Mapping | set | frozenset | list | range | functools.partial):
        return
    thing = value if hasattr(value, "__qualname__") else type(value)
    package = (getattr(thing, "__module__", None) or "numpy").partition(".")[0]
    file = getattr(sys.modules.get(package), "__file__", None) or ""
    foreign = package in sys.stdlib_module_names or "-packages" in file or thing is np.ufunc
    if foreign and package not in ("zfactor", "__main__") and type(value) is not tuple:
        name = getattr(value, "__name__", thing.__name__)
        raise Untranslatable(f"the page has no `{name}` of {package}")


@functools.cache
def _parsed(text: str) -> ast.Module:
    return ast.parse(text)


def _tree_of(function: FunctionType) -> Function:
    code = function.__code__

    def candidates() -> Iterator[Function]:
        for node in ast.walk(_parsed("".join(inspect.findsource(code)[0]))):
            if isinstance(node, Function) and getattr(node, "name", "<lambda>") == code.co_name:
                lines = [part.lineno for part in (node, *getattr(node, "decorator_list", ()))]
                if min(lines) == code.co_firstlineno:
                    yield node

    found = list(candidates())
    if len(found) != 1:
        raise Untranslatable("two lambdas share a line")
    return found[0]
