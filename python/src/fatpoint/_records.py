"""Read-only objects whose attributes are the keys of a JSON object, with Python's types for their values."""

import copy
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, overload

from ._numbers import fraction

Value = TypeVar("Value")


@dataclass(frozen=True)
class Context:
    """What the records of one answer share."""

    variables: list[str] = field(default_factory=list)
    #: The user's SymPy symbols, by their names in the certificate.
    symbols: Mapping[str, Any] = field(default_factory=dict)


class Record:
    """A JSON object. A key that no attribute of the class describes is an attribute too, as JSON has it."""

    #: The attributes that `repr` shows.
    _SHOWN: tuple[str, ...] = ()

    def __init__(self, data: Mapping[str, Any], context: Context) -> None:
        self._data = data
        self._context = context

    def to_dict(self) -> dict[str, Any]:
        """A copy of the JSON object, as the command line prints it."""
        return copy.deepcopy(dict(self._data))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and isinstance(other, Record) and self._data == other._data

    def __repr__(self) -> str:
        shown = (f"{key}={self._data[key]!r}" for key in self._SHOWN or self._data if key in self._data)
        return f"{type(self).__name__}({', '.join(shown)})"

    def __dir__(self) -> Iterator[str]:
        return iter({*super().__dir__(), *self._data})

    if not TYPE_CHECKING:

        def __setattr__(self, name, value):
            if not name.startswith("_"):
                raise AttributeError(f"{type(self).__name__} is read-only")
            super().__setattr__(name, value)

        def __getattr__(self, name):
            if name.startswith("_") or name not in self._data:
                raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")
            return self._data[name]


class Key(Generic[Value]):
    """An attribute that is the value of the key of the same name. It is converted when it is first read."""

    def __init__(self, doc: str, convert: Callable[[Any, Context], Value] = lambda value, _: copy.deepcopy(value)):
        self.__doc__ = doc
        self.convert = convert

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, record: None, owner: type) -> Self: ...
    @overload
    def __get__(self, record: Record, owner: type) -> Value: ...
    def __get__(self, record: Record | None, owner: type) -> Self | Value:
        if record is None:
            return self
        value = self.convert(record._data.get(self.name), record._context)
        record.__dict__[self.name] = value
        return value


def exact(text: str, _: Context) -> Fraction:
    return fraction(text)


def rough(text: str, _: Context) -> Decimal:
    return Decimal(text)


def pairs(given: list[list[str]], _: Context) -> list[tuple[Fraction, Fraction]]:
    return [(fraction(first), fraction(second)) for first, second in given]


def optional(convert: Callable[[Any, Context], Value]) -> Callable[[Any, Context], Value | None]:
    """For a key that may be missing or null."""
    return lambda value, context: None if value is None else convert(value, context)


def each(convert: Callable[[Any, Context], Value]) -> Callable[[Any, Context], list[Value]]:
    """For a list, which is left out where it is empty."""
    return lambda values, context: [convert(value, context) for value in values or ()]


def plain(value: Value, _: Context) -> Value:
    return value
