//! `#[derive(HFunctor)]`: the signature, the type of terms, and the smart constructors.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::Indexed;
use super::algebra::Method;
use crate::generics::{Mentions, Params, for_alias, parts_without, phantom};
use crate::layer::shape::Shape;
use crate::lints::in_use;

pub fn emit(indexed: &Indexed) -> TokenStream {
    let Indexed { private: p, input, universe, index, names, .. } = indexed;
    let Params { declared, predicates, .. } = indexed.payload_params();
    let (vis, name, signature) = (&input.vis, &names.signature, indexed.signature());

    let (node, text) = (input.ident.unraw(), name.unraw().to_string());
    let signature_doc = format!(
        "The signature whose nodes are [`{node}`]. It has a smart constructor for each variant."
    );
    let (fields, value) = if indexed.payload_generics.params.is_empty() {
        (quote!(), quote!(Self))
    } else {
        let phantom = phantom(&indexed.payload_generics);
        // Rust infers `T: 'a` from a field `&'a T`. Naming those payloads makes it do so here too.
        let plain = indexed.layer.fields().flat_map(|field| field.shape.payloads());
        let in_sorted = indexed.sorted.iter().flat_map(|ty| parts_without(ty, index));
        let in_exists = indexed.layer.fields().flat_map(|field| field.shape.operand_payloads());
        let borrowed = plain.chain(in_sorted).chain(in_exists).filter(|ty| {
            let mentions = Mentions::in_type(ty);
            indexed.payload_generics.lifetimes().any(|param| mentions.has(&param.lifetime))
        });
        (
            quote!((#p::PhantomData<(#phantom, #(fn() -> *const #borrowed,)*)>)),
            quote!(Self(#p::PhantomData)),
        )
    };
    let default =
        indexed.implement(quote!(Default), quote!(), quote!(fn default() -> Self { #value }));
    let debug = indexed.implement(quote!(Debug), quote!(), quote! {
        fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { __f.write_str(#text) }
    });

    let alias_params = for_alias(&indexed.payload_generics);
    let (term, term_doc) =
        (&names.term, format!("A term of the sort `{index}` whose nodes are [`{node}`]."));

    let (node_f, node_g, map) =
        (indexed.node(quote!(__F)), indexed.node(quote!(__G)), indexed.maps().map());
    let (family, sort) = (quote!(#p::Family<#universe>), quote!(#p::Sort<#universe>));
    let functor = indexed.implement(quote!(HFunctor), quote!(), quote! {
        type Sorts = #universe;
        type Node<__F: #family, #index: #sort> = #node_f;

        #[inline]
        fn try_hfmap<__F: #family, __G: #family, #index: #sort, __N: #p::TryNat<#universe, __F, __G>>(
            __x: #node_f,
            __f: &mut __N,
        ) -> #p::Result<#node_g, __N::Error> { #map }
    });
    let in_use = in_use(p, &indexed.payload_params(), &signature, quote!());
    let constructors = Method::all(indexed).map(|method| smart_constructor(indexed, &method));
    quote! {
        #[doc = #signature_doc]
        #vis struct #name<#declared> #fields where #predicates;

        #[doc = #term_doc]
        #vis type #term<#alias_params #index> = #p::HFix<#signature, #index>;

        impl<#declared> #signature where #predicates { #(#constructors)* }

        #default #debug #functor const _: () = { #in_use };
    }
}

fn smart_constructor(indexed: &Indexed, method: &Method) -> TokenStream {
    let Indexed { private: p, universe, input, layer, .. } = indexed;
    let terms = quote!(#p::Fixed<Self>);
    let (name, generics, params, result) =
        (method.name, method.generics(), method.params(&terms, None), method.result(&terms));
    let path = &input.ident;
    let node = layer.build(&quote!(#path), method.constructor, |field| {
        match (&field.shape, method.argument(field)) {
            (Shape::Proof { .. }, _) => quote!(#p::Is::NEW),
            (Shape::Exists(operands), argument) if method.is_opened(field) => {
                let (sort, family) = (&method.existential, operands.family(p, &terms, None));
                quote!(<#sort as #p::Sort<#universe>>::pack::<#family>(#argument))
            }
            (_, argument) => argument,
        }
    });
    let doc = format!(
        "The term whose root is [`{}::{}`].",
        path.unraw(),
        method.constructor.name.unraw()
    );
    let deprecated =
        method.constructor.attrs.iter().filter(|attr| attr.path().is_ident("deprecated"));
    quote! {
        #[doc = #doc]
        #(#deprecated)*
        #[inline]
        #[must_use]
        pub fn #name<#generics>(#params) -> #result { #p::HFix::new(#node) }
    }
}
