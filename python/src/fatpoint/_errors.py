"""Exceptions and warnings. The native module raises these too."""

import os
import sys
import warnings


class FatpointError(Exception):
    """The base of fatpoint's exceptions."""


class InputError(FatpointError, ValueError):
    """An equation, point, option or file cannot be used. The message names the place and the cause.

    `line`, `column` and `equation` count from 1, and are None where they do not apply.
    """

    def __init__(
        self, message: str, line: int | None = None, column: int | None = None, equation: int | None = None
    ) -> None:
        super().__init__(message)
        self.line = line
        self.column = column
        self.equation = equation


class RefusedError(FatpointError):
    """A certificate is not valid. `hypothesis` names what fails, such as "krawczyk.contraction"."""

    def __init__(self, message: str, hypothesis: str = "") -> None:
        super().__init__(message)
        self.hypothesis = hypothesis


class NotProvedError(FatpointError):
    """What was asked for needs a proof that was not found."""


class InternalError(FatpointError, RuntimeError):
    """A fault in fatpoint itself."""


class FatpointWarning(UserWarning):
    """fatpoint has decided something that the input left open, or has left something out."""


def warn(message: str) -> None:
    """Warn in the name of the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, FatpointWarning, stacklevel=level)
