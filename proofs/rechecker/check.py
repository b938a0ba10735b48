"""format.md: every claim of a certificate, and whether its statement follows from its proof."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from . import all_zeros, alpha, covering, division, ideal, inflation, pieces, rank, record
from .algebraic import LocalRing
from .exact import Gaussian
from .krawczyk import require_simple_zero
from .occupied import Accepted
from .system import System
from .verdict import METER, WORK, Counted, Located, RefusalError, require


def prove(
    system: System, center: Sequence[Gaussian], proof: record.Proof
) -> tuple[Located | Counted, LocalRing | None]:
    """The strongest statement that the proof establishes and, for an exact root, its local ring."""
    if proof.krawczyk:
        require_simple_zero(system, center, proof.krawczyk.radius, proof.krawczyk.precision)
        return Located(proof.krawczyk.radius, [1], is_real=system.is_real and not any(x.b for x in center)), None
    if proof.algebraic:
        ring = LocalRing(system, center, proof.algebraic)
        return ring.root(), ring
    if proof.witness:
        require("exact.polynomial", system.is_polynomial)
        return LocalRing(system, center, proof.witness).witness(), None
    if proof.alpha:
        return alpha.verify(system, center, proof.alpha), None
    if proof.division:
        return division.verify(system, center, proof.division), None
    if proof.inflation:
        return inflation.verify(system, center, proof.inflation), None
    return pieces.verify(system, center, proof.pieces or []), None


def require_implied(stated: record.Statement, proved: Located | Counted) -> None:
    if isinstance(proved, Counted):
        if (cluster := stated.cluster) is None:
            raise RefusalError("statement.kind")
        require("statement.count", cluster.at_least <= proved.at_least and cluster.at_most >= proved.at_most)
        if radii := cluster.radii:
            require("statement.radii", proved.inner <= radii.inner <= radii.outer <= proved.outer)
        return
    if (located := stated.root if proved.perturbation is None else stated.nearby) is None:
        raise RefusalError("statement.kind")
    require("statement.radius", located.radius >= proved.radius)
    if stated.nearby and proved.perturbation is not None:
        require("statement.perturbation", stated.nearby.perturbation >= proved.perturbation)
    require("statement.structure", located.local_hilbert_function == proved.local_hilbert_function)


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except RefusalError as refusal:
        refusal.place = refusal.place or place
        raise


def check_result(system: System, result: record.Result, place: str) -> tuple[Accepted, rank.Root | None]:
    require("format.claims", bool(result.claims))
    require("format.center", len(result.center) == system.n)
    root, functions, statements = None, set(), []
    for number, claim in enumerate(result.claims, 1):
        with _at(f"{place}, claim {number}"):
            proved, ring = prove(system, result.center, claim.proof)
            require_implied(claim.statement, proved)
            if isinstance(proved, Located):
                functions.add(tuple(proved.local_hilbert_function))
                require("format.structure", len(functions) == 1)
                if root is None and claim.statement.root:
                    root = rank.Root(result.center, claim.statement.root.radius, ring or proved.radius)
            statements.append(proved)
    first = next((claim for claim in result.claims if claim.statement.root), None)
    # A root that is proved in pieces cannot be part of a scheme.
    return Accepted.of(result, statements, bool(system.ranges)), None if first and first.proof.pieces else root


def check_all_zeros(system: System, results: Sequence[Accepted], proof: record.AllZeros) -> None:
    if proof.covering:
        covering.verify(system, results, proof.covering)
    elif proof.ideal:
        all_zeros.require_reached(results, ideal.upper_bound(system, proof.ideal.rounds))
    else:
        all_zeros.require_reached(results, all_zeros.bezout_number(system))


def check(data: bytes, work: int = WORK) -> record.Certificate:
    """Returns the certificate if all its claims hold. Raises `MalformedError` or `RefusalError` if not."""
    sys.set_int_max_str_digits(0)  # The meter limits them.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 3000))  # 200 brackets take five calls each.
    METER.left = work
    METER.follow(64)
    certificate = record.read(data)
    system = System(certificate.variables, certificate.equations, certificate.definitions)
    require("format.claims", bool(certificate.results) or certificate.all_zeros is not None)
    results = []
    for number, result in enumerate(certificate.results, 1):
        with _at(f"result {number}"):
            results.append(check_result(system, result, f"result {number}"))
    if certificate.hilbert is not None:
        with _at("the Hilbert function"):
            rank.verify(system, [root for _, root in results], certificate.hilbert)
    if certificate.all_zeros is not None:
        with _at("the claim about all zeros"):
            check_all_zeros(system, [accepted for accepted, _ in results], certificate.all_zeros)
    return certificate
