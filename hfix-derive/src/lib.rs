//! The macros behind `hfix`. Depend on that crate, which has their documentation.
//!
//! Each macro parses into a model, checks it, and emits one layer. The recursion is in `hfix-core`.
#![forbid(unsafe_code)]

mod errors;
mod generics;
mod indexed;
mod layer;
mod names;
mod options;
mod plain;
mod sorts;
mod sum;

use proc_macro::TokenStream;
use syn::DeriveInput;
use syn::parse::Parse;

use errors::Errors;
use indexed::Indexed;

fn run<T: Parse>(
    input: TokenStream,
    body: impl FnOnce(T, &mut Errors) -> Option<proc_macro2::TokenStream>,
) -> TokenStream {
    errors::expand(|errors| body(errors.check(syn::parse(input))?, errors))
}

#[proc_macro_derive(Recursive, attributes(hfix))]
pub fn derive_recursive(input: TokenStream) -> TokenStream {
    run(input, plain::recursive)
}

#[proc_macro_derive(Container, attributes(hfix))]
pub fn derive_container(input: TokenStream) -> TokenStream {
    run(input, plain::container::derive)
}

#[proc_macro_derive(HFunctor, attributes(hfix))]
pub fn derive_hfunctor(input: TokenStream) -> TokenStream {
    run(input, |input: DeriveInput, errors| {
        Some(indexed::functor::emit(&Indexed::read(&input, errors)?))
    })
}

#[proc_macro_derive(HFoldable, attributes(hfix))]
pub fn derive_hfoldable(input: TokenStream) -> TokenStream {
    // `HFunctor` is derived beside it, and reports what is wrong with the enum.
    run(input, |input: DeriveInput, _| {
        Some(indexed::foldable::emit(&Indexed::read(&input, &mut Errors::default())?))
    })
}

#[proc_macro_derive(Fragment, attributes(hfix))]
pub fn derive_fragment(input: TokenStream) -> TokenStream {
    run(input, sum::fragment::derive)
}

#[doc(hidden)]
#[proc_macro]
pub fn language(input: TokenStream) -> TokenStream {
    run(input, sum::language::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn group(input: TokenStream) -> TokenStream {
    run(input, sorts::group::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn member(input: TokenStream) -> TokenStream {
    run(input, plain::in_group)
}

#[doc(hidden)]
#[proc_macro]
pub fn sorts(input: TokenStream) -> TokenStream {
    run(input, sorts::indices::expand)
}
