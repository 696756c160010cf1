//! Two ways to read the names in a module: as the compiler does, and by last names alone.
//!
//! The second is part of the stored forms, in which it numbers the sorts. A type that it takes for
//! a member therefore is one, even where scopes show that it holds none.

use std::collections::BTreeSet;

use syn::ext::IdentExt;
use syn::{Ident, Type};

use super::graph::{Graph, Node};
use super::resolve::{Resolver, each_type};
use super::scopes::{Found, Route};
use super::source::ROOT;
use super::survey::{Declared, Field, Survey};
use crate::layer::shape::{inner_types_mut, last_segment, peel};
use crate::names::second_name;
use crate::plain::vocabulary::Vocabulary;

/// An entry in the braces of the attribute.
pub struct Given {
    /// The type of its trees.
    pub tree: Type,
    pub is_leaf: bool,
}

fn text(name: &Ident) -> String {
    name.unraw().to_string()
}

/// The name by which resolved types hold this one.
pub fn resolved_name(number: usize, declared: &Declared) -> String {
    match declared.remote {
        Some(_) => text(declared.known_as()),
        None => second_name(&declared.name, number).to_string(),
    }
}

/// `names` gives the names in a type, which is written inside the given type or else in the root.
fn graph(
    survey: &Survey,
    given: &[Given],
    names: impl Fn(&Type, Option<&Declared>) -> Vec<String>,
    node: impl Fn(usize, &Declared) -> (Option<String>, Vec<&Field>),
) -> Graph {
    let types = survey.types.iter().enumerate().map(|(number, declared)| {
        let (name, fields) = node(number, declared);
        let types = fields.iter().flat_map(|field| &field.searched);
        let holds: BTreeSet<_> = types.flat_map(|ty| names(ty, Some(declared))).collect();
        Node {
            name: name.filter(|_| !declared.is_of_another_group),
            holds: &holds - &declared.parameters(),
            is_marked: fields.iter().any(|field| field.is_marked),
            id: declared.id.iter().flat_map(|id| names(id, Some(declared))).collect(),
        }
    });
    let (leaves, listed): (Vec<_>, Vec<_>) = given.iter().partition(|given| given.is_leaf);
    Graph {
        types: types.collect(),
        listed: listed
            .iter()
            .flat_map(|given| names(&given.tree, None).into_iter().next())
            .collect(),
        leaves: leaves.iter().flat_map(|given| names(&given.tree, None)).collect(),
    }
}

/// The last names in `ty`, the outermost first.
fn in_order(ty: &Type) -> Vec<String> {
    let mut names = Vec::new();
    each_type(ty, &mut |ty| names.extend(last_segment(ty).map(|last| text(&last.ident))));
    names
}

pub fn by_scopes(survey: &Survey, resolver: Resolver, given: &[Given]) -> Graph {
    let names = |ty: &Type, inside: Option<&Declared>| {
        in_order(&inside.map_or(resolver, |declared| resolver.inside(declared, ROOT)).resolve(ty))
    };
    graph(survey, given, names, |number, declared| {
        let name = declared.attrs.as_ref().map(|_| resolved_name(number, declared));
        (name, declared.present().collect())
    })
}

/// No condition counts here, and of two aliases with one name the first does.
pub fn by_last_names(survey: &Survey, resolver: Resolver, given: &[Given]) -> Graph {
    let own_aliases = survey.aliases.iter().map(|(_, alias)| alias);
    let mut aliases = Vocabulary::default();
    for alias in survey.vocabulary.aliases.iter().chain(own_aliases) {
        aliases.add_alias(alias.clone());
    }
    let is_declared = |name: &Ident| {
        survey.types.iter().any(|declared| declared.remote.is_none() && declared.name == *name)
    };
    // A namesake from another crate is no way to a member. One in `std` is, for the stored forms.
    let is_foreign = |ty: &Type, declared: &Declared| {
        let Type::Path(path) = peel(ty) else { return false };
        last_segment(ty).is_some_and(|last| is_declared(&last.ident))
            && !Route::of(&path.path).starts_with(&["std", "core", "alloc"])
            && matches!(resolver.inside(declared, ROOT).find(&path.path), Some(Found::Other(_)))
    };
    let names = |ty: &Type, inside: Option<&Declared>| {
        let (mut names, mut pending) = (Vec::new(), vec![ty.clone()]);
        while let Some(ty) = pending.pop() {
            let expanded = aliases.expand(&ty);
            let counts =
                expanded.is_some() || !inside.is_some_and(|inside| is_foreign(&ty, inside));
            let mut ty = peel(expanded.as_ref().unwrap_or(&ty)).clone();
            names.extend(last_segment(&ty).filter(|_| counts).map(|last| text(&last.ident)));
            pending.extend(inner_types_mut(&mut ty).into_iter().map(|inner| inner.clone()));
        }
        names
    };
    graph(survey, given, names, |_, declared| {
        (Some(text(declared.known_as())), declared.fields.iter().collect())
    })
}
