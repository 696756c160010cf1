use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::TypeArray;

/// Gathers independent mistakes, so that the user sees them all at once.
#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn at(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.0.push(syn::Error::new_spanned(tokens, message));
    }

    /// Also returns a type to stand for what is wrong. The compiler takes it for any other, so code
    /// that names it draws no further errors, and it shows this one only once.
    ///
    /// It is an array with the error for its length, since in the place of a type that means `()`.
    pub fn with_stand_in(&mut self, tokens: impl ToTokens, message: impl Display) -> TypeArray {
        let error = syn::Error::new_spanned(tokens, message);
        let length = error.to_compile_error();
        self.0.push(error);
        syn::parse_quote!([(); #length])
    }

    pub fn check<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }
}

/// Runs a macro. What it could emit goes out beside its errors, so that one mistake does not make
/// every use of the generated names an error too.
pub fn expand(body: impl FnOnce(&mut Errors) -> Option<TokenStream>) -> proc_macro::TokenStream {
    let mut errors = Errors::default();
    let code = body(&mut errors);
    let errors = errors.0.into_iter().map(syn::Error::into_compile_error);
    errors.chain(code).collect::<TokenStream>().into()
}
