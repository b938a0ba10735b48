"""The certificate's JSON. Each class is an object with exactly these keys; a key with a default is optional."""

from __future__ import annotations

import json
import re
from dataclasses import MISSING, dataclass, field, fields
from fractions import Fraction
from functools import cache
from typing import Annotated, Any, Literal, NoReturn, get_args, get_origin, get_type_hints

from .exact import Gaussian
from .sparse import degree, is_increasing
from .verdict import DEGREE, METER, MalformedError

DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
DIGITS = 1_000_000


def read_decimal(text: object) -> Fraction:
    if not isinstance(text, str) or len(text) > DIGITS or not re.fullmatch("-?" + DECIMAL, text):
        raise MalformedError("expected a decimal in a string")
    mantissa, _, exponent = text.lower().partition("e")
    size = int(exponent.lstrip("+-").lstrip("0")[:8] or 0)
    if size > DIGITS:
        raise MalformedError(f"an exponent is above {DIGITS}")
    METER.spend_on_integers((len(text) + size) * 10 // 3)
    return Fraction(mantissa) * Fraction(10) ** (-size if exponent.startswith("-") else size)


def read_number(text: object) -> Fraction:
    if isinstance(text, str) and (match := re.fullmatch("(-?[0-9]+)/(0*[1-9][0-9]*)", text)):
        return read_decimal(match[1]) / read_decimal(match[2])
    return read_decimal(text)


def read_monomial(value: object) -> tuple[tuple[int, int], ...]:
    powers = tuple(decode(list[tuple[Small, Small]], value))
    if not is_increasing([k for k, _ in powers]) or not all(exponent for _, exponent in powers):
        raise MalformedError("a monomial needs increasing variables and positive exponents")
    if degree(powers) > DEGREE:
        raise MalformedError(f"a monomial has a degree above {DEGREE}")
    return powers


def read_small(value: object) -> int:
    if type(value) is not int or value >= 1 << 32:
        raise MalformedError("expected a count below 2^32")
    return value


Small = Annotated[int, read_small]
Decimal = Annotated[Fraction, read_decimal]
Number = Annotated[Fraction, read_number]
Coordinate = Annotated[Gaussian, lambda value: Gaussian.of(*decode(tuple[Decimal, Decimal], value))]
Complex = Annotated[Gaussian, lambda value: Gaussian.of(*decode(tuple[Number, Number], value))]
Monomial = Annotated[tuple[tuple[int, int], ...], read_monomial]
Polynomial = list[tuple[Monomial, Complex]]
RationalPolynomial = list[tuple[Monomial, Number]]
Row = list[tuple[int, Polynomial]]


class OneOf:
    """An object with exactly one of its keys."""


@dataclass
class Krawczyk:
    radius: Number
    precision: Small


@dataclass
class Field:
    polynomial: list[Number]
    center: Complex
    radius: Number
    precision: Small
    imaginary_unit: list[Number] | None = None
    square_roots: list[tuple[Number, list[Number]]] = field(default_factory=list)
    conjugate: list[Number] | None = None


@dataclass
class NormalForm:
    monomial: Monomial
    terms: list[tuple[int, list[Number]]]


@dataclass
class Series:
    order: Small
    radicals: list[list[Number]] = field(default_factory=list)


@dataclass
class Exact:
    point: list[list[Number]]
    basis: list[Monomial]
    normal_forms: list[NormalForm]
    field: Field | None = None
    series: Series | None = None


@dataclass
class RationalFunction:
    numerator: RationalPolynomial
    denominator: Monomial


@dataclass
class Syzygy(OneOf):
    jacobi: tuple[int, int, int, int] | None = None
    product: tuple[int, int] | None = None


@dataclass
class Regularity(OneOf):
    parametrization: list[RationalFunction] | None = None
    syzygies: list[Syzygy] | None = None


@dataclass
class Level:
    relations: list[int]
    pivots: list[int]
    regularity: Regularity


@dataclass
class Alpha:
    basis: list[Monomial]
    acting: list[int]
    unknowns: list[Complex]
    levels: list[Level]
    denominators: list[RationalPolynomial]
    equations: list[tuple[int, int]]
    completeness_rows: list[int]
    radius: Number
    perturbation: Number
    precision: Small
    matrix_precision: Small


@dataclass
class Chart:
    center: list[Complex]
    order: Small
    precision: Small
    shear: Row = field(default_factory=list)


@dataclass
class Rule:
    monomial: Monomial
    multipliers: Row


@dataclass
class Shell:
    radii: list[Number]
    powers: list[Rule] = field(default_factory=list)


@dataclass
class Box:
    center: list[Coordinate]
    radius: Decimal
    precision: Small


@dataclass
class SimpleZeros:
    boxes: list[Box]
    offset: list[Complex] = field(default_factory=list)


@dataclass
class Zeros(OneOf):
    simple: SimpleZeros | None = None
    root: Exact | None = None


@dataclass
class Division:
    chart: Chart
    radii: list[Number]
    basis: list[Monomial]
    generators: list[Rule]
    rules: list[Rule] = field(default_factory=list)
    inner: Shell | None = None
    outer: Shell | None = None
    zeros: Zeros | None = None


@dataclass
class Minimum:
    bound: Number
    exponent: Small
    multipliers: list[Row]


@dataclass
class Sphere:
    radius: Number
    m1: Number
    m2: Number


@dataclass
class Inflation:
    chart: Chart
    scales: list[Number]
    weights: list[Small]
    degree: Small
    combinations: list[list[tuple[int, Complex]]]
    multipliers: list[Row]
    minimum: Minimum
    inner: Sphere
    outer: Sphere
    corner: list[Number]
    root: Exact | None = None


@dataclass
class Cut:
    constant: str
    at: Number


@dataclass
class RootBox:
    center: list[Coordinate]
    radii: list[Number]
    precision: Small


@dataclass
class Piece(OneOf):
    cut: Cut | None = None
    root: RootBox | None = None
    cluster: Division | None = None


@dataclass
class Proof(OneOf):
    krawczyk: Krawczyk | None = None
    algebraic: Exact | None = None
    witness: Exact | None = None
    alpha: Alpha | None = None
    division: Division | None = None
    inflation: Inflation | None = None
    pieces: list[Piece] | None = None


@dataclass
class Root:
    radius: Decimal
    local_hilbert_function: list[int]


@dataclass
class Nearby(Root):
    perturbation: Decimal


@dataclass
class Radii:
    inner: Decimal
    outer: Decimal


@dataclass
class Cluster:
    at_least: int
    at_most: int
    radii: Radii | None = None


@dataclass
class Statement(OneOf):
    root: Root | None = None
    nearby: Nearby | None = None
    cluster: Cluster | None = None


@dataclass
class Inequality:
    name: str
    lhs: Decimal
    rhs: Decimal


@dataclass
class Claim:
    statement: Statement
    proof: Proof
    inequalities: list[Inequality]


@dataclass
class Result:
    points: list[int]
    center: list[Coordinate]
    claims: list[Claim]


@dataclass
class Minor:
    monomials: list[Monomial]
    functionals: list[int]
    precision: Small | None = None


@dataclass
class Bounds:
    lower: list[int]
    upper: list[int]
    equations: bool
    relations: list[Polynomial]
    pairs: list[tuple[int, int]]
    minor: Minor | None = None


@dataclass
class Hilbert:
    orders: list[int]
    monomial_order: Literal["grevlex", "grlex"]
    variable_order: list[int]
    scheme: Bounds
    radical: Bounds | None = None


@dataclass
class Round:
    rows: list[tuple[int, Monomial]]
    divisors: list[int]


@dataclass
class Ideal:
    rounds: list[Round]


@dataclass
class Roots:
    results: list[int]
    division: Division


@dataclass
class Region(OneOf):
    cluster: int | None = None
    roots: Roots | None = None


@dataclass
class Covering:
    box: list[tuple[str, str]]
    steps: list[str]
    open: list[list[tuple[Decimal, Decimal]]] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)


@dataclass
class AllZeros(OneOf):
    """With neither key, it stands for the string "bezout"."""

    ideal: Ideal | None = None
    covering: Covering | None = None


def read_all_zeros(value: object) -> object:
    return AllZeros() if value == "bezout" else decode(AllZeros, value)


@dataclass
class Certificate:
    fatpoint_certificate: Literal[1]
    variables: list[str]
    equations: list[str]
    results: list[Result]
    definitions: list[str] = field(default_factory=list)
    hilbert: Hilbert | None = None
    all_zeros: Annotated[AllZeros, read_all_zeros] | None = None


@cache
def _keys(kind: Any) -> tuple[dict[str, Any], set[str]]:
    required = {key.name for key in fields(kind) if key.default is MISSING and key.default_factory is MISSING}
    return get_type_hints(kind, include_extras=True), required


def decode(kind: Any, value: Any) -> Any:
    """Reads a JSON value as the type `kind`."""
    METER.spend(4)
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return arguments[1](value)
    if type(None) in arguments:
        return None if value is None else decode(arguments[0], value)
    if origin is Literal and type(value) is type(arguments[0]) and value in arguments:
        return value
    if origin is list and type(value) is list:
        return [decode(arguments[0], item) for item in value]
    if origin is tuple and type(value) is list and len(value) == len(arguments):
        return tuple(map(decode, arguments, value))
    if kind in (int, str, bool) and type(value) is kind:
        return value
    if hasattr(kind, "__dataclass_fields__") and type(value) is dict:
        return _decode_object(kind, value)
    raise MalformedError("a value of the wrong type")


def _decode_object(kind: Any, value: dict[str, Any]) -> Any:
    kinds, required = _keys(kind)
    if odd := (value.keys() - kinds.keys()) | (required - value.keys()):
        raise MalformedError(f"an unknown or missing key {min(odd)[:40]!r}")
    if issubclass(kind, OneOf) and (len(value) != 1 or None in value.values()):
        raise MalformedError("expected exactly one of " + ", ".join(kinds))
    decoded = {}
    for key, item in value.items():
        try:
            decoded[key] = decode(kinds[key], item)
        except MalformedError as error:
            raise MalformedError(f"{key}: {error}") from None
    return kind(**decoded)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) != len(pairs):
        raise MalformedError("a repeated key")
    return dict(pairs)


def _no_count(text: str) -> NoReturn:
    raise MalformedError(f"{text[:40]} is not a count")


def _count(text: str) -> int:
    return int(text) if text.isdigit() and len(text) <= 20 and int(text) < 1 << 64 else _no_count(text)


def read(data: bytes) -> Certificate:
    try:
        value = json.loads(
            data, object_pairs_hook=_object, parse_int=_count, parse_float=_no_count, parse_constant=_no_count
        )
    except (ValueError, RecursionError) as error:
        raise MalformedError(f"not JSON: {error}") from None
    certificate: Certificate = decode(Certificate, value)
    return certificate
