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

/// A hash that is the same in every build.
pub fn stable_hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
