"""The polydiscs in which the results account for every zero."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .. import division, record
from ..exact import Gaussian, are_disjoint
from ..occupied import Accepted, Occupied
from ..sparse import power
from ..system import System
from ..taylor import Chart
from ..verdict import RefusalError, require
from .interval import NOUGHT, Interval

Rectangle = tuple[Interval, Interval]


def rectangle(z: Gaussian) -> Rectangle:
    return Interval.of(Fraction(z.a, z.d)), Interval.of(Fraction(z.b, z.d))


def product(z: Rectangle, w: Rectangle) -> Rectangle:
    return z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]


@dataclass(frozen=True)
class Polydisc:
    center: Sequence[Gaussian]
    radii: Sequence[Fraction]
    shear: record.Row

    @staticmethod
    def outer(proof: record.Division) -> "Polydisc":
        return Polydisc(proof.chart.center, proof.outer.radii if proof.outer else proof.radii, proof.chart.shear)

    def holds(self, sides: Sequence[Interval]) -> bool:
        steps = [(x - a, -b) for x, (a, b) in zip(sides, map(rectangle, self.center), strict=True)]
        y = list(steps)
        for k, terms in self.shear:
            for m, coefficient in terms:
                term = rectangle(coefficient)
                for l, e in m:
                    a, b = steps[l]
                    term = product(term, (a**e, NOUGHT) if b.is_zero() else power(steps[l], e, product))
                y[k] = y[k][0] - term[0], y[k][1] - term[1]
        pairs = zip(y, self.radii, strict=True)
        return all((a**2 + b**2).high < (Interval.of(rho) ** 2).low for (a, b), rho in pairs)


def result_at(results: Sequence[Accepted], index: int) -> Accepted:
    require("covering.index", index < len(results))
    return results[index]


def root_at(results: Sequence[Accepted], index: int) -> Occupied:
    if (root := result_at(results, index).root) is None:
        raise RefusalError("covering.root")
    return root


def of_cluster(result: Accepted) -> Polydisc:
    clusters = [(claim.statement.cluster, claim.proof) for claim in result.given.claims if claim.statement.cluster]
    if result.root or len(clusters) != 1 or (radii := clusters[0][0].radii) is None:
        raise RefusalError("covering.cluster")
    given = clusters[0][1]
    if proof := given.pieces[0].cluster if given.pieces else given.division:
        return Polydisc.outer(proof)
    return Polydisc(result.given.center, [radii.outer] * len(result.given.center), [])


def of_roots(system: System, results: Sequence[Accepted], given: record.Roots) -> Polydisc:
    proof, polydisc = given.division, Polydisc.outer(given.division)
    at_most = division.verify(system, proof.chart.center, proof).at_most
    roots, chart = [root_at(results, i) for i in given.results], Chart(system, proof.chart.center, proof.chart)
    require("covering.member", all(chart.holds(polydisc.radii, root.center, root.radius) for root in roots))
    require("covering.disjoint", are_disjoint([(root.center, root.radius) for root in roots]))
    require("covering.count", sum(root.count for root in roots) >= at_most)
    return polydisc


def verify(system: System, results: Sequence[Accepted], region: record.Region) -> Polydisc:
    if region.roots:
        return of_roots(system, results, region.roots)
    return of_cluster(result_at(results, region.cluster or 0))
