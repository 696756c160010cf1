//! Decides what each type of a module is to its group, and what its sorts are called.

use std::collections::{BTreeSet, HashSet};

use heck::ToUpperCamelCase;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Generics, Ident, Type};

use super::helpers;
use super::readings::{Given, by_last_names, by_scopes};
use super::resolve::{Resolver, each_type, names_in, own};
use super::source::ROOT;
use super::survey::Survey;
use super::wrappers::{Arrangement, Arranger, Part, key};
use crate::errors::Errors;
use crate::layer::shape::{inner_types_mut, last_segment, name_and_arguments};
use crate::names::{second_name, shown};
use crate::plain::vocabulary::substitute;

pub struct Members {
    pub parts: Vec<Part>,
    pub generics: Generics,
    /// The members in the order of the source and then the wrappers, but for those that the user
    /// listed. Each is resolved for the root.
    pub found: Vec<(Type, Ident)>,
    /// The names of the sorts that last names alone would find, which come first in stored data.
    pub stored: Vec<String>,
    /// The types that a member holds as payloads, and that nothing vouches for.
    pub payloads: BTreeSet<usize>,
}

pub fn find(
    survey: &Survey,
    resolver: Resolver,
    given: &[Given],
    generics: &Generics,
    errors: &mut Errors,
) -> Members {
    let types = &survey.types;
    let mut graph = by_scopes(survey, resolver, given);
    let listed = &graph.listed | &graph.leaves;
    let ids = graph.types.iter().filter_map(|node| node.id.first().cloned()).collect();
    let arranger = Arranger {
        survey,
        resolver,
        generics,
        given: &listed,
        ids: &ids,
        ignores_conditions: false,
    };

    let named = by_last_names(survey, resolver, given).standing().is_member;
    let is_stored: Vec<_> =
        named.iter().zip(types).map(|(is, ty)| *is && ty.attrs.is_some()).collect();
    let is_in_the_tree = graph.clone().standing().is_in_the_tree;
    graph.types.iter_mut().zip(&is_stored).for_each(|(node, is)| node.is_marked |= is);
    let mut is_member = graph.standing().is_member;

    let later = &mut Errors::default();
    let with_helpers = arranger.arrange(&is_member, later);
    let is_helper = helpers::find(&arranger, &with_helpers, &is_in_the_tree);
    is_member.iter_mut().zip(is_helper).for_each(|(is_member, is_helper)| *is_member &= !is_helper);
    let all = arranger.arrange(&is_member, errors);
    for declared in all.plain().map(|number| &types[number]).filter(|ty| ty.within != ROOT) {
        errors.at(&declared.name, "the group could not name this member; make it `pub`");
    }

    for leaf in given.iter().filter(|given| given.is_leaf) {
        refuse_children_of_leaf(&arranger, &all, &leaf.tree, errors);
    }

    // A type that a condition leaves out still gives its namesakes the names of their modules.
    let is_plain = |number: usize| match with_helpers.parts[number] {
        Part::Payload => named[number],
        part => part == Part::Member,
    };
    let given: Vec<_> = given.iter().map(|given| resolver.resolve(&given.tree)).collect();
    let names = Names { survey, is_plain: &is_plain, given: &given };
    let as_stored = Arranger { ignores_conditions: true, ..arranger }.arrange(&is_stored, later);
    let (mut found, stored) = (names.of_all(&all), names.of_all(&as_stored));
    keep_stored_names(&mut found, &all, &stored, &as_stored);
    Members {
        payloads: held_payloads(&arranger, &all),
        stored: stored.iter().map(|(_, name)| name.unraw().to_string()).collect(),
        found,
        parts: all.parts,
        generics: all.generics,
    }
}

/// A leaf may hold itself, since that is what the user said to stop at.
fn refuse_children_of_leaf(
    arranger: &Arranger,
    all: &Arrangement,
    leaf: &Type,
    errors: &mut Errors,
) {
    let (survey, resolved) = (arranger.survey, arranger.resolver.resolve(leaf));
    let Some(start) = own(&resolved) else { return };
    let (own_names, mut reached, mut next) = (names_in(&resolved), vec![start], 0);
    while let Some(holder) = reached.get(next).copied() {
        let fields = arranger.fields(holder);
        let mut names = fields.iter().flat_map(names_in);
        if let Some(child) = names.find(|it| all.children.contains(it) && !own_names.contains(it)) {
            let (child, holder) = (shown(&child), &survey.types[holder].name);
            return errors.at(leaf, format!("no pass would reach the `{child}` in this leaf; take `leaf` off it, or add `#[hfix(skip)]` to that field of `{holder}`"));
        }
        for field in &fields {
            each_type(field, &mut |ty| {
                reached.extend(
                    own(ty).filter(|of| !survey.types[*of].is_skipped && !reached.contains(of)),
                );
            });
        }
        next += 1;
    }
}

struct Names<'a> {
    survey: &'a Survey,
    is_plain: &'a dyn Fn(usize) -> bool,
    /// The types that the user listed, resolved.
    given: &'a [Type],
}

impl Names<'_> {
    fn of_all(&self, all: &Arrangement) -> Vec<(Type, Ident)> {
        let types = &self.survey.types;
        let is_given = |number: &usize| {
            let describes = |ty: &Type| {
                last_segment(ty).is_some_and(|last| last.ident == *types[*number].known_as())
            };
            self.given.iter().any(|ty| {
                own(ty) == Some(*number) || types[*number].remote.is_some() && describes(ty)
            })
        };
        let plain = all.plain().filter(|number| !is_given(number)).map(|number| {
            let name = second_name(&types[number].name, number);
            let arguments = all.arguments(&types[number].generics).into_iter().map(|(_, it)| it);
            (syn::parse_quote!(#name<#(#arguments),*>), self.of_member(number))
        });
        let mut sorts: Vec<(Type, Ident)> = plain.collect();
        let mut taken = HashSet::new();
        for ty in all.instances.iter().filter(|ty| !self.given.iter().any(|it| key(it) == key(ty)))
        {
            let mut name = self.of_instance(ty, all, false);
            if !taken.insert(name.clone()) {
                name = self.of_instance(ty, all, true);
            }
            let span =
                own(ty).map_or_else(proc_macro2::Span::call_site, |of| types[of].name.span());
            sorts.push((ty.clone(), format_ident!("{name}", span = span)));
        }
        sorts
    }

    /// Of two members with one name, each has those of its modules in front.
    fn of_member(&self, number: usize) -> Ident {
        let Survey { types, scopes, .. } = self.survey;
        let own = &types[number];
        let has_namesake = types.iter().enumerate().any(|(number, other)| {
            other.name == own.name && other.module != own.module && (self.is_plain)(number)
        });
        if !has_namesake || own.module == ROOT {
            return own.known_as().clone();
        }
        let modules = scopes.line(own.module)[1..].iter().map(|module| scopes.name(*module));
        let prefix: String =
            modules.map(|name| name.unraw().to_string().to_upper_camel_case()).collect();
        format_ident!("{prefix}{}", own.name, span = own.name.span())
    }

    /// All the names in it, as in `AtVecExpr`. A default argument counts only if it shows a member.
    fn of_instance(&self, ty: &Type, all: &Arrangement, with_modules: bool) -> String {
        fn rename(ty: &mut Type, name_of: &dyn Fn(usize) -> Ident, all: &Arrangement) {
            if matches!(ty, Type::Paren(_)) && !all.shows_a_child(ty) {
                *ty = syn::parse_quote!(());
            }
            if let (Some(number), Type::Path(path)) = (own(ty), &mut *ty) {
                path.path.segments.iter_mut().for_each(|last| last.ident = name_of(number));
            }
            inner_types_mut(ty).into_iter().for_each(|inner| rename(inner, name_of, all));
        }
        let name_of = |number| match with_modules {
            true => self.of_member(number),
            false => self.survey.types[number].name.clone(),
        };
        let mut ty = ty.clone();
        rename(&mut ty, &name_of, all);
        key(&ty).chars().filter(|c| c.is_alphanumeric() || *c == '_').collect()
    }
}

/// An instance is named after the group's parameters too, which a helper may have named otherwise.
fn keep_stored_names(
    found: &mut [(Type, Ident)],
    all: &Arrangement,
    stored: &[(Type, Ident)],
    as_stored: &Arrangement,
) {
    let without_parameters = |ty: &Type, of: &Arrangement| {
        let blank = |param: &syn::TypeParam| (param.ident.to_string(), syn::parse_quote!(_));
        let blanks: Vec<_> = of.generics.type_params().map(blank).collect();
        syn::parse2(substitute(quote!(#ty), &blanks)).ok().as_ref().map(key)
    };
    for (ty, name) in found.iter_mut().filter(|(_, name)| stored.iter().all(|(_, old)| old != name))
    {
        let is_it = |(old, _): &&(Type, Ident)| {
            without_parameters(old, as_stored) == without_parameters(ty, all)
        };
        *name = stored.iter().find(is_it).map_or(&*name, |(_, old)| old).clone();
    }
}

fn held_payloads(arranger: &Arranger, all: &Arrangement) -> BTreeSet<usize> {
    let survey = arranger.survey;
    let mut pending: Vec<_> =
        (0..all.parts.len()).filter(|it| all.parts[*it] != Part::Payload).collect();
    let mut payloads = BTreeSet::new();
    while let Some(holder) = pending.pop() {
        // Inside a wrapper, `Inner<T>` is an instance too.
        let is_generic = all.parts[holder] != Part::Member && !payloads.contains(&holder);
        let items = survey.types[holder].parameters().into_iter().filter(|_| is_generic).collect();
        for field in arranger.fields(holder) {
            each_type(&field, &mut |ty| {
                let Some(number) = own(ty) else { return };
                let (name, _) = name_and_arguments(ty);
                let is_child = match all.parts[number] {
                    Part::Member => true,
                    Part::Payload => arranger.given.contains(&name),
                    _ => {
                        arranger.wrapper_at(all, ty).is_some() || !names_in(ty).is_disjoint(&items)
                    }
                };
                let is_declared = survey.vocabulary.payloads.iter().any(|it| it == shown(&name));
                if !is_child
                    && !is_declared
                    && !survey.types[number].is_skipped
                    && payloads.insert(number)
                {
                    pending.push(number);
                }
            });
        }
    }
    payloads
}
