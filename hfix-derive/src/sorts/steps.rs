//! The traits with a method for each sort.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::declaration::Generated;
use super::set::taken;
use super::{Entry, Universe};
use crate::generics::{Params, for_alias, phantom};
use crate::names::method;

/// With `is_signature`, the traits are about the set's own nodes unless told otherwise.
pub fn definitions(universe: &Universe, generated: &Generated, is_signature: bool) -> TokenStream {
    let Universe {
        private: p,
        name,
        ty,
        entries,
        params: Params { declared, arguments, predicates },
        ..
    } = universe;
    let Generated { vis, step, partial, carrier, input, .. } = generated;
    let mut taken = taken(universe);
    let [scheme, signature, fallback, implementor, member] =
        ["S", "H", "D", "T", "X"].map(|name| taken.fresh(name));
    let default = is_signature.then(|| quote!(= #ty));
    let predicates = quote!(#predicates #signature: #p::HFunctor<Sorts = #ty>,);
    let results = quote!(#carrier<#arguments Self, #scheme, #signature>);

    let step_items = entries.iter().map(|Entry { name, sort, .. }| {
        let (method, text) = (method(name), name.unraw());
        let (type_doc, method_doc) = (format!("The result, or the seed, at the sort `{text}`."), format!("The work at a node of the sort `{text}`."));
        quote! {
            #[doc = #type_doc]
            type #name;

            #[doc = #method_doc]
            fn #method(&mut self, __node: #scheme::Input<#results, #sort>) -> #scheme::Output<#results, #sort>;
        }
    });
    let partial_items = entries.iter().map(|Entry { name, sort, .. }| {
        let (method, doc) = (method(name), format!("The work at a node of the sort `{}`.", name.unraw()));
        quote! {
            #[doc = #doc]
            #[inline]
            fn #method(&mut self, __node: #p::FallbackInput<#signature, #fallback, #sort>) -> #p::FallbackOutput<#signature, #fallback, #sort> {
                Self::__by_default::<#sort>(self, __node)
            }
        }
    });

    let name = name.unraw();
    let step_doc = format!(
        "A step of the scheme `{scheme}` over [`{name}`], with a type and a method for each sort.\n\n\
         `hfix::scheme` lists what each scheme gives the methods and takes from them."
    );
    let partial_doc = format!(
        "A fold over [`{name}`] with methods only for the sorts that it cares about.\n\n\
         At the others `{fallback}` combines the children's results (`Combine`), keeps the node (`Rebuild`), \
         passes the environment on (`Lazy`), or does that and annotates a copy (`Annotate`)."
    );
    let carrier_doc =
        format!("The family of the types that the [`{step}`] `{implementor}` names for each sort.");
    let input_doc = format!(
        "What the [`{step}`] or [`{partial}`] `{implementor}` is given at a node of the type `{member}`."
    );
    let alias_params = for_alias(universe.generics);
    let (phantom, listed) =
        (phantom(universe.generics), quote!(<#member as #p::Listed<#ty>>::Sort));
    // A sort of this name has the method already.
    let by_default = entries.iter().all(|entry| method(&entry.name) != "by_default").then(|| {
        quote! {
            /// What would be done at a node of this type if it had no method.
            #[inline]
            fn by_default<#member: #p::Listed<#ty, Sort: #p::Sort<#ty>>>(
                &mut self,
                __node: #p::FallbackInput<#signature, #fallback, #listed>,
            ) -> #p::FallbackOutput<#signature, #fallback, #listed> {
                Self::__by_default::<#listed>(self, __node)
            }
        }
    });
    quote! {
        #[doc = #step_doc]
        #vis trait #step<#declared #scheme, #signature #default>: #p::Sized where #predicates #scheme: #p::Scheme<#signature> {
            #(#step_items)*
        }

        #[doc = #partial_doc]
        #vis trait #partial<#declared #fallback, #signature #default>: #p::Sized where #predicates #fallback: #p::Fallback<#signature> {
            #(#partial_items)*

            #by_default

            #[doc(hidden)]
            #[inline]
            fn __by_default<__A: #p::Sort<#ty>>(&mut self, __node: #p::FallbackInput<#signature, #fallback, __A>)
                -> #p::FallbackOutput<#signature, #fallback, __A>
            {
                <#fallback as #p::Fallback<#signature>>::__by_default::<__A, Self>(self, __node)
            }
        }

        #[doc = #carrier_doc]
        #vis struct #carrier<#declared #implementor, #scheme, #signature #default>(
            #p::PhantomData<(#phantom, #implementor, #scheme, #signature)>,
        ) where #predicates;

        #[doc = #input_doc]
        #vis type #input<#alias_params #implementor, #member, #scheme, #signature #default> =
            #p::InputOf<#signature, #scheme, #carrier<#arguments #implementor, #scheme, #signature>, #listed>;
    }
}

pub fn impls(universe: &Universe, generated: &Generated) -> TokenStream {
    let Universe { private: p, ty, entries, params: Params { arguments, .. }, .. } = universe;
    let Generated { step, partial, carrier, .. } = generated;
    let over_set = quote!(__H: #p::HFunctor<Sorts = #ty>, __S: #p::Scheme<__H>,);
    let (step, carrier) =
        (quote!(#step<#arguments __S, __H>), quote!(#carrier<#arguments __T, __S, __H>));
    let (extra, is_step) = (quote!(__T, __S, __H), quote!(#over_set __T: #step));

    // Named nodes, since a trie of nested tuples takes quadratic time to compile. The name shows in
    // the error for a method that takes the wrong type of child.
    let nodes: Vec<_> = entries
        .iter()
        .map(|entry| format_ident!("__ResultOf{}", entry.name, span = Span::call_site()))
        .collect();
    let trie =
        |index: usize| nodes.get(index).map_or_else(|| quote!(()), |node| quote!(#node<#carrier>));
    let tries = entries.iter().enumerate().map(|(index, Entry { name, .. })| {
        let (zero, one) =
            (trie(if index == 0 { usize::MAX } else { 2 * index }), trie(2 * index + 1));
        universe.implement_for(
            &trie(index),
            extra.clone(),
            quote!(Trie),
            is_step.clone(),
            quote! {
                type Here = <__T as #step>::#name;
                type Zero = #zero;
                type One = #one;
            },
        )
    });
    let root = trie(0);
    let family = universe.implement_for(
        &carrier,
        extra.clone(),
        quote!(Family<#ty>),
        is_step.clone(),
        quote! {
            type At<__A: #p::Sort<#ty>> = <#p::BySort<#root> as #p::Family<#ty>>::At<__A>;
        },
    );

    let methods = |kind: TokenStream,
                   extra: TokenStream,
                   bounds: TokenStream,
                   methods: &TokenStream,
                   carrier: TokenStream| {
        let family = quote!(#p::Method<__H, __S, __T, #carrier>);
        let table = universe.table(quote!(methods), Default::default(), family, |entry| {
            let method = method(&entry.name);
            quote!(<__T as #methods>::#method)
        });
        let items = quote!(type Carrier = #carrier; #table);
        universe.implement(extra, quote!(Methods<#p::#kind, __H, __S, __T>), bounds, items)
    };
    let partial = quote!(#partial<#arguments __D, __H>);
    let is_partial = quote!(#over_set __D: #p::Fallback<__H, Scheme = __S>, __T: #partial);
    let by_defaults = methods(
        quote!(WithDefaults<__D>),
        quote!(#extra, __D),
        is_partial,
        &partial,
        quote!(<__D as #p::Fallback<__H>>::Carrier),
    );
    let by_sort = methods(quote!(PerSort), extra.clone(), is_step.clone(), &step, carrier.clone());
    quote! {
        #(pub struct #nodes<__C>(#p::PhantomData<__C>);)*
        #(#tries)* #family #by_sort #by_defaults
    }
}
