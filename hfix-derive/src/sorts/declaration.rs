//! What `sorts!` and `group!` have in common: `pub Name<..> { entry, .. }`.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Generics, Ident, Token, Visibility};

use super::Entry;
use crate::errors::Errors;
use crate::names::{method, suffixed};
use crate::options::{Options, Private};

pub struct Declaration<E> {
    pub private: Private,
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub name: Ident,
    pub generics: Generics,
    pub entries: Vec<Listed<E>>,
}

#[derive(Clone)]
pub struct Listed<E> {
    pub attrs: Vec<Attribute>,
    pub entry: E,
}

impl<E: Parse> Parse for Listed<E> {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(Listed { attrs: Attribute::parse_outer(input)?, entry: input.parse()? })
    }
}

impl<E: Parse> Parse for Declaration<E> {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (private, attrs, vis, name) =
            (input.parse()?, Attribute::parse_outer(input)?, input.parse()?, input.parse()?);
        let mut generics: Generics = input.parse()?;
        generics.where_clause = input.parse()?;
        let body;
        syn::braced!(body in input);
        let entries = Punctuated::<_, Token![,]>::parse_terminated(&body)?.into_iter().collect();
        Ok(Declaration { private, attrs, vis, name, generics, entries })
    }
}

fn condition(attr: &Attribute) -> Option<&TokenStream> {
    attr.meta.require_list().ok().filter(|list| list.path.is_ident("cfg")).map(|list| &list.tokens)
}

impl<E: ToTokens> Declaration<E> {
    /// A macro cannot evaluate `cfg`. So while an entry has one, this is two calls of `again`, one
    /// for each answer, and the compiler keeps the right one.
    pub fn resolve_cfg(&self, again: TokenStream) -> Option<TokenStream> {
        let Declaration { private: p, attrs, vis, name, generics, entries } = self;
        let asked = entries.iter().flat_map(|listed| &listed.attrs).find_map(condition)?;
        let is_asked = |attr: &Attribute| {
            condition(attr).is_some_and(|other| other.to_string() == asked.to_string())
        };
        let [holds, fails] = [true, false].map(|answer| {
            let kept = entries.iter().filter(|listed| answer || !listed.attrs.iter().any(is_asked));
            let entries = kept.map(|Listed { attrs, entry }| {
                let attrs = attrs.iter().filter(|attr| !is_asked(attr));
                quote!(#(#attrs)* #entry)
            });
            let clause = &generics.where_clause;
            quote!(#p::#again! { [#p] #(#attrs)* #vis #name #generics #clause { #(#entries,)* } })
        });
        Some(quote!(#[cfg(#asked)] #holds #[cfg(not(#asked))] #fails))
    }
}

impl<E> Declaration<E> {
    /// Whether the sorts can each have a variant and a method of their own.
    pub fn has_distinct(&self, entries: &[Entry], advice: &str, errors: &mut Errors) -> bool {
        if entries.is_empty() {
            errors.at(&self.name, "list at least one type between the braces");
        }
        let mut methods =
            HashMap::from([("fallback".to_owned(), "a method that hfix generates".to_owned())]);
        let mut is_distinct = !entries.is_empty();
        for Entry { name, .. } in entries {
            let method = method(name).to_string();
            if let Some(other) = methods.insert(method.clone(), format!("`{name}`")) {
                errors.at(
                    name,
                    format!("`{name}` would share the method `{method}` with {other}; {advice}"),
                );
                is_distinct = false;
            }
        }
        is_distinct
    }
}

/// The public items that a set of sorts brings.
pub struct Generated<'a> {
    /// The attributes for the set itself, such as its docs.
    pub attrs: Vec<&'a Attribute>,
    pub vis: &'a Visibility,
    pub any: Ident,
    pub step: Ident,
    pub partial: Ident,
    pub carrier: Ident,
    pub input: Ident,
}

impl<'a> Generated<'a> {
    pub fn read<E>(
        declaration: &'a Declaration<E>,
        options: &mut Options,
        errors: &mut Errors,
    ) -> Self {
        let name = &declaration.name;
        Generated {
            attrs: declaration.attrs.iter().filter(|attr| !attr.path().is_ident("hfix")).collect(),
            vis: &declaration.vis,
            any: options.name(
                "any",
                format_ident!("Any{}", name.unraw(), span = name.span()),
                errors,
            ),
            step: options.name("step", suffixed(name, "Step"), errors),
            partial: options.name("partial", suffixed(name, "Partial"), errors),
            carrier: options.name("carrier", suffixed(name, "Carrier"), errors),
            input: options.name("input", suffixed(name, "Input"), errors),
        }
    }
}
