"""Regression tests of proved bounds, for pytest or any other test runner."""

from ._checks import CertificateLike, compare
from ._errors import NotProvedError

__all__ = ["assert_no_worse"]


def assert_no_worse(stored: CertificateLike, today: CertificateLike, *, slack: float = 1.0) -> None:
    """Fail, with a table of what is lost, if the stored certificate proves more than today's answer.

    A bound may be worse by the factor `slack`. Make the stored certificate once, with `answer.save(path)`.

    >>> import fatpoint
    >>> stored = fatpoint.certify(["x^2 - 2"], points=[[1.4], [-1.4]])
    >>> assert_no_worse(stored, fatpoint.certify(["x^2 - 2"], points=[[1.4]]))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: ...
    The new certificate proves less than the old one: 2 regressions.
    """
    __tracebackhide__ = True
    try:
        comparison = compare(stored, today, slack=slack)
    except NotProvedError as error:
        raise AssertionError(f"{error}:\n{today}") from None
    if not comparison.no_worse:
        raise AssertionError(f"the stored certificate proves more than today's\n{comparison}")
