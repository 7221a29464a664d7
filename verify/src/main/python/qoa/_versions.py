"""Tells a function from its earlier versions, so that old rows are not taken for new ones."""

from __future__ import annotations

import contextlib
import dis
import functools
import hashlib
import types
from collections.abc import Iterator

_LOADS = {"LOAD_GLOBAL", "LOAD_DEREF", "LOAD_ATTR"}
_STORES = {"STORE_GLOBAL", "STORE_DEREF", "STORE_ATTR"}
_CHANGES = {"add", "append", "clear", "discard", "extend", "insert", "pop", "remove"}
_CHANGES |= {"setdefault", "update"}
_MAX_DEPTH = 40


def version(heuristic: object) -> str:
    """A hash of a function's code, and of the functions, classes and values that it names.

    It follows code only within the function's own module or notebook. It passes over a variable
    that this code changes as it runs, such as a counter or a cache.
    """
    walk = _Walk()
    # The first pass only finds those variables.
    for _ in walk.parts(heuristic, 0):
        pass
    walk.seen.clear()
    digest = hashlib.sha256()
    for part in walk.parts(heuristic, 0):
        digest.update(part.encode(errors="replace") + b"\0")
    return f"a Python function, {digest.hexdigest()}"


class _Walk:
    def __init__(self) -> None:
        self.seen: dict[int, object] = {}
        self._changed: set[str] = set()
        self._home: str | None = None

    def parts(self, value: object, depth: int) -> Iterator[str]:
        if isinstance(value, (str, bytes, int, float, complex, range)) or value is None:
            yield repr(value)
        elif isinstance(value, (set, frozenset)):
            yield from sorted(" ".join(self.parts(each, depth + 1)) for each in value)
        elif type(value).__module__ == "numpy" and hasattr(value, "tolist"):
            yield repr(value.tolist())
        elif depth < _MAX_DEPTH and (isinstance(value, tuple) or id(value) not in self.seen):
            self.seen[id(value)] = value
            for each in self._inside(value):
                yield from self.parts(each, depth + 1)

    def _inside(self, value: object) -> list[object]:
        if isinstance(value, (tuple, list)):
            return list(value)
        if isinstance(value, dict):
            return list(value.items())
        if isinstance(value, functools.partial):
            return [value.func, value.args, value.keywords]
        if isinstance(value, types.MethodType):
            return [value.__func__, value.__self__]
        if isinstance(value, (staticmethod, classmethod)):
            return [value.__func__]
        if isinstance(value, (property, functools.cached_property)):
            return [value.fget if isinstance(value, property) else value.func]
        if isinstance(value, types.CodeType):
            return [value.co_code, value.co_names, value.co_consts]
        if isinstance(value, (types.FunctionType, type)):
            self._home = self._home or value.__module__
            if value.__module__ != self._home:
                return [value.__module__, value.__qualname__]
            return self._of_class(value) if isinstance(value, type) else self._of_function(value)
        if callable(value) and hasattr(value, "__wrapped__"):
            return [value.__wrapped__]
        if type(value).__module__ == (self._home or type(value).__module__):
            return [type(value), *self._steady(getattr(value, "__dict__", {}))]
        return []

    def _steady(self, variables: dict[str, object]) -> list[object]:
        return [value for name, value in variables.items() if name not in self._changed]

    def _of_class(self, kind: type) -> list[object]:
        own = {n: v for n, v in vars(kind).items() if callable(v) or not n.startswith("__")}
        return [*kind.__bases__, *self._steady(own)]

    def _of_function(self, function: types.FunctionType) -> list[object]:
        code = function.__code__
        steps = list(_instructions(code))
        if code.co_name not in ("__init__", "__post_init__"):
            self._changed.update(_changed(steps))
        loaded = [step.argval for step in steps if step.opname == "LOAD_GLOBAL"]
        named = {name: function.__globals__.get(name) for name in loaded}
        for name, cell in zip(code.co_freevars, function.__closure__ or ()):
            with contextlib.suppress(ValueError):
                named[name] = cell.cell_contents
        return [code, function.__defaults__, function.__kwdefaults__, *self._steady(named)]


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)


def _changed(steps: list[dis.Instruction]) -> Iterator[str]:
    """The names in `x = 1`, `x.append(1)`, `x[key] = 1` and `x[key] += 1`."""
    for step, second, third in zip(steps, steps[1:], [*steps[2:], steps[-1]]):
        called = second.opname in ("LOAD_METHOD", "LOAD_ATTR") and second.argval in _CHANGES
        key = second.opname.count("LOAD") == 1 and second.opname != "LOAD_ATTR"
        indexed = key and third.opname in ("STORE_SUBSCR", "DUP_TOP_TWO", "COPY")
        if step.opname in _STORES or (step.opname in _LOADS and (called or indexed)):
            yield step.argval
