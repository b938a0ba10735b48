//! Examples 7.1 and 7.2 of Mantzaflaris, Mourrain and Szanto, from the paper's own bases and starting
//! values. With `--nocapture` they print the figures of `docs/internals/alpha-examples.md`.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::*;
use crate::kernel::algebra::{Monomial, Polynomials};
use crate::kernel::certificate::alpha::Regularity;
use crate::kernel::check::Checked;
use crate::kernel::number::Sparse;
use crate::kernel::system::{Program, System};
use crate::kernel::testing::monomial;
use crate::search::Options;

const FLOATS: Floats = Floats { precision: 128 };

/// A system with a basis and starting values, and a matrix for every variable as in the paper.
struct Example {
    system: System,
    basis: Vec<Monomial>,
    start: Vec<f64>,
    options: Options,
}

impl Example {
    fn deflation(&self) -> Deflation<'_> {
        Deflation::new(&self.system, &self.basis, &Vec::from_iter(0..self.system.variables().len())).unwrap()
    }

    fn z(&self) -> Vec<Complex> {
        self.start.iter().map(|x| FLOATS.double(x.into())).collect()
    }

    fn with_task<T>(&self, job: impl FnOnce(&Task, &Candidate) -> T) -> T {
        let (deflation, z) = (self.deflation(), self.z());
        let algebra = deflation.algebra(&FLOATS, &z, deflation.depth()).unwrap();
        let point = z[..algebra.variables()].to_vec();
        let start: Vec<_> = point.iter().map(to_exact).collect();
        let start = start.into();
        let task = Task::new(&self.system, &start, &self.options);
        job(&task, &Candidate { point, algebra, precision: FLOATS.precision, spread: -8.0 })
    }

    /// The proof, once the checker has accepted it.
    fn proof(&self) -> Alpha {
        let draft = self.with_task(build).unwrap();
        Checked::new(draft.center).adopt(&self.system, draft.proof.clone()).unwrap();
        let Proof::Alpha(proof) = draft.proof else { panic!("another method") };
        *proof
    }
}

fn example_7_1() -> Example {
    let equations = ["x1^3 + x2^2 + x3^2 - 1", "x2^3 + x1^2 + x3^2 - 1", "x3^3 + x1^2 + x2^2 - 1"];
    Example {
        system: System::new(["x1", "x2", "x3"], equations).unwrap(),
        basis: [&[][..], &[0], &[2], &[0, 2]].map(monomial).to_vec(),
        start: vec![0.002, 1.003, 0.004, -0.00117, -0.00235, 5.9e-6, -0.00002, -0.00235, -0.00117, -0.00002],
        options: Options::default().drop_equation(0, 1).drop_equation(0, 2).drop_equation(1, 2).drop_equation(2, 2),
    }
}

/// The 15 equations that the paper prints, in our unknowns and then μ413, which duality fixes as 1.
fn printed_system() -> System {
    let unknowns = ["x1", "x2", "x3", "m221", "m321", "m421", "m412", "m422", "m423", "m433", "m413"];
    let equations = [
        "m221*m412 + m321 - m422",
        "1 - m413",
        "m423 - m221*m413 - m321*m433",
        "x1^3 + x2^2 + x3^2 - 1",
        "x2^3 + x1^2 + x3^2 - 1",
        "x3^3 + x1^2 + x2^2 - 1",
        "2*m221*x2 + 3*x1^2",
        "3*m221*x2^2 + 2*x1",
        "2*m221*x2 + 2*x1",
        "2*m321*x2 + 2*x3",
        "3*m321*x2^2 + 2*x3",
        "2*m321*x2 + 3*x3^2",
        "m221*m422 + m321*m423 + 2*m421*x2 + 3*m412*x1 + m433",
        "3*m221*m422*x2 + 3*m321*m423*x2 + 3*m421*x2^2 + m412 + m433",
        "m221*m422 + m321*m423 + 2*m421*x2 + 3*m433*x3 + m412",
    ];
    System::new(unknowns, equations).unwrap()
}

fn dense(rows: &[Sparse<Complex64>], columns: usize) -> DMatrix<f64> {
    DMatrix::from_fn(rows.len(), columns, |i, k| crate::kernel::number::entry(&rows[i], k).map_or(0.0, |x| x.re))
}

fn doubles(values: &[f64]) -> Vec<Complex64> {
    values.iter().map(Complex64::from).collect()
}

#[test]
fn example_7_1_has_the_papers_deflated_system() {
    let (example, printed) = (example_7_1(), printed_system());
    let (deflation, mut proof) = (example.deflation(), example.proof());
    assert_eq!(deflation.shape.hilbert_function(), [1, 2, 1]);
    // The paper keeps x1·x3 and x3·x1 apart, which adds the unknown μ413 and the relation 1 − μ413.
    let twins = deflation.shape.row(3).len() - 1;
    let parameters = deflation.unknowns() - 3 + twins;
    let relations = proof.levels[0].relations.len() + twins;
    assert_eq!((parameters, relations + 4 * 3, relations + proof.equations.len()), (8, 15, 11));
    assert_eq!((printed.variables().len(), printed.equations().len()), (3 + 8, 15));

    let z = doubles(&[2.0, -3.0, 5.0, 7.0, -11.0, 13.0, 17.0, -19.0, 23.0, 29.0, 1.0]);
    let theirs = Program::new(&printed, &Doubles).evaluate(&z).unwrap();
    proof.equations.clear();
    proof.levels[0].relations.sort_unstable();
    let ours = deflation.values(&Doubles, &z[..10], &proof).unwrap();
    assert_eq!(ours.square, [theirs[0], theirs[2]]);
    assert_eq!(ours.rest, theirs[3..]);
}

#[test]
fn example_7_1_has_the_papers_parametrization() {
    let (proof, ring) = (example_7_1().proof(), Polynomials::new(Rationals));
    let Regularity::Parametrization(values) = &proof.levels[0].regularity else { panic!("not parametrized") };
    let mut found: Vec<_> = proof.levels[0].pivots.iter().zip(values).collect();
    found.sort_by_key(|(pivot, _)| **pivot);
    let sum = |a: &[usize], b: &[usize]| [a, b].map(|term| (monomial(term), Number(ring.base.one()))).to_vec();
    // μ422 = μ321 + μ221·μ412 and μ423 = μ221 + μ321·μ433.
    let found: Vec<_> = found.into_iter().map(|(pivot, value)| (5 + pivot, value.numerator.clone())).collect();
    assert_eq!(found, [(7, sum(&[4], &[3, 6])), (8, sum(&[3], &[4, 9]))]);
    assert!(proof.denominators.is_empty());
}

#[test]
fn example_7_1_has_residuals_that_square() {
    let example = example_7_1();
    let history = newton::refine(&example.deflation(), &example.proof(), &mut example.z(), 1000, GUARD).unwrap();
    let digits: Vec<f64> = history.iter().map(|size| -size * LOG10_2).collect();
    println!("residuals: {:?}", digits.iter().map(|d| format!("{:.2e}", 10f64.powf(-d))).collect::<Vec<_>>());
    assert!((history[0].exp2() - 0.00603).abs() < 1e-5);
    assert!(digits[..8].windows(2).all(|pair| pair[1] > 2.0 * pair[0] - 1.0), "{digits:?}");
}

#[test]
fn example_7_1_at_the_unrefined_start() {
    let (example, printed) = (example_7_1(), printed_system());
    let (deflation, mut proof) = (example.deflation(), example.proof());

    // The paper's own 11 × 11 system, in plain doubles.
    let (program, z) = (Program::new(&printed, &Doubles), doubles(&[&example.start[..], &[1.0]].concat()));
    let kept = [0, 1, 2, 3, 6, 7, 9, 10, 12, 13, 14];
    let jacobian = dense(&program.jacobian(&program.node_values(&z).unwrap()).unwrap(), 11).select_rows(&kept);
    let residuals = DVector::from_iterator(15, program.evaluate(&z).unwrap().iter().map(|x| x.re)).select_rows(&kept);
    let beta = 2.0 * jacobian.lu().solve(&residuals).unwrap().norm();
    let columns = deflation.completeness(&Doubles, &z[..10]).unwrap();
    let sigma = dense(&columns, 15).singular_values().min();
    println!("in doubles: beta {beta:.6} of the 11 x 11 system, sigma_min {sigma:.5} of the whole K_3");

    let mut z = example.z();
    for steps in 0..2 {
        proof.unknowns = z.iter().map(|x| ComplexNumber(to_exact(x))).collect();
        let bounds = Bounds::new(&deflation, &proof).unwrap();
        let [ours, gamma, residual, slope] =
            [bounds.beta, bounds.gamma, bounds.residual, bounds.residual_lipschitz].map(Magnitude::to_f64_up);
        println!("after {steps} steps: beta {ours:.6e}, gamma {gamma:.4}, F1 {residual:.3e}, L(F1) {slope:.4}");
        let mut holds = ours * gamma < 0.26141;
        for matrix in &bounds.matrices {
            let [lipschitz, least] = [matrix.lipschitz, matrix.sigma_min].map(Magnitude::to_f64_up);
            println!("  {}: lipschitz {lipschitz:.4}, sigma_min {least:.4}", matrix.name);
            holds &= lipschitz * ours < least;
        }
        if steps == 0 {
            assert!((beta - 0.01301544).abs() < 2e-5 && (ours - beta).abs() < 1e-9);
            assert!(bounds.matrices[1].sigma_min.to_f64_up() <= sigma);
        } else {
            assert!(holds);
        }
        // The first step is about 2^−7, so this takes just one.
        newton::refine(&deflation, &proof, &mut z, 6, GUARD).unwrap();
    }
}

fn example_7_2(constant: &str, slope: &str, dropped: [(usize, usize); 2]) -> Example {
    let equations = [format!("x1^2 + x1 - x2 + {constant}"), format!("x2^2 + {slope}*x1 - x2")];
    Example {
        system: System::new(["x1", "x2"], equations).unwrap(),
        basis: [&[][..], &[0], &[0, 0]].map(monomial).to_vec(),
        start: vec![0.001, -0.002, 1.00099651, 0.99933134, 1.00099651],
        options: dropped.iter().fold(Options::default(), |options, &(i, j)| options.drop_equation(i, j)),
    }
}

/// The limit of Newton's method, and the perturbation there.
fn limit(example: &Example) -> (Vec<f64>, Vec<f64>) {
    let proof = example.proof();
    let z: Vec<_> = proof.unknowns.iter().map(|z| Doubles.number(&z.0)).collect();
    let rest = example.deflation().values(&Doubles, &z, &proof).unwrap().rest;
    let [z, rest] = [z, rest].map(|vector| vector.iter().map(|x| x.re).collect());
    println!("limit {z:?}, epsilon {rest:?}, perturbation {}", String::from(proof.perturbation));
    (z, rest)
}

fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance), "{found:?} is not {expected:?}");
}

const FIRST_CHOICE: [(usize, usize); 2] = [(0, 0), (1, 1)];
const SECOND_CHOICE: [(usize, usize); 2] = [(0, 0), (0, 1)];

#[test]
fn example_7_2_by_the_first_subsystem() {
    let (z, epsilon) = limit(&example_7_2("0.003", "1.004", FIRST_CHOICE));
    assert_near(&z, &[0.0, 0.0, 1.0, 1.0, 1.0], 1e-30);
    assert_near(&epsilon, &[0.003, 0.004], 1e-15);
}

#[test]
fn example_7_2_by_the_second_subsystem() {
    let (z, epsilon) = limit(&example_7_2("0.003", "1.004", SECOND_CHOICE));
    assert_near(&z[..2], &[0.00066578, -0.00133245], 1e-8);
    assert_near(&z[2..], &[1.001, 1.0, 1.001], 5e-4);
    assert_near(&epsilon, &[0.005, 0.002], 5e-6);
}

#[test]
fn example_7_2_unperturbed_is_recovered_by_both() {
    for dropped in [FIRST_CHOICE, SECOND_CHOICE] {
        let (z, epsilon) = limit(&example_7_2("0", "1", dropped));
        assert_near(&[z, epsilon].concat(), &[0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 0.0], 1e-30);
    }
}

#[test]
fn a_bad_choice_of_dropped_equations_is_explained() {
    let reason = |dropped| example_7_2("0.003", "1.004", dropped).with_task(build).unwrap_err();
    assert!(reason([(0, 0), (3, 1)]).starts_with("equation 1 of functional 3 cannot be dropped"));
    assert!(reason([(2, 0), (2, 1)]).ends_with("try dropping other equations"));
}

/// x² = y² = z² = 0, whose last level is parametrized with a denominator.
fn three_squares() -> Example {
    Example {
        system: System::new(["x", "y", "z"], ["x^2", "y^2", "z^2"]).unwrap(),
        basis: [&[][..], &[0], &[1], &[2], &[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]].map(monomial).to_vec(),
        start: vec![0.0; 21],
        options: Options::default(),
    }
}

#[test]
fn the_denominator_of_three_quadrics_is_their_macaulay_minor() {
    // Macaulay's matrix of x² − …, y² − …, z² − … on the cubes x²y, …, z²y has six rows.
    let proof = three_squares().proof();
    let [denominator] = &proof.denominators[..] else { panic!("not one denominator") };
    assert_eq!(denominator.iter().map(|(monomial, _)| monomial.degree()).max(), Some(6));
}

#[test]
fn a_parametrization_that_is_needed_says_when_its_budget_runs_out() {
    let example = three_squares();
    let budget = regularity::Budget { needed: 500_000, optional: 0 };
    let outcome = regularity::parametrize(&example.deflation(), &mut example.proof().levels, 3, budget);
    assert_eq!(outcome, Err(Failure::SymbolicBudget { degree: 3 }));
}

#[test]
fn majorants_and_jets_agree_with_the_expanded_equations() {
    use crate::kernel::check::alpha::majorants::{Majorant, Majorants, SCALE};

    let example = example_7_1();
    let (deflation, proof, ring) = (example.deflation(), example.proof(), Polynomials::new(Doubles));
    let z: Vec<_> = (0..10).map(|k| Complex64::new(f64::from(k % 4) - 1.5, f64::from(k % 3))).collect();
    let shifted: Vec<_> = z.iter().enumerate().map(|(k, x)| ring.add(&ring.constant(*x), &ring.variable(k))).collect();
    let z: Vec<_> = z.iter().map(|x| Doubles.export(x)).collect();
    let sizes: Vec<_> = z.iter().map(|x| Majorant::unknown(&to_exact(x))).collect();
    let majorants = deflation.values(&Majorants, &sizes, &proof).unwrap().square;
    let jacobian = select::jacobian(&Doubles, &deflation, &proof, &z).unwrap();
    let rho = (-SCALE as f64).exp2();
    for (m, expanded) in deflation.values(&ring, &shifted, &proof).unwrap().square.iter().enumerate() {
        let weight = |least| -> f64 {
            let terms = expanded.iter().filter(|(monomial, _)| monomial.degree() >= least);
            terms.map(|(monomial, c)| c.norm() * rho.powi(monomial.degree() as i32)).sum::<f64>() * (1.0 - 1e-12)
        };
        assert!(weight(2) > 0.0 && weight(2) <= majorants[m].tail.to_f64_up());
        assert!(weight(1) / rho <= majorants[m].lipschitz().to_f64_up());
        for k in 0..10 {
            let slope = crate::kernel::number::entry(&jacobian[m], k).copied().unwrap_or_default();
            assert_eq!(slope, expanded.get(&Monomial::variable(k)).copied().unwrap_or_default());
        }
    }
}
