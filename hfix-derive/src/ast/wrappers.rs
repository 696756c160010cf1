//! Tells the generic types that wrap members from the plain members, and finds their instances.

use std::collections::BTreeSet;

use quote::quote;
use syn::ext::IdentExt;
use syn::{GenericArgument, GenericParam, Generics, Type};

use super::readings::resolved_name;
use super::resolve::{Resolver, each_type, names_in, own};
use super::source::ROOT;
use super::survey::Survey;
use crate::errors::Errors;
use crate::generics::argument;
use crate::layer::shape::{last_segment, name_and_arguments};
use crate::plain::vocabulary::{Vocabulary, arguments_for, substitute};

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Payload,
    Member,
    /// A generic type that is a member at each of its instances.
    Wrapper,
    /// The same, where some argument is no member itself, as in `At<Box<Expr>>`.
    Container {
        item: usize,
    },
}

/// What some choice of members makes of a module.
pub struct Arrangement {
    /// For each type of the survey.
    pub parts: Vec<Part>,
    /// Each wrapper at each of its arguments, resolved for the root.
    pub instances: Vec<Type>,
    pub generics: Generics,
    /// The resolved names of the members and leaves.
    pub children: BTreeSet<String>,
}

/// A wrapper that holds itself at ever larger arguments has no end of instances.
const LONGEST_INSTANCE: usize = 400;

#[derive(Clone, Copy)]
pub struct Arranger<'a> {
    pub survey: &'a Survey,
    pub resolver: Resolver<'a>,
    /// The group's parameters, if the user gave any.
    pub generics: &'a Generics,
    /// The resolved names of the members and leaves that the user listed.
    pub given: &'a BTreeSet<String>,
    /// The resolved names of the types of ids.
    pub ids: &'a BTreeSet<String>,
    /// Whether to go into fields that a condition leaves out.
    pub ignores_conditions: bool,
}

impl Arranger<'_> {
    pub fn arrange(&self, is_member: &[bool], errors: &mut Errors) -> Arrangement {
        let types = &self.survey.types;
        let members = types.iter().enumerate().filter(|(number, _)| is_member[*number]);
        let names = members.map(|(number, declared)| resolved_name(number, declared));
        let parts = is_member.iter().map(|is| if *is { Part::Member } else { Part::Payload });
        let mut all = Arrangement {
            parts: parts.collect(),
            instances: Vec::new(),
            generics: self.generics.clone(),
            children: names.chain(self.given.iter().cloned()).collect(),
        };
        self.find_wrappers_of_names(&mut all);
        // The first round finds which types are wrappers, and so whose parameters are not the group's.
        self.find_instances(&mut all, &mut Errors::default());
        if self.generics.params.is_empty() {
            all.generics = widest(all.plain().map(|number| &types[number].generics).collect());
        }
        all.instances.clear();
        self.find_instances(&mut all, errors);
        all
    }

    /// The types in which a derive of this type looks for children, resolved for the root.
    pub fn fields(&self, number: usize) -> Vec<Type> {
        let declared = &self.survey.types[number];
        let fields =
            declared.fields.iter().filter(|field| field.is_present || self.ignores_conditions);
        let resolver = self.resolver.inside(declared, ROOT);
        fields.flat_map(|field| &field.searched).map(|ty| resolver.resolve(ty)).collect()
    }

    /// A name is reached as an item is, so a generic type around one is a container.
    fn find_wrappers_of_names(&self, all: &mut Arrangement) {
        let marked = self.survey.types.iter().flat_map(|declared| {
            let fields = declared.present().filter(|field| field.is_marked);
            fields.map(|field| self.resolver.inside(declared, ROOT).resolve(&field.ty))
        });
        let mut pending: Vec<_> = marked.collect();
        while let Some(field) = pending.pop() {
            each_type(&field, &mut |ty| {
                let Some(of) = own(ty) else { return };
                if all.parts[of] == Part::Payload
                    && self.survey.types[of].generics.type_params().count() == 1
                    && !all.shows_a_child(ty)
                {
                    all.parts[of] = Part::Container { item: 0 };
                    pending.extend(self.fields(of));
                }
            });
        }
    }

    fn find_instances(&self, all: &mut Arrangement, errors: &mut Errors) {
        let types = &self.survey.types;
        let uses = all.plain().map(|number| (number, all.arguments(&types[number].generics)));
        let (mut pending, mut seen): (Vec<_>, _) = (uses.collect(), BTreeSet::new());
        let mut next = 0;
        while let Some((number, arguments)) = pending.get(next).cloned() {
            next += 1;
            let fields = self.fields(number).into_iter();
            for field in
                fields.filter_map(|ty| syn::parse2(substitute(quote!(#ty), &arguments)).ok())
            {
                each_type(&field, &mut |ty| {
                    let Some((of, holding)) = self.wrapper_at(all, ty) else { return };
                    let key = key(ty);
                    if key.len() > LONGEST_INSTANCE {
                        let advice = "this type holds itself at ever larger arguments; add `#[hfix(skip)]` to that field";
                        pending.truncate(next);
                        return errors.at(&types[of].name, advice);
                    }
                    let is_in_container = matches!(all.parts[number], Part::Container { .. });
                    let must_contain = is_in_container || types[of].derives("Container");
                    all.parts[of] = match (all.parts[of], &holding[..]) {
                        (container @ Part::Container { .. }, _) => container,
                        (_, [(item, ty)]) if must_contain || !self.is_child(all, ty) => {
                            Part::Container { item: *item }
                        }
                        _ => Part::Wrapper,
                    };
                    if seen.insert(key) {
                        pending.push((of, arguments_for(&types[of].generics, ty)));
                        all.instances.push(ty.clone());
                    }
                });
            }
        }
    }

    fn is_child(&self, all: &Arrangement, ty: &Type) -> bool {
        let name = last_segment(ty).map(|last| last.ident.unraw().to_string());
        self.wrapper_at(all, ty).is_some() || name.is_some_and(|name| all.children.contains(&name))
    }

    /// The generic type of the module that `ty` is, if some of its arguments show a member, and those.
    pub fn wrapper_at<'t>(
        &self,
        all: &Arrangement,
        ty: &'t Type,
    ) -> Option<(usize, Vec<(usize, &'t Type)>)> {
        let ((name, arguments), of) = (name_and_arguments(ty), own(ty)?);
        let holding: Vec<_> =
            arguments.into_iter().enumerate().filter(|(_, ty)| all.shows_a_child(ty)).collect();
        let is_ours = !self.ids.contains(&name) && !self.survey.types[of].is_of_another_group;
        (is_ours && !holding.is_empty()).then_some((of, holding))
    }
}

/// The first of the longest lists of parameters, with any lifetimes that it lacks.
fn widest(all: Vec<&Generics>) -> Generics {
    let longest = all.iter().rev().max_by_key(|generics| generics.params.len());
    let mut widest = longest.map(|generics| (*generics).clone()).unwrap_or_default();
    for generics in all {
        for lifetime in generics.lifetimes().skip(widest.lifetimes().count()) {
            let place = widest.lifetimes().count();
            widest.params.insert(place, GenericParam::Lifetime(lifetime.clone()));
        }
    }
    widest
}

/// A spelling to compare resolved types by.
pub fn key(ty: &Type) -> String {
    Vocabulary::default().key(ty)
}

impl Arrangement {
    /// The numbers of the members that are no wrappers.
    pub fn plain(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.parts.len()).filter(|number| self.parts[*number] == Part::Member)
    }

    pub fn shows_a_child(&self, resolved: &Type) -> bool {
        !names_in(resolved).is_disjoint(&self.children)
    }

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
}
