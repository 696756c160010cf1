//! What a group tells the derive of each member.

use std::fmt;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitBool, LitInt, LitStr, Path, Token};

use crate::names::{Taken, stable_hash};
use crate::options::Private;
use crate::plain::vocabulary::Vocabulary;

#[derive(Clone)]
pub struct Roster {
    pub private: Private,
    /// Of the group's name.
    pub hash: u64,
    /// Whether the group has a parameter for which no argument is known to fit.
    pub has_bounds: bool,
    /// A derive is given only those that it could mean.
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

    /// With its place in the group.
    fn read(word: &str) -> (usize, Self) {
        let mut parts = word.split('|');
        let mut next = || parts.next().unwrap_or_default().to_owned();
        let (place, name, role, key) = (next(), next(), next(), next());
        let role = match role.as_str() {
            "leaf" => Role::Leaf { key },
            "id" => Role::ById { key },
            "at" => {
                Role::Instance { key, positions: parts.filter_map(|n| n.parse().ok()).collect() }
            }
            _ => Role::Named,
        };
        (place.parse().unwrap_or_default(), Known { name, role })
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

/// Members travel in strings, which are cheap to pass hundreds of times. Those that go by name are
/// rows of a sorted table, since a large group would take quadratic time if each derive read all.
const HASH_DIGITS: usize = 16;
const PLACE_DIGITS: usize = 8;
const ROW: usize = HASH_DIGITS + PLACE_DIGITS;

fn hash_of(name: &str) -> String {
    format!("{:0HASH_DIGITS$x}", stable_hash(name))
}

/// The places in the group of the members with this name.
fn places_of(name: &str, rows: &[[u8; ROW]]) -> impl Iterator<Item = usize> {
    let hash = hash_of(name);
    let first = rows.partition_point(|row| &row[..] < hash.as_bytes());
    rows[first..]
        .iter()
        .map_while(move |row| str::from_utf8(row.strip_prefix(hash.as_bytes())?).ok()?.parse().ok())
}

impl Roster {
    /// Also returns the words of the item that follows, and of the aliases.
    pub fn read(input: ParseStream) -> syn::Result<(Self, Taken)> {
        let (private, hash) = (input.parse()?, input.parse::<LitInt>()?.base10_parse()?);
        let has_bounds = input.parse::<LitBool>()?.value;
        let (table, others) = (input.parse::<Literal>()?.to_string(), input.parse::<LitStr>()?);
        let words = Taken::by(&input.cursor().token_stream());
        let (derives, ignored, vocabulary) = (list(input)?, list(input)?, input.parse()?);

        let (rows, _) = table.trim_matches('"').as_bytes().as_chunks();
        let mut members: Vec<_> = others.value().split_terminator(' ').map(Known::read).collect();
        for name in words.iter() {
            let known = || Known { name: name.to_owned(), role: Role::Named };
            members.extend(places_of(name, rows).map(|place| (place, known())));
        }
        members.sort_by_key(|(place, _)| *place);
        let members = members.into_iter().map(|(_, known)| known).collect();
        Ok((Roster { private, hash, has_bounds, members, derives, ignored, vocabulary }, words))
    }

    /// Whether some member goes by a whole type, which may be a standard one.
    pub fn has_keys(&self) -> bool {
        self.members.iter().any(|known| matches!(known.role, Role::Leaf { .. } | Role::ById { .. }))
    }

    /// Whether one member has this name, and it is no instance of a generic type.
    pub fn is_one_type(&self, name: &str) -> bool {
        let mut named = self.members.iter().filter(|known| known.name == name);
        let first = named.next().map(|known| &known.role);
        matches!(first, Some(Role::Named | Role::ById { .. })) && named.next().is_none()
    }
}

pub fn list<T: Parse>(input: ParseStream) -> syn::Result<Vec<T>> {
    let items;
    syn::parenthesized!(items in input);
    Ok(Punctuated::<T, Token![,]>::parse_terminated(&items)?.into_iter().collect())
}

impl ToTokens for Roster {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Roster { private, hash, has_bounds, members, derives, ignored, vocabulary } = self;
        let (mut rows, mut others) = (Vec::new(), String::new());
        for (place, known) in members.iter().enumerate() {
            match known.role {
                Role::Named => rows.push(format!("{}{place:0PLACE_DIGITS$}", hash_of(&known.name))),
                _ => others += &format!("{place}|{known} "),
            }
        }
        rows.sort();
        let (table, lists) = (rows.concat(), quote!((#(#derives),*) (#(#ignored),*)));
        tokens.extend(quote!([#private] #hash #has_bounds #table #others #lists #vocabulary));
    }
}
