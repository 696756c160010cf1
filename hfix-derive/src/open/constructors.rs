//! The type of terms, and the smart constructors.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::fields::Part;
use super::{Constructor, Names, Open};

pub fn emit(
    open @ Open { input, params, names: Names { signature, term, .. }, .. }: &Open,
) -> TokenStream {
    let (vis, own, sort) = (&input.vis, input.ident.unraw(), &params[0].name);
    let (alias, term_doc) =
        (open.term(sort), format!("A term of the sort `{sort}` whose nodes are [`{own}`]."));
    let signature_doc = format!("Has a smart constructor for each variant of [`{own}`].");
    let functions = open.constructors.iter().map(|constructor| {
        let (doc, function) = (
            format!("The term whose root is [`{own}::{}`].", constructor.name.unraw()),
            builder(open, constructor, &constructor.method, quote!(&)),
        );
        quote!(#[doc = #doc] #[must_use] #function)
    });
    quote! {
        #[doc = #term_doc]
        #vis type #term<#sort> = #alias;

        #[doc = #signature_doc]
        #[derive(::core::fmt::Debug)]
        #vis enum #signature {}

        impl #signature { #(#functions)* }
    }
}

/// A function of this `name` that builds `constructor`, and takes each `Var` `by` reference or by value.
pub(super) fn builder(
    open @ Open { private: p, names, .. }: &Open,
    constructor: &Constructor,
    name: &syn::Ident,
    by: TokenStream,
) -> TokenStream {
    let typed = |part: &Part| match part {
        Part::Child(sort) => open.term(sort),
        Part::Var(sort) => quote!(#by #p::open::Var<#sort>),
        Part::Payload(ty) | Part::Sorted(ty) => quote!(#ty),
        _ => TokenStream::new(),
    };
    let stored = |part: &Part, value: &dyn ToTokens| match part {
        Part::Child(_) => quote!(#p::open::into_root(#value)),
        Part::Var(_) => quote!(#value.__at()),
        Part::Sorted(_) => quote!(#p::open::convert(#value)),
        _ => quote!(#value),
    };
    let (locals, types) = (
        constructor.fields.iter().map(|field| &field.local),
        constructor.fields.iter().map(|field| field.part.spell(p, &quote!(#p::Vec), &typed)),
    );
    let (generics, result, node) = (
        open.generics(constructor),
        open.term(&constructor.sort),
        constructor.build(&names.node, |field| field.part.map(p, &field.local, &stored)),
    );
    quote!(#[inline] pub fn #name<#generics>(#(#locals: #types),*) -> #result { #p::open::trusted(#node) })
}
