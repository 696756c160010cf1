//! `cfg` and `cfg_attr` in a declaration.
//!
//! A macro cannot evaluate a condition. So while there is one, the macro becomes two calls of
//! itself, one for each answer, and the compiler keeps the right one.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

use super::declaration::{Declaration, Listed};

/// The condition, and for `cfg_attr` the attributes that depend on it.
pub fn conditional(attr: &Attribute) -> Option<(TokenStream, Option<Punctuated<Meta, Token![,]>>)> {
    let list = attr.meta.require_list().ok()?;
    let mut tokens = list.tokens.clone().into_iter();
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
    let condition = tokens.by_ref().take_while(|token| !is_comma(token)).collect();
    if list.path.is_ident("cfg_attr") {
        return Some((
            condition,
            Some(Punctuated::parse_terminated.parse2(tokens.collect()).ok()?),
        ));
    }
    list.path.is_ident("cfg").then_some((condition, None))
}

/// `attrs` once `asked` has this `answer`, or `None` if what they are on is left out.
fn answered(attrs: &[Attribute], asked: &str, answer: bool) -> Option<TokenStream> {
    let each = attrs.iter().map(|attr| {
        match conditional(attr).filter(|(condition, _)| condition.to_string() == asked) {
            None => Some(attr.to_token_stream()),
            Some((_, None)) => answer.then(TokenStream::new),
            Some((_, Some(dependent))) => {
                let applied = dependent.iter().filter(|_| answer);
                Some(quote!(#(#[#applied])*))
            }
        }
    });
    each.collect()
}

impl<E: ToTokens> Declaration<E> {
    /// The two calls of the macro `again`, if a condition is still open.
    pub fn resolve_cfg(&self, again: TokenStream) -> Option<TokenStream> {
        let Declaration { private: p, attrs, vis, name, generics, base, entries } = self;
        let (asked, _) = self.all_attrs().find_map(conditional)?;
        let (text, clause) = (asked.to_string(), &generics.where_clause);
        let calls = [(true, quote!(#asked)), (false, quote!(not(#asked)))].map(|(answer, when)| {
            let attrs = answered(attrs, &text, answer)?;
            let entries = entries.iter().filter_map(|Listed { attrs, entry }| {
                answered(attrs, &text, answer).map(|attrs| quote!(#attrs #entry))
            });
            let base = base.iter();
            Some(quote! {
                #[cfg(#when)]
                #p::#again! { [#p] #attrs #vis #name #generics #(: #base)* #clause { #(#entries,)* } }
            })
        });
        Some(calls.into_iter().flatten().collect())
    }
}
