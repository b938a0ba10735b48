//! The meaning of a script: which statements are the system, and which only serve it.

use super::calls::{self, Call};
use super::containers::{List, Lists};
use super::declarations::{Declarations, Order};
use super::order::{self, Ordered};
use super::region;
use super::statements::{PythonFunction, Statement, split_script, statement};
use crate::input::expressions::expression::{Expression, Operand};
use crate::input::expressions::names::Name;
use crate::input::expressions::parser::{translate, translate_operand};
use crate::input::expressions::ranges::value;
use crate::input::expressions::reading::{Reading, Request};
use crate::input::expressions::scope::Scope;
use crate::input::expressions::value::Value;
use crate::input::text::dialect::{Dialect, Format};
use crate::input::text::error::{Fault, NOWHERE, fault, listed, quoted};
use crate::input::text::lexer::{Kind, Word, lex, lone_name, split};
use crate::input::words::counted;

/// Lists with these names give the order of the variables.
const VARIABLE_LISTS: [&str; 3] = ["vars", "variables", "unknowns"];

/// The statements of a script, sorted by what they are.
struct Script<'a, 'w> {
    declarations: Declarations<'a>,
    lists: Lists<'a, 'w>,
    call: Option<Call<'w>>,
    /// The list of equations, if there is one.
    system: Option<List<'w>>,
    /// The list of the variables, if there is one.
    variables: Vec<&'w [Word]>,
    /// Definitions and bare equations.
    others: Vec<Statement<'w>>,
}

impl<'a, 'w> Script<'a, 'w> {
    fn new(
        text: &'a str,
        words: &'w [Word],
        dialect: Dialect,
        mut declarations: Declarations<'a>,
    ) -> Result<Self, Fault> {
        let (mut lists, mut function) = (Lists::new(text, dialect), PythonFunction::default());
        let (mut call, mut others, mut variable_list) = (None, Vec::new(), None);
        for words in split_script(words, dialect)? {
            let words = function.after_head(text, words);
            if words.is_empty() || declarations.read(words)? {
                continue;
            }
            let found = function.returned(text, words).map_or_else(|| statement(text, words, dialect), Ok)?;
            let is_surely_list = found.type_name == "ideal" || found.arguments.is_some();
            if let Some(head) = calls::head(text, found.value) {
                call = Some((Call::read(&mut lists, &head, call.take())?, found.name));
            } else if call.as_ref().is_some_and(|(_, name)| name.is_some() && name.as_deref() == lone_name(text, words))
            {
                // This only displays the result.
            } else if let Some(place) = lists.place(found.value, is_surely_list)? {
                declarations.notation.has_lists |= found.value[0].is_any("[{");
                let Some(name) = found.name else { continue };
                if VARIABLE_LISTS.contains(&name.to_lowercase().as_str()) {
                    variable_list = Some(name.clone());
                }
                lists.set_name(place, name, found.arguments);
            } else if found.name.is_some() && lists.has_name(found.words[0].text(text)) {
                return fault(
                    found.offset(),
                    "this changes a list that is already given: write the list as it ends up",
                );
            } else {
                others.push(found);
            }
        }
        let call = call.map(|(call, _)| call);
        let variables = match &call {
            Some(call) => call.variables.clone(),
            None => variable_list.and_then(|name| lists.take_named(&name)).map(|list| list.entries).unwrap_or_default(),
        };
        let system = call.as_ref().map(|call| &call.system).or(lists.left_over().next()).cloned();
        match lists.left_over().nth(usize::from(call.is_none())) {
            Some(list) if call.is_some() => {
                return fault(list.offset, "this list is no argument of the call: remove it");
            }
            Some(list) => return fault(list.offset, "this is a second list: keep only the one that is the system"),
            None => {}
        }
        declarations.notation.has_lists |= call.is_some();
        Ok(Self { declarations, lists, call, system, variables, others })
    }

    /// Tells the scope which names are variables and parameters, and says whether the script or the user has ordered them.
    fn declare(&self, scope: &mut Scope<'a>, request: &Request) -> Result<bool, Fault> {
        let (text, symbols) = (scope.text, &self.declarations.symbols);
        let offset = self.variables.first().and_then(|words| words.first()).map_or(NOWHERE, Word::offset);
        let mut stated = order::expanded(text, &self.variables, &self.declarations)?;
        if let Some(arguments) = self.system.as_ref().and_then(|system| system.arguments).filter(|_| stated.is_empty())
        {
            let mut arguments = split(arguments, ",");
            arguments.retain(|words| lone_name(text, words).is_none_or(|name| !scope.is_defined(name)));
            match arguments[..] {
                [argument] => scope.notation.argument = lone_name(text, argument),
                _ => stated = order::expanded(text, &arguments, &self.declarations)?,
            }
        }
        if stated.is_empty() && (symbols.is_empty() || self.declarations.order != Order::Declared) {
            stated = request.variables.to_vec();
        }
        if let Some(call) = &self.call {
            scope.parameters.extend(order::expanded(text, &call.parameters, &self.declarations)?);
        }
        if let Some(name) = stated.iter().find(|name| scope.parameters.contains(*name)) {
            return fault(offset, format!("{} is both a variable and a parameter", quoted(name)));
        }
        if !stated.is_empty() {
            scope.declare(&stated, offset)?;
            let others: Vec<_> = symbols.iter().map(Name::flat).filter(|name| !scope.is_taken(name)).collect();
            scope.parameters.extend(others);
            return Ok(true);
        }
        for symbol in symbols {
            let name = symbol.flat();
            if !scope.is_defined(&name) && !scope.parameters.contains(&name) {
                scope.declare(&[name], symbol.offset)?;
            }
        }
        scope.variables.are_declared = !symbols.is_empty();
        Ok(false)
    }

    /// Gives the parameters of HomotopyContinuation.jl the values of `target_parameters`.
    fn define_parameters(&self, scope: &mut Scope) -> Result<(), Fault> {
        let Some(Call { parameters, parameter_values: Some(values), .. }) = &self.call else { return Ok(()) };
        let names = order::expanded(scope.text, parameters, &self.declarations)?;
        if names.len() != values.entries.len() {
            let (values_count, names_count) =
                (counted(values.entries.len(), "value"), counted(names.len(), "parameter"));
            return fault(values.offset, format!("this has {values_count}, and the system names {names_count}"));
        }
        for (name, words) in names.iter().zip(&values.entries) {
            let mut definition = Expression::new(format!("{name} = "), values.offset);
            definition.append(&value(scope, words, values.offset)?);
            scope.keep(name, definition)?;
        }
        Ok(())
    }

    /// Whether an undeclared Singular text is in short notation, where `x3` is a cube.
    fn is_short(&self, text: &str) -> Result<bool, Fault> {
        let listed = self.system.iter().flat_map(|system| system.entries.iter().copied());
        let entries: Vec<_> = listed.chain(self.others.iter().map(|statement| statement.value)).collect();
        let is_coefficient =
            |pair: &[Word]| pair[0].kind == Kind::Number && pair[1].kind == Kind::Name && pair[0].touches(&pair[1]);
        let has_coefficient = entries.iter().any(|entry| entry.windows(2).any(is_coefficient));
        let words = || entries.iter().copied().flatten();
        let mut names: Vec<&Word> = words().filter(|word| word.kind == Kind::Name).collect();
        let Some(long) = names.iter().find(|name| name.text(text).len() > 1).copied() else { return Ok(true) };
        if has_coefficient || words().any(|word| word.is_any("*^")) {
            return Ok(has_coefficient);
        }
        // Read as names, these would form a linear system with fewer equations than variables.
        names.sort_by_key(|name| name.text(text));
        names.dedup_by_key(|name| name.text(text));
        if names.len() > entries.len() {
            return Ok(true);
        }
        let cause = "may be one variable or, in short notation, a monomial: add the ring, or give --variables";
        fault(long.offset(), format!("{} {cause}", quoted(long.text(text))))
    }

    /// Translates a definition, and returns its value.
    fn define(&self, scope: &mut Scope, name: &str, statement: &Statement) -> Result<(Expression, Value), Fault> {
        let (expression, operand) = translate_operand(scope, statement.value, statement.offset())?;
        if self.declarations.symbols.iter().any(|symbol| symbol.flat() == name) {
            return fault(statement.offset(), format!("{} is a variable, and is assigned here", quoted(name)));
        }
        let value = match (statement.type_name, operand.value) {
            ("poly" | "number", value) => value.widened(),
            ("bigint", Value::Whole(_)) => Value::Huge,
            (_, value) => value,
        };
        scope.define(name.to_owned(), &expression.text, Operand { value, ..operand }, statement.offset())?;
        Ok((expression, value))
    }

    /// The equations of a list. Each definition counts from its place on.
    fn listed_equations(&self, scope: &mut Scope, system: &List) -> Result<Vec<Expression>, Fault> {
        let define_all = |scope: &mut Scope, statements: &[Statement]| {
            statements.iter().try_for_each(|statement| match &statement.name {
                Some(name) => self.define(scope, name, statement).map(drop),
                None => fault(
                    statement.offset(),
                    "this stands outside the list of equations: remove it, or make it a comment",
                ),
            })
        };
        let (before, after) = self.others.split_at(self.others.partition_point(|other| other.offset() < system.offset));
        self.define_parameters(scope)?;
        define_all(scope, before)?;
        let equations =
            system.entries.iter().map(|entry| translate(scope, entry, system.offset)).collect::<Result<_, _>>()?;
        define_all(scope, after)?;
        let is_variable = |name: &str| !scope.variables.are_declared && (scope.occurs(name) || scope.has_stem(name));
        let is_start = |offset| {
            self.call.as_ref().and_then(|call| call.start.as_ref()).is_some_and(|start| start.offset == offset)
        };
        match self
            .lists
            .names()
            .into_iter()
            .find(|&(name, offset)| is_variable(name) && !(is_start(offset) && scope.notation.argument.is_some()))
        {
            Some((name, offset)) => {
                fault(offset, format!("{} names both the list and a variable: is this an equation?", quoted(name)))
            }
            None => Ok(equations),
        }
    }

    /// The equations of a script without a list: the bare expressions, or else the definitions that nothing uses.
    fn loose_equations(&self, scope: &mut Scope) -> Result<Vec<Expression>, Fault> {
        let (mut bare, mut defined) = (Vec::new(), Vec::new());
        for statement in &self.others {
            match statement.name.as_ref().filter(|_| statement.is_surely_assignment) {
                Some(name) => defined.push((name, statement.offset(), self.define(scope, name, statement)?)),
                None => bare.push(translate(scope, statement.words, statement.offset())?),
            }
        }
        if let Some((name, offset, _)) = defined.first().filter(|_| !bare.is_empty()) {
            return fault(
                *offset,
                format!("this may define {} or be an equation: put the equations in a list", quoted(name)),
            );
        }
        for (name, offset, (expression, value)) in defined.into_iter().filter(|(name, ..)| !scope.is_used(name)) {
            if value != Value::Varying && expression.text != "0" {
                return fault(
                    offset,
                    format!("{} has no variable, and nothing uses it: put the equations in a list", quoted(name)),
                );
            }
            bare.push(expression);
        }
        Ok(bare)
    }
}

/// Refuses two entries that only a comma between digits separates, as in `x - 0,5*y`.
fn require_no_decimal_comma(text: &str, entries: &[&[Word]]) -> Result<(), Fault> {
    for pair in entries.windows(2) {
        if let ([.., a], [b, ..]) = (pair[0], pair[1])
            && a.kind == Kind::Number
            && b.kind == Kind::Number
            && &text[a.end()..b.offset()] == ","
        {
            let cure = "write decimals with a point, and a blank after a comma that separates";
            return fault(a.end(), format!("this may be a decimal comma: {cure}"));
        }
    }
    Ok(())
}

pub fn read(text: &str, body: &str, dialect: Dialect, request: &Request) -> Result<Reading, Fault> {
    let mut declarations = Declarations::new(text, dialect);
    let words = lex(text, declarations.sage_ideal(body)?, dialect)?;
    let script = Script::new(text, &words, dialect, declarations)?;
    let mut scope = request.scope(text, dialect)?;
    scope.notation = script.declarations.notation.clone();
    let is_stated = script.declare(&mut scope, request)?;
    let is_declared = scope.variables.are_declared || scope.notation.argument.is_some();
    if dialect.is(Format::Singular) {
        let are_letters = scope.variables.names().iter().all(|name| name.trim_end_matches('_').len() == 1);
        scope.notation.is_short = if is_declared { are_letters } else { script.is_short(text)? };
    }
    let equations = match &script.system {
        Some(system) => script.listed_equations(&mut scope, system)?,
        None => script.loose_equations(&mut scope)?,
    };
    let Ordered { names, is_sure, note } = match is_stated {
        true => Ordered { names: scope.variables.names().to_vec(), is_sure: true, note: None },
        false => order::implied(
            &scope,
            &script.declarations,
            script.call.as_ref().is_some_and(|call| call.is_julia),
            request,
        ),
    };
    if !is_declared {
        scope.variables.require_unambiguous()?;
        if names.len() > equations.len() {
            let counts = format!("there are more names ({}) than equations ({})", listed(&names), equations.len());
            let cure = "give parameters their values with --let, write products with '*' (or use --from singular), \
                or confirm the names with --variables";
            return fault(NOWHERE, format!("{counts}: {cure}"));
        }
    }
    let packs_commas = request.names_format || dialect.is_any(&[Format::Singular, Format::Macaulay2]);
    if let Some(system) = script.system.as_ref().filter(|_| equations.len() > names.len() && !packs_commas) {
        require_no_decimal_comma(text, &system.entries)?;
    }
    let used: Vec<_> =
        script.others.iter().filter_map(|other| other.name.clone()).filter(|name| scope.is_used(name)).collect();
    let replaced =
        (!used.is_empty()).then(|| format!("these names are replaced by their definitions: {}", listed(&used)));
    let mut reading = request.finish(&scope, &names, &equations)?.with_notes(replaced).with_notes(note);
    if dialect.is(Format::Sympy) && words.iter().any(|word| word.text(text) == "^") {
        let note =
            "'^' is read as a power, as sympify does: to Python it is an exclusive or, which gives another system";
        reading.notes.push(note.to_owned());
    }
    reading.is_order_known = is_sure;
    script.call.iter().try_for_each(|call| region::add_to(&mut scope, call, &mut reading))?;
    Ok(reading)
}
