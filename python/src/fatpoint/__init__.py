"""Prove what the zeros of a system of equations are, in certificates that anyone can re-check.

>>> import fatpoint
>>> answer = fatpoint.certify(["x^2 + y - 3", "x + y^2/8 = 3/2"], ["x", "y"], points=[[1.001, 1.999]])
>>> answer.results[0].multiplicity
3
>>> fatpoint.check(answer.certificate).results[0].verdict
'singular'

Each function does what the command of the same name does, and the attributes of what it returns are the keys of
that command's JSON. SymPy, NumPy and mpmath are used if you pass or ask for their objects, and are not required.
"""

from ._answers import Answer, Comparison, Hilbert, Refinement, Structures
from ._certificate import Certificate
from ._checks import check, compare, merge
from ._errors import FatpointError, FatpointWarning, InputError, InternalError, NotProvedError, RefusedError
from ._native import BACKEND, VERSION
from ._results import (
    AllZeros,
    Claim,
    Difference,
    ExactRoot,
    HilbertBounds,
    Inequality,
    LocalStructure,
    Refined,
    Result,
)
from ._searches import certify, hilbert, refine, solve, structure

__version__ = VERSION

__all__ = [
    "BACKEND",
    "AllZeros",
    "Answer",
    "Certificate",
    "Claim",
    "Comparison",
    "Difference",
    "ExactRoot",
    "FatpointError",
    "FatpointWarning",
    "Hilbert",
    "HilbertBounds",
    "Inequality",
    "InputError",
    "InternalError",
    "LocalStructure",
    "NotProvedError",
    "Refined",
    "Refinement",
    "RefusedError",
    "Result",
    "Structures",
    "certify",
    "check",
    "compare",
    "hilbert",
    "merge",
    "refine",
    "solve",
    "structure",
]
