//! Seeded mutations of valid input: nothing may panic, and whatever is read must read back.
//!
//! `FUZZ_ROUNDS=1000000 cargo test --test input fuzz` is a longer run.

use std::panic::catch_unwind;

use super::*;

const TEXTS: [&str; 28] = [
    "variables x, y\n(x + 1/3)^2*sqrt(8) - exp(y)/2 = 1e-3*I\ncos(x)^2 - √2·y²\npoint sqrt(2), 1/3 - 2*I",
    "f := x[1]^2+Float(2,-1)*\\\nx[2]:\nF := {f = 1, 2^(1/2)*x[2]};",
    "(* c *) {Subscript[x, 1]^2 == 2.`5.*^-1 y, Sqrt[2] y (y + 1) == I} ",
    "x, y = symbols('x1:3')\nMatrix([[Eq(x**2, Rational(1, 2))], [2j*y]])",
    "Ideal (x^3 - y, y) of Multivariate Polynomial Ring in x, y over Rational Field",
    "R.<x,y> = QQ[]\nI = R.ideal(x, y - i)",
    "R = CC[x_1..x_2] -- c\nideal(x_1-toCC(.1p53e1,2),x_2*ii)",
    "ring r=(0,a),(x,y),ds; minpoly=a2+1; // c\npoly f=1/2x2y;ideal I=f,y3-a;",
    "I[1]=x2-y\nI[2]=xy",
    "F = @(x) [x(1).^2 - 1i; ...\n x(2)./2]; % c",
    "@var x[1:2]\nSystem([2x[1] - 1//2, x[2]im]; variables = [x[2], x[1]])",
    "System of length 1\n 1 variables: x₁\n\n -1 + x₁^2",
    "1-element Vector{Vector{ComplexF64}}:\n [1.0 + 2im, 3]",
    "s = {{x -> 1.*^-2 I, y -> 2}, {'y': 1, x: (2+0j)}};",
    "[1 -2i; 3 4]",
    "x =\n 1e-3 *\n 1 + 2i\n 3",
    "[0, [1, [[[1/2^2, 1], [2, 3]]]]]:",
    "sep=;\n\"x\";Re(y)\n1,5;2",
    "2 1\n1\n1 0 1 0\n1 SH 1 0",
    "variables x\nlet c in [1, 2]\nlet w = log(x)/c\nw^(1/3) - pi\nbox x in [-inf, 2*pi]\npoint NaN",
    "Constants n = 2; c[2] = (1; [2, 3]);\nVariables x[n] in [0, oo];\nConstraints for i = 1:n; a = sum(j = 1:i, x(j)); a = c(i)*x[0]; end end",
    "@var x[1:2] a\nF = System([x[1]^2 - a, 1/2x[2]], x, [a])\nsolve(F; target_parameters = [2])",
    "FindRoot[{E^x == y, Log[2, y] == Pi}, {{x, 1}, {y, 2}}, WorkingPrecision -> 30]",
    "fsolve({x^2 = 2, ln(y) = x}, {x, y}, {x = 0..infinity});",
    "def f(v):\n x, y = v\n return [np.sin(x), y - np.pi]\nfsolve(f, (1, 2))",
    "x0 = [1; 2];\n[a, b] = fsolve(@(x) [x(1); x(2)^2], x0)",
    "t,,\nx,,y,\nre,im,re,im\nm,m,s,s\n1,2,NaN,",
    "A title line\nx\ty\n1\t2",
];

const PIECES: &str = "(|)|[|]|{|}|,|;|:|=|^|*|/|-|+|.|\n| |\"|'|\\\n|#|%|0|1|-1|9|99999|18446744073709551616|e|1e9|I|i|x|é|²|₁|√|→|\
    sqrt(|->|==|:=|..|...|@|_|`|*^|()|[]|{}|null|point |variables |ideal |END;|\u{fffd}";

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn mutated(&mut self, seeds: &[String]) -> String {
        let mut text: Vec<char> = seeds[self.below(seeds.len())].chars().collect();
        let pieces: Vec<_> = PIECES.split('|').collect();
        for _ in 0..=self.below(3) {
            let start = self.below(text.len() + 1);
            let longest = [1, 2, 8, 400][self.below(4)];
            let end = text.len().min(start + self.below(longest));
            let replacement = match self.below(5) {
                0 => Vec::new(),
                1 => text[start..end].repeat(2),
                2 => seeds[self.below(seeds.len())].chars().skip(self.below(40)).take(self.below(20)).collect(),
                _ => pieces[self.below(pieces.len())].chars().collect(),
            };
            text.splice(start..end, replacement);
        }
        text.into_iter().collect()
    }
}

/// Runs `accepts` on mutations of the seeds, one for every `cost` rounds.
fn fuzz(seeds: &[String], cost: usize, accepts: fn(&str, usize) -> bool) {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap()) / cost;
    let (mut random, mut accepted) = (Random(6), 0);
    for round in 0..rounds {
        let text = random.mutated(seeds);
        accepted +=
            usize::from(catch_unwind(|| accepts(&text, round)).unwrap_or_else(|_| panic!("round {round}: {text:?}")));
    }
    assert!(0 < accepted && accepted < rounds, "{accepted} of {rounds} are accepted: the mutations test nothing");
}

fn files_in(folder: &str) -> Vec<String> {
    let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn expressions() {
    let seeds =
        ["(x + 1/3)^2*sqrt(8) - exp(y)/2 = 1e-3*I", "-x^-0*(2 + I)^-3/sqrt(-5/7) + sin(cos(x*y))"].map(str::to_owned);
    fuzz(&seeds, 1, |text, _| System::new(["x", "y"], [text]).is_ok());
}

#[test]
fn problems_and_points() {
    fuzz(&[files_in("tests/input/samples"), TEXTS.map(str::to_owned).into()].concat(), 1, |text, round| {
        use Format::*;
        let formats = [
            Poly,
            Bertini,
            Phcpack,
            Alphacertified,
            Msolve,
            Julia,
            Maple,
            Mathematica,
            Sympy,
            Sage,
            Macaulay2,
            Singular,
            Matlab,
            Minibex,
        ];
        let mut listed = read(["variables x, y\nx", "x"][round % 2]);
        let listed = listed.add_points(&Source::from(text)).map(|()| listed);
        let problems = [text.parse(), read_as(text, formats[round % formats.len()]), listed];
        for problem in problems.iter().flatten() {
            assert_eq!(read(&problem.to_string()).to_string(), problem.to_string());
        }
        problems[0].is_ok()
    });
}

#[test]
fn certificates() {
    fuzz(&files_in("tests/cli/samples"), 1, |text, _| {
        let Ok(certificate) = Certificate::from_json(text) else { return false };
        assert_eq!(Certificate::from_json(&certificate.to_json()).as_ref(), Ok(&certificate));
        let _ = fatpoint::export::nearby_system(&certificate, None, fatpoint::export::Target::Poly);
        fatpoint::report::latex(&certificate, "fuzz.json").is_ok_and(|text| text.is_ascii())
    });
}
