//! `#[derive(HFunctor, HFoldable)]` on an indexed enum that computes its sorts.
//!
//! The enum is only read. Its terms are stored as a plain type without the sorts, which `node` declares,
//! and each other file writes one typed way to build or to see those nodes.

mod algebra;
mod check;
mod constructors;
mod fields;
mod node;
mod patterns;
pub mod value;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, GenericParam, Generics, Ident, Type, TypeParam};

use crate::errors::Errors;
use crate::generics::{Mentions, is_called, trait_bounds, with_types};
use crate::indexed::{methods, stem};
use crate::layer::Layer;
use crate::layer::shape::Shape;
use crate::names::{Taken, suffixed};
use crate::options::{Options, Private};
pub use algebra::algebras;
use fields::{Field, Reader};

pub struct Open<'a> {
    input: &'a DeriveInput,
    private: Private,
    /// The sort of the node first, and then those that constructors hide.
    params: Vec<Param>,
    constructors: Vec<Constructor>,
    names: Names,
}

struct Param {
    name: Ident,
    is_ordered: bool,
}

struct Constructor {
    name: Ident,
    method: Ident,
    /// What it makes.
    sort: Type,
    /// All but the proof.
    fields: Vec<Field>,
}

struct Names {
    signature: Ident,
    term: Ident,
    node: Ident,
    view: Ident,
    algebra: Ident,
    para_algebra: Ident,
    any: Ident,
    check: Ident,
}

const EXAMPLE: &str = "enum ExprF<R: OpenFamily, A: Value, X: Value, O: Value + Ord>";

fn has_bound(generics: &Generics, param: &TypeParam, name: &str) -> bool {
    trait_bounds(generics, param).any(|bound| is_called(bound, name))
}

pub fn is_open(input: &DeriveInput) -> bool {
    input.generics.type_params().any(|param| has_bound(&input.generics, param, "OpenFamily"))
}

pub fn terms(open: &Open, errors: &mut Errors) -> Option<TokenStream> {
    let (node, constructors) = (node::emit(open, errors)?, constructors::emit(open));
    let (check, patterns) = (check::emit(open), patterns::emit(open));
    Some(quote!(#node #constructors #check #patterns))
}

impl<'a> Open<'a> {
    pub fn read(input: &'a DeriveInput, errors: &mut Errors) -> Option<Self> {
        let mut options = Options::read(&input.attrs, errors);
        let private = options.private(errors).unwrap_or_default();
        let names = Names::read(&input.ident, &mut options, errors);
        options.finish("an enum with open sorts", errors);
        let (family, params) = read_params(input, errors)?;
        let Data::Enum(data) = &input.data else {
            errors.at(&input.ident, format!("this derive takes an enum, as in `{EXAMPLE}`"));
            return None;
        };
        // The layer is read only for the names of the methods.
        let layer =
            Layer::read(input, &[], errors, |field, _, _| Shape::Payload(field.ty.clone()))?;
        let reader = Reader { family: &family, params: &params, taken: Taken::by(input) };
        let constructors = Vec::from_iter(data.variants.iter().zip(methods(&layer, errors)?).map(
            |(variant, method)| {
                let (sort, fields) = reader.variant(variant, errors)?;
                Some(Constructor { name: variant.ident.clone(), method, sort, fields })
            },
        ));
        let constructors = constructors.into_iter().collect::<Option<_>>()?;
        Some(Open { input, private, params, constructors, names })
    }

    /// The parameters that `constructor` mentions, with their numbers.
    fn params_of<'s>(
        &'s self,
        constructor: &'s Constructor,
    ) -> impl Iterator<Item = (usize, &'s Param)> {
        let is_mentioned = |param: &Param| {
            let mut types =
                constructor.fields.iter().map(|field| &field.ty).chain([&constructor.sort]);
            types.any(|ty| Mentions::in_type(ty).has(&param.name))
        };
        self.params.iter().enumerate().filter(move |(_, param)| is_mentioned(param))
    }

    /// The generics of a function for `constructor`.
    fn generics(&self, constructor: &Constructor) -> TokenStream {
        self.params_of(constructor).map(|(_, param)| self.declared(param)).collect()
    }

    fn declared(&self, Param { name, is_ordered }: &Param) -> TokenStream {
        let p = &self.private;
        let order = is_ordered.then(|| quote!(+ #p::Ord));
        quote!(#name: #p::open::Value #order,)
    }

    /// `ty`, with what `argument` gives in the place of each parameter.
    fn with(&self, ty: &Type, argument: impl Fn(usize, &Param) -> TokenStream) -> TokenStream {
        let pairs = self
            .params
            .iter()
            .enumerate()
            .map(|(number, param)| (&param.name, argument(number, param)));
        with_types(ty.to_token_stream(), &Vec::from_iter(pairs))
    }

    fn erased(&self, ty: &Type) -> TokenStream {
        let p = &self.private;
        self.with(ty, |_, _| quote!(#p::open::Erased))
    }

    fn term(&self, sort: impl ToTokens) -> TokenStream {
        let (p, node) = (&self.private, &self.names.node);
        quote!(#p::open::Term<#node, #sort>)
    }
}

impl Constructor {
    /// The variant of `ty`, as an expression or a pattern.
    fn build(&self, ty: &Ident, value: impl FnMut(&Field) -> TokenStream) -> TokenStream {
        let (name, members, values) = (
            &self.name,
            self.fields.iter().map(|field| &field.member),
            self.fields.iter().map(value),
        );
        quote!(#ty::#name { #(#members: #values),* })
    }
}

/// The parameter for the children, and those for the sorts.
fn read_params(input: &DeriveInput, errors: &mut Errors) -> Option<(Ident, Vec<Param>)> {
    const IMPLIED: [&str; 9] =
        ["Value", "Ord", "Eq", "PartialOrd", "PartialEq", "Clone", "Debug", "Send", "Sync"];
    let (generics, mut family, mut params, mut is_sound) =
        (&input.generics, None, Vec::new(), true);
    for param in &generics.params {
        match param {
            GenericParam::Type(it) if family.is_none() && has_bound(generics, it, "OpenFamily") => {
                family = Some(it.ident.clone())
            }
            GenericParam::Type(it) if has_bound(generics, it, "Value") => {
                let is_ordered = has_bound(generics, it, "Ord");
                let is_implied = |bound: &&syn::TraitBound| {
                    let mut names = IMPLIED
                        .iter()
                        .filter(|name| is_ordered || !["Eq", "PartialOrd"].contains(name));
                    names.any(|name| is_called(bound, name))
                };
                for bound in trait_bounds(generics, it).filter(|bound| !is_implied(bound)) {
                    errors.at(bound, "`Ord` is the only bound that a hidden sort can have; for another operation, give the constructor a payload such as `Fun<X, String>`");
                    is_sound = false;
                }
                params.push(Param { name: it.ident.clone(), is_ordered });
            }
            other => {
                errors.at(other, format!("beside an `OpenFamily`, each parameter is a sort, as in `{EXAMPLE}`; give payloads fixed types"));
                is_sound = false;
            }
        }
    }
    if is_sound && params.is_empty() {
        errors.at(
            &input.ident,
            format!("an indexed enum needs a parameter for its sort, as in `{EXAMPLE}`"),
        );
    }
    family.filter(|_| is_sound && !params.is_empty()).map(|family| (family, params))
}

impl Names {
    fn read(name: &Ident, options: &mut Options, errors: &mut Errors) -> Self {
        let stem = stem(name);
        let base = stem.as_ref().unwrap_or(name);
        let term =
            options.name("term", stem.clone().unwrap_or_else(|| suffixed(name, "Term")), errors);
        let any =
            options.name("any", format_ident!("Any{}", term.unraw(), span = name.span()), errors);
        let mut named = |option, suffix| options.name(option, suffixed(base, suffix), errors);
        Names {
            signature: named("signature", "Sig"),
            node: named("node", "Node"),
            view: named("view", "View"),
            algebra: named("algebra", "Algebra"),
            para_algebra: named("para_algebra", "ParaAlgebra"),
            check: named("check", "Check"),
            term,
            any,
        }
    }
}
