"""The options of a search, and its progress."""

import math
import numbers
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeAlias, TypedDict

from ._errors import InputError

Report: TypeAlias = Callable[[int, int], object]

#: The most digits that the command line takes, too.
MOST_DIGITS = 100_000
#: Far more threads than any machine has.
MOST_THREADS = 100_000
#: A run that is shorter than this many seconds shows no progress.
QUIET_SECONDS = 0.25


class Options(TypedDict, total=False):
    """The keywords that every search takes.

    digits: ask for a radius of at most 10^-digits.
    tolerance: decide ranks by this fixed threshold.
    reach: look for zeros within this distance of each point.
    threads: work on this many points at once. The default is one for each processor.
    timeout: stop after this many seconds, and keep what is proved so far.
    progress: True shows a count on the standard error; a function is called with (done, total).
    """

    digits: int | None
    tolerance: float | None
    reach: float | None
    threads: int | None
    timeout: float | None
    progress: bool | Report | None


@dataclass(frozen=True)
class Settings:
    """Options whose ranges have been checked, as the native module reads them."""

    methods: list[str]
    digits: int | None
    tolerance: float | None
    reach: float | None
    threads: int | None
    timeout: float | None
    progress: Report | None


def whole_number(name: str, value: object, most: int, least: int = 0) -> int | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
    return int(value)


def _positive(name: str, value: object) -> float | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Real) or not 0 < float(value) < math.inf:
        raise InputError(f"{name} must be a positive number, not {value!r}")
    return float(value)


class _Counter:
    """Shows progress on one line, which a terminal and a notebook both redraw."""

    def __init__(self) -> None:
        self.start = time.monotonic()
        self.is_shown = False

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() - self.start > QUIET_SECONDS:
            self.is_shown = True
            print(f"\rfatpoint: {done} of {total}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.is_shown:
            print(file=sys.stderr)


@contextmanager
def settings_of(options: Options, method: str | Iterable[str] = ()) -> Iterator[Settings]:
    """The settings for the time of one search."""
    for name in sorted(options.keys() - Options.__annotations__.keys()):
        raise TypeError(f"unexpected keyword argument {name!r}")
    counter, progress = _Counter(), options.get("progress")
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise InputError(f"progress must be True, or a function of (done, total), not {progress!r}")
    try:
        yield Settings(
            methods=[method] if isinstance(method, str) else list(method or ()),
            digits=whole_number("digits", options.get("digits"), MOST_DIGITS),
            tolerance=_positive("tolerance", options.get("tolerance")),
            reach=_positive("reach", options.get("reach")),
            threads=whole_number("threads", options.get("threads"), MOST_THREADS),
            timeout=_positive("timeout", options.get("timeout")),
            progress=counter if progress is True else progress if callable(progress) else None,
        )
    finally:
        counter.close()
