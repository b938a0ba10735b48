"""The functions that take certificates."""

import os
from collections.abc import Iterable
from typing import TypeAlias

from . import _native
from ._answers import Answer, Comparison, Hilbert
from ._certificate import Certificate
from ._errors import InputError, warn
from ._systems import Definitions, Equations, Variables, read_system

#: A certificate, an answer that has one, a file, or the JSON text itself.
CertificateLike: TypeAlias = Certificate | Answer | Hilbert | str | os.PathLike[str]


def _is_json(given: object) -> bool:
    return isinstance(given, str) and given.lstrip("\ufeff \t\r\n").startswith("{")


def _text(given: CertificateLike) -> str:
    if isinstance(given, Certificate):
        return given.text
    if isinstance(given, (Answer, Hilbert)):
        return given._proof().text
    if not isinstance(given, (str, os.PathLike)):
        raise InputError(f"expected a certificate, an answer or a path, not {type(given).__name__}")
    return str(given) if _is_json(given) else Certificate.load(given).text


def check(
    certificate: CertificateLike,
    against: Equations = None,
    variables: Variables = None,
    *,
    definitions: Definitions | None = None,
    format: str | None = None,
) -> Answer:
    """Prove every claim of a certificate anew, or raise `RefusedError`, which names the hypothesis that fails.

    With `against`, the certificate must also be about those equations, which are given as to `certify`.

    >>> import fatpoint
    >>> answer = fatpoint.certify(["x^2 - 2"], points=[[1.4]])
    >>> fatpoint.check(answer, against=["x*x = 2"]).results[0].verdict
    'simple'
    >>> try:
    ...     fatpoint.check(answer, against=["x^2 - 3"])
    ... except fatpoint.RefusedError as error:
    ...     error.hypothesis
    'against.system'
    """
    if against is None:
        if not (variables is None and definitions is None and format is None):
            raise InputError("variables, definitions and format describe `against`, which is not given")
        return Answer(_native.check(_text(certificate), None))
    system = read_system(against, variables, definitions, format)
    return Answer(_native.check(_text(certificate), system.problem), system.names.symbols())


def compare(old: CertificateLike, new: CertificateLike, *, slack: float = 1.0) -> Comparison:
    """Check two certificates, and say whether `new` proves all that `old` does.

    A bound may be worse by the factor `slack`.

    >>> import fatpoint
    >>> rough, fine = (fatpoint.certify(["x^2 - 2"], points=[[1.4]], digits=digits) for digits in (20, 40))
    >>> fatpoint.compare(rough, fine).no_worse, fatpoint.compare(fine, rough).differences[0].subject
    (True, 'root radius')
    """
    return Comparison(_native.compare(_text(old), _text(new), slack))


def merge(*certificates: CertificateLike | Iterable[CertificateLike]) -> Answer:
    """Check certificates about one system, and make one that has each of their roots once.

    They are given one by one or as a list. The answer's `notes` say what was folded or renumbered. If a `hilbert` or
    all-zeros claim had to be left out, there is a warning and `ok` is false.

    >>> import fatpoint
    >>> parts = [fatpoint.certify(["x^2 - 2"], points=[[start]]) for start in (1.4, -1.4, 1.41)]
    >>> fatpoint.merge(parts).distinct
    2
    """
    named: list[tuple[str, str]] = []
    for given in certificates:
        for each in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
            is_file = isinstance(each, (str, os.PathLike)) and not _is_json(each)
            named.append((str(each) if is_file else f"certificate {len(named) + 1}", _text(each)))
    answer = Answer(_native.merge(named))
    if not answer.ok:
        warn("; ".join(answer.notes))
    return answer
