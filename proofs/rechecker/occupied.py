"""What the accepted claims of a result say about where its zeros are (format.md, "What a summary adds")."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from . import record
from .exact import Gaussian
from .verdict import Counted, Located


@dataclass(frozen=True)
class Occupied:
    """A box that holds at least `count` zeros: the root of a `root` claim, or the inner region of a cluster."""

    center: Sequence[Gaussian]
    radius: Fraction
    radii: Sequence[Fraction]
    count: int
    is_real_root: bool


@dataclass(frozen=True)
class Accepted:
    """A result whose claims hold, with the box of its first `root` claim and of its first cluster that has a zero."""

    given: record.Result
    root: Occupied | None
    cluster: Occupied | None

    @staticmethod
    def of(result: record.Result, proved: Sequence[Located | Counted], is_uncertain: bool) -> "Accepted":
        def box(radius: Fraction, radii: Sequence[Fraction], count: int, is_real: bool) -> Occupied:
            each = [min(r, radius) for r in radii] if is_uncertain and radii else [radius] * len(result.center)
            return Occupied(result.center, radius, each, count, is_real)

        roots, clusters = [], []
        for claim, found in zip(result.claims, proved, strict=True):
            if (root := claim.statement.root) and isinstance(found, Located):
                roots.append(box(root.radius, found.radii, sum(root.local_hilbert_function), found.is_real))
            if (cluster := claim.statement.cluster) and cluster.radii and cluster.at_least:
                clusters.append(box(cluster.radii.inner, found.radii, cluster.at_least, False))
        return Accepted(result, next(iter(roots), None), next(iter(clusters), None))
