//! Structures as plain text.

use std::fmt::{self, Display, Formatter};

use super::site::write_list;
use super::{Described, DualBasis, DualForm, LocalStructure, Matrix, Structures};
use crate::input::words::system_sentence;

/// Shortened text shows this many lines of a list, this much of a line, and matrices up to this size.
const MOST_LINES: usize = 40;
const LONGEST_LINE: usize = 400;
const LARGEST_MATRIX: usize = 16;
const SEE_ALL: &str = "--all prints everything";

fn write_lines(out: &mut Formatter<'_>, title: &str, lines: impl ExactSizeIterator<Item = String>) -> fmt::Result {
    let (count, is_full) = (lines.len(), out.alternate());
    if count > 0 {
        writeln!(out, "  {title}:")?;
    }
    for line in lines.take(if is_full { count } else { MOST_LINES }) {
        let cut = line.rmatch_indices(' ').map(|(at, _)| at).find(|&at| at < LONGEST_LINE && at > 8);
        match cut.filter(|_| !is_full && line.len() > LONGEST_LINE) {
            Some(at) => writeln!(out, "    {} ... ({SEE_ALL})", &line[..at])?,
            None => writeln!(out, "    {line}")?,
        }
    }
    if !is_full && count > MOST_LINES {
        writeln!(out, "    ... and {} more ({SEE_ALL})", count - MOST_LINES)?;
    }
    Ok(())
}

fn write_dual_basis(out: &mut Formatter<'_>, title: &str, basis: &DualBasis, name: &str) -> fmt::Result {
    let key = match basis.form {
        DualForm::Expanded => format!("d{name}^k is the k-th derivative by {name} at the root, over k!"),
        DualForm::Integrated => format!("int({name}, L) is d{name} times the terms of L with no later variable"),
    };
    let lines = basis.functionals.iter().enumerate().map(|(i, functional)| format!("L{} = {functional}", i + 1));
    write_lines(out, &format!("{title}, where {key}"), lines)
}

fn write_matrices(out: &mut Formatter<'_>, names: &[String], matrices: &[Matrix]) -> fmt::Result {
    let size = matrices.first().map_or(0, |matrix| matrix.rows.len());
    if !out.alternate() && (size > LARGEST_MATRIX || size * matrices.len() > 2 * MOST_LINES) {
        return writeln!(out, "  Multiplication matrices: {} of size {size} ({SEE_ALL})", matrices.len());
    }
    for (name, matrix) in names.iter().zip(matrices).filter(|_| size > 1) {
        let mut widths = vec![1; size];
        matrix.rows.iter().flatten().for_each(|(j, entry)| widths[*j] = widths[*j].max(entry.len()));
        let line = |row: Vec<&str>| {
            let entries: Vec<_> = row.iter().zip(&widths).map(|(entry, &width)| format!("{entry:>width$}")).collect();
            format!("[{}]", entries.join("  "))
        };
        write_lines(out, &format!("Multiplication by {name} less its value at the root"), matrix.rows().map(line))?;
    }
    Ok(())
}

fn write_numbers(out: &mut Formatter<'_>, names: &[String], result: &Described, local: &LocalStructure) -> fmt::Result {
    if let Some(tolerance) = &local.tolerance {
        return writeln!(out, "  What follows is numerical: relative sizes below {tolerance} are taken for zero.");
    }
    if result.place.radius.as_ref().is_some_and(|radius| !radius.is_zero()) {
        write_list(out, "It is exactly", names.iter().zip(&local.root).map(|(name, x)| format!("{name} = {x}")))?;
    }
    let Some(generator) = &local.generator else { return Ok(()) };
    let (name, polynomial, [real, imaginary]) = (&generator.name, &generator.polynomial, &generator.center);
    writeln!(out, "  {name} is the root of {polynomial} within {} of ({real}, {imaginary}).", generator.radius)
}

fn write_structure(out: &mut Formatter<'_>, names: &[String], local: &LocalStructure) -> fmt::Result {
    let axes = names.iter().zip(&local.directional_multiplicities).map(|(name, size)| format!("{name} {size}"));
    write_list(out, "Directional multiplicities:", axes)?;
    for along in &local.directions {
        writeln!(out, "  Directional multiplicity along ({}): {}", along.direction.join(", "), along.multiplicity)?;
    }
    if !local.primal_basis.is_empty() {
        write_list(out, "Primal basis:", local.primal_basis.iter().cloned())?;
    }
    write_dual_basis(out, "Dual basis", &local.dual_basis, &names[0])?;
    write_matrices(out, names, &local.multiplication_matrices)?;
    let title = |ideal| format!("Gröbner basis of the {ideal} ({})", local.order);
    write_lines(out, &title("primary component"), local.groebner_basis.iter().cloned())?;
    for form in &local.normal_forms {
        let verb = if form.member { "is in" } else { "is not in" };
        writeln!(out, "  {} {verb} the primary component. Its normal form:", form.polynomial)?;
        writeln!(out, "    {}", form.normal_form)?;
    }
    if let Some(projection) = &local.elimination {
        let label = format!("The projection has multiplicity {}, in", projection.multiplicity);
        write_list(out, &label, projection.variables.iter().cloned())?;
        write_list(out, "Its primal basis:", projection.primal_basis.iter().cloned())?;
        write_dual_basis(out, "Its dual basis", &projection.dual_basis, &projection.variables[0])?;
        write_lines(out, &title("local elimination ideal"), projection.groebner_basis.iter().cloned())?;
    }
    local.diagram.iter().try_for_each(|diagram| write!(out, "{diagram}"))?;
    if !local.stats.is_empty() {
        writeln!(out, "  Matrices of the integration method:\n    level   rows  columns  new functionals")?;
    }
    for size in &local.stats {
        writeln!(out, "    {:>5}  {:>5}  {:>7}  {:>15}", size.level, size.rows, size.columns, size.functionals)?;
    }
    Ok(())
}

impl Display for Structures {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", system_sentence(self.equations, &self.variables))?;
        for result in &self.results {
            writeln!(out)?;
            result.place.write_headline(out)?;
            result.place.write_center(out, &self.variables)?;
            if let Some(local) = &result.structure {
                write_numbers(out, &self.variables, result, local)?;
                write_structure(out, &self.variables, local)?;
            }
            result.place.write_reason(out)?;
        }
        Ok(())
    }
}
