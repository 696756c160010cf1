//! The impls that make a node an ordinary functor, with a parameter for each type of child.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::Ident;

use super::maps::{Maps, argument};
use crate::generics::Params;

pub struct Functor<'a> {
    pub maps: &'a Maps<'a>,
    /// The module of the traits, and its number of parameters.
    pub arity: (&'a TokenStream, usize),
    /// The type that has the impls, and their parameters.
    pub owner: &'a dyn ToTokens,
    pub params: &'a Params,
    /// The `where` clause of a function that borrows for `'__t`.
    pub outlives: &'a TokenStream,
    /// Spell the node and the view, with these types for their children.
    pub node: &'a dyn Fn(&[Ident]) -> TokenStream,
    pub view: &'a dyn Fn(&[Ident]) -> TokenStream,
}

impl Functor<'_> {
    pub fn impls(self) -> TokenStream {
        let Functor { maps, arity: (arity, count), owner, params, outlives, node, view } = self;
        let (p, Params { declared, predicates, .. }) = (maps.private, params);
        let f: Vec<_> = (0..count).map(argument).collect();
        let [x, y, z] = ["__X", "__Y", "__Z"]
            .map(|prefix| Vec::from_iter((0..count).map(|index| format_ident!("{prefix}{index}"))));
        let (node_x, node_y, view_x, view_y, view_z) =
            (node(&x), node(&y), view(&x), view(&y), view(&z));
        let (map, view_of, split, each_mut) =
            (maps.map(), maps.view(), maps.split(), maps.each_mut());
        let (to_node, cloneable) = maps.to_node();
        let lay_out = maps.lay_out().map(|body| {
    let view = view(&vec![format_ident!("__R"); count]);
    quote! {
        #[inline]
        fn lay_out<'__t, __R, __L: #p::Layout>(__x: &mut #view, __f: &mut __L) #outlives { #body }
    }
});
        quote! {
            #[automatically_derived]
            impl<#declared> #arity::Maps for #owner where #predicates {
                type Node<#(#x),*> = #node_x;
                type View<'__t, #(#x),*> = #view_x where Self: '__t;

                #[inline]
                fn map<__N, __E, #(#x, #y),*>(__x: #node_x, __f: &mut __N, #(#f: #p::TryApply<__N, #x, #y, __E>),*)
                    -> #p::Result<#node_y, __E> { #map }

                #[inline]
                fn view<'__t, __N, __E, #(#x, #y),*>(
                    __x: &'__t #node_x, __f: &mut __N, __before: #p::BeforeList<__N, __E>,
                    #(#f: #p::TryApply<__N, &'__t #x, #y, __E>),*
                ) -> #p::Result<#view_y, __E> #outlives { #view_of }

                #[inline]
                fn split<'__t, __N, #(#x, #y, #z),*>(__x: #view_x, __f: &mut __N, #(#f: #p::Apply<__N, #x, (#y, #z)>),*)
                    -> (#view_y, #view_z) #outlives { #split }

                #[inline]
                fn each_mut<'__t, __N, #(#x),*>(__x: &'__t mut #node_x, __f: &mut __N, #(#f: #p::OnChild<'__t, __N, #x>),*)
                    #outlives { #each_mut }

                #lay_out
            }

            #[automatically_derived]
            impl<#declared> #arity::CloneMaps for #owner where #predicates #cloneable {
                #[inline]
                fn to_node<'__t, #(#x),*>(__x: #view_x) -> #node_x #outlives { #to_node }
            }
        }
    }
}
