//! Characters, numbers and names in LaTeX, with ASCII only.

pub const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa \
    λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma \
    Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";
pub const SIGNS: &str =
    "≤ le ≥ ge ≠ ne ≈ approx · cdot × times ‖ Vert ∞ infty ∈ in ∑ sum √ surd ± pm → to ∂ partial … ldots";

/// The command for a character, in a table of characters and commands.
pub fn command(table: &str, c: char) -> Option<String> {
    let mut words = table.split_whitespace();
    words.by_ref().find(|word| !c.is_ascii() && word.starts_with(c))?;
    words.next().map(|name| format!("\\{name} "))
}

/// A character that pdflatex has no glyph for, by its code.
pub fn code_point(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

/// Digits, with places at which a line may break.
fn breakable(digits: &str) -> String {
    if digits.len() <= 40 {
        return digits.to_owned();
    }
    let groups: Vec<_> = digits.as_bytes().chunks(20).map(String::from_utf8_lossy).collect();
    // TeX reads a line of its input at a time, into a buffer of fixed size.
    groups.join("\\allowbreak\n")
}

pub fn number(text: &str) -> String {
    let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else { return breakable(text) };
    let size = exponent.trim_start_matches(['+', '-', '0']);
    let power = format!("10^{{{}{size}}}", if exponent.starts_with('-') { "-" } else { "" });
    match mantissa {
        _ if size.is_empty() => breakable(mantissa),
        "1" => power,
        _ => format!("{}{{\\cdot}}{power}", breakable(mantissa)),
    }
}

pub fn letters(name: &str) -> String {
    let letter = |c: char| match c {
        '_' => "\\_".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        _ => command(GREEK, c).unwrap_or_else(|| format!("\\mbox{{{}}}", code_point(c))),
    };
    let text: String = name.chars().map(letter).collect();
    if name.chars().count() == 1 { format!("{{{text}}}") } else { format!("\\mathit{{{text}}}") }
}

/// `x_{1,2}` for `x1_2`.
pub fn indexed(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    match name[stem.len()..].trim_start_matches('_') {
        "" => letters(name),
        indices => format!("{}_{{{}}}", letters(stem), indices.replace('_', ",")),
    }
}
