//! Macaulay's method modulo a prime, which shares no code with the library, as an oracle for dual spaces.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::{first, problem, rational_roots, strings};

const PRIME: u64 = (1 << 31) - 1;

/// Coefficients by exponents of x − ξ, or of the differentials.
type Polynomial = BTreeMap<Vec<u32>, u64>;

fn inverse(a: u64) -> u64 {
    (0..31).rev().fold(1, |power, bit| power * power % PRIME * if (PRIME - 2) >> bit & 1 == 1 { a } else { 1 } % PRIME)
}

fn add_multiple(sum: &mut Polynomial, factor: u64, terms: &Polynomial) {
    for (exponents, c) in terms {
        let entry = sum.entry(exponents.clone()).or_default();
        *entry = (*entry + factor * c) % PRIME;
        if *entry == 0 {
            sum.remove(exponents);
        }
    }
}

fn product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let mut sum = Polynomial::new();
    for (left, c) in a {
        let shifted = b.iter().map(|(right, d)| (left.iter().zip(right).map(|(i, j)| i + j).collect(), *d));
        add_multiple(&mut sum, *c, &shifted.collect());
    }
    sum
}

fn apply(functional: &Polynomial, polynomial: &Polynomial) -> u64 {
    polynomial.iter().fold(0, |sum, (exponents, c)| (sum + c * functional.get(exponents).unwrap_or(&0)) % PRIME)
}

fn rank(rows: Vec<Polynomial>) -> usize {
    let mut pivots: BTreeMap<Vec<u32>, Polynomial> = BTreeMap::new();
    for mut row in rows {
        while let Some((leading, c)) = row.first_key_value().map(|(exponents, c)| (exponents.clone(), *c)) {
            let Some(pivot) = pivots.get(&leading) else {
                add_multiple(pivots.entry(leading).or_default(), inverse(c), &row);
                break;
            };
            add_multiple(&mut row, PRIME - c, pivot);
        }
    }
    pivots.len()
}

/// Reads expressions, with a polynomial in place of each name.
struct Reader {
    names: BTreeMap<String, Polynomial>,
    one: Polynomial,
}

impl Reader {
    fn read(&self, text: &str) -> Polynomial {
        let compact = text.replace(' ', "");
        let mut rest = compact.as_str();
        let value = self.sum(&mut rest);
        assert_eq!(rest, "", "in {text}");
        value
    }

    fn number(&self, text: &str) -> u64 {
        apply(&self.one, &self.read(text))
    }

    fn sum(&self, rest: &mut &str) -> Polynomial {
        let mut sum = Polynomial::new();
        while !rest.is_empty() && !rest.starts_with(')') {
            let mut factor = if eat(rest, '-') { PRIME - 1 } else { 1 };
            eat(rest, '+');
            let mut term = self.power(rest);
            loop {
                if eat(rest, '*') {
                    term = product(&term, &self.power(rest));
                } else if eat(rest, '/') {
                    factor = factor * inverse(apply(&self.one, &self.power(rest))) % PRIME;
                } else {
                    break;
                }
            }
            add_multiple(&mut sum, factor, &term);
        }
        sum
    }

    fn power(&self, rest: &mut &str) -> Polynomial {
        let mut base = Polynomial::new();
        if eat(rest, '(') {
            base = self.sum(rest);
            assert!(eat(rest, ')'));
        } else {
            let word = word(rest);
            let digits = || word.bytes().filter(|b| *b != b'.').fold(0, |n, b| (10 * n + u64::from(b - b'0')) % PRIME);
            let places = word.split_once('.').map_or(0, |(_, fraction)| fraction.len() as u32);
            match self.names.get(word) {
                Some(value) => base = value.clone(),
                None => add_multiple(&mut base, digits() * inverse(10u64.pow(places) % PRIME) % PRIME, &self.one),
            }
        }
        let exponent = if eat(rest, '^') { word(rest).parse().unwrap() } else { 1 };
        (0..exponent).fold(self.one.clone(), |power, _| product(&power, &base))
    }
}

fn eat(rest: &mut &str, symbol: char) -> bool {
    rest.strip_prefix(symbol).map(|after| *rest = after).is_some()
}

fn word<'a>(rest: &mut &'a str) -> &'a str {
    let word;
    (word, *rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '.').unwrap_or(rest.len()));
    word
}

/// A system at a rational root.
struct Oracle {
    reader: Reader,
    offsets: Vec<Polynomial>,
    equations: Vec<Polynomial>,
}

impl Oracle {
    fn new(text: &str, root: &[String]) -> Self {
        let problem: fatpoint::Problem = text.parse().unwrap();
        let unit = |k| Polynomial::from([((0..root.len()).map(|l| u32::from(l == k)).collect(), 1)]);
        let offsets: Vec<_> = (0..root.len()).map(unit).collect();
        let mut reader = Reader { names: BTreeMap::new(), one: unit(root.len()) };
        for ((name, coordinate), offset) in problem.system().variables().iter().zip(root).zip(&offsets) {
            let mut variable = reader.read(coordinate);
            add_multiple(&mut variable, 1, offset);
            reader.names.extend([(name.clone(), variable), (format!("d{name}"), offset.clone())]);
        }
        let equations = problem.system().equations().iter().map(|equation| reader.read(equation)).collect();
        Self { reader, offsets, equations }
    }

    /// The rows y^β·f_j of Macaulay's matrix of this order, and the number of its columns.
    fn matrix(&self, order: u32) -> (Vec<Polynomial>, usize) {
        let mut linear = self.reader.one.clone();
        self.offsets.iter().for_each(|offset| add_multiple(&mut linear, 1, offset));
        let columns = (0..order).fold(self.reader.one.clone(), |power, _| product(&power, &linear));
        let row = |exponents: &Vec<u32>, equation| {
            let mut row = product(&Polynomial::from([(exponents.clone(), 1)]), equation);
            row.retain(|exponents, _| columns.contains_key(exponents));
            row
        };
        (columns.keys().flat_map(|beta| self.equations.iter().map(|f| row(beta, f))).collect(), columns.len())
    }

    /// The dual and the primal basis, which must be dual to one another.
    fn dual_pair(&self, result: &Value) -> [Vec<Polynomial>; 2] {
        let read = |key: &str| strings(&result[key]).iter().map(|text| self.reader.read(text)).collect::<Vec<_>>();
        let (dual, primal) = (read("dual_basis"), read("primal_basis"));
        assert!(dual.len() == primal.len() && result["multiplicity"] == dual.len());
        for (i, functional) in dual.iter().enumerate() {
            assert!(primal.iter().enumerate().all(|(j, p)| apply(functional, p) == u64::from(i == j)), "{result}");
        }
        [dual, primal]
    }

    fn confirm(&self, result: &Value) {
        let depth = result["depth"].as_u64().unwrap() as u32;
        let mut dimension = 0;
        for order in 0..=depth + 1 {
            dimension += result["local_hilbert_function"][order as usize].as_u64().unwrap_or(0) as usize;
            let (rows, columns) = self.matrix(order);
            assert_eq!(columns - rank(rows), dimension, "{result}");
        }
        let ([dual, primal], (rows, _)) = (self.dual_pair(result), self.matrix(depth));
        for functional in &dual {
            assert!(functional.keys().all(|exponents| exponents.iter().sum::<u32>() <= depth));
            assert!(rows.iter().all(|row| apply(functional, row) == 0), "{result}");
        }
        for (k, offset) in self.offsets.iter().enumerate() {
            for (functional, row) in dual.iter().zip(result["multiplication_matrices"][k].as_array().unwrap()) {
                let entries: Vec<_> = strings(row).iter().map(|entry| self.reader.number(entry)).collect();
                assert_eq!(entries, primal.iter().map(|p| apply(functional, &product(offset, p))).collect::<Vec<_>>());
            }
            let highest = dual.iter().flat_map(Polynomial::keys).map(|exponents| exponents[k]).max().unwrap();
            assert_eq!(result["directional_multiplicities"][k], highest + 1);
        }
        if let Some(projection) = result.get("elimination") {
            // The second variable is eliminated: both bases span the functionals without its terms.
            let ([projected, _], mut restricted) = (self.dual_pair(projection), dual.clone());
            restricted.iter_mut().for_each(|functional| functional.retain(|exponents, _| exponents[1] == 0));
            assert_eq!(
                [rank(restricted.clone()), rank([restricted, projected.clone()].concat())],
                [projected.len(); 2]
            );
        }
        for form in result["normal_forms"].as_array().into_iter().flatten() {
            let [given, reduced] =
                ["polynomial", "normal_form"].map(|key| self.reader.read(form[key].as_str().unwrap()));
            for (functional, coordinate) in dual.iter().zip(strings(&form["coordinates"])) {
                assert_eq!(
                    [apply(functional, &given), apply(functional, &reduced)],
                    [self.reader.number(&coordinate); 2]
                );
            }
        }
    }
}

#[test]
fn dual_spaces_are_kernels_of_macaulay_matrices() {
    // The matrices of the chain of depth 15 have 4,845 columns.
    for (name, known) in rational_roots().into_iter().filter(|(name, _)| name != "chain2pow_n4") {
        let (text, root) = (problem(&format!("roots/{name}")), strings(&known["root"]));
        let names = crate::variables(&text);
        let mut arguments = vec!["--normal-form", known["polynomial"].as_str().unwrap()];
        arguments.extend(names.get(1).into_iter().flat_map(|name| ["--eliminate", name]));
        Oracle::new(&text, &root).confirm(&first("structure", &text, &arguments));
    }
}

#[test]
fn a_basis_of_polynomials_gets_its_own_dual_basis_and_matrices() {
    let text = problem("roots/mth191");
    let basis = "x*z + 2, x + z, y - x, -3*z + 1/2";
    let result = first("structure", &text, &["--basis", basis, "--normal-form", "(x + y + 5*z)^3"]);
    assert_eq!(strings(&result["primal_basis"]).join(", "), basis);
    Oracle::new(&text, &["0", "1", "0"].map(str::to_owned)).confirm(&result);
}
