//! Makes a set of plain types a signature, by joining the layers that their derives emit.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::{Entry, Universe, ids, parameters, serde};
use crate::generics::{Mentions, Params, only_used};
use crate::layer::serde::if_enabled;
use crate::names::stable_hash;

pub fn single(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, .. } = universe;
    let set = universe.entries.iter().map(|entry| {
        let (name, tree, member) =
            (entry.name.unraw().to_string(), entry.held(), entry.layer(p, &quote!(Self)));
        universe.implement(
            quote!(),
            quote!(Single),
            quote!(),
            quote! {
                type Tree = #tree;
                type Member = #member;

                const NAME: &'static #p::str = #name;
            },
        )
    });
    let has_ids = universe.entries.iter().any(|entry| entry.id.is_some());
    let trees = if has_ids { ids::in_arenas(universe, ty) } else { plain_trees(universe, ty) };
    quote!(#(#set)* #trees)
}

/// `marker` is the type under which the derives' probes look for members.
pub fn plain_trees(universe: &Universe, marker: &TokenStream) -> TokenStream {
    let Universe { private: p, ty, entries, .. } = universe;
    let none = TokenStream::new;
    let trees = entries.iter().map(|entry @ Entry { sort, tree, starts_schemes, .. }| {
        let implement = |what, items| universe.implement_for(tree, none(), what, none(), items);
        let listed = implement(quote!(Listed<#ty>), quote!(type Sort = #sort;));
        let tree_of = implement(
            quote!(TreeOf<#ty>),
            quote!(type Sort = #sort; const IS: #p::Is<Self, Self> = #p::Is::NEW;),
        );
        let recursive = starts_schemes.then(|| {
            let (root, home) =
                (implement(quote!(RootOf<#ty>), none()), parameters::home(universe, tree));
            let recursive = home.unwrap_or_else(|| implement(quote!(Recursive<#ty>), none()));
            quote!(#root #recursive)
        });
        let holds = holds(universe, entry, marker);
        quote!(#listed #tree_of #recursive #holds)
    });

    let (plain, tree) = (quote!(#p::Plain<#ty>), quote!(<__A as #p::Sort<#ty>>::Tree));
    let node = quote!(#p::MemberNode<#ty, __A, #plain>);
    let check = universe.run_check();
    let signature = universe.implement(none(), quote!(Signature), none(), quote! {
        type Trees = #plain;


        #[inline]
        fn unroll<'__t, __G, __A, __N>(__x: &'__t #tree, __f: &mut __N) -> #p::Result<#p::MemberView<'__t, #ty, __A, __G>, __N::Error>
        where Self: '__t, __G: #p::Family<#ty>, __A: #p::Sort<#ty>, __N: #p::TryNat<#ty, #p::Refs<'__t, #plain>, __G>
        {
            #check
            <<__A as #p::Sort<#ty>>::Member as #p::Member<#ty>>::unroll::<__G, __N>(__x, __f)
        }

        #[inline]
        fn __visit<'__t, __A, __N>(__x: &'__t #tree, __f: &mut __N) -> #p::bool
        where Self: '__t, __A: #p::Sort<#ty>, __N: #p::Visits<'__t, #ty, #plain>
        {
            #check
            <<__A as #p::Sort<#ty>>::Member as #p::Member<#ty>>::visit::<__N>(__x, __f)
        }
    });

    let [roll, open] = [quote!(Rolls), quote!(Opens)]
        .map(|column| quote!(<Self as #p::Table<Self, #p::#column>>::look_up::<#plain, __A>()));
    let sorts = entries.iter().map(|entry| &entry.sort);
    let each_changes = quote!(__P: #(#p::ShowsMutable<#ty, #sorts>)+*);
    let generics = [quote!(__N: #p::Editor<#ty, #plain>), none()];
    let table = universe.table(quote!(edits), generics, quote!(#p::Edits<__N>), |Entry { sort, .. }| {
        quote!(<<__P as #p::ShowsMutable<#ty, #sort>>::Member as #p::MemberMut<#ty>>::edit_children::<__N>)
    });
    let edits =
        universe.implement(quote!(__P), quote!(EditsMembers<#ty, __P>), each_changes, table);
    // For the binders, see `conditions`.
    let changes = quote!(for<'__any> Self: #p::EditsMembers<Self>,);
    let builds = quote!(#changes for<'__any> Self: #p::Table<Self, #p::Rolls>,);
    let moves = quote!(for<'__any> Self: #p::Table<Self, #p::Opens>,);
    let mutable = universe.implement(none(), quote!(Mutable), changes, quote! {
        #[inline]
        fn edit_children<__A: #p::Sort<#ty>, __N: #p::Editor<#ty, #plain>>(__x: &mut #tree, __f: &mut __N) {
            __A::select::<#p::Edits<__N>>(<Self as #p::EditsMembers<Self>>::edits::<__N>())(__x, __f)
        }
    });
    let buildable = universe.implement(
        none(),
        quote!(Buildable),
        builds,
        quote! {
            #[inline]
            fn roll<__A: #p::Sort<#ty>>(__x: #node) -> #tree { #roll(__x) }
        },
    );
    let consumable = universe.implement(
        none(),
        quote!(Consumable),
        moves,
        quote! {
            #[inline]
            fn open<__A: #p::Sort<#ty>>(__x: #tree) -> #node { #check #open(__x) }
        },
    );
    let (nodes, parameters) = (member_nodes(universe), parameters::emit(universe));
    quote!(#(#trees)* #signature #edits #mutable #buildable #consumable #nodes #parameters)
}

/// A member holds itself, as does its id, whatever the group's parameters are. Those that the type
/// does not mention would leave the impl unconstrained, so it has only its own.
pub fn holds(universe: &Universe, entry: &Entry, marker: &TokenStream) -> TokenStream {
    // A container holds its items already, and a second way would make the probes ambiguous.
    if entry.is_wrapper {
        return TokenStream::new();
    }
    let each = entry.id.iter().chain([&entry.tree]).map(|ty| {
        let Params { declared, predicates, .. } = if universe.generics.params.is_empty() {
            Params::default()
        } else {
            let used = syn::parse2(quote!((#marker, #ty))).map(|ty| Mentions::in_type(&ty));
            Params::of(&only_used(universe.generics, used.unwrap_or_default()))
        };
        let p = universe.private;
        quote! {
            #[automatically_derived]
            impl<#declared> #p::Holds<#marker, #p::Itself> for #ty where #predicates {}
        }
    });
    each.collect()
}

/// The impls that make the members' nodes the nodes of the set.
pub fn member_nodes(universe: &Universe) -> TokenStream {
    let p = universe.private;
    let serde = if_enabled(p, || serde::members(universe));
    let by_members = by_members(universe);
    quote!(#by_members #serde)
}

pub fn by_members(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, entries, check_at_use, ignored, .. } = universe;
    let sorts: Vec<_> = entries.iter().map(|entry| &entry.sort).collect();
    let ignored = ignored.iter().map(|name| stable_hash(&name.to_string()));
    universe.implement(
        quote!(),
        quote!(ByMembers),
        quote!(),
        quote! {
            const MEMBERS: (#p::SortGraph, &'static [#p::Summary]) =
                (&[#(#p::children_of::<#ty, #sorts>()),*], &[#(#p::summary_of::<#ty, #sorts>()),*]);
            const IGNORED: &'static [#p::primitive::u64] = &[#(#ignored),*];
            #check_at_use
        },
    )
}
