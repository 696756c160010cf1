//! Makes a set of plain types a signature, by joining the layers that their derives emit.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::{Entry, Universe, serde};
use crate::generics::{Mentions, Params, conditions, only_used};

pub fn single(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, .. } = universe;
    let set = universe.entries.iter().map(|Entry { name, tree, member, .. }| {
        let name = name.unraw().to_string();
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
    let trees = plain_trees(universe, ty);
    quote!(#(#set)* #trees)
}

/// `marker` is the type under which the derives' probes look for members.
pub fn plain_trees(universe: &Universe, marker: &TokenStream) -> TokenStream {
    let Universe { private: p, ty, entries, .. } = universe;
    let none = TokenStream::new;
    let trees = entries.iter().map(|Entry { sort, tree, is_guest, .. }| {
        let implement = |what, items| universe.implement_for(tree, none(), what, none(), items);
        let listed = implement(quote!(Listed<#ty>), quote!(type Sort = #sort;));
        let tree_of = implement(
            quote!(TreeOf<#ty>),
            quote! {
                type Sort = #sort;

                const IS: #p::Is<Self, Self> = #p::Is::NEW;
            },
        );
        let recursive = (!is_guest).then(|| implement(quote!(Recursive<#ty>), none()));
        let holds = holds(universe, tree, marker);
        quote!(#listed #tree_of #recursive #holds)
    });

    let (plain, tree) = (quote!(#p::Plain<#ty>), quote!(<__A as #p::Sort<#ty>>::Tree));
    let (nodes, node) = (quote!(#p::Nodes<#ty, #plain>), quote!(#p::MemberNode<#ty, __A, #plain>));
    let signature = universe.implement(none(), quote!(Signature), none(), quote! {
        type Trees = #plain;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn unroll<'__t, __G, __A, __N>(__x: &'__t #tree, __f: &mut __N) -> #p::Result<#p::MemberView<'__t, #ty, __A, __G>, __N::Error>
        where Self: '__t, __G: #p::Family<#ty>, __A: #p::Sort<#ty>, __N: #p::TryNat<#ty, #p::Refs<'__t, #plain>, __G>
        {
            <<__A as #p::Sort<#ty>>::Member as #p::Member<#ty>>::unroll::<__G, __N>(__x, __f)
        }
    });

    let (changes, moves) = (
        all_have(universe, quote!(MemberMut), none()),
        all_have(universe, quote!(MemberMove), none()),
    );
    let roll = table(
        universe,
        quote!(#p::Functions<#nodes, #plain>),
        quote!(MemberMut),
        none(),
        quote!(roll),
    );
    let open = table(
        universe,
        quote!(#p::Functions<#plain, #nodes>),
        quote!(MemberMove),
        none(),
        quote!(open),
    );
    let edit =
        table(universe, quote!(#p::Edits<__N>), quote!(MemberMut), none(), quote!(edit::<__N>));
    let editable = universe.implement(none(), quote!(Editable), changes.clone(), quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn roll<__A: #p::Sort<#ty>>(__x: #node) -> #tree { #roll(__x) }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn edit<__A: #p::Sort<#ty>, __N: #p::Editor<#ty, #plain>>(__x: &mut #tree, __f: &mut __N) { #edit(__f, __x) }
    });
    let movable = universe.implement(
        none(),
        quote!(Movable),
        quote!(#changes #moves),
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn open<__A: #p::Sort<#ty>>(__x: #tree) -> #node { #open(__x) }
        },
    );
    let nodes = member_nodes(universe);
    quote!(#(#trees)* #signature #editable #movable #nodes)
}

/// A member holds itself, whatever the group's parameters are. Those that the member does not
/// mention would leave the impl unconstrained, so it has only its own.
fn holds(universe: &Universe, tree: &TokenStream, marker: &TokenStream) -> TokenStream {
    let p = universe.private;
    let used =
        syn::parse2(quote!((#marker, #tree))).map(|ty| Mentions::in_type(&ty)).unwrap_or_default();
    let Params { declared, predicates, .. } = Params::of(&only_used(universe.generics, used));
    quote! {
        #[automatically_derived]
        impl<#declared> #p::Holds<#marker, #p::Itself> for #tree where #predicates {}
    }
}

/// The impls that make the members' nodes the nodes of the set.
pub fn member_nodes(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, .. } = universe;
    let none = TokenStream::new;
    let by_members = universe.implement(none(), quote!(ByMembers), none(), none());

    let family = quote!(#p::Functions<#p::Views<'__t, #ty, __F>, #p::Nodes<#ty, __F>>);
    let to_node = table(universe, family, quote!(MemberClone), none(), quote!(to_node::<__F>));
    let clones = universe.implement(none(), quote!(HClone), all_have(universe, quote!(MemberClone), none()), quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn hclone<'__t, __F: #p::Family<#ty>, __A: #p::Sort<#ty>>(__x: #p::MemberView<'__t, #ty, __A, __F>) -> #p::MemberNode<#ty, __A, __F>
        where Self: '__t
        { #to_node(__x) }
    });

    let (class, children) =
        (quote!(<__C as #p::Class>), quote!(#p::K<<__C as #p::Class>::Child<'__t>>));
    let family = quote!(#p::Runs<#p::Views<'__t, #ty, #children>, __C>);
    let inspect = table(universe, family, quote!(MemberInspect), quote!(__C), quote!(inspect));
    let view = quote!(&#p::MemberView<'__t, #ty, __A, #children>);
    let inspects = universe.implement(quote!(__C: #p::Class), quote!(Inspect<__C>), all_have(universe, quote!(MemberInspect), quote!(__C)), quote! {
        #[inline]
        fn inspect<'__t, __A: #p::Sort<#ty>>(__x: #view, __y: #view, __f: #class::Context<'_, '_>) -> #class::Out
        where Self: '__t
        { #inspect(__x, __y, #p::Context(__f)) }
    });
    let serde = serde::members(universe);
    quote!(#by_members #clones #inspects #serde)
}

fn all_have(universe: &Universe, ability: TokenStream, extra: TokenStream) -> TokenStream {
    let Universe { private: p, ty, entries, .. } = universe;
    conditions(
        entries
            .iter()
            .map(|Entry { member, sort, .. }| quote!(#member: #p::#ability<#ty, #sort, #extra>)),
    )
}

fn table(
    universe: &Universe,
    family: TokenStream,
    ability: TokenStream,
    extra: TokenStream,
    function: TokenStream,
) -> TokenStream {
    let Universe { private: p, ty, .. } = universe;
    universe.dispatch(family, |Entry { member, sort, .. }| quote!(<#member as #p::#ability<#ty, #sort, #extra>>::#function))
}
