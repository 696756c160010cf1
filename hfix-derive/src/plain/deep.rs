//! `#[hfix(deep(..))]`: the standard traits, safe at any depth.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Ident};

use super::Derived;
use crate::errors::Errors;
use crate::generics::{Mentions, Params, conditions};
use crate::layer::shape::{Form, Holder, Shape, is_primitive};
use crate::layer::std_traits::{StdTraits, as_it_is};
use crate::layer::{Constructor, Field, Layer};
use crate::lints::in_use;
use crate::options::Options;

const TRAITS: [&str; 7] = ["Clone", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Debug"];

#[derive(Default)]
pub struct Deep {
    traits: Vec<Ident>,
    /// With the value to leave in place of one that is dropped elsewhere, if the user gave it.
    pub drop: Option<(Ident, Option<Expr>)>,
}

impl Deep {
    pub fn read(options: &mut Options, errors: &mut Errors) -> Self {
        let Some(mut asked) = options.nested("deep", "Clone, PartialEq, Debug, Drop", errors)
        else {
            return Deep::default();
        };
        let traits = TRAITS.into_iter().filter_map(|name| asked.flag(name, errors)).collect();
        let drop = asked.flag_or_value("Drop", "Expr::Num(0)", errors);
        asked.finish("`deep`", errors);
        Deep { traits, drop }
    }

    pub fn asks_for_any(&self) -> bool {
        !self.traits.is_empty() || self.drop.is_some()
    }

    pub fn check(&mut self, layer: &Layer, errors: &mut Errors) {
        let has_no_leaf =
            |(_, leaf): &mut (_, Option<_>)| leaf.is_none() && likeliest_leaf(layer).is_none();
        if let Some((option, _)) = self.drop.take_if(has_no_leaf) {
            let problem = "`Drop` needs a value of this type without children, to leave behind";
            let advice =
                "give one as `deep(Drop = ..)`, or put `deep(Drop)` on another type of each cycle";
            errors.at(option, format!("{problem}; {advice}"));
        }
    }

    pub(super) fn emit(&self, derived: &Derived) -> TokenStream {
        if !self.asks_for_any() {
            return TokenStream::new();
        }
        let nodes = &derived.nodes;
        let (p, input) = (&nodes.private, &nodes.input);
        let (name, Params { declared, arguments, predicates }) =
            (&input.ident, Params::of(&input.generics));
        let implement = |what: &Ident, bounds: TokenStream, items: TokenStream| {
            quote! {
                #[automatically_derived]
                impl<#declared> #p::#what for #name<#arguments> where #predicates #bounds { #items }
            }
        };

        // As the standard derives do: every type parameter, and what is projected from one.
        let payloads = nodes.layer.fields().flat_map(|field| field.shape.payloads());
        let generic = payloads.filter(|ty| {
            let mentions = Mentions::in_type(ty);
            // A skipped field may hold the type itself, and a bound on that could never be proved.
            !mentions.has(name)
                && input.generics.type_params().any(|param| mentions.has(&param.ident))
        });
        let params = input.generics.type_params().map(|param| &param.ident);
        let bounded: Vec<_> =
            params.map(|param| quote!(#param)).chain(generic.map(|ty| quote!(#ty))).collect();

        let bounds = |what: &Ident| conditions(bounded.iter().map(|ty| quote!(#ty: #p::#what)));

        let traits =
            self.traits.iter().map(|what| implement(what, bounds(what), methods(derived, what)));
        let drop = self.drop.as_ref().and_then(|(what, leaf)| {
            let leaf = leaf.as_ref().map(|leaf| quote!(#leaf)).or_else(|| default_leaf(derived))?;
            Some(implement(
                what,
                quote!(),
                quote!(fn drop(&mut self) { #p::drop_level(self, || #leaf); }),
            ))
        });
        // `Eq` has no method in which a field that lacks it would show.
        let fields_are_eq = self.traits.iter().find(|what| *what == "Eq").map(|what| {
            let (fields, bounds) = (nodes.layer.fields().map(|field| &field.ty), bounds(what));
            let params =
                Params { predicates: quote!(#predicates #bounds), ..Params::of(&input.generics) };
            let check = in_use(p, &params, &derived.owner, quote!(#(#p::expect_eq::<#fields>();)*));
            quote!(const _: () = { #check };)
        });
        quote!(#(#traits)* #fields_are_eq #drop)
    }
}

fn methods(derived: &Derived, what: &Ident) -> TokenStream {
    let (p, layer) = (&derived.nodes.private, &derived.nodes.layer);
    let bodies = StdTraits { private: p, layer, path: derived.own_path() };
    let guarded = |body: TokenStream| quote!({ let __x = self; #p::level(self, || { #body }) });
    match what.to_string().as_str() {
        "Clone" => {
            let body = guarded(bodies.clone());
            quote!(fn clone(&self) -> Self #body)
        }
        "PartialEq" => {
            let body = guarded(bodies.eq(&as_it_is));
            quote!(fn eq(&self, __y: &Self) -> #p::bool #body)
        }
        "PartialOrd" => {
            let body = guarded(bodies.order(
                |_, x, y| quote!(#p::PartialOrd::partial_cmp(#x, #y)),
                |order| quote!(#p::Some(#order)),
            ));
            quote!(fn partial_cmp(&self, __y: &Self) -> #p::Option<#p::Ordering> #body)
        }
        "Ord" => {
            let body = guarded(bodies.order(|_, x, y| quote!(#p::Ord::cmp(#x, #y)), |order| order));
            quote!(fn cmp(&self, __y: &Self) -> #p::Ordering #body)
        }
        "Hash" => {
            let body = guarded(bodies.hash(&as_it_is));
            quote!(fn hash<__H: #p::Hasher>(&self, __f: &mut __H) #body)
        }
        "Debug" => {
            let body = bodies.debug(&as_it_is);
            quote! {
                fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result {
                    let __x = self;
                    #p::debug_level(self, __f, |__f| #body)
                }
            }
        }
        _ => TokenStream::new(),
    }
}

/// The constructor without children whose fields are most likely to have defaults.
pub(super) fn likeliest_leaf(layer: &Layer) -> Option<&Constructor> {
    let can_be_empty = |field: &Field| {
        !field.shape.has_children()
            || matches!(
                field.shape.in_node(),
                Shape::Of(Holder { form: Form::Maybe | Form::Many | Form::Keyed(_), .. }, _)
            )
    };
    let doubtful = |constructor: &&Constructor| {
        let unknown = |field: &&Field| !field.shape.has_children() && !is_primitive(&field.ty);
        (constructor.fields.iter().filter(unknown).count(), constructor.fields.len())
    };
    let leaves = layer.constructors.iter();
    leaves.filter(|constructor| constructor.fields.iter().all(can_be_empty)).min_by_key(doubtful)
}

fn default_leaf(derived: &Derived) -> Option<TokenStream> {
    let (p, layer) = (&derived.nodes.private, &derived.nodes.layer);
    Some(layer.build(&derived.own_path(), likeliest_leaf(layer)?, |field| {
        let (ty, span) = (&field.ty, field.ty.span().resolved_at(Span::call_site()));
        quote_spanned!(span=> <#ty as #p::LeftBehind>::default())
    }))
}
