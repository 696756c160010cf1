//! `language!`: the fragments of each sort.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Ident, Token, Type};

use super::{dispatch, extension, nodes};
use crate::errors::Errors;
use crate::layer::shape::last_segment;
use crate::lints::adopted;
use crate::options::Options;
use crate::sorts::declaration::{Declaration, Generated, Listed};
use crate::sorts::entries::Member;
use crate::sorts::{Entry, Universe, set, signature, steps};

/// `Sort: Fragment | Fragment`.
pub struct Production {
    pub sort: Member,
    pub fragments: Vec<Member>,
    /// Those of the base language that stand after a `-`.
    pub removed: Vec<Ident>,
}

impl Parse for Production {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let sort = input.parse()?;
        if input.parse::<Option<Token![:]>>()?.is_none() {
            let message = "give this sort its fragments, as in `Expr: Lit | Add`";
            return Err(syn::Error::new_spanned(sort, message));
        }
        input.parse::<Option<Token![|]>>()?;
        let mut production = Production { sort, fragments: Vec::new(), removed: Vec::new() };
        loop {
            match input.parse::<Option<Token![-]>>()? {
                Some(_) => production.removed.push(input.parse()?),
                None => production.fragments.push(input.parse()?),
            }
            if input.parse::<Option<Token![|]>>()?.is_none() {
                return Ok(production);
            }
        }
    }
}

impl ToTokens for Production {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Production { sort, fragments, removed } = self;
        tokens.extend(quote!(#sort: #(| #fragments)* #(| -#removed)*));
    }
}

/// The fragments of one sort.
pub struct Sum<'a> {
    pub name: Ident,
    pub sort: &'a Type,
    /// The enums of its nodes and of their views.
    pub node: Ident,
    pub view: Ident,
    pub fragments: Vec<Alternative<'a>>,
}

pub struct Alternative<'a> {
    pub name: Ident,
    pub ty: &'a Type,
    /// Among all the fragments of the language.
    pub position: usize,
}

pub fn name_of(Member { ty, rename }: &Member, errors: &mut Errors) -> Option<Ident> {
    let name = rename.as_ref().or(last_segment(ty).map(|last| &last.ident));
    if name.is_none() {
        errors.at(ty, "give this type a name, with `Type as Name`");
    }
    name.map(adopted)
}

fn read<'a>(declaration: &'a Declaration<Production>, errors: &mut Errors) -> Option<Vec<Sum<'a>>> {
    let (mut sums, mut listed) = (Vec::new(), Vec::<(Ident, String)>::new());
    for Listed { attrs, entry: Production { sort, fragments, removed } } in &declaration.entries {
        Options::read(attrs, errors).finish("a sort", errors);
        removed.iter().for_each(|name| {
            errors.at(
                name,
                "name the language to remove this from, as in `language!(Core: Sweet { .. })`",
            )
        });
        let mut alternatives = Vec::new();
        for fragment @ Member { ty, .. } in fragments {
            let (name, text) = (name_of(fragment, errors)?, ty.to_token_stream().to_string());
            if listed.iter().any(|(_, other)| *other == text) {
                errors.at(ty, format!("`{name}` is listed twice; keep one"));
            } else if listed.iter().any(|(other, _)| *other == name) {
                let advice = "rename one with `Type as Name`";
                errors.at(&name, format!("two fragments are named `{name}`; {advice}"));
            } else {
                alternatives.push(Alternative { name: name.clone(), ty, position: listed.len() });
                listed.push((name, text));
            }
        }
        let name = name_of(sort, errors)?;
        let [node, view] = ["Owned", "F"].map(|suffix| {
            format_ident!(
                "{}{}{suffix}",
                declaration.name.unraw(),
                name.unraw(),
                span = name.span()
            )
        });
        if alternatives.is_empty() {
            return None;
        }
        sums.push(Sum { name, sort: &sort.ty, node, view, fragments: alternatives });
    }
    Some(sums)
}

pub fn expand(
    mut declaration: Declaration<Production>,
    errors: &mut Errors,
) -> Option<TokenStream> {
    if let Some(both) = declaration.resolve_cfg(quote!(language)) {
        return Some(both);
    }
    let mut options = Options::read(&declaration.attrs, errors);
    if let Some(base) = declaration.base.clone() {
        let Some(inherited) = options.hidden("__base") else {
            return Some(extension::ask(&base, &declaration));
        };
        extension::merge(&base, inherited, &mut declaration, errors)?;
    }
    let Declaration { private: p, name, generics, vis, .. } = &declaration;
    let generated = Generated::read(&declaration, &mut options, errors);
    options.finish("a language", errors);
    if !generics.params.is_empty() {
        errors.at(generics, "a language has no parameters; give its fragments their arguments");
        return None;
    }
    let sums = read(&declaration, errors)?;
    if let (Some(base), Some(only)) = (&declaration.base, extension::lone_inherited(&sums)) {
        errors.at(base, format!("only `{only}` is left of this base; list that, and name no base"));
        return None;
    }
    let entries: Vec<_> = (sums.iter())
        .map(|Sum { name, sort, node, .. }| {
            Entry::new(
                name.clone(),
                quote!(#sort),
                quote!(#p::Infallible),
                quote!(#node<#p::K<()>>),
            )
        })
        .collect();
    let advice = "list a sort once, or rename one with `Type as Name`";
    if !declaration.has_distinct(&entries, advice, errors) {
        return None;
    }

    let universe = Universe::new(p, name, generics, entries, false);
    let definitions = [
        set::definitions(&universe, &generated, "A language that is made of fragments."),
        steps::definitions(&universe, &generated, true),
        sums.iter().map(|sum| nodes::definitions(&universe, vis, sum)).collect(),
    ];
    let impls = [
        set::impls(&universe, &generated, TokenStream::new()),
        steps::impls(&universe, &generated),
        signature::member_nodes(&universe),
        sums.iter().map(|sum| nodes::impls(&universe, sum)).collect(),
        dispatch::impls(&universe, &sums),
    ];
    let checks = sums.iter().flat_map(|Sum { sort, fragments, .. }| {
        fragments.iter().map(move |Alternative { ty, .. }| {
            let fits = quote_spanned!(ty.span()=> Fits<#ty, #sort, #name>);
            quote!(const _: #p::Option<#p::sums::#fits> = #p::None;)
        })
    });
    let (callback, lists) = extension::offer(&universe, vis, &sums);
    // The checks come first, so that the error that names the fragment does too.
    Some(quote! {
        #(#checks)*
        #(#definitions)*
        #callback
        const _: () = { #(#impls)* #lists };
    })
}
