//! What a group tells the derive of each member.

use std::fmt;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitInt, LitStr, Path, Token};

use crate::names::Taken;
use crate::options::Private;
use crate::plain::vocabulary::Vocabulary;

#[derive(Clone)]
pub struct Roster {
    pub private: Private,
    /// Of the group's name.
    pub hash: u64,
    /// They travel as one string, which is cheap to pass hundreds of times.
    pub members: Vec<Known>,
    pub derives: Vec<Path>,
    pub ignored: Vec<Ident>,
    pub vocabulary: Vocabulary,
}

/// A member, as fields spell it.
#[derive(Clone)]
pub struct Known {
    /// The last name of its type.
    pub name: String,
    pub role: Role,
}

/// A `key` is a [`Vocabulary::key`].
#[derive(Clone)]
pub enum Role {
    /// Any path that ends in its name is this member.
    Named,
    Leaf {
        key: String,
    },
    /// A generic type at some arguments. Those at `positions` are members themselves.
    Instance {
        key: String,
        positions: Vec<usize>,
    },
    /// Fields hold an id of it.
    ById {
        key: String,
    },
}

impl Known {
    pub fn key(&self) -> Option<&str> {
        match &self.role {
            Role::Named => None,
            Role::Leaf { key } | Role::Instance { key, .. } | Role::ById { key } => Some(key),
        }
    }

    fn read(word: &str) -> Self {
        let mut parts = word.split('|');
        let mut next = || parts.next().unwrap_or_default().to_owned();
        let (name, role, key) = (next(), next(), next());
        let role = match role.as_str() {
            "leaf" => Role::Leaf { key },
            "id" => Role::ById { key },
            "at" => {
                Role::Instance { key, positions: parts.filter_map(|n| n.parse().ok()).collect() }
            }
            _ => Role::Named,
        };
        Known { name, role }
    }
}

impl fmt::Display for Known {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        match &self.role {
            Role::Named => Ok(()),
            Role::Leaf { key } => write!(f, "|leaf|{key}"),
            Role::ById { key } => write!(f, "|id|{key}"),
            Role::Instance { key, positions } => {
                write!(f, "|at|{key}")?;
                positions.iter().try_for_each(|position| write!(f, "|{position}"))
            }
        }
    }
}

impl Parse for Roster {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (private, hash) = (input.parse()?, input.parse::<LitInt>()?.base10_parse()?);
        // A member keeps only those that it could mean, or a large group would take quadratic time.
        let (all, words) = (input.parse::<LitStr>()?, Taken::by(&input.cursor().token_stream()));
        let members = (all.value().split(' '))
            .filter(|word| word.contains('|') || words.contains(word))
            .map(Known::read)
            .collect();
        let (derives, ignored) = (list(input)?, list(input)?);
        Ok(Roster { private, hash, members, derives, ignored, vocabulary: input.parse()? })
    }
}

pub fn list<T: Parse>(input: ParseStream) -> syn::Result<Vec<T>> {
    let items;
    syn::parenthesized!(items in input);
    Ok(Punctuated::<T, Token![,]>::parse_terminated(&items)?.into_iter().collect())
}

impl ToTokens for Roster {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Roster { private, hash, members, derives, ignored, vocabulary } = self;
        let members = members.iter().map(Known::to_string).collect::<Vec<_>>().join(" ");
        tokens
            .extend(quote!([#private] #hash #members (#(#derives),*) (#(#ignored),*) #vocabulary));
    }
}
