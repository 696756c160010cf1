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
    let one = finds_in(universe, &[format_ident!("__Arena")], quote!(&'__t __Arena), |_| 0);
    let several = (count > 1)
        .then(|| finds_in(universe, &arenas, quote!((#(&'__t #arenas),*)), |index| index));
    let by_members = by_members(universe);
    quote!(#(#each)* #one #several #by_members)
}

/// `arenas` is a reference to each of `params`, and `arena` says which has the nth type of id.
fn finds_in(
    universe: &Universe,
    params: &[syn::Ident],
    arenas: TokenStream,
    arena: impl Fn(usize) -> usize,
) -> TokenStream {
    let Universe { private: p, ty, params: Params { declared, predicates, .. }, .. } = universe;
    let mut bounds = Vec::new();
    let family = quote!(#p::Finders<'__t, #ty, #arenas>);
    let finders = universe.table(
        quote!(__finders),
        Default::default(),
        family,
        |Entry { tree, id, .. }| {
            let Some(id) = id else { return quote!(#p::held_by_value) };
            let index = arena(bounds.len());
            let (param, field) = (&params[index], (params.len() > 1).then(|| Index::from(index)).into_iter());
            bounds.push(quote!(#param: #p::Index<#id, Output = #tree>));
            // rust-analyzer does not make a function pointer of a closure here.
            quote!({
                fn find<'__t, __Id: #p::Clone, #(#params: ?#p::Sized),*>(__f: #arenas, __x: &'__t __Id)
                    -> &'__t <#param as #p::Index<__Id>>::Output
                where #param: #p::Index<__Id>
                { #p::Index::index(__f #(.#field)*, #p::Clone::clone(__x)) }
                find::<#id, #(#params),*>
            })
        },
    );
    quote! {
        #[automatically_derived]
        impl<'__t, #declared #(#params: ?#p::Sized),*> #p::FindsIn<'__t, #arenas> for #ty
        where #predicates Self: '__t, #(#bounds,)*
        { #finders }
    }
}
