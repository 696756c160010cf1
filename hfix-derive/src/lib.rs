//! The macros behind `hfix`. Depend on that crate, which has their documentation.
//!
//! Each macro parses into a model, checks it, and emits one layer. The recursion is in `hfix-core`.
#![forbid(unsafe_code)]

mod arms;
mod ast;
mod binding;
mod errors;
mod fragments;
mod generics;
mod indexed;
mod layer;
mod lints;
mod lower;
mod names;
mod open;
mod options;
mod plain;
mod rules;
mod sorts;
mod sum;

use proc_macro::TokenStream;
use syn::DeriveInput;
use syn::parse::Parse;

use errors::Errors;
use indexed::Indexed;
use lints::Allowed;
use sorts::declaration::Declaration;

type Code = Option<proc_macro2::TokenStream>;

fn run<T: Parse>(input: TokenStream, body: impl FnOnce(T, &mut Errors) -> Code) -> TokenStream {
    errors::expand(|errors| body(errors.check(syn::parse(input))?, errors))
}

fn derive(input: TokenStream, body: impl FnOnce(DeriveInput, &mut Errors) -> Code) -> TokenStream {
    run(fragments::keep_grouping(input.into()).into(), |mut input: DeriveInput, errors| {
        lints::adopt_names(&mut input);
        Some(Allowed::in_type(&input).on(body(input, errors)?))
    })
}

fn declare<E: Parse>(
    input: TokenStream,
    body: impl FnOnce(Declaration<E>, &mut Errors) -> Code,
) -> TokenStream {
    run(fragments::keep_grouping(input.into()).into(), |input: Declaration<E>, errors| {
        Some(Allowed::by(input.all_attrs()).on(body(input, errors)?))
    })
}

#[proc_macro_derive(Recursive, attributes(hfix))]
pub fn derive_recursive(input: TokenStream) -> TokenStream {
    derive(input, plain::recursive)
}

#[proc_macro_derive(Container, attributes(hfix))]
pub fn derive_container(input: TokenStream) -> TokenStream {
    derive(input, plain::container::derive)
}

#[proc_macro_derive(HFunctor, attributes(hfix))]
pub fn derive_hfunctor(input: TokenStream) -> TokenStream {
    derive(input, |input: DeriveInput, errors| {
        if open::is_open(&input) {
            return open::terms(&open::Open::read(&input, errors)?, errors);
        }
        Some(indexed::functor::emit(&Indexed::read(&input, errors)?))
    })
}

#[proc_macro_derive(HFoldable, attributes(hfix))]
pub fn derive_hfoldable(input: TokenStream) -> TokenStream {
    // `HFunctor` is derived beside it, and reports what is wrong with the enum.
    derive(input, |input: DeriveInput, _| {
        if open::is_open(&input) {
            return Some(open::algebras(&open::Open::read(&input, &mut Errors::default())?));
        }
        Some(indexed::foldable::emit(&Indexed::read(&input, &mut Errors::default())?))
    })
}

#[proc_macro_derive(Value, attributes(hfix))]
pub fn derive_value(input: TokenStream) -> TokenStream {
    derive(input, open::value::derive)
}

#[proc_macro_derive(Fragment, attributes(hfix))]
pub fn derive_fragment(input: TokenStream) -> TokenStream {
    derive(input, sum::fragment::derive)
}

#[proc_macro_attribute]
pub fn ast(arguments: TokenStream, item: TokenStream) -> TokenStream {
    errors::expand(|errors| Some(ast::expand(arguments.into(), item.into(), errors)))
}

#[doc(hidden)]
#[proc_macro_derive(Seen, attributes(hfix))]
pub fn derive_seen(input: TokenStream) -> TokenStream {
    run(input, |input: DeriveInput, errors| {
        ast::checks::seen(&input, errors);
        None
    })
}

#[doc(hidden)]
#[proc_macro_derive(Unchanged, attributes(hfix_words))]
pub fn derive_unchanged(input: TokenStream) -> TokenStream {
    run(input, |input: DeriveInput, errors| ast::checks::unchanged(&input, errors).and(None))
}

#[doc(hidden)]
#[proc_macro_derive(Compared, attributes(hfix_compared))]
pub fn derive_compared(input: TokenStream) -> TokenStream {
    derive(input, |input, _| ast::likeness::compared(input))
}

#[doc(hidden)]
#[proc_macro_derive(Outlined, attributes(hfix_outlined))]
pub fn derive_outlined(input: TokenStream) -> TokenStream {
    derive(input, |input, _| ast::outlined::derive(input))
}

#[doc(hidden)]
#[proc_macro]
pub fn lower(input: TokenStream) -> TokenStream {
    run(fragments::keep_grouping(input.into()).into(), lower::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn rules(input: TokenStream) -> TokenStream {
    // In a block, so that several errors are one expression.
    let code = proc_macro2::TokenStream::from(run(
        fragments::keep_grouping(input.into()).into(),
        rules::expand,
    ));
    quote::quote!({ #code }).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn language(input: TokenStream) -> TokenStream {
    declare(input, sum::language::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn group(input: TokenStream) -> TokenStream {
    declare(input, sorts::group::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn member(input: TokenStream) -> TokenStream {
    run(input, plain::in_group)
}

#[doc(hidden)]
#[proc_macro]
pub fn sorts(input: TokenStream) -> TokenStream {
    declare(input, sorts::indices::expand)
}
