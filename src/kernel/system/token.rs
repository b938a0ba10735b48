//! The words of the `.poly` expression syntax.

/// What is wrong with an expression, and the offset that came with the word at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub offset: usize,
    pub cause: String,
}

/// Makes an error at this offset of its cause.
pub fn at<C: Into<String>>(offset: usize) -> impl FnOnce(C) -> SyntaxError {
    move |cause| SyntaxError { offset, cause: cause.into() }
}

/// One word of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// An unsigned decimal, as written.
    Number(&'a str),
    /// A variable, a defined name, a function, `pi` or `I`.
    Name(&'a str),
    /// One of `+ - * / ^ ( ) =`.
    Symbol(char),
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic()
}

pub fn continues_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

/// Whether `name` is a letter followed by letters, digits and `_`, and is not reserved.
///
/// `pi` and the other functions are not reserved: a variable or a definition of that name hides them.
pub fn is_variable_name(name: &str) -> bool {
    name.starts_with(starts_name)
        && name.chars().all(continues_name)
        && !["I", "sqrt", "exp", "sin", "cos"].contains(&name)
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn number_length(text: &str) -> usize {
    let mantissa = run_length(text, |c| c.is_ascii_digit() || c == '.');
    let Some(signed) = text[mantissa..].strip_prefix(['e', 'E']) else {
        return mantissa;
    };
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    match run_length(unsigned, |c| c.is_ascii_digit()) {
        0 => mantissa,
        digits => text.len() - unsigned.len() + digits,
    }
}

/// The words of `text`, each with its byte offset. Only spaces and tabs may stand between them.
pub fn tokenize(text: &str) -> Result<Vec<(usize, Token<'_>)>, SyntaxError> {
    let mut tokens = Vec::new();
    let mut offset = 0;
    while let Some(c) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let length = match c {
            ' ' | '\t' => 1,
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | '=' => {
                tokens.push((offset, Token::Symbol(c)));
                1
            }
            '0'..='9' | '.' => {
                let length = number_length(rest);
                tokens.push((offset, Token::Number(&rest[..length])));
                length
            }
            _ if starts_name(c) => {
                let length = run_length(rest, continues_name);
                tokens.push((offset, Token::Name(&rest[..length])));
                length
            }
            _ => return Err(SyntaxError { offset, cause: format!("unexpected character {c:?}") }),
        };
        offset += length;
    }
    Ok(tokens)
}
