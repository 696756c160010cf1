//! What `sorts!` and `group!` have in common: `pub Name<..> { entry, .. }`.

use std::collections::HashMap;

use quote::format_ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Generics, Ident, Path, Token, Visibility};

use super::Entry;
use crate::errors::Errors;
use crate::lints::{adopt_visibility, adopted};
use crate::names::{method, suffixed};
use crate::options::{Options, Private};

pub struct Declaration<E> {
    pub private: Private,
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub name: Ident,
    pub generics: Generics,
    /// The language that this one extends.
    pub base: Option<Path>,
    pub entries: Vec<Listed<E>>,
}

#[derive(Clone)]
pub struct Listed<E> {
    pub attrs: Vec<Attribute>,
    pub entry: E,
}

impl<E: Parse> Parse for Listed<E> {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(Listed { attrs: Attribute::parse_outer(input)?, entry: input.parse()? })
    }
}

impl<E: Parse> Parse for Declaration<E> {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (private, attrs, mut vis, name) = (
            input.parse()?,
            Attribute::parse_outer(input)?,
            input.parse()?,
            adopted(&input.parse()?),
        );
        adopt_visibility(&mut vis);
        let mut generics: Generics = input.parse()?;
        let base = input
            .parse::<Option<Token![:]>>()?
            .map(|_| input.call(Path::parse_mod_style))
            .transpose()?;
        generics.where_clause = input.parse()?;
        let body;
        syn::braced!(body in input);
        let entries = Punctuated::<_, Token![,]>::parse_terminated(&body)?.into_iter().collect();
        Ok(Declaration { private, attrs, vis, name, generics, base, entries })
    }
}

impl<E> Declaration<E> {
    /// Its own attributes, and those of its entries.
    pub fn all_attrs(&self) -> impl Iterator<Item = &Attribute> {
        self.attrs.iter().chain(self.entries.iter().flat_map(|listed| &listed.attrs))
    }

    pub fn refuse_base(&self, errors: &mut Errors) {
        self.base.iter().for_each(|base| {
            errors.at(base, "only a `language!` extends another; list every type here")
        });
    }

    /// Whether the sorts can each have a variant and a method of their own.
    pub fn has_distinct(&self, entries: &[Entry], advice: &str, errors: &mut Errors) -> bool {
        if entries.is_empty() {
            errors.at(&self.name, "list at least one type between the braces");
        }
        let mut methods =
            HashMap::from([("fallback".to_owned(), "a method that hfix generates".to_owned())]);
        let mut is_distinct = !entries.is_empty();
        for Entry { name, .. } in entries {
            let method = method(name).to_string();
            if let Some(other) = methods.insert(method.clone(), format!("`{name}`")) {
                errors.at(
                    name,
                    format!("`{name}` would share the method `{method}` with {other}; {advice}"),
                );
                is_distinct = false;
            }
        }
        is_distinct
    }
}

/// The public items that a set of sorts brings.
pub struct Generated<'a> {
    /// The attributes for the set itself, such as its docs.
    pub attrs: Vec<&'a Attribute>,
    pub vis: &'a Visibility,
    pub any: Ident,
    pub step: Ident,
    pub partial: Ident,
    pub carrier: Ident,
    pub input: Ident,
}

impl<'a> Generated<'a> {
    pub fn read<E>(
        declaration: &'a Declaration<E>,
        options: &mut Options,
        errors: &mut Errors,
    ) -> Self {
        let name = &declaration.name;
        Generated {
            attrs: declaration
                .attrs
                .iter()
                .filter(|attr| !["hfix", "expect"].iter().any(|name| attr.path().is_ident(name)))
                .collect(),
            vis: &declaration.vis,
            any: options.name(
                "any",
                format_ident!("Any{}", name.unraw(), span = name.span()),
                errors,
            ),
            step: options.name("step", suffixed(name, "Step"), errors),
            partial: options.name("partial", suffixed(name, "Partial"), errors),
            carrier: options.name("carrier", suffixed(name, "Carrier"), errors),
            input: options.name("input", suffixed(name, "Input"), errors),
        }
    }
}
