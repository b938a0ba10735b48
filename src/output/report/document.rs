//! A certificate as a theorem: what it says and in which order, apart from the markup.

use sha2::{Digest, Sha256};

use super::sentences::Notation;
use super::{all_zeros, sentences};
use crate::input::words::{complex, counted, ranges};
use crate::kernel::certificate::{Certificate, Inequality, Method};
use crate::kernel::check::{Claim, ClaimKind, Refusal};
use crate::kernel::summary::{Outcome, Summary, Verdict};
use crate::kernel::system::{Node, System};

/// Simple roots are stated one by one up to this many results, and other results up to ten times as many.
const STATED: usize = 30;
/// Bytes of equations, or of one exact root, beyond which the reader is referred to the certificate.
const PRINTED_BYTES: usize = 30_000;

/// The elements of a document in one markup language. All arguments are marked up already, unless they say otherwise.
pub trait Markup: Notation {
    fn theorem(&self, body: &str) -> String;
    fn proof(&self, body: &str) -> String;
    /// Formulas, each on a line of its own.
    fn display(&self, formulas: &[String]) -> String;
    /// A numbered list, whose items have paragraphs.
    fn list(&self, items: &[(usize, Vec<String>)]) -> String;
    fn table(&self, header: [&str; 5], rows: &[[String; 5]]) -> String;
    /// Plain text, to be copied exactly.
    fn code(&self, text: &str) -> String;
    fn document(&self, body: &str) -> String;
}

impl Certificate {
    /// The SHA-256 of the certificate as [`to_json`](Self::to_json) writes it, in hexadecimal.
    /// Reformatting the JSON does not change it.
    pub fn sha256(&self) -> String {
        Sha256::digest(self.to_json()).iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

/// A file's name as one word of a shell command.
fn shell_word(name: &str) -> String {
    let name: String = name.chars().map(|c| if c.is_control() { '?' } else { c }).collect();
    let name = if name.starts_with('-') { format!("./{name}") } else { name };
    let is_plain = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "._-/+".contains(c));
    if is_plain { name } else { format!("'{}'", name.replace('\'', r"'\''")) }
}

fn assignments(markup: &impl Markup, names: &[String], values: impl Iterator<Item = String>) -> String {
    names
        .iter()
        .zip(values)
        .map(|(name, value)| markup.formula(&format!("{name} = {value}")))
        .collect::<Vec<_>>()
        .join(", ")
}

fn claim(markup: &impl Markup, names: &[String], result: &Outcome, claim: &Claim) -> Vec<String> {
    let mut words = vec![sentences::claim(result, claim, markup)];
    words.extend(sentences::radii(names, claim, markup));
    if let Some(root) = claim.exact_root().filter(|_| claim.radius().is_some_and(|radius| !radius.is_zero())) {
        if root.coordinates.iter().map(String::len).sum::<usize>() > PRINTED_BYTES {
            words.push("The certificate gives the root exactly.".to_owned());
        } else {
            words.push(format!("It is exactly {}.", assignments(markup, names, root.coordinates.iter().cloned())));
            words.extend(sentences::generator(claim, markup));
        }
    }
    words.extend(sentences::regions(claim, markup));
    let zeros = claim.zeros().iter().map(|zero| {
        let center = assignments(markup, names, zero.center.iter().map(complex));
        format!("One zero is within {} of {center}.", markup.number(&zero.radius))
    });
    let paragraphs = std::iter::once(words.join(" "));
    match claim.zeros().len() {
        ..=STATED => paragraphs.chain(zeros).collect(),
        count => paragraphs.chain([format!("The certificate gives a box around each of the {count} zeros.")]).collect(),
    }
}

fn item(markup: &impl Markup, names: &[String], result: &Outcome) -> Vec<String> {
    let center = assignments(markup, names, result.center().iter().map(complex));
    let mut paragraphs = vec![format!("Take the centre {center}.")];
    paragraphs.extend(result.claims().iter().flat_map(|each| claim(markup, names, result, each)));
    let reality = result.real().map(|is_real| format!("The root is {}real.", if is_real { "" } else { "not " }));
    let closing: Vec<_> = sentences::structure(result).into_iter().chain(reality).collect();
    paragraphs.extend(Some(closing.join(" ")).filter(|words| !words.is_empty()));
    paragraphs
}

/// Results, each with its number.
type Numbered<'a> = Vec<(usize, &'a Outcome)>;

fn statement(markup: &impl Markup, system: &System, summary: &Summary, stated: &Numbered, others: &Numbered) -> String {
    let (names, equations, definitions) = (summary.variables(), system.equations(), system.definitions());
    let variables = names.iter().map(|name| markup.formula(name)).collect::<Vec<_>>().join(", ");
    let mut parts = Vec::new();
    if equations.iter().chain(definitions).map(String::len).sum::<usize>() > PRINTED_BYTES {
        parts.push(format!(
            "Consider the system of {} in {variables} that the certificate lists.",
            counted(equations.len(), "equation")
        ));
    } else {
        let zero = |equation: &String| {
            markup.formula(&if equation.contains('=') { equation.clone() } else { format!("{equation} = 0") })
        };
        parts.push(format!(
            "Consider the following system in the complex unknowns {variables}, whose decimals are exact:"
        ));
        parts.push(markup.display(&equations.iter().map(zero).collect::<Vec<_>>()));
        if !definitions.is_empty() {
            parts.push("where".to_owned());
            parts.push(markup.display(&definitions.iter().map(|text| markup.formula(text)).collect::<Vec<_>>()));
        }
    }
    let mut conventions = "Distances between points are in the maximum norm.".to_owned();
    if summary.results().iter().flat_map(Outcome::claims).any(|claim| claim.kind() == ClaimKind::Nearby) {
        conventions += " A nearby system differs from the given one by polynomials that are expanded in monomials about its root, \
            and its distance is the Euclidean norm of all their coefficients.";
    }
    if system.nodes().iter().any(Node::has_domain) {
        conventions += " Roots, powers, logarithms and inverse functions are on their principal branches, \
            and a zero is a point at which every operation as written is defined.";
    }
    if !system.ranges().is_empty() {
        conventions += " Each claim holds for all real values of the uncertain constants in their ranges.";
    }
    parts.push(conventions);
    parts.extend(summary.all_zeros().into_iter().flat_map(|claim| all_zeros::statement(summary, claim, markup)));
    if !stated.is_empty() {
        parts.push(
            markup
                .list(&stated.iter().map(|(place, result)| (*place, item(markup, names, result))).collect::<Vec<_>>()),
        );
    }
    if !others.is_empty() {
        let simple = || others.iter().map(|(_, result)| result).filter(|result| result.verdict() == Verdict::Simple);
        let radius = simple().filter_map(|result| result.checked.occupied_radius()).max().map(|radius| {
            format!(" At {} of them the system has a simple root within {}.", simple().count(), markup.number(radius))
        });
        let more = if stated.is_empty() { "" } else { "further " };
        parts.push(format!(
            "The certificate lists {} {more}centres with their claims.{}",
            others.len(),
            radius.unwrap_or_default()
        ));
    }
    parts.extend(
        summary
            .hilbert()
            .into_iter()
            .flat_map(|bounds| bounds.to_string().lines().map(|line| markup.prose(line.trim())).collect::<Vec<_>>()),
    );
    if summary.results().len() > 1 && summary.all_zeros().is_none() {
        parts.push(format!("In all, there are {}", sentences::tally(summary)));
    }
    parts.join("\n\n")
}

/// A row for each inequality of the stated results, and for the others the tightest of each name.
fn inequalities(markup: &impl Markup, stated: &Numbered, others: &Numbered) -> Vec<[String; 5]> {
    fn of<'a>(results: &Numbered<'a>) -> impl Iterator<Item = (usize, Method, &'a Inequality)> {
        let claims =
            results.iter().flat_map(|(place, result)| result.claims().iter().map(move |claim| (*place, claim)));
        claims.flat_map(|(place, claim)| {
            claim.inequalities().iter().map(move |inequality| (place, claim.method(), inequality))
        })
    }
    let mut tightest: Vec<(usize, Method, &Inequality)> = Vec::new();
    for (place, method, next) in of(others) {
        match tightest.iter_mut().find(|best| best.1 == method && best.2.name == next.name) {
            Some(best) if next.lhs.value() * best.2.rhs.value() > best.2.lhs.value() * next.rhs.value() => {
                *best = (place, method, next)
            }
            Some(_) => {}
            None => tightest.push((place, method, next)),
        }
    }
    let row = |(place, method, inequality): (usize, Method, &Inequality)| {
        let [lhs, rhs] = [&inequality.lhs, &inequality.rhs].map(|side| markup.number(side));
        [place.to_string(), method.to_string(), markup.prose(&inequality.name), lhs, rhs]
    };
    of(stated).chain(tightest).map(row).collect()
}

fn proof(
    markup: &impl Markup,
    (certificate, file): (&Certificate, &str),
    summary: &Summary,
    stated: &Numbered,
    others: &Numbered,
) -> String {
    let mut methods: Vec<(Method, Vec<usize>)> = Vec::new();
    for (place, method) in stated
        .iter()
        .chain(others)
        .flat_map(|(place, result)| result.claims().iter().map(|claim| (*place, claim.method())))
    {
        match methods.iter_mut().find(|known| known.0 == method) {
            Some((_, places)) => places.push(place),
            None => methods.push((method, vec![place])),
        }
    }
    let used = methods.into_iter().map(|(method, mut places)| {
        places.sort_unstable();
        places.dedup();
        let meaning = match method {
            Method::Krawczyk => "a contraction of Newton's map",
            Method::Algebraic => "the local ring of the root, in exact arithmetic",
            Method::Alpha => "Smale's alpha-theory on a deflated system",
            Method::Witness => "the local ring of an explicit nearby system, in exact arithmetic",
            Method::Division => "division with a contracting remainder",
            Method::Inflation => "inflation and the theorem of Rouché",
        };
        let scope =
            if stated.len() + others.len() > 1 { format!(", for {}", ranges(&places, 6)) } else { String::new() };
        format!("{method} ({}{scope})", markup.prose(meaning))
    });
    let used: Vec<_> = used.collect();
    let version = env!("CARGO_PKG_VERSION");
    let verified = match used.len() {
        0 => "the certificate".to_owned(),
        count => format!("the hypotheses of the method{} {}", if count > 1 { "s" } else { "" }, used.join("; ")),
    };
    let mut parts = vec![format!("By computer. The checker of fatpoint {version} has verified {verified}.")];
    parts.extend(summary.all_zeros().map(|claim| markup.prose(all_zeros::argument(claim))));
    let rows = inequalities(markup, stated, others);
    if !rows.is_empty() {
        let selection = if others.is_empty() {
            ""
        } else {
            " Of the results that are not stated one by one, the tightest case is shown."
        };
        parts.push(format!(
            "These inequalities are among them. Each left side is rounded up and each right side down.{selection}"
        ));
        parts.push(markup.table(["Result", "Method", "Inequality", "Left side", "Right side"], &rows));
    }
    parts.push("The certificate, in the form in which fatpoint writes it, has the SHA-256 digest".to_owned());
    parts.push(markup.code(&certificate.sha256()));
    parts.push("and this command repeats the check:".to_owned());
    parts.push(markup.code(&format!("fatpoint check {}", shell_word(file))));
    parts.join("\n\n")
}

pub fn write(markup: &impl Markup, certificate: &Certificate, file: &str) -> Result<String, Refusal> {
    let summary = crate::kernel::summary::check(certificate)?;
    let (results, mut room) = (summary.results(), 10 * STATED);
    let (stated, others): (Numbered, Numbered) = (1..).zip(results).partition(|(_, result)| {
        let is_stated = results.len() <= STATED || result.verdict() != Verdict::Simple && room > 0;
        room -= usize::from(is_stated);
        is_stated
    });
    let theorem = markup.theorem(&statement(markup, &certificate.system()?, &summary, &stated, &others));
    Ok(markup.document(&format!(
        "{theorem}\n\n{}",
        markup.proof(&proof(markup, (certificate, file), &summary, &stated, &others))
    )))
}
