"""Tells a function from its earlier versions, so that old rows are not taken for new ones."""

from __future__ import annotations

import contextlib
import dis
import functools
import hashlib
import types
from collections.abc import Iterator


def version(heuristic: object) -> str:
    """A hash of a function's code, with the functions and plain constants that it names.

    It follows only the function's own module or notebook, and passes over what can change
    while it runs, such as a list, a counter or a trained model.
    """
    digest = hashlib.sha256()
    for part in _parts(heuristic, None, set()):
        digest.update(part.encode(errors="replace") + b"\0")
    return f"a Python function, {digest.hexdigest()}"


def _parts(value: object, home: str | None, seen: set[int]) -> Iterator[str]:
    inner: list[object] = []
    if isinstance(value, (str, bytes, int, float, complex, range)) or value is None:
        yield repr(value)
    elif isinstance(value, frozenset):
        yield from sorted("".join(_parts(each, home, seen)) for each in value)
    elif isinstance(value, tuple):
        inner = list(value)
    elif isinstance(value, functools.partial):
        inner = [value.func, value.args, *sorted(value.keywords.items())]
    elif isinstance(value, types.MethodType):
        inner = [value.__func__, type(value.__self__)]
    elif isinstance(value, (staticmethod, classmethod)):
        inner = [value.__func__]
    elif isinstance(value, types.CodeType):
        inner = [value.co_code, value.co_names, value.co_consts]
    elif not isinstance(value, (types.FunctionType, type)):
        # A cache or another decorator wraps a function, and an object's class has its code.
        inner = [getattr(value, "__wrapped__", type(value))] if callable(value) else []
    elif id(value) not in seen:
        seen.add(id(value))
        home = home or value.__module__
        yield f"{value.__module__}.{value.__qualname__}" if value.__module__ != home else ""
        inner = _members(value) if value.__module__ == home else []
    for each in inner:
        yield from _parts(each, home, seen)


def _members(value: types.FunctionType | type) -> list[object]:
    if isinstance(value, type):
        methods = (types.FunctionType, staticmethod, classmethod)
        return [*value.__bases__, *(m for m in vars(value).values() if isinstance(m, methods))]
    code = value.__code__
    steps = list(_instructions(code))
    stored = {step.argval for step in steps if step.opname in ("STORE_GLOBAL", "STORE_DEREF")}
    named = {s.argval: value.__globals__.get(s.argval) for s in steps if s.opname == "LOAD_GLOBAL"}
    for name, cell in zip(code.co_freevars, value.__closure__ or ()):
        with contextlib.suppress(ValueError):
            named[name] = cell.cell_contents
    defaults = [value.__defaults__, *sorted((value.__kwdefaults__ or {}).items())]
    return [code, *defaults, *(each for name, each in named.items() if name not in stored)]


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)
