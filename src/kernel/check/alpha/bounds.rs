//! The quantities of the theorem, each bounded to the safe side. Norms are Euclidean.

use super::deflated_system::{Deflation, restrict};
use super::jets::Jets;
use super::majorants::{Majorant, Majorants, SCALE};
use super::syzygy::{Koszul, open_relations};
use crate::kernel::algebra::Inverse;
use crate::kernel::algebra::Relations;
use crate::kernel::certificate::alpha::{Alpha, Regularity};
use crate::kernel::check::{Refusal, balls, require};
use crate::kernel::number::{Ball, Balls, Discs, Embedding, Enclosing, Magnitude, Sparse};
use crate::kernel::work;

const SYZYGIES: &str = "alpha.syzygies";

/// What the hypotheses compare, at the proof's approximate zero.
#[derive(Debug)]
pub struct Bounds {
    /// At least 2·‖DF₀⁻¹·F₀‖.
    pub beta: Magnitude,
    /// At least Smale's γ of F₀, and at least 1/ρ.
    pub gamma: Magnitude,
    pub matrices: Vec<MatrixBounds>,
    /// At least ‖F₁‖.
    pub residual: Magnitude,
    /// A Lipschitz constant of F₁ within ρ.
    pub residual_lipschitz: Magnitude,
}

/// A square matrix that has to be nonsingular at the exact zero.
#[derive(Debug)]
pub struct MatrixBounds {
    pub hypothesis: &'static str,
    pub name: String,
    /// A Lipschitz constant within ρ.
    pub lipschitz: Magnitude,
    /// At most the least singular value.
    pub sigma_min: Magnitude,
}

struct Matrix<E> {
    hypothesis: &'static str,
    name: String,
    columns: Vec<Sparse<E>>,
}

fn singular() -> Refusal {
    Refusal::new("alpha.jacobian", "the Jacobian of the square subsystem is singular, or a value is out of range")
}

impl Bounds {
    /// The proof must have the shape that `deflation` asks for.
    pub fn new(deflation: &Deflation, proof: &Alpha) -> Result<Self, Refusal> {
        let ring = balls(proof.matrix_precision)?;
        if ring.precision <= f64::MANTISSA_DIGITS {
            Self::in_ring(&Discs, deflation, proof)
        } else {
            Self::in_ring(&ring, deflation, proof)
        }
    }

    fn in_ring<R: Enclosing>(ring: &R, deflation: &Deflation, proof: &Alpha) -> Result<Self, Refusal> {
        let precise = balls(proof.precision)?;
        let residuals = deflation.values(&precise, &unknowns(&precise, proof), proof).ok_or_else(singular)?;
        // The majorants come first: they are metered, and take every step that the discs will.
        let sizes: Vec<_> = proof.unknowns.iter().map(|z| Majorant::unknown(&z.0)).collect();
        let majorants = deflation.values(&Majorants, &sizes, proof).ok_or_else(singular)?;
        let variations = matrices(&Majorants, deflation, proof, &sizes)?;

        let (z, jets) = (unknowns(ring, proof), Jets(ring));
        let square = deflation.values(&jets, &jets.unknowns(&z), proof).ok_or_else(singular)?.square;
        let jacobian: Vec<_> = square.into_iter().map(|jet| jet.gradient).collect();
        let inverse = Preconditioner::new(ring, &jacobian).ok_or_else(singular)?;
        let beta = inverse.solution_norm(&residuals.square).ok_or_else(singular)?.shifted(1);
        let tails = inverse.dominated_norm(|j| majorants.square[j].tail).ok_or_else(singular)?;

        let bound = |(matrix, variation): (Matrix<R::Element>, Matrix<Majorant>)| MatrixBounds {
            lipschitz: Magnitude::norm_up(variation.columns.iter().flatten().map(|(_, entry)| entry.lipschitz())),
            sigma_min: Preconditioner::new(ring, &matrix.columns)
                .and_then(|x| x.sigma_min())
                .unwrap_or(Magnitude::ZERO),
            hypothesis: matrix.hypothesis,
            name: matrix.name,
        };
        Ok(Self {
            beta,
            gamma: tails.shifted(SCALE).max(Magnitude::ONE).shifted(SCALE),
            matrices: matrices(ring, deflation, proof, &z)?.into_iter().zip(variations).map(bound).collect(),
            residual: Magnitude::norm_up(residuals.rest.iter().map(Ball::upper)),
            residual_lipschitz: Magnitude::norm_up(majorants.rest.iter().map(Majorant::lipschitz)),
        })
    }
}

fn unknowns<R: Embedding>(ring: &R, proof: &Alpha) -> Vec<R::Element> {
    proof.unknowns.iter().map(|z| ring.number(&z.0)).collect()
}

/// The square matrices H_t, S_t and K at `z`, without those that are empty.
fn matrices<R: Embedding>(
    ring: &R,
    deflation: &Deflation,
    proof: &Alpha,
    z: &[R::Element],
) -> Result<Vec<Matrix<R::Element>>, Refusal> {
    let algebra = deflation.algebra(ring, z, deflation.depth()).ok_or_else(singular)?;
    let mut matrices = Vec::new();
    for (t, level) in deflation.degrees().zip(&proof.levels) {
        let column = |&p: &usize| {
            restrict(&algebra.commutation_column(ring, &[deflation.border[p]], Relations::All), &level.relations)
        };
        let columns = level.pivots.iter().map(column).collect();
        matrices.push(Matrix { hypothesis: "alpha.pivots", name: format!("H_{t}"), columns });
        if let Regularity::Syzygies(syzygies) = &level.regularity {
            let (open, koszul) =
                (open_relations(deflation, t, &level.relations), Koszul::new(ring, deflation, &algebra, t));
            require(syzygies.len() == open.len(), SYZYGIES, "there is not one syzygy for each open relation")?;
            let columns: Option<_> = syzygies.iter().map(|&syzygy| koszul.coefficients(syzygy, &open)).collect();
            let columns = columns.ok_or_else(|| Refusal::new(SYZYGIES, "an index of a syzygy is out of range"))?;
            matrices.push(Matrix { hypothesis: SYZYGIES, name: format!("S_{t}"), columns });
        }
    }
    let all = deflation.completeness(ring, z).ok_or_else(singular)?;
    let columns = all.iter().map(|column| restrict(column, &proof.completeness_rows)).collect();
    matrices.push(Matrix { hypothesis: "alpha.completeness", name: format!("K_{}", deflation.depth() + 1), columns });
    matrices.retain(|matrix| !matrix.columns.is_empty());
    Ok(matrices)
}

/// A matrix R with ‖I − R·A‖ ≤ 1 − `margin` for every A in a square matrix of enclosures.
///
/// Then A is invertible, and ‖A⁻¹·w‖ ≤ ‖R·w‖/`margin` for every w.
struct Preconditioner<'a, R: Enclosing> {
    ring: &'a R,
    rows: Vec<Sparse<R::Element>>,
    margin: Magnitude,
}

impl<'a, R: Enclosing> Preconditioner<'a, R> {
    fn new(ring: &'a R, matrix: &[Sparse<R::Element>]) -> Option<Self> {
        // The inverse is dense, so this charge also bounds the memory.
        work::charge((matrix.len() as u64).pow(2).saturating_mul(400));
        let Inverse { rows, defects } = Inverse::new(ring, matrix, Magnitude::hypot_up)?;
        let defect = Magnitude::norm_up(defects);
        (defect < Magnitude::power_of_two(-1)).then(|| Self { ring, rows, margin: Magnitude::ONE.sub_down(defect) })
    }

    /// The norm of the vector that has `size(row)` for each row of R, over the margin.
    fn over_rows(&self, size: impl Fn(&Sparse<R::Element>) -> Option<Magnitude>) -> Option<Magnitude> {
        Magnitude::norm_up(self.rows.iter().map(size).collect::<Option<Vec<_>>>()?).div_up(self.margin)
    }

    /// A lower bound on 1/‖A⁻¹‖.
    fn sigma_min(&self) -> Option<Magnitude> {
        Magnitude::ONE.div_down(self.over_rows(|row| norm(self.ring, row))?)
    }

    /// An upper bound on ‖A⁻¹·w‖ for every w with |w_j| ≤ `size(j)`.
    fn dominated_norm(&self, size: impl Fn(usize) -> Magnitude) -> Option<Magnitude> {
        let add = |sum: Magnitude, (j, x): &(usize, R::Element)| Some(sum.add_up(self.ring.upper(x)?.mul_up(size(*j))));
        self.over_rows(|row| row.iter().try_fold(Magnitude::ZERO, add))
    }

    /// An upper bound on ‖A⁻¹·w‖ for every w in these balls, which may be far below the range of doubles.
    fn solution_norm(&self, w: &[Ball]) -> Option<Magnitude> {
        const NEGLIGIBLE: Magnitude = Magnitude::power_of_two(-(1 << 12));
        let (ring, exact) = (self.ring, Balls { precision: 2 });
        let Some(shift) = w.iter().filter_map(|ball| ball.upper().exponent()).max() else {
            return Some(Magnitude::ZERO);
        };
        let import = |ball: Ball| match exact.midpoint(&ball).upper() {
            size if size < NEGLIGIBLE => ring.widen(&ring.zero(), ball.upper()),
            _ => ring.widen(&ring.number(&ball.center()), ball.radius()),
        };
        let scaled: Vec<_> = w.iter().map(|ball| import(ball.shifted(-shift))).collect();
        let norm = self.over_rows(|row| {
            let mut sum = ring.zero();
            row.iter().for_each(|(j, x)| ring.add_product(&mut sum, x, &scaled[*j]));
            ring.upper(&sum)
        });
        Some(norm?.shifted(shift))
    }
}

fn norm<R: Enclosing>(ring: &R, vector: &[(usize, R::Element)]) -> Option<Magnitude> {
    Some(Magnitude::norm_up(vector.iter().map(|(_, x)| ring.upper(x)).collect::<Option<Vec<_>>>()?))
}
