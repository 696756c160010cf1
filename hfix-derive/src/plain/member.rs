//! The impls that make a plain type a member of any set of sorts that lists its children.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Derived, serde};
use crate::generics::Params;
use crate::layer::maps::Source;

impl Derived<'_> {
    pub(super) fn member(&self) -> TokenStream {
        let Derived { private: p, nodes, tree, .. } = self;
        let Params { declared, arguments, predicates } = Params::of(&self.input.generics);
        let name = &self.input.ident;

        // Each sort is a parameter, so that no private member is named in a public type's impl.
        let sorts: Vec<_> = (0..nodes.children.len())
            .map(|index| format_ident!("__S{index}"))
            .map(|sort| quote!(#sort))
            .collect();
        let children = nodes.children.iter().map(|child| &child.ty);
        let declared = quote!(#declared __U: #p::Sorts, #(#sorts,)*);
        let predicates = quote!(#predicates #(#children: #p::Listed<__U, Sort = #sorts>, #sorts: #p::Sort<__U, Tree = #children>,)*);
        let ability =
            |extra: TokenStream, ability: TokenStream, bounds: TokenStream, items: TokenStream| {
                quote! {
                    #[automatically_derived]
                    impl<#declared __A, #extra> #p::#ability for #name<#arguments>
                    where #predicates __A: #p::Sort<__U, Tree = #tree, Member = Self>, #bounds
                    { #items }
                }
            };

        let at = |family: TokenStream| {
            let sorts = &sorts;
            move |index: usize| {
                let sort = &sorts[index];
                quote!(<#family as #p::Family<__U>>::At<#sort>)
            }
        };
        let (node, view) =
            (nodes.owned(at(quote!(__F))), nodes.view(quote!('__t), at(quote!(__F))));
        let maps = nodes.maps(quote!(__U), sorts.clone());
        let source = Source { path: self.tree_path.clone(), family: quote!(#p::Plain<__U>) };
        let plain_node = quote!(#p::MemberNode<__U, __A, #p::Plain<__U>>);

        let (map, view_of, split, each_mut, unroll) =
            (maps.map(), maps.view(), maps.split(), maps.each_mut(), maps.unroll(&source));
        let drain = if self.has_drop { TokenStream::new() } else { maps.drain(&source) };

        let (roll, edit) = (maps.roll(&source), maps.edit(&source));
        let changes = ability(
            quote!(),
            quote!(MemberMut<__U, __A>),
            maps.able(&source, quote!(SourceMut)),
            quote! {
                #[inline]
                fn roll(__x: #plain_node) -> #tree { #roll }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn edit<__N: #p::Editor<__U, #p::Plain<__U>>>(__f: &mut __N, __x: &mut #tree) { #edit }
            },
        );
        let moves = (!self.has_drop).then(|| {
            let open = maps.open(&source);
            ability(
                quote!(),
                quote!(MemberMove<__U, __A>),
                maps.able(&source, quote!(SourceMove)),
                quote! {
                    #[inline]
                    fn open(__x: #tree) -> #plain_node { #open }
                },
            )
        });
        let (to_node, cloneable) = maps.to_node();
        let clones = ability(
            quote!(),
            quote!(MemberClone<__U, __A>),
            cloneable,
            quote! {
                #[inline]
                fn to_node<'__t, __F: #p::Family<__U>>(__x: #p::MemberView<'__t, __U, __A, __F>) -> #p::MemberNode<__U, __A, __F>
                where Self: '__t, __U: '__t
                { #to_node }
            },
        );
        let shown = nodes.view(quote!('__t), |_| quote!(<__C as #p::Class>::Child<'__t>));
        let inspected =
            quote!(&#p::MemberView<'__t, __U, __A, #p::K<<__C as #p::Class>::Child<'__t>>>);
        let inspects = ability(
            quote!(__C: #p::Class),
            quote!(MemberInspect<__U, __A, __C>),
            quote!(for<'__t> __C: #p::Instance<#shown>),
            quote! {
                #[inline]
                fn inspect<'__t>(__x: #inspected, __y: #inspected, __f: #p::Context<'_, '_, __C>) -> <__C as #p::Class>::Out
                where Self: '__t, __U: '__t
                { #p::run::<__C, #shown>(__x, __y, __f) }
            },
        );

        let params = Params {
            declared: declared.clone(),
            arguments: arguments.clone(),
            predicates: predicates.clone(),
        };
        let serde = serde::member(self, params, &sorts, &node);

        let family = quote!(#p::Family<__U>);
        let outlives = quote!(where Self: '__t, __U: '__t);
        quote! {
            #[automatically_derived]
            impl<#declared> #p::Member<__U> for #name<#arguments> where #predicates {
                type Tree = #tree;
                type Node<__F: #family> = #node;
                type View<'__t, __F: #family> = #view #outlives;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn map<__F: #family, __G: #family, __N: #p::TryNat<__U, __F, __G>>(
                    __x: <Self as #p::Member<__U>>::Node<__F>,
                    __f: &mut __N,
                ) -> #p::Result<<Self as #p::Member<__U>>::Node<__G>, __N::Error> { #map }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn view<'__t, __F: #family + '__t, __G: #family, __N: #p::TryNat<__U, #p::Refs<'__t, __F>, __G>>(
                    __x: &'__t <Self as #p::Member<__U>>::Node<__F>,
                    __f: &mut __N,
                ) -> #p::Result<<Self as #p::Member<__U>>::View<'__t, __G>, __N::Error> #outlives { #view_of }

                #[inline]
                fn split<'__t, __F: #family, __G1: #family, __G2: #family, __N: #p::Nat<__U, __F, (__G1, __G2)>>(
                    __x: <Self as #p::Member<__U>>::View<'__t, __F>,
                    __f: &mut __N,
                ) -> (<Self as #p::Member<__U>>::View<'__t, __G1>, <Self as #p::Member<__U>>::View<'__t, __G2>) #outlives { #split }

                #[inline]
                fn each_mut<'__t, __F: #family + '__t, __N: #p::Nat<__U, #p::Muts<'__t, __F>, #p::K<()>>>(
                    __x: &'__t mut <Self as #p::Member<__U>>::Node<__F>,
                    __f: &mut __N,
                ) #outlives { #each_mut }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn unroll<'__t, __G: #family, __N: #p::TryNat<__U, #p::Refs<'__t, #p::Plain<__U>>, __G>>(
                    __x: &'__t #tree,
                    __f: &mut __N,
                ) -> #p::Result<<Self as #p::Member<__U>>::View<'__t, __G>, __N::Error> #outlives { #unroll }

                #[inline]
                fn drain<__N: #p::Nat<__U, #p::Plain<__U>, #p::K<()>>>(__x: #tree, __f: &mut __N) { #drain }
            }
            #changes #moves #clones #inspects #serde
        }
    }
}
