//! Turns a type, as some module spells it, into one that says what it means.
//!
//! In a *resolved* type no alias is left, and each struct or enum of the survey goes by its
//! [`second_name`], which has its number. An argument that only a default gave is in brackets.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, GenericParam, Generics, Ident, Path, PathArguments, Type};

use super::scopes::{Found, Route};
use super::source::ROOT;
use super::survey::{Declared, Survey};
use crate::generics::argument;
use crate::layer::shape::{inner_types_mut, is_primitive, last_segment, peel};
use crate::names::{number_in, second_name};
use crate::options::Private;
use crate::plain::payloads::{CLOSED, CONTAINERS};
use crate::plain::vocabulary::{Alias, arguments_for, substitute};

/// Aliases or defaults that go deeper stand for themselves.
const DEEPEST: usize = 32;

const PRELUDE: [&str; 5] = ["Box", "Vec", "String", "Option", "Result"];

#[derive(Clone, Copy)]
pub struct Resolver<'a> {
    survey: &'a Survey,
    private: &'a Private,
    /// Where the type is written, and the parameters that are in scope there.
    from: usize,
    generics: &'a Generics,
    /// The module that is to understand what is left of its paths.
    to: usize,
    depth: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(survey: &'a Survey, private: &'a Private, generics: &'a Generics) -> Self {
        Resolver { survey, private, from: ROOT, generics, to: ROOT, depth: 0 }
    }

    /// For the fields of `declared`, and for the module `to`.
    pub fn inside(self, declared: &'a Declared, to: usize) -> Self {
        Resolver { from: declared.module, generics: &declared.generics, to, ..self }
    }

    pub fn resolve(mut self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        self.visit_type_mut(&mut ty);
        ty
    }

    /// An alias, or a type with a default, whose meaning has no end.
    pub fn endless(self) -> Option<&'a Ident> {
        let Survey { aliases, types, is_endless, .. } = self.survey;
        let aliases = aliases.iter().map(|(at, it)| (&it.name, *at, &it.generics, Some(&it.ty)));
        let types = types.iter().map(|it| (&it.name, it.module, &it.generics, None));
        aliases.chain(types).find_map(|(name, from, generics, meaning)| {
            let defaults = generics.type_params().filter_map(|it| Some(&it.default.as_ref()?.1));
            for ty in defaults.chain(meaning) {
                Resolver { from, generics, ..self }.resolve(ty);
            }
            is_endless.get().then_some(name)
        })
    }

    /// What `path` means, unless it starts with a parameter.
    pub fn find(&self, path: &Path) -> Option<Found> {
        let (route, scopes) = (Route::of(path), &self.survey.scopes);
        let is_parameter = |param| route.starts_with(&[&argument(param).to_string()]);
        if !route.is_global && self.generics.params.iter().any(is_parameter) {
            return None;
        }
        let found = scopes.find(self.from, &route);
        let (Found::Other(outside), Some(name)) = (&found, route.names.last()) else {
            return Some(found);
        };
        // `payload(..)` is how the user says that a type only has the name of one in the module.
        let is_declared = self.survey.vocabulary.payloads.contains(&name.unraw().to_string());
        scopes.guess(self.from, &route, outside).filter(|_| !is_declared).or(Some(found))
    }

    fn expand(&self, module: usize, alias: &'a Alias, ty: &Type) -> Option<Type> {
        let inner =
            Resolver { from: module, generics: &alias.generics, depth: self.depth + 1, ..*self };
        let pairs = arguments_for(&alias.generics, &inner.with_defaults(ty.clone()));
        let meaning = Some(inner.resolve(&alias.ty)).filter(|_| !self.survey.is_endless.get())?;
        syn::parse2(substitute(meaning.into_token_stream(), &pairs)).ok()
    }

    /// Gives `ty` the arguments that it leaves to the defaults of the parameters in scope.
    fn with_defaults(self, mut ty: Type) -> Type {
        let mut given = arguments(&ty);
        for param in self.generics.params.iter().skip(given.len()) {
            let default = match param {
                GenericParam::Type(param) => param.default.as_ref().map(|(_, ty)| {
                    let ty = self.resolve(ty);
                    quote!((#ty))
                }),
                GenericParam::Const(param) => {
                    param.default.as_ref().map(|(_, value)| quote!(#value))
                }
                GenericParam::Lifetime(_) => None,
            };
            let names = self.generics.params.iter().map(|param| argument(param).to_string());
            let earlier: Vec<_> = names.zip(given.iter().cloned()).collect();
            let Some(Ok(default)) =
                default.map(|default| syn::parse2(substitute(default, &earlier)))
            else {
                break;
            };
            given.push(default);
        }
        if let Type::Path(ty) = &mut ty
            && let Some(last) = ty.path.segments.last_mut().filter(|_| !given.is_empty())
        {
            last.arguments = PathArguments::AngleBracketed(syn::parse_quote!(<#(#given),*>));
        }
        ty
    }

    /// How the module `to` can say `written`, which the root would spell as `outside`.
    fn moved(&self, written: Route, outside: Route) -> TokenStream {
        let Resolver { from, to, survey: Survey { scopes, .. }, private: p, .. } = *self;
        let Some(first) = written.names.first() else { return quote!(#written) };
        let through_source = || {
            let module = scopes.between(to, from);
            quote!(#module::#written)
        };
        let from_root = |route: &Route| {
            let up = scopes.line(to)[1..].iter().map(|_| quote!(super::));
            match &route.names[..] {
                [_, rest @ ..] if route.starts_with(&["self"]) => {
                    quote!(self:: #(#up)* #(#rest)::*)
                }
                _ if route.starts_with(&["super"]) => quote!(#(#up)* #route),
                _ => quote!(#route),
            }
        };
        let is_bound = written.is_global
            || scopes.binds(from, first)
            || written.starts_with(&["self", "super", "crate"]);
        if is_bound {
            return match scopes.find(to, &written) {
                Found::Other(there) if there == outside => quote!(#written),
                // Options such as `pointer(..)` know a type by the name that it is imported under.
                _ if written.names.last() != outside.names.last() && written.names.len() == 1 => {
                    through_source()
                }
                _ => from_root(&outside),
            };
        }
        // It is a primitive, a crate or in the prelude, or a glob or a macro brings it.
        let (globs, is_hidden) = (scopes.outside_globs(from), scopes.binds(to, first));
        let is_standard = written.starts_with(&PRELUDE) || is_builtin(&written);
        match &globs[..] {
            _ if is_hidden && written.starts_with(&PRELUDE) => quote!(#p::standard::#written),
            [glob] if !is_standard && (is_hidden || !scopes.outside_globs(to).contains(glob)) => {
                let glob = from_root(glob);
                quote!(#glob::#written)
            }
            _ if is_hidden => through_source(),
            _ => quote!(#written),
        }
    }
}

fn is_builtin(route: &Route) -> bool {
    let words =
        ["std", "core", "alloc", "f32", "f64", "str", "Fn", "FnMut", "FnOnce", "Send", "Sync"];
    route.starts_with(&words) || is_primitive(&syn::parse_quote!(#route))
}

pub fn arguments(ty: &Type) -> Vec<GenericArgument> {
    match last_segment(ty).map(|last| &last.arguments) {
        Some(PathArguments::AngleBracketed(given)) => given.args.iter().cloned().collect(),
        _ => Vec::new(),
    }
}

/// `head` with the arguments of `path`.
fn with_head(path: &Path, head: impl ToTokens) -> Path {
    let mut new: Path = syn::parse2(head.into_token_stream()).unwrap_or_else(|_| path.clone());
    if let Some((new, old)) = new.segments.last_mut().zip(path.segments.last()) {
        new.arguments = old.arguments.clone();
    }
    new
}

impl VisitMut for Resolver<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        if let Type::Paren(_) | Type::Group(_) = ty
            && !matches!(peel(ty), Type::TraitObject(_))
        {
            *ty = peel(ty).clone();
        }
        if self.depth == DEEPEST || self.survey.is_endless.get() {
            return self.survey.is_endless.set(true);
        }
        let found = match &*ty {
            Type::Path(path) if path.qself.is_none() => self.find(&path.path),
            _ => None,
        };
        let (survey, name) = (self.survey, last_segment(ty).map(|last| last.ident.clone()));
        let told =
            survey.vocabulary.aliases.iter().find(|alias| Some(&alias.name) == name.as_ref());
        // An alias that only an option spells out is written as the root would write it.
        let alias = match &found {
            Some(Found::Alias(number)) => {
                survey.aliases.get(*number).map(|(at, alias)| (*at, alias))
            }
            Some(Found::Other(_)) => told.map(|alias| (ROOT, alias)),
            _ => None,
        };
        let (Type::Path(path), true) =
            (&mut *ty, alias.is_some() || matches!(found, Some(Found::Type(_))))
        else {
            return visit_mut::visit_type_mut(self, ty);
        };
        path.path.segments.iter_mut().for_each(|segment| self.visit_path_segment_mut(segment));
        if let Some(Found::Type(number)) = found {
            let declared = &survey.types[number];
            path.path = with_head(&path.path, second_name(&declared.name, number));
            let inner = Resolver { depth: self.depth + 1, ..self.inside(declared, self.to) };
            *ty = inner.with_defaults(ty.clone());
        } else if let Some(expanded) =
            alias.and_then(|(module, alias)| self.expand(module, alias, ty))
        {
            *ty = expanded;
        }
    }

    fn visit_type_path_mut(&mut self, ty: &mut syn::TypePath) {
        let Some(qself) = &mut ty.qself else { return self.visit_path_mut(&mut ty.path) };
        // Only the trait in `<T as Trait>::Item` is looked up, and its path may change its length.
        self.visit_type_mut(&mut qself.ty);
        let mut segments = std::mem::take(&mut ty.path.segments).into_iter();
        ty.path.segments.extend(segments.by_ref().take(qself.position));
        self.visit_path_mut(&mut ty.path);
        qself.position = ty.path.segments.len();
        ty.path.segments.extend(segments);
    }

    fn visit_path_mut(&mut self, path: &mut Path) {
        visit_mut::visit_path_mut(self, path);
        if self.from != self.to
            && let Some(Found::Other(outside)) = self.find(path)
        {
            *path = with_head(path, self.moved(Route::of(path), outside));
        }
    }
}

/// The number of the struct or enum that a resolved type is.
pub fn own(ty: &Type) -> Option<usize> {
    number_in(&last_segment(ty)?.ident.to_string())
}

/// Calls `f` on `ty`, and then on each type in it that a value could hold.
pub fn each_type(ty: &Type, f: &mut dyn FnMut(&Type)) {
    fn visit(ty: &mut Type, f: &mut dyn FnMut(&Type)) {
        if !matches!(ty, Type::Paren(_) | Type::Group(_)) {
            f(ty);
        }
        inner_types_mut(ty).into_iter().for_each(|inner| visit(inner, f));
    }
    visit(&mut ty.clone(), f);
}

/// The last names of the types that a value of `ty` could hold, itself included.
pub fn names_in(ty: &Type) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    each_type(ty, &mut |ty| {
        names.extend(last_segment(ty).map(|last| last.ident.unraw().to_string()))
    });
    names
}

/// Writes resolved types as Rust, so that a derive, which goes by last names, reads them right.
pub struct Speller<'a> {
    survey: &'a Survey,
    /// For each type, whether it keeps its second name: its own is not unique, or the root has no
    /// path to it.
    keeps: Vec<bool>,
    /// Those of them that were written.
    written: RefCell<BTreeSet<usize>>,
}

impl<'a> Speller<'a> {
    /// `others` are the names in fields that are not of the module's own types.
    pub fn new(survey: &'a Survey, others: &BTreeSet<String>) -> Self {
        let special =
            CONTAINERS.iter().chain(&CLOSED).chain(&["String", "SmallVec", "PhantomData"]);
        let taken: HashSet<&str> =
            (survey.scopes.borrowed_names().chain(others).map(String::as_str))
                .chain(special.copied())
                .collect();
        let mut counts = HashMap::new();
        for declared in survey.types.iter().filter(|declared| declared.attrs.is_some()) {
            *counts.entry(declared.name.unraw().to_string()).or_insert(0) += 1;
        }
        let keeps = survey.types.iter().map(|Declared { name, module, remote, .. }| {
            let name = name.unraw().to_string();
            let is_shared = taken.contains(&*name) || counts.get(&name) > Some(&1);
            remote.is_none() && (is_shared || !survey.scopes.is_open(*module, ROOT))
        });
        Speller { survey, keeps: keeps.collect(), written: RefCell::default() }
    }

    /// The last name that the derives know this type by.
    pub fn name(&self, number: usize) -> Ident {
        let name = &self.survey.types[number].name;
        if self.keeps[number] { second_name(name, number) } else { name.clone() }
    }

    /// `resolved`, for the module `to`.
    pub fn spell(&self, resolved: &Type, to: usize) -> Type {
        struct Spelling<'a>(&'a Speller<'a>, usize);
        impl VisitMut for Spelling<'_> {
            fn visit_type_mut(&mut self, ty: &mut Type) {
                if !matches!(peel(ty), Type::TraitObject(_)) {
                    *ty = peel(ty).clone();
                }
                visit_mut::visit_type_mut(self, ty);
                if let (Some(number), Type::Path(ty)) = (own(ty), ty) {
                    ty.path = with_head(&ty.path, self.0.path(number, self.1));
                }
            }
        }
        let mut ty = resolved.clone();
        Spelling(self, to).visit_type_mut(&mut ty);
        ty
    }

    fn path(&self, number: usize, from: usize) -> Route {
        let Survey { scopes, types, .. } = self.survey;
        let mut line = scopes.line(types[number].module);
        if self.keeps[number] {
            self.written.borrow_mut().insert(number);
            // Its second name is passed up, so one step down from a shared module finds it.
            let shared = line.iter().zip(scopes.line(from)).take_while(|(a, b)| a == b).count();
            line = &line[..line.len().min(shared + 1)];
        }
        let mut route = scopes.between(from, line[line.len() - 1]);
        route.names.push(self.name(number));
        route
    }

    /// The imports that declare the second names, each with its module.
    pub fn imports(&self) -> Vec<(usize, TokenStream)> {
        let (Survey { scopes, types, .. }, mut imports) = (self.survey, Vec::new());
        for number in self.written.borrow().iter().copied() {
            let (declared, second) = (&types[number], self.name(number));
            let allow =
                declared.attrs_named("deprecated").next().map(|_| quote!(#[allow(deprecated)]));
            let mut source = crate::lints::adopted(&declared.name).into_token_stream();
            for module in scopes.line(declared.module).iter().rev().copied() {
                let within = scopes.between(module, declared.within);
                let import = quote!(#allow pub(in #within) use self::#source as #second;);
                imports.push((module, import));
                let name = format_ident!("{}", scopes.name(module));
                source = quote!(#name::#second);
                if scopes.line(module).len() <= scopes.line(declared.within).len() + 1 {
                    break;
                }
            }
        }
        imports
    }
}
