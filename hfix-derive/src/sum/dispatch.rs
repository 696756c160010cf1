//! The impls that go from any node of a language to code written for one fragment.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::language::{Alternative, Sum};
use crate::sorts::Universe;

pub fn impls(universe: &Universe, sums: &[Sum]) -> TokenStream {
    let dispatch = Dispatch { universe, sums };
    let exhausts = sums.iter().map(|sum| dispatch.exhausts(sum));
    let whole = [
        dispatch.language(),
        dispatch.carriers(),
        dispatch.handlers(None),
        dispatch.handlers(Some(quote!('__t,))),
        dispatch.sorts_in(),
        dispatch.gathers(),
    ];
    whole.into_iter().chain(exhausts).collect()
}

struct Dispatch<'a> {
    universe: &'a Universe<'a>,
    sums: &'a [Sum<'a>],
}

impl Dispatch<'_> {
    /// The function `name`, which returns a table of `family` with a `closure` for each sort.
    fn table(
        &self,
        [name, generics, family]: [TokenStream; 3],
        closure: impl FnMut(&Sum) -> TokenStream,
    ) -> TokenStream {
        let mut closures = self.sums.iter().map(closure);
        let entry = |_: &_| closures.next().unwrap_or_default();
        self.universe.table(name, [generics, TokenStream::new()], family, entry)
    }

    fn each_fragment(&self, bound: impl Fn(&Sum, &syn::Type) -> TokenStream) -> TokenStream {
        let bound = &bound;
        let bounds = (self.sums.iter())
            .flat_map(|sum| sum.fragments.iter().map(move |fragment| bound(sum, fragment.ty)));
        quote!(#(#bounds,)*)
    }

    fn at(&self, family: TokenStream, sort: impl quote::ToTokens) -> TokenStream {
        let Universe { private: p, name: language, .. } = self.universe;
        quote!(<#family as #p::Family<#language>>::At<#sort>)
    }

    fn language(&self) -> TokenStream {
        let Universe { private: p, name: language, .. } = self.universe;
        let (text, first) = (language.unraw().to_string(), self.sums.first().map(|sum| sum.sort));
        let (generics, family) = (quote!(__R: #p::Family<Self>), quote!(#p::sums::Names<__R>));
        let names = self.table([quote!(fragment_names), generics, family], |sum| {
            let cases = sum.cases(&sum.node, |Alternative { name, .. }| {
                let name = name.unraw().to_string();
                quote!(#name)
            });
            // rust-analyzer does not make a function pointer of this closure.
            let node = &sum.node;
            quote!({
                fn name<__R: #p::Family<#language>>(__x: &#node<__R>) -> &'static #p::str { #cases }
                name::<__R>
            })
        });
        quote! {
            #[automatically_derived]
            impl #p::Fixpoint for #language {}

            #[automatically_derived]
            impl #p::sums::Language for #language {
                const NAME: &'static #p::str = #text;

                type FirstSort = #first;

                #names
            }
        }
    }

    fn carriers(&self) -> TokenStream {
        let Universe { private: p, .. } = self.universe;
        let (sorts, trie) = (self.sums.iter().map(|sum| sum.sort), self.trie(0));
        self.universe.implement(
            quote!(__T),
            quote!(sums::Carriers<__T>),
            quote!(#(__T: #p::sums::Carrier<#sorts>,)*),
            quote!(type Trie = #trie;),
        )
    }

    /// The results of `__T` for the sorts at `position` and below it.
    fn trie(&self, position: usize) -> TokenStream {
        let p = self.universe.private;
        let Some(Sum { sort, .. }) = self.sums.get(position) else { return quote!(()) };
        let zero = if position == 0 { quote!(()) } else { self.trie(2 * position) };
        let one = self.trie(2 * position + 1);
        quote!(#p::sums::Branch<<__T as #p::sums::Carrier<#sort>>::Result, #zero, #one>)
    }

    /// `ByView` if there is a `lifetime`, and otherwise `ByNode`.
    fn handlers(&self, lifetime: Option<TokenStream>) -> TokenStream {
        let Universe { private: p, name: language, .. } = self.universe;
        let (what, fragment_of, all) = match lifetime {
            Some(_) => (quote!(ByView), quote!(ViewOf), quote!(Views)),
            None => (quote!(ByNode), quote!(NodeOf), quote!(Nodes)),
        };
        let bounds = self.each_fragment(|sum, ty| {
            let given = quote!(#p::sums::#fragment_of<#lifetime #ty, #language, __R>);
            let out = self.at(quote!(__O), sum.sort);
            quote!(#ty: #p::sums::Handles<__T, #language, __How, Given = #given, Extra = __X, Out = #out>)
        });
        let family = quote!(#p::sums::Handlers<__T, #p::#all<#lifetime #language, __R>, __X, __O>);
        let handlers = self.table([quote!(handlers), quote!(), family], |sum| {
            let path = if lifetime.is_some() { &sum.view } else { &sum.node };
            let cases = sum.cases(path, |Alternative { ty, .. }| {
                quote!(<#ty as #p::sums::Handles<__T, #language, __How>>::handle(__f, __x, __y))
            });
            quote!(|__f, (__x, __y)| #cases)
        });
        self.universe.implement(
            quote!(#lifetime __T, __How, __R: #p::Family<#language>, __X, __O: #p::Family<#language>),
            quote!(sums::#what<#lifetime __T, __How, __R, __X, __O>),
            bounds,
            handlers,
        )
    }

    fn sorts_in(&self) -> TokenStream {
        let Universe { private: p, name: language, .. } = self.universe;
        let generics = quote!(__N: #p::Nat<__L, __F, #p::sums::Returned<__L, __G, __M>>);
        let family = quote!(#p::sums::AtTarget<#language, __L, __F, __G, __M, __N>);
        let at_targets = self.table(
            [quote!(at_targets), generics, family],
            |Sum { sort, .. }| quote!(__N::apply::<#sort>),
        );
        let sorts = self.sums.iter().map(|sum| sum.sort);
        self.universe.implement(
            quote!(__L: #p::sums::Language, __F: #p::Family<__L>, __G: #p::Family<__L>, __M: #p::Outcome),
            quote!(sums::SortsIn<__L, __F, __G, __M>),
            quote!(#(#sorts: #p::Sort<__L>,)*),
            at_targets,
        )
    }

    fn gathers(&self) -> TokenStream {
        let Universe { private: p, name: language, .. } = self.universe;
        let offers = self.each_fragment(|sum, ty| {
            let seed = self.at(quote!(__R), sum.sort);
            quote!(#seed: #p::sums::Offers<#ty, Fragment = #p::sums::NodeOf<#ty, #language, __R>>)
        });
        let seeds = self.sums.iter().map(|sum| self.at(quote!(__R), sum.sort));
        let family = quote!(#p::sums::Gatherers<#language, __R, __X>);
        let gatherers = self.table([quote!(gatherers), quote!(), family], |Sum { node, fragments, .. }| {
            let tries = fragments.iter().map(|Alternative { name, ty, .. }| {
                quote!(if let #p::Some(__y) = #p::sums::Offers::<#ty>::offer(&__x) { #node::#name(__y) })
            });
            quote!(|__x| {
                let __y = #(#tries else)* { return #p::Err(#p::sums::Root::<__X>::name(&__x)) };
                #p::Ok((#p::sums::Root::<__X>::note(&__x), __y))
            })
        });
        self.universe.implement(
            quote!(__R: #p::Family<#language>, __X),
            quote!(sums::Gathers<__R, __X>),
            quote!(#offers #(#seeds: #p::sums::Root<__X>,)*),
            gatherers,
        )
    }

    fn exhausts(&self, Sum { sort, fragments, .. }: &Sum) -> TokenStream {
        let Universe { private: p, name: language, .. } = self.universe;
        let types = fragments.iter().map(|fragment| fragment.ty);
        self.universe.implement(
            quote!(__S: #p::Trie),
            quote!(sums::Exhausts<#sort, __S>),
            quote!(#(#p::sums::MarkOf<#language, #types, __S>: #p::sums::IsMarked<#types, #language>,)*),
            quote!(),
        )
    }
}
