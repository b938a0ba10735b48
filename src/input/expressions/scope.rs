//! What the names in one file stand for.

use std::collections::{HashMap, HashSet};

use super::expression::{Expression, Level, Operand};
use super::names::Name;
use super::spellings::{self, SUPPORTED};
use super::value::Value;
use super::variables::Variables;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, fault, listed, quoted};
use crate::input::text::lexer::{Word, spanned};
use crate::input::text::limits::SUBSTITUTED_BYTES;

/// A named expression.
#[derive(Debug)]
struct Definition {
    /// What is written in the place of the name.
    text: String,
    level: Level,
    value: Value,
    is_used: bool,
}

/// What a script says about its notation, beyond the dialect.
#[derive(Clone, Debug, Default)]
pub struct Notation<'a> {
    /// Whether `x2y` is a monomial, as in Singular's short notation.
    pub is_short: bool,
    /// Whether the system is in square or curly brackets, so that it is neither Singular's nor a solver's.
    pub has_lists: bool,
    /// The name that a Singular ring gives to the imaginary unit. It is empty if the ring has none.
    pub unit: Option<&'a str>,
    /// Whether the coefficients of a Singular ring are integers.
    pub is_over_integers: bool,
    /// The one argument of an anonymous function, whose entries are the variables.
    pub argument: Option<&'a str>,
    /// Python's tuples of symbols, which are indexed from 0 whatever the symbols are called.
    pub tuples: HashMap<String, Vec<String>>,
    /// Minibex's vectors and matrices.
    pub arrays: HashSet<String>,
}

#[derive(Debug)]
pub struct Scope<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub notation: Notation<'a>,
    pub variables: Variables,
    /// The definitions that stay in the system, each as the text after `let`. All others are substituted.
    pub lets: Vec<Expression>,
    /// Names that the file declares to be no variables, and leaves without a value so far.
    pub parameters: HashSet<String>,
    definitions: HashMap<String, Definition>,
    written_out: usize,
    /// The functions and constants that have been used, and where first.
    built_ins: Vec<(&'static str, usize)>,
    /// The first stem of each flattened name, and whether each stem has indices.
    spellings: HashMap<String, String>,
    stems: HashMap<String, bool>,
}

impl<'a> Scope<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Self {
            text,
            dialect,
            notation: Notation::default(),
            variables: Variables::default(),
            lets: Vec::new(),
            parameters: HashSet::new(),
            definitions: HashMap::new(),
            written_out: 0,
            built_ins: Vec::new(),
            spellings: HashMap::new(),
            stems: HashMap::new(),
        }
    }

    /// Declares variables, after any that are declared already.
    pub fn declare(&mut self, names: &[String], offset: usize) -> Result<(), Fault> {
        self.variables.are_declared = true;
        if let Some(name) = names.iter().find(|name| self.is_defined(name)) {
            return fault(offset, format!("{} is a variable, and cannot be given a value", quoted(name)));
        }
        names.iter().try_for_each(|name| self.variables.add(name, offset, self.dialect))
    }

    /// Gives a name to the operand that is all of `text`. It is substituted wherever the name occurs later.
    pub fn define(&mut self, name: String, text: &str, operand: Operand, offset: usize) -> Result<(), Fault> {
        if self.variables.get(&name).is_some() {
            return fault(offset, format!("{} is a variable, or was used before this definition", quoted(&name)));
        }
        if self.is_defined(&name) {
            return fault(offset, format!("{} is assigned twice", quoted(&name)));
        }
        let Operand { level, value, .. } = operand;
        self.definitions.insert(name, Definition { text: text.to_owned(), level, value, is_used: false });
        Ok(())
    }

    pub fn define_whole(&mut self, name: String, number: i128, offset: usize) -> Result<(), Fault> {
        let level = if number < 0 { Level::NegatedAtom } else { Level::Atom };
        self.define(name, &number.to_string(), Operand { start: 0, level, value: Value::Whole(number) }, offset)
    }

    /// Adds a definition to the system, where `name` stands for it.
    pub fn keep(&mut self, name: &str, definition: Expression) -> Result<(), Fault> {
        let operand = Operand { start: 0, level: Level::Atom, value: Value::Constant };
        self.define(name.to_owned(), name, operand, definition.origin(0))?;
        self.lets.push(definition);
        Ok(())
    }

    /// Gives a counter its value for one pass through `body`.
    pub fn enter_loop(&mut self, name: &str, index: i128, body: &[Word], offset: usize) -> Result<(), Fault> {
        /// What a pass costs in time, even through an empty body, in bytes of text.
        const PASS: usize = 64;
        self.spend(PASS + spanned(self.text, body).map_or(0, str::len), offset)?;
        self.define_whole(name.to_owned(), index, offset)
    }

    /// Ends a definition, as the end of a loop does.
    pub fn forget(&mut self, name: &str) {
        self.definitions.remove(name);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// Whether the file gives this name a meaning of its own, which hides that of the tool.
    pub fn is_taken(&self, name: &str) -> bool {
        self.variables.get(name).is_some() || self.is_defined(name) || self.parameters.contains(name)
    }

    /// Whether a definition has this name, and has been used.
    pub fn is_used(&self, name: &str) -> bool {
        self.definitions.get(name).is_some_and(|definition| definition.is_used)
    }

    /// Whether an expression has had this variable.
    pub fn occurs(&self, variable: &str) -> bool {
        self.spellings.contains_key(variable)
    }

    /// Whether an expression has had a variable with this stem.
    pub fn has_stem(&self, stem: &str) -> bool {
        self.spellings.values().any(|other| other == stem)
    }

    /// Counts text that a definition or a loop adds.
    fn spend(&mut self, bytes: usize, offset: usize) -> Result<(), Fault> {
        self.written_out += bytes;
        if self.written_out > SUBSTITUTED_BYTES {
            let limit = SUBSTITUTED_BYTES >> 20;
            return fault(
                offset,
                format!("the definitions and loops, written out, are above the limit of {limit} MiB"),
            );
        }
        Ok(())
    }

    /// Refuses a quotient where the coefficients have none.
    pub fn require_division(&self, offset: usize) -> Result<(), Fault> {
        if self.notation.is_over_integers {
            return fault(offset, "in a ring over the integers Singular drops the remainder: use characteristic 0");
        }
        Ok(())
    }

    /// Records that the `.poly` text needs this function or constant.
    pub fn require_built_in(&mut self, name: &'static str, offset: usize) {
        if self.built_ins.iter().all(|built_in| built_in.0 != name) {
            self.built_ins.push((name, offset));
        }
    }

    /// Refuses a function or constant that a name of the system would hide in the `.poly` text.
    pub fn require_none_hidden(&self) -> Result<(), Fault> {
        let is_hidden = |name: &str| {
            self.variables.get(name) == Some(name) || self.definitions.get(name).is_some_and(|known| known.text == name)
        };
        if let Some(&(name, offset)) = self.built_ins.iter().find(|(name, _)| is_hidden(name)) {
            return fault(
                offset,
                format!("this is fatpoint's '{name}', and a variable or constant has that name: rename it"),
            );
        }
        let euler = self.built_ins.iter().find(|built_in| built_in.0 == spellings::EULER);
        match euler.filter(|_| self.continues_letters("e") || self.continues_letters("E")) {
            Some(&(_, offset)) => fault(offset, "this may be a variable or Euler's number: declare the variables"),
            None => Ok(()),
        }
    }

    /// Whether the letter before this one is an undeclared variable, so that this one looks like the next.
    fn continues_letters(&self, name: &str) -> bool {
        let before = match (name, self.dialect) {
            ("i", Dialect::Of(Format::Sage)) => "h",
            ("e", Dialect::Of(Format::Sage)) => "d",
            ("E", Dialect::Of(Format::Mathematica | Format::Sympy)) => "D",
            _ => return false,
        };
        !self.variables.are_declared && self.variables.get(before).is_some()
    }

    fn is_unit(&self, name: &str) -> bool {
        let is_i_free = self.variables.are_declared && self.notation.unit.is_none();
        spellings::units(self.dialect, is_i_free).contains(&name) || self.notation.unit == Some(name)
    }

    /// Writes the tool's own constant of this name, if it has one.
    pub fn write_constant(&mut self, name: &str, offset: usize, out: &mut Expression) -> Option<Operand> {
        let text = if self.is_unit(name) { "I" } else { spellings::constant(name, self.dialect)? };
        self.require_built_in(if text.contains("pi") { "pi" } else { text }, offset);
        Some(out.push_operand(text, offset, Level::Atom, Value::Constant))
    }

    /// Writes what a name stands for. `is_round` says that its indices are in round brackets.
    pub fn write(&mut self, name: &Name, is_round: bool, out: &mut Expression) -> Result<Operand, Fault> {
        let (flat, offset) = (name.flat(), name.offset);
        if let (Some(symbols), &[index]) = (self.notation.tuples.get(&*name.stem), &name.indices[..]) {
            let Some(symbol) = symbols.get(index as usize).cloned() else {
                return fault(offset, format!("{} has only {} entries", quoted(&name.stem), symbols.len()));
            };
            return self.write(&Name::plain(symbol, offset), false, out);
        }
        if let Some(definition) = self.definitions.get_mut(&flat) {
            definition.is_used = true;
            let operand = out.push_operand(&definition.text, offset, definition.level, definition.value);
            return self.spend(out.text.len() - operand.start, offset).map(|()| operand);
        }
        if self.variables.get(&flat).is_none() {
            let is_argument = self.notation.argument == Some(&name.stem);
            if !is_argument
                && !self.parameters.contains(&flat)
                && !self.continues_letters(&flat)
                && let Some(constant) = self.write_constant(&flat, offset, out)
            {
                return Ok(constant);
            }
            self.require_one_spelling(name, &flat, is_round)?;
            self.add_variable(&flat, offset, is_argument)?;
        } else {
            self.require_one_spelling(name, &flat, is_round)?;
        }
        Ok(out.push_operand(self.variables.get(&flat).unwrap_or_default(), offset, Level::Atom, Value::Varying))
    }

    /// Writes Singular's `x2y` as `x^2*y`.
    pub fn write_short(&mut self, mut letters: &str, offset: usize, out: &mut Expression) -> Result<Operand, Fault> {
        let mut product = Operand { start: out.text.len(), level: Level::Product, value: Value::Constant };
        while let Some(letter) = letters.chars().next() {
            let (letter, rest) = letters.split_at(letter.len_utf8());
            letters = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            let base = self.write(&Name::plain(letter, offset), false, out)?;
            if out.bind(base, Level::Atom)?.value == Value::Varying {
                product.value = Value::Varying;
            }
            let exponent = &rest[..rest.len() - letters.len()];
            let signs =
                [if exponent.is_empty() { "" } else { "^" }, exponent, if letters.is_empty() { "" } else { "*" }];
            out.push(&signs.concat(), offset);
        }
        Ok(product)
    }

    /// Refuses `x1` beside `x[1]`, which would become one variable, and `x` beside `x(2)`, which may be a product.
    fn require_one_spelling(&mut self, name: &Name, flat: &str, is_round: bool) -> Result<(), Fault> {
        let (stem, is_indexed) = (&*name.stem, !name.indices.is_empty());
        match self.stems.get(stem) {
            _ if is_indexed && !is_round => {}
            Some(&had_indices) if had_indices != is_indexed => {
                let readings = "occurs both alone and before a number in brackets, which may be an index or a factor";
                return fault(name.offset, format!("{} {readings}: write a product with '*'", quoted(stem)));
            }
            Some(_) => {}
            None => drop(self.stems.insert(stem.to_owned(), is_indexed)),
        }
        match self.spellings.get(flat) {
            Some(other) if other != stem => {
                fault(name.offset, format!("two different names would both be read as {}: rename one", quoted(flat)))
            }
            Some(_) => Ok(()),
            None => {
                self.spellings.insert(flat.to_owned(), stem.to_owned());
                Ok(())
            }
        }
    }

    /// Makes a new name a variable, where the file allows that.
    fn add_variable(&mut self, name: &str, offset: usize, is_argument: bool) -> Result<(), Fault> {
        let cure = || format!("give it a value with --let \"{} = ...\"", quoted(name).trim_matches('\''));
        if self.dialect == Dialect::Coordinates {
            return fault(offset, format!("{} is not a finite number", quoted(name)));
        }
        if self.parameters.contains(name) || self.notation.argument.is_some() && !is_argument {
            let hint = if self.dialect.is(Format::Bertini) { " (Bertini takes it from final_parameters)" } else { "" };
            return fault(offset, format!("the parameter {} has no value{hint}: {}", quoted(name), cure()));
        }
        if !self.variables.are_declared {
            return self.variables.add(name, offset, self.dialect);
        }
        let hint = match name {
            "i" | "j" if self.is_unit("I") => "the imaginary unit is I".to_owned(),
            "e" | "E" => format!("write exp(1) for Euler's number, or {}", cure()),
            _ => format!("if it is a constant, {}", cure()),
        };
        match self.variables.names() {
            [] => fault(offset, format!("{} has no value here", quoted(name))),
            names => fault(offset, format!("{} is not one of the variables ({}): {hint}", quoted(name), listed(names))),
        }
    }
}

/// The refusal of a call.
pub fn unknown_function<T>(name: &str, offset: usize) -> Result<T, Fault> {
    fault(offset, format!("{} is no known function with these arguments: there are {SUPPORTED}, of one", quoted(name)))
}
