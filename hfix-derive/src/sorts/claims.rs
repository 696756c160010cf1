//! Lets a member with a `binder` look at the other members, to see that one of them claims it.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Entry, Universe};
use crate::generics::arguments_that_fit;

/// For a check beside the member, in a constant that has no parameters.
pub fn sort_list(universe: &Universe, marker: &TokenStream) -> TokenStream {
    let Universe { private: p, name, entries, .. } = universe;
    let (set, list) = match arguments_that_fit(universe.generics) {
        Some(arguments) => (quote!(#name<#(#arguments),*>), nested(entries)),
        None => (quote!(()), quote!(())),
    };
    quote!(impl #p::ListsSorts<#set, #list> for #marker {})
}

/// An item of the signature, for a check that waits until the user has chosen arguments.
pub fn at_use(universe: &Universe) -> Option<TokenStream> {
    let Universe { private: p, entries, .. } = universe;
    arguments_that_fit(universe.generics).is_none().then(|| {
        let list = nested(entries);
        quote!(const __CLAIMS: &'static #p::Facts = <#list as #p::SortList<Self>>::FACTS;)
    })
}

fn nested(entries: &[Entry]) -> TokenStream {
    if let [Entry { sort, .. }] = entries {
        return quote!((#sort,));
    }
    let (left, right) = entries.split_at(entries.len() / 2);
    let (left, right) = (nested(left), nested(right));
    quote!((#left, #right))
}
