//! `sorts!`: the indices of a typed language.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Token, Type};

use super::declaration::{Declaration, Generated, Listed};
use super::{Entry, Universe, callback, set, steps};
use crate::errors::Errors;
use crate::lints::adopted;
use crate::options::Options;

/// `Name: Type`, or just `Name` where that is the type.
pub struct Index {
    name: Ident,
    ty: Type,
}

impl Parse for Index {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name: Ident = input.parse()?;
        let ty = match input.parse::<Option<Token![:]>>()? {
            Some(_) => input.parse()?,
            None if input.is_empty() || input.peek(Token![,]) => syn::parse_quote!(#name),
            None => return Err(input.error("give this sort a name, as in `Ints: Vec<i64>`")),
        };
        Ok(Index { name, ty })
    }
}

impl ToTokens for Index {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Index { name, ty } = self;
        tokens.extend(quote!(#name: #ty));
    }
}

pub fn expand(declaration: Declaration<Index>, errors: &mut Errors) -> Option<TokenStream> {
    if let Some(both) = declaration.resolve_cfg(quote!(sorts)) {
        return Some(both);
    }
    let Declaration { private: p, name, generics, .. } = &declaration;
    let mut options = Options::read(&declaration.attrs, errors);
    let generated = Generated::read(&declaration, &mut options, errors);
    options.finish("a set of sorts", errors);
    declaration.refuse_base(errors);
    if !generics.params.is_empty() {
        errors.at(generics, "a set of sorts has no parameters; put them on the indexed enum");
        return None;
    }

    let mut entries: Vec<Entry> = Vec::new();
    for Listed { attrs, entry: Index { name, ty } } in &declaration.entries {
        Options::read(attrs, errors).finish("a sort", errors);
        let sort = ty.to_token_stream();
        if let Some(first) = entries.iter().find(|entry| entry.sort.to_string() == sort.to_string())
        {
            errors.at(
                ty,
                format!(
                    "this type is already the sort `{}`; wrap it in a type of its own",
                    first.name
                ),
            );
            continue;
        }
        entries.push(Entry::new(adopted(name), sort, quote!(#p::Infallible), quote!(#p::NoMember)));
    }
    if !declaration.has_distinct(&entries, "rename one", errors) {
        return None;
    }

    let universe = Universe::new(p, name, generics, entries, false);
    let (set, set_impls) = (
        set::definitions(&universe, &generated, "A set of sorts."),
        set::impls(&universe, &generated, TokenStream::new()),
    );
    let (steps, step_impls) =
        (steps::definitions(&universe, &generated, false), steps::impls(&universe, &generated));
    let ty = &universe.ty;
    let listed = universe.entries.iter().map(|Entry { sort, .. }| {
        universe.implement_for(
            sort,
            quote!(),
            quote!(Listed<#ty>),
            quote!(),
            quote!(
                type Sort = Self;
            ),
        )
    });
    let variants = universe.entries.iter().map(|entry| &entry.name);
    let arms = quote! {
        ([$($any:tt)*] $value:expr, $held:pat => $body:expr) => {{
            use $($any)* as __Any;
            match $value { #(__Any::#variants($held) => $body,)* }
        }};
    };
    let match_any = callback::beside(generated.vis, &generated.any, arms);
    Some(quote!(#set #steps #match_any const _: () = { #set_impls #step_impls #(#listed)* };))
}
