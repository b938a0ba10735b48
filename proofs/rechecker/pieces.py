"""uncertain.md: a root or a cluster for every value of the uncertain constants, piece by piece."""

from collections.abc import Sequence
from fractions import Fraction

from . import division, record
from .disc import Disc, total
from .exact import Gaussian
from .krawczyk import jets
from .matrix import apply, approximate_inverse, defect
from .program import disc_of_range
from .sparse import combine
from .system import System
from .verdict import METER, Counted, Located, require


def root_in_box(system: System, center: Sequence[Gaussian], box: record.RootBox) -> Located:
    """Hypotheses 4 to 7."""
    n, ranges = system.n, system.ranges.values()
    require("pieces.square", system.is_square)
    require("pieces.box", len(box.center) == n == len(box.radii) and min(box.radii) > 0)
    METER.follow(box.precision)
    point, constants = list(map(Disc.of, box.center)), list(map(disc_of_range, ranges))
    on_box = jets("pieces.domain", system, [*map(Disc.around, box.center, box.radii), *constants])
    on_ranges = jets("pieces.domain", system, point + constants, range(n, n + len(ranges)))
    at_middle = jets("pieces.domain", system, point + [Disc.of((low + high) / 2) for low, high in ranges])
    inverse = approximate_inverse([jet.gradient for jet in at_middle])
    reach = [Disc.of(radius) for radius in [*box.radii, *((high - low) / 2 for low, high in ranges)]]
    steps = apply(inverse, [jet.value for jet in at_middle])
    for i, row in enumerate(defect(inverse, [jet.gradient for jet in on_box])):
        slopes = row | combine((x, on_ranges[j].gradient) for j, x in inverse[i].items())
        image = steps[i].size() + total(x.size() * reach[k] for k, x in slopes.items())
        require("pieces.contraction", image.is_below(reach[i]))
    radii = [(x - c).modulus_up() + rho for x, c, rho in zip(box.center, center, box.radii, strict=True)]
    return Located(max(radii), [1], is_real=system.is_real and not any(x.b for x in box.center), radii=radii)


def verify(system: System, center: Sequence[Gaussian], nodes: Sequence[record.Piece]) -> Located | Counted:
    stack, roots, clusters = [system.ranges], [], []
    for node in nodes:
        require("pieces.cover", bool(stack))
        ranges = stack.pop()
        METER.spend(len(ranges))
        if cut := node.cut:
            require("pieces.cut", cut.constant in ranges)
            low, high = ranges[cut.constant]
            require("pieces.cut", low < cut.at < high)
            stack += [ranges | {cut.constant: (cut.at, high)}, ranges | {cut.constant: (low, cut.at)}]
        elif node.root:
            roots.append(root_in_box(system.within(ranges), center, node.root))
        elif node.cluster:
            clusters.append(division.verify(system.within(ranges), center, node.cluster))
    require("pieces.cover", not stack)
    require("pieces.kind", not (roots and clusters))
    if roots:
        radii = largest_radii(roots)
        return Located(max(radii), [1], is_real=all(root.is_real for root in roots), radii=radii)
    inner, outer = max(piece.inner for piece in clusters), min(piece.outer for piece in clusters)
    require("pieces.nesting", inner <= outer)
    at_least, at_most = min(piece.at_least for piece in clusters), max(piece.at_most for piece in clusters)
    return Counted(at_least, at_most, inner, outer, largest_radii(clusters))


def largest_radii(pieces: Sequence[Located | Counted]) -> list[Fraction]:
    return [max(radii) for radii in zip(*(piece.radii for piece in pieces), strict=True)]
