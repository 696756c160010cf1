//! A set of plain types that name each other by ids. It is no signature, since it takes an arena to
//! go down a level.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Index;

use super::signature::{by_members, holds};
use super::{Entry, Universe};
use crate::generics::Params;

/// `marker` is the type under which the derives' probes look for members.
pub fn in_arenas(universe: &Universe, marker: &TokenStream) -> TokenStream {
    let Universe { private: p, ty, entries, .. } = universe;
    let none = TokenStream::new;
    let each = entries.iter().map(|entry @ Entry { sort, tree, id, .. }| {
        let implement = |on, what, items| universe.implement_for(on, none(), what, none(), items);
        let is = quote!(type Sort = #sort; const IS: #p::Is<Self, Self> = #p::Is::NEW;);
        let listed = id
            .iter()
            .chain([tree])
            .map(|on| implement(on, quote!(Listed<#ty>), quote!(type Sort = #sort;)));
        let (id_in, node_in) = (
            implement(entry.held(), quote!(IdIn<#ty>), is.clone()),
            implement(tree, quote!(NodeIn<#ty>), is),
        );
        let holds = holds(universe, entry, marker);
        quote!(#(#listed)* #id_in #node_in #holds)
    });

    let count = entries.iter().filter(|entry| entry.id.is_some()).count();
    let arenas: Vec<_> = (0..count).map(|index| format_ident!("__Arena{index}")).collect();
    let one = finds_in(universe, &[format_ident!("__Arena")], quote!(&'__t __Arena), |_| {
        (0, quote!(__f))
    });
    let several = (count > 1).then(|| {
        finds_in(universe, &arenas, quote!((#(&'__t #arenas),*)), |index| {
            let field = Index::from(index);
            (index, quote!(__f.#field))
        })
    });
    let by_members = by_members(universe);
    quote!(#(#each)* #one #several #by_members)
}

/// `arena` gives the parameter, and the part of a value `__f` of `arenas`, for the nth type of id.
fn finds_in(
    universe: &Universe,
    params: &[syn::Ident],
    arenas: TokenStream,
    arena: impl Fn(usize) -> (usize, TokenStream),
) -> TokenStream {
    let Universe { private: p, ty, params: Params { declared, predicates, .. }, .. } = universe;
    let mut bounds = Vec::new();
    let family = quote!(#p::Finders<'__t, #ty, #arenas>);
    let finders = universe.table(
        quote!(__finders),
        Default::default(),
        family,
        |Entry { tree, id, .. }| {
            let Some(id) = id else { return quote!((|_, __x| __x)) };
            let (param, part) = arena(bounds.len());
            let param = &params[param];
            bounds.push(quote!(#param: #p::Index<#id, Output = #tree>));
            quote!((|__f, __x| #p::Index::<#id>::index(#part, #p::Clone::clone(__x))))
        },
    );
    quote! {
        #[automatically_derived]
        impl<'__t, #declared #(#params: ?#p::Sized),*> #p::FindsIn<'__t, #arenas> for #ty
        where #predicates Self: '__t, #(#bounds,)*
        { #finders }
    }
}
