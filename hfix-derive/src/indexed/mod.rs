//! `#[derive(HFunctor, HFoldable)]` on an indexed enum.

mod algebra;
pub mod classify;
pub mod foldable;
pub mod functor;
mod higher_order;
mod serde;

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, GenericParam, Generics, Ident, Lifetime, Type};

use crate::errors::Errors;
use crate::generics::{Mentions, Params, argument, is_called, only_used, trait_bounds};
use crate::layer::maps::{Children, Maps};
use crate::layer::shape::{Shape, Spelling, type_arguments};
use crate::layer::{Constructor, Layer, ignored};
use crate::lints::adopted;
use crate::names::{Taken, method, suffixed};
use crate::options::{Options, Private};

pub struct Indexed<'a> {
    input: &'a DeriveInput,
    private: Private,
    /// The set of sorts.
    universe: Type,
    /// The parameter for the children, `R`.
    family: Ident,
    /// The parameter for the sort, `A`.
    index: Ident,
    /// The other parameters, which the signature has too.
    payload_generics: Generics,
    layer: Layer,
    ignored: Vec<Ident>,
    /// The sort of each kind of child.
    sorts: Vec<TokenStream>,
    /// The payloads that mention the sort.
    sorted: Vec<Type>,
    /// The method of each constructor.
    methods: Vec<Ident>,
    names: Names,
}

struct Names {
    signature: Ident,
    term: Ident,
    view: Ident,
    algebra: Ident,
    owned_algebra: Ident,
}

const EXAMPLE: &str = "enum ExprF<R: Family<Ty>, A: Sort<Ty>>";

impl<'a> Indexed<'a> {
    pub fn read(input: &'a DeriveInput, errors: &mut Errors) -> Option<Self> {
        let mut options = Options::read(&input.attrs, errors);
        let private = options.private(errors).unwrap_or_default();
        let names = Names::read(&input.ident, &mut options, errors);
        let ignored = ignored::read_types(&mut options, errors);
        options.finish("an indexed enum", errors);
        if !names.are_distinct(&input.ident, errors) {
            return None;
        }
        if !matches!(input.data, Data::Enum(_)) {
            errors.at(&input.ident, format!("this derive takes an enum, as in `{EXAMPLE}`; for a plain type, derive `Recursive`"));
            return None;
        }

        let [family, index] = [("Family", "its children"), ("Sort", "its sort")].map(|(bound, purpose)| {
            let found = bounded_by(&input.generics, bound);
            if found.is_none() {
                let message = format!("an indexed enum needs a parameter for {purpose}, bounded by `{bound}`, as in `{EXAMPLE}`");
                errors.at(&input.ident, message);
            }
            found
        });
        let ((family, universe), (index, _)) = (family?, index?);
        let own = input.generics.type_params().filter(|param| param.ident == index);
        let mut bounds = own.flat_map(|param| trait_bounds(&input.generics, param));
        if let Some(bound) =
            bounds.find(|bound| !is_called(bound, "Sort") && !is_called(bound, "Sized"))
        {
            errors.at(bound, format!("`{index}` is any sort of the set, so leave it only the bound `Sort`; in an algebra, `hfix::of_sort(&value)` has the standard traits that all sorts have"));
            return None;
        }
        let payload_generics = only_used(&input.generics, Mentions::of_params(input.generics.params.iter().filter(|param| {
            !matches!(param, GenericParam::Type(param) if param.ident == family || param.ident == index)
        })));

        let mut classifier = classify::Classifier {
            family: &family,
            index: &index,
            universe: &universe,
            sort_params: Vec::from_iter(
                input
                    .generics
                    .type_params()
                    .filter(|param| {
                        trait_bounds(&input.generics, param).any(|bound| is_called(bound, "Sort"))
                    })
                    .map(|param| &param.ident),
            ),
            sorts: Vec::new(),
            private: &private,
            arguments: Params::of(&payload_generics).arguments,
            sorted: Vec::new(),
        };
        let layer = Layer::read(input, &ignored, errors, |field, options, errors| {
            classifier.field(field, options, errors)
        })?;
        let is_sound = layer
            .constructors
            .iter()
            .filter(|constructor| !classifier.check(constructor, errors))
            .count()
            == 0;
        let (sorts, sorted, methods) =
            (classifier.sorts, classifier.sorted, methods(&layer, errors)?);
        let sorts = sorts.iter().map(ToTokens::to_token_stream).collect();
        is_sound.then_some(Indexed {
            input,
            private,
            universe,
            family,
            index,
            payload_generics,
            layer,
            ignored,
            sorts,
            sorted,
            methods,
            names,
        })
    }

    fn payload_params(&self) -> Params {
        Params::of(&self.payload_generics)
    }

    fn signature(&self) -> TokenStream {
        let (name, arguments) = (&self.names.signature, self.payload_params().arguments);
        quote!(#name<#arguments>)
    }

    /// The enum's arguments, with `family` for its children.
    fn arguments(&self, family: &TokenStream) -> TokenStream {
        let arguments = self.input.generics.params.iter().map(|param| match param {
            GenericParam::Type(param) if param.ident == self.family => family.clone(),
            other => argument(other),
        });
        quote!(#(#arguments,)*)
    }

    fn node(&self, family: TokenStream) -> TokenStream {
        let (name, arguments) = (&self.input.ident, self.arguments(&family));
        quote!(#name<#arguments>)
    }

    fn borrows(&self) -> bool {
        self.layer.fields().any(|field| field.shape.borrows())
    }

    fn view(&self, lifetime: impl ToTokens, family: TokenStream) -> TokenStream {
        let (name, lifetime, arguments) = (
            &self.names.view,
            self.borrows().then_some(lifetime).into_iter(),
            self.arguments(&family),
        );
        quote!(#name<#(#lifetime,)* #arguments>)
    }

    fn at(&self, family: &TokenStream, sort: impl ToTokens) -> TokenStream {
        let Indexed { private: p, universe, .. } = self;
        quote!(<#family as #p::Family<#universe>>::At<#sort>)
    }

    /// Calls `body` with the way to spell fields whose children are in `family`.
    fn spelled<T>(
        &self,
        family: &TokenStream,
        borrow: Option<&Lifetime>,
        body: impl FnOnce(Spelling) -> T,
    ) -> T {
        let children: Vec<_> = self.sorts.iter().map(|sort| self.at(family, sort)).collect();
        body(Spelling {
            private: &self.private,
            children: &children,
            borrow,
            family: Some((&self.universe, family)),
        })
    }

    fn maps(&self) -> Maps<'_> {
        let paths = [&self.input.ident, &self.names.view].map(ToTokens::to_token_stream);
        let children = Children::Natural {
            universe: self.universe.to_token_stream(),
            sorts: self.sorts.clone(),
            signature: self.signature(),
            params: self.payload_params(),
        };
        Maps::new(&self.private, &self.layer, children, paths)
    }

    fn taken(&self) -> Taken {
        Taken::by(self.input)
    }

    /// `impl what for the signature where ..bounds`.
    fn implement(&self, what: TokenStream, bounds: TokenStream, items: TokenStream) -> TokenStream {
        let (p, signature, Params { declared, predicates, .. }) =
            (&self.private, self.signature(), self.payload_params());
        quote! {
            #[automatically_derived]
            impl<#declared> #p::#what for #signature where #predicates #bounds { #items }
        }
    }
}

impl Names {
    fn are_distinct(&self, node: &Ident, errors: &mut Errors) -> bool {
        let Names { signature, term, view, algebra, owned_algebra } = self;
        let declared = [
            (term, "term"),
            (signature, "signature"),
            (view, "view"),
            (algebra, "algebra"),
            (owned_algebra, "owned_algebra"),
        ];
        let mut owners = HashMap::from([(node, "the enum".to_owned())]);
        for (name, option) in declared {
            if let Some(other) = owners.insert(name, format!("the `{option}`")) {
                let message = format!(
                    "`{name}` names both {other} and the `{option}`; rename one in `#[hfix(..)]`"
                );
                errors.at(name, message);
            }
        }
        owners.len() > declared.len()
    }

    fn read(name: &Ident, options: &mut Options, errors: &mut Errors) -> Self {
        let stem = stem(name);
        let base = stem.as_ref().unwrap_or(name);
        Names {
            signature: options.name("signature", suffixed(base, "Sig"), errors),
            term: options.name(
                "term",
                stem.clone().unwrap_or_else(|| suffixed(name, "Term")),
                errors,
            ),
            view: options.name("view", suffixed(base, "View"), errors),
            algebra: options.name("algebra", suffixed(base, "Algebra"), errors),
            owned_algebra: options.name("owned_algebra", suffixed(base, "OwnedAlgebra"), errors),
        }
    }
}

/// `Expr`, for an enum called `ExprF`.
pub fn stem(name: &Ident) -> Option<Ident> {
    let text = name.unraw().to_string();
    let stem = text.strip_suffix('F').filter(|stem| stem.ends_with(char::is_alphanumeric));
    stem.map(|stem| format_ident!("{stem}", span = name.span()))
        .filter(|stem| syn::parse2::<Ident>(quote!(#stem)).is_ok())
}

/// The type parameter that has the bound `Name<U>`, and that `U`.
fn bounded_by(generics: &Generics, name: &str) -> Option<(Ident, Type)> {
    generics.type_params().find_map(|param| {
        trait_bounds(generics, param).find_map(|bound| {
            let last = bound.path.segments.last().filter(|last| last.ident == name)?;
            Some((param.ident.clone(), (*type_arguments(last).first()?).clone()))
        })
    })
}

pub fn methods(layer: &Layer, errors: &mut Errors) -> Option<Vec<Ident>> {
    let mut owners = HashMap::new();
    let methods = layer.constructors.iter().map(|Constructor { name, attrs, .. }| {
        let mut options = Options::read(attrs, errors);
        let method = options.value::<Ident>("rename", "int", errors).map_or_else(|| method(name), |name| adopted(&name));
        options.finish("a constructor", errors);
        if let Some(other) = owners.insert(method.to_string(), name) {
            errors.at(name, format!("`{name}` would share the method `{method}` with `{other}`; name one with `#[hfix(rename = ..)]`"));
            return None;
        }
        Some(method)
    });
    methods.collect::<Vec<_>>().into_iter().collect()
}

/// The sort that a constructor's proof names. One without a proof makes any sort.
fn proved(constructor: &Constructor) -> Option<(&Ident, &Type)> {
    constructor.fields.iter().find_map(|field| match &field.shape {
        Shape::Proof { sort, .. } => Some((&field.local, sort)),
        _ => None,
    })
}
