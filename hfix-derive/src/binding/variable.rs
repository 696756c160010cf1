//! Finds the constructor that is the variable, which alone a substitution replaces.

use syn::ext::IdentExt;

use super::{Marks, Role, is_single};
use crate::errors::Errors;
use crate::layer::{Constructor, Field, Layer};
use crate::names::spelling;

pub enum Variable<'a> {
    None,
    /// The field with its `var`.
    One(&'a Field, &'a Marks),
    /// What to tell the user.
    Ambiguous(String),
}

/// The `var` of a constructor that has one name or child, and nothing else with names.
fn only_use(constructor: &Constructor) -> Option<(&Field, &Marks)> {
    let mut fields = constructor
        .fields
        .iter()
        .filter(|field| field.marks.is_some() || field.shape.has_children());
    let (field, None) = (fields.next()?, fields.next()) else { return None };
    let marks = field
        .marks
        .as_ref()
        .filter(|marks| marks.role == Role::Var && marks.shorthand.is_none())?;
    is_single(marks.names.as_ref().map_or(&field.shape, |names| &names.shape))
        .then_some((field, marks))
}

/// Whether it has a second name, as `p.len` has, which would be lost.
fn has_a_label(constructor: &Constructor, var: &Field) -> bool {
    let others =
        constructor.fields.iter().filter(|other| other.member != var.member && !other.is_ignored);
    others.into_iter().any(|other| spelling(&other.ty) == spelling(&var.ty))
}

pub fn find(layer: &Layer) -> Variable<'_> {
    let mut found: Vec<_> =
        layer.constructors.iter().filter_map(|it| Some((it, only_use(it)?))).collect();
    found.retain(|(_, (_, marks))| marks.is_variable != Some(false));
    let preferences: [fn(&Marks) -> bool; 2] =
        [|marks| marks.is_variable.is_some(), |marks| marks.namespace.is_none()];
    for is_preferred in preferences {
        if found.iter().any(|(_, (_, marks))| is_preferred(marks)) {
            found.retain(|(_, (_, marks))| is_preferred(marks));
        }
    }
    let labelled: Vec<_> = found
        .extract_if(.., |(it, (field, marks))| {
            marks.is_variable.is_none() && has_a_label(it, field)
        })
        .collect();
    match found[..] {
[] => labelled.first().map_or(Variable::None, |(it, _)| {
            Variable::Ambiguous(format!(
                "`{}` has a second field like its name, which a substitution would drop; in the place of its `var`, write `variable` if it is the variable, or else `operand`",
                it.name.unraw()
            ))
        }),
        [(_, (field, marks))] => Variable::One(field, marks),
        _ => {
            let names: Vec<_> =
                found.iter().map(|(it, _)| format!("`{}`", it.name.unraw())).collect();
            Variable::Ambiguous(format!(
                "a substitution replaces one constructor, and any of {} could be the variable; write `#[hfix(variable)]` in the place of its `var`",
                names.join(", ")
            ))
        }
    }
}

pub fn check(layer: &Layer, errors: &mut Errors) {
    let mut is_taken = false;
    for constructor in &layer.constructors {
        let marks = constructor.fields.iter().filter_map(|field| field.marks.as_ref());
        for marks in marks.filter(|marks| marks.is_variable == Some(true)) {
            if only_use(constructor).is_none() {
                errors.at(&marks.at, "a variable has one name and no other children; write `var`");
            } else if std::mem::replace(&mut is_taken, true) {
                errors.at(&marks.at, "a type has one variable; write `var` here");
            }
        }
    }
}
