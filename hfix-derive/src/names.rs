//! Names for generated things that do not collide with the user's.

use std::collections::HashSet;

use heck::ToSnakeCase;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::ext::IdentExt;
use syn::{Ident, Lifetime};

/// Every word of the user's item, and every name made since.
#[derive(Clone)]
pub struct Taken(HashSet<String>);

impl Taken {
    pub fn by(item: &impl ToTokens) -> Self {
        let mut taken = Taken(HashSet::new());
        taken.add(item.to_token_stream());
        taken
    }

    fn add(&mut self, tokens: TokenStream) {
        let mut quoted = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.add(group.stream()),
                TokenTree::Ident(name) if quoted => drop(self.0.insert(format!("'{name}"))),
                TokenTree::Ident(name) => drop(self.0.insert(name.unraw().to_string())),
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
            quoted = matches!(token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }

    pub fn fresh(&mut self, wanted: &str) -> Ident {
        Ident::new(&self.claim(wanted), Span::call_site())
    }

    pub fn fresh_lifetime(&mut self, wanted: &str) -> Lifetime {
        Lifetime::new(&self.claim(wanted), Span::call_site())
    }
}

/// `name` with a suffix, as in `ExprF`.
pub fn suffixed(name: &Ident, suffix: &str) -> Ident {
    format_ident!("{}{suffix}", name.unraw(), span = name.span())
}

/// The method for a constructor or a sort: `is_eq` for `IsEq`, and `if_` for `If`.
pub fn method(name: &Ident) -> Ident {
    let snake = name.unraw().to_string().to_snake_case();
    let text = match syn::parse_str::<Ident>(&snake) {
        Ok(_) if snake != "gen" => snake,
        _ if snake.starts_with(char::is_alphabetic) => snake + "_",
        _ => format!("_{snake}_"),
    };
    Ident::new(&text, name.span().resolved_at(Span::call_site()))
}

/// A number for the macro call that declares `name`, which no other call has, in any crate.
pub fn unique_id(name: &Ident) -> u64 {
    let [krate, version] = ["CARGO_CRATE_NAME", "CARGO_PKG_VERSION"].map(std::env::var);
    stable_hash(&format!("{krate:?}{version:?}{name}{:?}{:?}", name.span(), Span::call_site()))
}

/// A name for a type that `#[hfix::ast]` cannot tell the derives of by its own.
pub fn second_name(name: &Ident, number: usize) -> Ident {
    format_ident!(
        "{SECOND}{number}_{}",
        name.unraw(),
        span = name.span().resolved_at(Span::call_site())
    )
}

const SECOND: &str = "__Hfix";

/// The number in a [`second_name`].
pub fn number_in(name: &str) -> Option<usize> {
    name.strip_prefix(SECOND)?.split_once('_')?.0.parse().ok()
}

/// The user's name for a type, which may go by a [`second_name`].
pub fn shown(name: &str) -> &str {
    name.strip_prefix(SECOND).and_then(|rest| rest.split_once('_')).map_or(name, |(_, own)| own)
}

/// The tokens as one word, to compare spellings by.
pub fn spelling(tokens: impl ToTokens) -> String {
    tokens.to_token_stream().to_string().split_whitespace().collect()
}

/// A hash that is the same in every build.
pub fn stable_hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
