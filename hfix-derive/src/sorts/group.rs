//! `group!`: plain types that hold each other.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitInt, LitStr, Path, Token, Type};

use super::declaration::{Declaration, Generated, Listed};
use super::{Entry, Universe, set, signature, steps};
use crate::errors::Errors;
use crate::generics::{Mentions, Params};
use crate::layer::ignored;
use crate::layer::shape::{last_segment, type_arguments};
use crate::lints::adopted;
use crate::names::stable_hash;
use crate::options::{Options, Private};

/// `path::Type<..>`, or `path::Type as Name`.
pub struct Member {
    pub ty: Type,
    pub rename: Option<Ident>,
}

impl Parse for Member {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let ty = input.parse()?;
        let rename = input.parse::<Option<Token![as]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Member { ty, rename })
    }
}

impl ToTokens for Member {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (ty, rename) = (&self.ty, self.rename.iter());
        tokens.extend(quote!(#ty #(as #rename)*));
    }
}

/// What a group tells the derive of each member.
pub struct Roster {
    pub private: Private,
    /// Of the group's name.
    pub hash: u64,
    /// The members' names. They travel as one string, which is cheap to pass hundreds of times.
    pub members: Vec<String>,
    pub derives: Vec<Path>,
    pub ignored: Vec<Ident>,
}

impl Parse for Roster {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (private, hash) = (input.parse()?, input.parse::<LitInt>()?.base10_parse()?);
        let members = input.parse::<LitStr>()?.value().split(' ').map(str::to_owned).collect();
        Ok(Roster { private, hash, members, derives: list(input)?, ignored: list(input)? })
    }
}

fn list<T: Parse>(input: ParseStream) -> syn::Result<Vec<T>> {
    let items;
    syn::parenthesized!(items in input);
    Ok(Punctuated::<T, Token![,]>::parse_terminated(&items)?.into_iter().collect())
}

impl ToTokens for Roster {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (Roster { private, hash, derives, ignored, .. }, members) =
            (self, self.members.join(" "));
        tokens.extend(quote!([#private] #hash #members (#(#derives),*) (#(#ignored),*)));
    }
}

pub fn expand(declaration: Declaration<Member>, errors: &mut Errors) -> Option<TokenStream> {
    if let Some(both) = declaration.resolve_cfg(quote!(group)) {
        return Some(both);
    }
    let Declaration { private: p, vis, name, generics, .. } = &declaration;
    let mut options = Options::read(&declaration.attrs, errors);
    let generated = Generated::read(&declaration, &mut options, errors);
    let derives = options.derives(errors);
    let ignored = ignored::read_types(&mut options, errors);
    options.finish("a group", errors);

    let read = declaration
        .entries
        .iter()
        .enumerate()
        .filter_map(|(index, listed)| entry(&declaration, index, listed, errors));
    let (entries, members): (Vec<_>, Vec<_>) = read.unzip();
    for Listed { entry: Member { ty, .. }, .. } in &declaration.entries {
        let is_member = |argument: &&Type| {
            members.iter().any(|member| {
                Mentions::in_type(argument).has(member)
                    && !generics.type_params().any(|param| param.ident == member)
            })
        };
        if let Some(argument) =
            last_segment(ty).and_then(|last| type_arguments(last).into_iter().find(is_member))
        {
            errors.at(argument, "a member's parameters are payloads, so this would be skipped; give the wrapper `#[derive(Container)]` and do not list it");
        }
    }
    let roster = Roster {
        private: p.clone(),
        hash: stable_hash(&name.unraw().to_string()),
        members,
        derives,
        ignored,
    };

    // Two groups of one name may be in scope, and one `macro_rules` may not shadow another.
    let callback = format_ident!(
        "__hfix_group_{}",
        stable_hash(&format!("{:?}{:?}", name.span(), Span::call_site()))
    );
    let marker = format_ident!("__{}Members", name.unraw());
    let for_derives = quote! {
        macro_rules! #callback {
            ($($item:tt)*) => { #p::member! { #roster $($item)* } };
        }
        pub(crate) use #callback as #name;

        #[doc(hidden)]
        #[derive(#p::Debug)]
        #vis enum #marker {}

        #[doc(hidden)]
        #vis const #name: #p::PhantomData<#marker> = #p::PhantomData;
    };
    if !declaration.has_distinct(&entries, "rename one with `Type as Name`", errors) {
        return Some(for_derives);
    }

    let universe = Universe::new(p, name, generics, entries, false);
    let set = set::definitions(&universe, &generated, "A group of types that hold each other.");
    let steps = steps::definitions(&universe, &generated, true);
    let impls = p.scope(|p| {
        let universe = Universe { private: p, ..universe };
        let (set, steps) = (set::impls(&universe, &generated), steps::impls(&universe, &generated));
        let trees = signature::plain_trees(&universe, &marker.to_token_stream());
        let Universe { ty, entries, params: Params { declared, predicates, .. }, .. } = &universe;
        let (joined, hash) = (entries.iter().filter(|entry| !entry.is_guest), roster.hash);
        let joined = joined.map(|entry| &entry.member);
        quote! {
            #set #steps #trees

            #[inline]
            fn __check<#declared>() where #predicates { #(#p::expect_joined::<#joined, #ty, #hash>();)* }
        }
    });
    Some(quote!(#for_derives #set #steps #impls))
}

/// The sort, and the name by which fields refer to its type.
fn entry(
    declaration: &Declaration<Member>,
    index: usize,
    listed: &Listed<Member>,
    errors: &mut Errors,
) -> Option<(Entry, String)> {
    let (p, Member { ty: member, rename }) = (&declaration.private, &listed.entry);
    let mut options = Options::read(&listed.attrs, errors);
    let remote = options.value::<Type>("remote", "other_crate::Type", errors);
    let is_guest = options.flag("guest", errors).is_some();
    options.finish("a member of a group", errors);

    let tree = remote.as_ref().unwrap_or(member);
    let Some(last) = last_segment(tree) else {
        errors.at(tree, "a member is a struct or an enum; write its name or its path");
        return None;
    };
    // A sort is `'static`, which a type with parameters may not be.
    let sort = if Mentions::in_type(tree).has_any_of(&declaration.generics) {
        quote!(#p::Nth<#index>)
    } else {
        quote!(#tree)
    };
    let name = adopted(rename.as_ref().unwrap_or(&last.ident));
    Some((
        Entry { name, sort, tree: quote!(#tree), member: quote!(#member), is_guest },
        last.ident.unraw().to_string(),
    ))
}
