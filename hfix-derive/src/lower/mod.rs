//! `lower!`: from one tree to another that is nearly the same.
//!
//! It calls the macro beside each type of both trees, to learn its [`outline`], and then writes the
//! functions that a user would have. `units` has a function for each pair of types, and `arms` its `match`. `carry`
//! takes a value from one type to the other, `copy` a constructor, and `patterns` and `build` are the two sides of a case. All that it
//! believes of a type, the compiler checks in that code.

mod arms;
mod build;
mod carry;
mod cases;
mod copy;
mod dispatch;
mod header;
pub mod outline;
mod patterns;
mod spans;
mod trees;
mod ty;
mod units;

use proc_macro2::{Group, TokenStream};
use quote::quote;
use syn::LitStr;
use syn::parse::{Parse, ParseStream};

use crate::errors::Errors;
use crate::options::Private;
use header::Header;
use trees::{Trees, ident};
use ty::Side;

/// `{} [outlines] "sides" [private] fn ..`, with a letter for the side of each outline.
pub struct Input {
    outlines: Vec<LitStr>,
    sides: String,
    private: Private,
    written: TokenStream,
}

impl Parse for Input {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (_, texts): (Group, Group) = (input.parse()?, input.parse()?);
        let outlines = texts
            .stream()
            .into_iter()
            .map(|text| syn::parse2(text.into()))
            .collect::<syn::Result<_>>()?;
        Ok(Input {
            outlines,
            sides: input.parse::<LitStr>()?.value(),
            private: input.parse()?,
            written: input.parse()?,
        })
    }
}

pub fn expand(
    Input { outlines, mut sides, private: p, written }: Input,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let header: Header = errors.check(syn::parse2(written.clone()))?;
    errors.check(header.expect_two_types())?;
    let mut trees = Trees::new(&p, &header);
    for (outline, side) in outlines.iter().zip(sides.chars()) {
        errors.check(
            trees.learn(if side == 's' { Side::Source } else { Side::Target }, &outline.value()),
        )?;
    }

    let missing = trees.missing();
    sides.extend(missing.iter().map(|(side, _)| if *side == Side::Source { 's' } else { 't' }));
    let mut macros = missing.iter().map(|(side, name)| {
        let (module, name) =
            (header.in_module(*side), outline::macro_of(&ident(name, header.name.span())));
        quote!(#module #name)
    });
    match macros.next() {
        Some(first) => Some(
            quote!(#first! { {#([#macros])* [#p::lower]} [#(#outlines)*] #sides [#p] #written }),
        ),
        None => Some(units::emit(&trees, &cases::read(&trees, errors), errors)),
    }
}
