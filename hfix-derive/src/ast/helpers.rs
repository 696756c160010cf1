//! The types that hold members and are left out of the group, such as `Pretty<'a>(&'a Expr)`.
//!
//! A group can do only what all its members can. So a type that the tree does not hold is no member
//! if, as one, it would take something from the tree.

use std::collections::BTreeSet;

use syn::{GenericArgument, Generics, Type};

use super::resolve::{arguments, each_type, names_in, own};
use super::source::ROOT;
use super::wrappers::{Arrangement, Arranger, Part};
use crate::generics::argument;
use crate::layer::shape::{name_and_arguments, peel};
use crate::names::spelling;
use crate::plain::payloads::CONTAINERS;

/// `all` has every type that could be a member. Returns whether each is a helper.
pub fn find(arranger: &Arranger, all: &Arrangement, is_in_the_tree: &[bool]) -> Vec<bool> {
    let survey = arranger.survey;
    // The user has asked for one that has a derive or options.
    let is_wanted = |number: &usize| {
        let declared = &survey.types[*number];
        let has_options = declared.attrs_named("hfix").next().is_some();
        !declared.is_skipped
            && (is_in_the_tree[*number] || has_options || declared.derives("Recursive"))
    };
    let (tree, beside): (Vec<_>, Vec<_>) = all.plain().partition(is_wanted);
    let ways_of = |number| unusual_ways(arranger, all, number);
    let ways: BTreeSet<_> = tree.iter().copied().flat_map(ways_of).collect();
    let generics =
        tree.iter().map(|number| &survey.types[*number].generics).chain([arranger.generics]);
    let [lifetimes, others] =
        generics.map(counts).fold([0, 0], |[a, b], [c, d]| [a.max(c), b.max(d)]);

    let mut is_helper: Vec<_> = survey.types.iter().map(|declared| declared.is_skipped).collect();
    for number in beside.iter().copied() {
        let (declared, its_ways) = (&survey.types[number], ways_of(number));
        let [its_lifetimes, its_others] = counts(&declared.generics);
        is_helper[number] |= its_others > others
            || !its_ways.is_subset(&ways)
            || (its_lifetimes > lifetimes && !its_ways.is_empty())
            || declared.within != ROOT
            || survey.implements(declared, "Drop");
    }

    // What holds a helper could not reach the members in it.
    let holds: Vec<_> = beside.iter().map(|number| (*number, held(arranger, *number))).collect();
    let is_lost = |is_helper: &[bool], inner: &usize| {
        is_helper[*inner] && all.parts[*inner] == Part::Member && !survey.types[*inner].is_skipped
    };
    while let Some((number, _)) = (holds.iter()).find(|(number, held)| {
        !is_helper[*number] && held.iter().any(|inner| is_lost(&is_helper, inner))
    }) {
        is_helper[*number] = true;
    }
    is_helper
}

/// The lifetimes, and the other parameters.
fn counts(generics: &Generics) -> [usize; 2] {
    let lifetimes = generics.lifetimes().count();
    [lifetimes, generics.params.len() - lifetimes]
}

fn held(arranger: &Arranger, number: usize) -> Vec<usize> {
    let mut held = Vec::new();
    arranger.fields(number).iter().for_each(|ty| each_type(ty, &mut |ty| held.extend(own(ty))));
    held
}

/// What this type holds members in, other than the containers that every pass can go through.
fn unusual_ways(arranger: &Arranger, all: &Arrangement, number: usize) -> BTreeSet<String> {
    let survey = arranger.survey;
    let is_clone = |ty: &&Type| {
        survey.clones_members
            || own(ty).is_some_and(|of| survey.implements(&survey.types[of], "Clone"))
    };
    let (mut ways, mut types, mut next) = (BTreeSet::new(), vec![number], 0);
    while let Some(holder) = types.get(next).copied() {
        let declared = &survey.types[holder];
        // Inside a wrapper, a parameter stands for the member.
        let items = if next == 0 { BTreeSet::new() } else { declared.parameters() };
        let leads_on = |ty: &Type| all.shows_a_child(ty) || !names_in(ty).is_disjoint(&items);
        let is_parameter = |given: &GenericArgument| {
            let given = spelling(given).replace(['(', ')'], "");
            declared.generics.params.iter().any(|param| spelling(argument(param)) == given)
        };
        for field in arranger.fields(holder) {
            each_type(&field, &mut |ty| {
                let (name, held) = name_and_arguments(ty);
                let is_unusual = match (&*name, own(ty)) {
                    (_, Some(of)) if all.parts[of] == Part::Member => {
                        !arranger.given.contains(&name) && !arguments(ty).iter().all(is_parameter)
                    }
                    (_, Some(_)) | ("SmallVec", _) => false,
                    ("Rc" | "Arc", _) => !held.iter().map(|ty| item_of(ty)).all(|ty| is_clone(&ty)),
                    _ if name.ends_with("Map") => held.first().is_some_and(|key| leads_on(key)),
                    _ => !CONTAINERS.contains(&&*name) && !all.children.contains(&name),
                };
                ways.extend(match peel(ty) {
                    _ if !leads_on(ty) || survey.vocabulary.kind_of(ty).is_some() => return,
                    Type::Reference(to) if to.mutability.is_some() => Some("&mut".to_owned()),
                    Type::Reference(_) | Type::Ptr(_) => Some("&".to_owned()),
                    Type::Path(_) => is_unusual.then_some(name),
                    _ => None,
                });
                types.extend(
                    own(ty).filter(|of| all.parts[*of] != Part::Member && !types.contains(of)),
                );
            });
        }
        next += 1;
    }
    ways
}

fn item_of(pointee: &Type) -> &Type {
    if let Type::Slice(slice) = pointee { &slice.elem } else { pointee }
}
