//! `#[hfix::ast]`: writes the `group!` and the derives that a user would have.
//!
//! `source` and `survey` read the module, `scopes` and `resolve` its names, and `members` decides
//! who is one. `emit` adds the group and the derives, and `checks` has the compiler confirm it all.

pub mod checks;
mod conditions;
mod emit;
mod graph;
mod helpers;
pub mod likeness;
mod members;
pub mod outlined;
mod readings;
mod resolve;
mod scopes;
mod source;
mod survey;
mod wrappers;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Generics, Ident, Token, Visibility};

use crate::errors::Errors;
use crate::names::Taken;
use crate::options::Options;
use crate::plain::vocabulary::Vocabulary;
use crate::sorts::declaration::Listed;
use crate::sorts::entries::Member;
use conditions::Answers;
use emit::Module;
use resolve::Resolver;
use source::{ROOT, Source};
use survey::Survey;

/// `#[hfix(..)] pub Name<..> { entry, .. }`, of which only the name is needed.
pub struct Arguments {
    attrs: Vec<Attribute>,
    vis: Visibility,
    name: Ident,
    generics: Generics,
    entries: Vec<Listed<Member>>,
}

impl Parse for Arguments {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (attrs, vis) = (Attribute::parse_outer(input)?, input.parse()?);
        let name = input
            .parse()
            .map_err(|_| input.error("name the group, as in `#[hfix::ast(pub Ast)]`"))?;
        let mut generics: Generics = input.parse()?;
        generics.where_clause = input.parse()?;
        let mut entries = Vec::new();
        if !input.is_empty() {
            let body;
            syn::braced!(body in input);
            entries.extend(Punctuated::<_, Token![,]>::parse_terminated(&body)?);
        }
        Ok(Arguments { attrs, vis, name, generics, entries })
    }
}

/// After an error the module still goes out, so that its uses are not errors too.
pub fn expand(written: TokenStream, item: TokenStream, errors: &mut Errors) -> TokenStream {
    let Some(mut source) = Source::read(item.clone()) else {
        match syn::parse2::<syn::ItemMod>(item.clone()) {
            Ok(module) => errors.at(
                module.ident,
                "hfix cannot read another file; write the module inline, or use `group!`",
            ),
            Err(_) => {
                errors.at(written, "this attribute goes on a module, as in `mod syntax { .. }`")
            }
        }
        return item;
    };
    let mut options = source.take_options();
    let Some(mut arguments) = errors.check(syn::parse2::<Arguments>(written.clone())) else {
        return source.emit(ROOT);
    };
    let answers = Answers::take(&mut options);
    arguments.attrs.extend(options);

    // The group reports what is wrong with its options.
    let later = &mut Errors::default();
    let private = Options::read(&arguments.attrs, later).private(errors).unwrap_or_default();
    let of_entries = arguments.entries.iter().flat_map(|listed| &listed.attrs);
    if answers.is_none()
        && let Some(questions) =
            conditions::questions(&source, arguments.attrs.iter().chain(of_entries))
    {
        return quote!(#[#private::ast(#written)] #questions #item);
    }
    let answers = answers.unwrap_or_default();
    let Some(attrs) = answers.apply(&arguments.attrs) else { return source.emit(ROOT) };
    arguments.attrs = attrs;
    arguments.entries.retain_mut(|listed| {
        answers.apply(&listed.attrs).map(|attrs| listed.attrs = attrs).is_some()
    });

    let vocabulary = Vocabulary::read(&mut Options::read(&arguments.attrs, later), later);
    let mut survey = Survey::of(&source, &answers, vocabulary);
    survey.clones_members = arguments.attrs.iter().any(|attr| Taken::by(attr).contains("Clone"));
    if let Some(name) = Resolver::new(&survey, &private, &arguments.generics).endless() {
        errors.at(name, "an alias or a default here stands for itself; make it a struct");
        return source.emit(ROOT);
    }
    Module::new(&arguments, &private, &survey, errors).emit(&mut source, errors);
    source.emit(ROOT)
}
