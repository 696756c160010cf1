//! `cfg` and `cfg_attr` in a module.
//!
//! A macro cannot evaluate a condition. So the attribute puts itself back on the module, with a
//! `cfg_attr` for each condition, and the compiler leaves those that hold for its second run.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;
use syn::visit::Visit;
use syn::{Attribute, LitStr};

use super::source::{Piece, Source};
use crate::errors::Errors;
use crate::names::spelling;
use crate::options::Options;
use crate::sorts::conditions::conditional;

/// The conditions that hold, by their [`spelling`].
#[derive(Default)]
pub struct Answers(HashSet<String>);

const ANSWERS: &str = "__hold";

impl Answers {
    /// Takes the answers out of the module's options, if this is the second run.
    pub fn take(options: &mut Vec<Attribute>) -> Option<Self> {
        let is_answer =
            |attr: &mut Attribute| spelling(&attr.meta).starts_with(&format!("hfix({ANSWERS}("));
        let answers: Vec<_> = options.extract_if(.., is_answer).collect();
        let errors = &mut Errors::default();
        let (_, held) = Options::read(&answers, errors).list::<LitStr>(ANSWERS, "", errors)?;
        Some(Answers(held.iter().map(LitStr::value).collect()))
    }

    /// `attrs` as the compiler will see them, or `None` if what they are on is left out.
    pub fn apply(&self, attrs: &[Attribute]) -> Option<Vec<Attribute>> {
        let mut applied = Vec::new();
        for attr in attrs {
            match conditional(attr).map(|(asked, rest)| (self.0.contains(&spelling(asked)), rest)) {
                None => applied.push(attr.clone()),
                Some((true, Some(dependent))) => {
                    applied.extend(self.apply(&attributes(dependent))?)
                }
                Some((false, None)) => return None,
                Some(_) => {}
            }
        }
        Some(applied)
    }
}

fn attributes(metas: impl IntoIterator<Item = syn::Meta>) -> Vec<Attribute> {
    metas.into_iter().map(|meta| syn::parse_quote!(#[#meta])).collect()
}

/// The attributes that ask for each condition in `source` and in `others`, unless there is none.
pub fn questions<'a>(
    source: &'a Source,
    others: impl Iterator<Item = &'a Attribute>,
) -> Option<TokenStream> {
    let mut questions = Questions::default();
    others.for_each(|attr| questions.visit_attribute(attr));
    for module in &source.modules {
        module.attrs.iter().for_each(|attr| questions.visit_attribute(attr));
        for piece in &module.pieces {
            match piece {
                Piece::Item(Some(item), _) if !matches!(**item, syn::Item::Fn(_)) => {
                    questions.visit_item(item)
                }
                _ => {}
            }
        }
    }
    let (Questions { asked, attrs }, answers) = (questions, quote::format_ident!("{ANSWERS}"));
    (!asked.is_empty()).then(|| quote!(#[hfix(#answers())] #attrs))
}

#[derive(Default)]
struct Questions {
    asked: HashSet<String>,
    attrs: TokenStream,
}

impl Visit<'_> for Questions {
    fn visit_attribute(&mut self, attr: &Attribute) {
        let Some((condition, dependent)) = conditional(attr) else { return };
        let (text, answers) = (spelling(&condition), quote::format_ident!("{ANSWERS}"));
        if self.asked.insert(text.clone()) {
            self.attrs.extend(quote!(#[cfg_attr(#condition, hfix(#answers(#text)))]));
        }
        attributes(dependent.into_iter().flatten())
            .iter()
            .for_each(|attr| self.visit_attribute(attr));
    }
}
