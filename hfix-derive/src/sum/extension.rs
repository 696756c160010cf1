//! A language that extends another.
//!
//! The base has a macro that passes on the names of its fragments. Their types go by position, since
//! the paths that the base used may mean nothing where it is extended.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Path, PathArguments, Type, TypePath, Visibility, parse_quote};

use super::language::{Alternative, Production, Sum, name_of};
use crate::errors::Errors;
use crate::sorts::declaration::{Declaration, Listed};
use crate::sorts::entries::Member;
use crate::sorts::{Universe, callback};

/// Each sort of the base with its fragments, as `Expr(Lit Add)`.
pub struct Inherited(Vec<(Ident, Vec<Ident>)>);

impl Parse for Inherited {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut sorts = Vec::new();
        while !input.is_empty() {
            let (sort, names) = (input.parse()?, input.parse::<proc_macro2::Group>()?);
            let names = names.stream().into_iter().map(|name| syn::parse2(name.into()));
            sorts.push((sort, names.collect::<syn::Result<_>>()?));
        }
        Ok(Inherited(sorts))
    }
}

/// The macro and the impls through which a language can be extended.
pub fn offer(universe: &Universe, vis: &Visibility, sums: &[Sum]) -> (TokenStream, TokenStream) {
    let Universe { private: p, name: language, .. } = universe;
    let names = sums.iter().map(|Sum { name, fragments, .. }| {
        let fragments = fragments.iter().map(|fragment| &fragment.name);
        quote!(#name(#(#fragments)*))
    });
    let rule = quote! {
        ([$($p:tt)*] $($rest:tt)*) => { $($p)*::language! { [$($p)*] #[hfix(__base(#(#names)*))] $($rest)* } };
    };
    // By way of a parameter, so that a public language may list a private fragment.
    let each =
        sums.iter().flat_map(|sum| sum.fragments.iter().map(move |fragment| (sum, fragment)));
    let lists = each.map(|(sum, Alternative { ty, position, .. })| {
        let (ty, sort) = (for_any_heir(ty), for_any_heir(sum.sort));
        quote! {
            #[automatically_derived]
            impl<__Heir, __F, __A> #p::sums::Lists<__Heir, #position> for #language
            where #ty: #p::sums::Named<__Heir, Itself = __F>, #sort: #p::sums::Named<__Heir, Itself = __A>
            {
                type Fragment = __F;
                type Sort = __A;
            }
        }
    });
    (callback::beside(vis, language, rule), lists.collect())
}

/// `ty`, which if it was inherited is asked for in the name of `__Heir`.
fn for_any_heir(ty: &Type) -> Type {
    let mut ty = ty.clone();
    if let Type::Path(TypePath { qself: Some(_), path, .. }) = &mut ty
        && let Some(lists) =
            path.segments.iter_mut().rev().nth(1).filter(|lists| lists.ident == "Lists")
        && let PathArguments::AngleBracketed(arguments) = &mut lists.arguments
        && let Some(heir) = arguments.args.first_mut()
    {
        *heir = parse_quote!(__Heir);
    }
    ty
}

/// Has the macro of `base` declare this language again.
pub fn ask(base: &Path, declaration: &Declaration<Production>) -> TokenStream {
    let Declaration { private: p, attrs, vis, name, generics, entries, .. } = declaration;
    let entries = entries.iter().map(|Listed { attrs, entry }| quote!(#(#attrs)* #entry));
    quote!(#base! { [#p] #(#attrs)* #vis #name #generics: #base { #(#entries,)* } })
}

/// Makes `declaration` list everything. A sort that is left with no fragment goes.
pub fn merge(
    base: &Path,
    Inherited(sorts): Inherited,
    declaration: &mut Declaration<Production>,
    errors: &mut Errors,
) -> Option<()> {
    let (p, heir, mut next) = (&declaration.private, &declaration.name, 0_usize);
    let inherited = sorts.into_iter().map(|(sort, names)| {
        let member = |position: usize, part: TokenStream, name| Member {
            ty: parse_quote!(<#base as #p::sums::Lists<#heir, #position>>::#part),
            rename: Some(name),
        };
        let sort = member(next, quote!(Sort), sort);
        let fragments = (next..).zip(names).map(|(at, name)| member(at, quote!(Fragment), name));
        let fragments: Vec<_> = fragments.collect();
        next += fragments.len();
        Listed { attrs: Vec::new(), entry: Production { sort, fragments, removed: Vec::new() } }
    });
    let mut all: Vec<_> = inherited.collect();
    let count = all.len();

    for listed in std::mem::take(&mut declaration.entries) {
        let name = Some(name_of(&listed.entry.sort, errors)?);
        let mut same = all[..count].iter_mut().find(|old| old.entry.sort.rename == name);
        for removed in &listed.entry.removed {
            let gone = same.as_mut().and_then(|old| {
                old.entry
                    .fragments
                    .extract_if(.., |old| old.rename.as_ref() == Some(removed))
                    .next()
            });
            if gone.is_none() {
                errors.at(removed, "the base language has no fragment of this name in this sort");
            }
        }
        match same {
            Some(old) => {
                old.attrs.extend(listed.attrs);
                old.entry.fragments.extend(listed.entry.fragments);
            }
            None => all.push(Listed {
                entry: Production { removed: Vec::new(), ..listed.entry },
                ..listed
            }),
        }
    }
    all.retain(|listed| !listed.entry.fragments.is_empty());
    declaration.entries = all;
    Some(())
}

/// The language's only fragment, if it has one and inherits that. rustc overflows on a sole impl of
/// `Matches` whose fragment it has still to look up.
pub fn lone_inherited<'s>(sums: &'s [Sum]) -> Option<&'s Ident> {
    let [Sum { fragments, .. }] = sums else { return None };
    match &fragments[..] {
        [Alternative { name, ty: Type::Path(TypePath { qself: Some(_), .. }), .. }] => Some(name),
        _ => None,
    }
}
