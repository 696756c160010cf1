//! Decides what each type of a module is to its group.

use std::collections::BTreeSet;

use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{GenericArgument, GenericParam, Generics, Ident, Type};

use super::survey::{Declared, Survey, each_type};
use crate::errors::Errors;
use crate::generics::argument;
use crate::layer::shape::{last_segment, type_arguments};
use crate::plain::vocabulary::{arguments_for, substitute};

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Payload,
    Member,
    /// A generic type that is a member at each of its [`Instance`]s.
    Wrapper,
    /// The same, where some argument is no member itself, as in `At<Box<Expr>>`.
    Container {
        item: usize,
    },
}

/// A wrapper at some arguments, as the outermost module spells it.
pub struct Instance {
    pub of: usize,
    pub ty: Type,
    pub name: Ident,
    pub conditions: Vec<syn::Attribute>,
}

pub struct Members {
    /// For each type of the survey.
    pub parts: Vec<Part>,
    pub instances: Vec<Instance>,
    pub generics: Generics,
    /// Whether a member can hold it.
    pub is_held: Vec<bool>,
}

/// A wrapper that holds itself at ever larger arguments has no end of instances.
const LONGEST_INSTANCE: usize = 200;

/// `listed` has the names of the leaves and members that the user gave, and `generics` the group's
/// parameters, if any.
pub fn find(
    survey: &Survey,
    listed: &BTreeSet<String>,
    leaves: &BTreeSet<String>,
    generics: &Generics,
    errors: &mut Errors,
) -> Members {
    let count = survey.types.len();
    let names: Vec<_> = survey.types.iter().map(|declared| held_names(survey, declared)).collect();
    let edges: Vec<Vec<usize>> = (names.iter())
        .map(|names| names.iter().flat_map(|name| survey.named(name)).copied().collect())
        .collect();
    let below: Vec<_> = (0..count).map(|index| reachable(&edges, index)).collect();

    let is_named = |index: usize, among: &BTreeSet<String>| {
        among.contains(&survey.types[index].name.unraw().to_string())
    };
    let is_own = |index: usize| survey.named(&known_as(&survey.types[index])).contains(&index);
    let leads_to = |index: usize, test: &dyn Fn(usize) -> bool| {
        test(index) || (0..count).any(|other| below[index][other] && test(other))
    };
    let is_core = |index: usize| {
        below[index][index]
            || is_named(index, listed)
            || !names[index].is_disjoint(listed)
            || !survey.types[index].named.is_empty()
    };
    let mut is_member: Vec<_> =
        (0..count).map(|index| is_own(index) && leads_to(index, &is_core)).collect();
    let is_held: Vec<_> = (0..count)
        .map(|index| (0..count).any(|member| is_member[member] && below[member][index]))
        .collect();
    for index in (0..count).filter(|index| is_own(*index)) {
        is_member[index] |=
            is_held[index] && leads_to(index, &|other| !names[other].is_disjoint(leaves));
        is_member[index] &= !is_named(index, leaves) && !is_id(survey, index);
    }
    // A derive goes by names, so it would take a namesake of a member for one.
    for index in 0..count {
        is_member[index] = is_own(index)
            && survey.named(&known_as(&survey.types[index])).iter().any(|other| is_member[*other]);
    }

    let parts =
        is_member.iter().map(|is_member| if *is_member { Part::Member } else { Part::Payload });
    let mut members = Members {
        parts: parts.collect(),
        instances: Vec::new(),
        generics: generics.clone(),
        is_held,
    };
    let mut children: BTreeSet<_> = listed.union(leaves).cloned().collect();
    children.extend(
        (0..count).filter(|index| is_member[*index]).map(|index| known_as(&survey.types[index])),
    );
    members.find_wrappers_of_names(survey, &children);
    // The first round finds which types are wrappers, and so whose parameters are not the group's.
    members.find_instances(survey, &children, &mut Errors::default());
    if generics.params.is_empty() {
        let plain =
            survey.types.iter().zip(&members.parts).filter(|(_, part)| **part == Part::Member);
        let longest = plain
            .map(|(declared, _)| &declared.generics)
            .rev()
            .max_by_key(|generics| generics.params.len());
        members.generics = longest.cloned().unwrap_or_default();
    }
    members.instances.clear();
    members.find_instances(survey, &children, errors);
    members
}

fn known_as(declared: &Declared) -> String {
    declared
        .remote
        .as_ref()
        .and_then(last_segment)
        .map_or(&declared.name, |last| &last.ident)
        .unraw()
        .to_string()
}

fn is_id(survey: &Survey, index: usize) -> bool {
    let ids = survey.types.iter().filter_map(|declared| last_segment(declared.id.as_ref()?));
    ids.into_iter().any(|id| id.ident == survey.types[index].name)
}

fn held_names(survey: &Survey, declared: &Declared) -> BTreeSet<String> {
    let mut names: BTreeSet<_> =
        declared.fields.iter().flat_map(|ty| survey.names_in(ty)).collect();
    declared.generics.type_params().for_each(|param| _ = names.remove(&param.ident.to_string()));
    for other in &survey.types {
        if other.id.as_ref().is_some_and(|id| survey.names_in(id).is_subset(&names)) {
            names.insert(known_as(other));
        }
    }
    names
}

fn reachable(edges: &[Vec<usize>], from: usize) -> Vec<bool> {
    let (mut is_reached, mut pending) = (vec![false; edges.len()], edges[from].clone());
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut is_reached[next], true) {
            pending.extend(&edges[next]);
        }
    }
    is_reached
}

impl Members {
    /// The group's argument for each of these parameters: the one of that name, or else of that rank.
    pub fn arguments(&self, generics: &Generics) -> Vec<(String, GenericArgument)> {
        let each = generics.params.iter().enumerate().map(|(index, own)| {
            let is_like = |other: &&GenericParam| {
                std::mem::discriminant(*other) == std::mem::discriminant(own)
            };
            let (name, rank) = (
                argument(own).to_string(),
                generics.params.iter().take(index).filter(is_like).count(),
            );
            let like = self.generics.params.iter().filter(is_like);
            let param = like
                .clone()
                .find(|other| argument(other).to_string() == name)
                .or(like.clone().nth(rank));
            let param = argument(param.unwrap_or(own));
            (name, syn::parse_quote!(#param))
        });
        each.collect()
    }

    /// A name is reached as an item is, so a generic type around one is a container.
    fn find_wrappers_of_names(&mut self, survey: &Survey, children: &BTreeSet<String>) {
        let mut pending: Vec<_> = survey
            .types
            .iter()
            .flat_map(|declared| &declared.named)
            .map(|named| &named.field)
            .collect();
        while let Some(field) = pending.pop() {
            each_type(&mut survey.unaliased(field), &mut |ty| {
                let Type::Path(path) = &*ty else { return };
                let Some(of) = survey.resolve(&path.path, &[]) else { return };
                let wrapper = &survey.types[of];
                if self.parts[of] == Part::Payload
                    && wrapper.generics.type_params().count() == 1
                    && survey.names_in(ty).is_disjoint(children)
                {
                    self.parts[of] = Part::Container { item: 0 };
                    pending.extend(&wrapper.fields);
                }
            });
        }
    }

    /// `children` has the names of the members and leaves.
    fn find_instances(
        &mut self,
        survey: &Survey,
        children: &BTreeSet<String>,
        errors: &mut Errors,
    ) {
        let members = (0..self.parts.len()).filter(|index| self.parts[*index] == Part::Member);
        let uses = members.map(|index| {
            (
                index,
                self.arguments(&survey.types[index].generics),
                survey.types[index].conditions.clone(),
            )
        });
        let mut pending: Vec<_> = uses.collect();
        let mut seen = BTreeSet::new();
        let mut next = 0;
        while let Some((index, arguments, conditions)) = pending.get(next).cloned() {
            next += 1;
            let Declared { module, fields, .. } = &survey.types[index];
            let fields = fields.iter().map(|ty| survey.moved(ty, module, &[]));
            for mut field in fields
                .filter_map(|ty| syn::parse2::<Type>(substitute(quote!(#ty), &arguments)).ok())
            {
                each_type(&mut field, &mut |ty| {
                    let Some((of, holding)) = wrapper_at(survey, children, ty) else { return };
                    let (key, wrapper) = (survey.vocabulary.key(ty), &survey.types[of]);
                    if key.len() > LONGEST_INSTANCE {
                        let advice = "this type holds itself at ever larger arguments; add `#[hfix(skip)]` to that field";
                        return errors.at(&wrapper.name, advice);
                    }
                    self.note_wrapper(
                        survey,
                        children,
                        of,
                        &holding,
                        matches!(self.parts[index], Part::Container { .. }),
                    );
                    if seen.insert(key.clone()) {
                        let conditions = [&conditions[..], &wrapper.conditions].concat();
                        let name: String =
                            key.chars().filter(|c| c.is_alphanumeric() || *c == '_').collect();
                        let name = format_ident!("{name}", span = wrapper.name.span());
                        pending.push((
                            of,
                            arguments_for(&wrapper.generics, ty),
                            conditions.clone(),
                        ));
                        self.instances.push(Instance { of, ty: ty.clone(), name, conditions });
                    }
                });
            }
        }
    }

    fn note_wrapper(
        &mut self,
        survey: &Survey,
        children: &BTreeSet<String>,
        of: usize,
        holding: &[(usize, Type)],
        is_in_container: bool,
    ) {
        let is_member = |ty: &Type| {
            wrapper_at(survey, children, ty).is_some()
                || last_segment(ty)
                    .is_some_and(|last| children.contains(&last.ident.unraw().to_string()))
        };
        let must_contain = is_in_container || survey.types[of].derives_container;
        self.parts[of] = match (self.parts[of], holding) {
            (container @ Part::Container { .. }, _) => container,
            (_, [(item, ty)]) if must_contain || !is_member(ty) => Part::Container { item: *item },
            _ => Part::Wrapper,
        };
    }
}

/// The generic type of the module that `ty` is, if some of its arguments show a member, and those.
fn wrapper_at(
    survey: &Survey,
    children: &BTreeSet<String>,
    ty: &Type,
) -> Option<(usize, Vec<(usize, Type)>)> {
    let Type::Path(path) = ty else { return None };
    let of = survey.resolve(&path.path, &[]).filter(|of| !is_id(survey, *of))?;
    let arguments = type_arguments(path.path.segments.last()?).into_iter().cloned().enumerate();
    let holding: Vec<_> =
        arguments.filter(|(_, ty)| !survey.names_in(ty).is_disjoint(children)).collect();
    (!holding.is_empty()).then_some((of, holding))
}
