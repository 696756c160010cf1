//! Tokens that are quoted many times over.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

/// A name or a short path. To quote a `TokenStream`, even an empty one, takes calls to the
/// compiler, and these take none.
#[derive(Clone, Default)]
pub struct Few(Vec<TokenTree>);

impl Few {
    pub fn of(tokens: impl ToTokens) -> Self {
        Few(tokens.into_token_stream().into_iter().collect())
    }
}

impl From<Ident> for Few {
    fn from(name: Ident) -> Self {
        Few(vec![name.into()])
    }
}

impl ToTokens for Few {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for token in &self.0 {
            tokens.append(token.clone());
        }
    }
}
