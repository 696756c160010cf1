//! `rules!`: the closure that tries each rule at one node.
//!
//! It knows no types. `pattern` writes the left side, and `right` the right side. The compiler infers
//! each pointer and wrapper between.

mod exits;
mod header;
mod macros;
mod pattern;
mod right;
mod typed;

use proc_macro2::TokenStream;
use quote::quote;

use crate::arms::alternatives;
use crate::errors::Errors;
pub use header::Header;

pub fn expand(header: Header, errors: &mut Errors) -> Option<TokenStream> {
    header.private.clone().block(|private| closures(Header { private, ..header }, errors))
}

fn closures(header: Header, errors: &mut Errors) -> Option<TokenStream> {
    if let [ty] = &header.types[..]
        && typed::is_at_any_sort(ty)
    {
        return typed::closure(&header, ty, errors);
    }
    let Header { private: p, capture, rules, .. } = &header;
    let (report, error) = (header.report(), header.error());
    let each = rules
        .iter()
        .flat_map(|rule| alternatives(&rule.arm.pat).into_iter().map(move |pat| (rule, pat)));
    let each: Vec<_> = each.map(|(rule, pat)| right::rule(&header, rule, &pat, errors)).collect();
    let each: Vec<_> = each.into_iter().collect::<Option<_>>()?;
    let sets = header.types.iter().map(|ty| {
        quote!(#p::rules::rules::<#ty, #report, _>(#capture |mut __subject| -> #p::rules::Tried<#error> {
            use #p::rules::choices::*;
            let __root = #p::rules::Root::of(&__subject);
            #(#each)*
            #p::Ok(#p::None)
        }))
    });
    sets.reduce(|earlier, next| quote!((#earlier, #next)))
}
