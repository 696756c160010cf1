//! The nodes of one sort of a language: an enum with a variant for each fragment.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Member, Visibility};

use super::language::{Alternative, Sum};
use super::serde;
use crate::generics::{Params, conditions};
use crate::layer::comparisons::Comparisons;
use crate::layer::likeness::ByFields;
use crate::layer::serde::if_enabled;
use crate::layer::shape::Shape;
use crate::layer::{Constructor, Field, Layer, Style};
use crate::sorts::{Universe, set};

impl Sum<'_> {
    /// A `match` on `__x`, a `path`, that binds the fragment to `__x`.
    pub fn cases(
        &self,
        path: &syn::Ident,
        arm: impl FnMut(&Alternative) -> TokenStream,
    ) -> TokenStream {
        let names = self.fragments.iter().map(|fragment| &fragment.name);
        let arms = self.fragments.iter().map(arm);
        quote!(match __x { #(#path::#names(__x) => #arms,)* })
    }

    /// Either enum, as a layer with a kind of child for each fragment.
    pub fn layer(&self) -> Layer {
        let constructors =
            self.fragments.iter().enumerate().map(|(index, Alternative { name, ty, .. })| {
                Constructor {
                    name: name.clone(),
                    attrs: Vec::new(),
                    style: Style::Tuple,
                    discriminant: None,
                    fields: vec![Field {
                        member: Member::from(0),
                        vis: Visibility::Inherited,
                        ty: (*ty).clone(),
                        shape: Shape::Child(index),
                        is_ignored: false,
                        marks: None,
                        local: format_ident!("__fragment"),
                    }],
                }
            });
        Layer {
            is_enum: true,
            is_transparent: false,
            constructors: constructors.collect(),
            repr: None,
        }
    }
}

pub fn definitions(universe: &Universe, vis: &Visibility, sum: &Sum) -> TokenStream {
    let Universe { private: p, name: language, .. } = universe;
    let Sum { name, node, view, fragments, .. } = sum;
    let types: Vec<_> = fragments.iter().map(|fragment| fragment.ty).collect();
    let r = crate::names::Taken::by(&quote!(#language #(#types)*)).fresh("R");
    let names: Vec<_> = fragments.iter().map(|fragment| &fragment.name).collect();
    let docs: Vec<_> =
        names.iter().map(|name| format!("The fragment `{}`.", name.unraw())).collect();
    let nodes: Vec<_> =
        types.iter().map(|ty| quote!(#p::sums::NodeOf<#ty, #language, #r>)).collect();
    let views: Vec<_> =
        types.iter().map(|ty| quote!(#p::sums::ViewOf<'t, #ty, #language, #r>)).collect();
    let [node_doc, view_doc] = ["by value", "borrowed"].map(|payloads| {
        format!(
            "A node of the sort `{}` in [`{}`], with its payloads {payloads} and its children in the family `{r}`.",
            name.unraw(),
            language.unraw()
        )
    });

    let family = quote!(#r: #p::Family<#language>);
    let debug = |lifetime: TokenStream, path, fragments: &[TokenStream]| {
        let bounds = conditions(fragments.iter().map(|ty| quote!(#ty: #p::Debug)));
        let body = sum.cases(path, |_| quote!(#p::Debug::fmt(__x, __f)));
        quote! {
            #[automatically_derived]
            impl<#lifetime #family> #p::Debug for #path<#lifetime #r> where #bounds {
                fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { let __x = self; #body }
            }
        }
    };
    let debugs = [debug(quote!(), node, &nodes), debug(quote!('t,), view, &views)];
    let params =
        Params { declared: quote!('t, #family), arguments: quote!('t, #r), ..Params::default() };
    let comparisons = Comparisons {
        private: p,
        layer: &sum.layer(),
        name: view,
        params: &params,
        fields: &views,
    }
    .all();
    quote! {
        #[doc = #node_doc]
        #vis enum #node<#family = #p::Fixed<#language>> { #(#[doc = #docs] #names(#nodes),)* }

        #[doc = #view_doc]
        #vis enum #view<'t, #family> { #(#[doc = #docs] #names(#views),)* }

        #(#debugs)* #comparisons
    }
}

pub fn impls(universe: &Universe, sum: &Sum) -> TokenStream {
    let membership = sum.fragments.iter().map(|fragment| membership(universe, sum, fragment));
    let member = member(universe, sum);
    let serde = if_enabled(universe.private, || serde::sum(universe, sum));
    quote!(#member #(#membership)* #serde)
}

/// Makes the enum the one layer of its sort, by handing each fragment its own part.
fn member(universe: &Universe, sum: &Sum) -> TokenStream {
    let Universe { private: p, name: language, .. } = universe;
    let Sum { sort, node, view, fragments, .. } = sum;
    let of = |ty: &syn::Type| quote!(<#p::sums::Lifted<#ty> as #p::MemberMaps<#language>>);
    let convert = |to: &syn::Ident, call: TokenStream| {
        sum.cases(node, |Alternative { name, ty, .. }| {
            let of = of(ty);
            quote!(match #of::#call::<__F, __G, __N>(__x, __f) {
                #p::Ok(__y) => #p::Ok(#to::#name(__y)),
                #p::Err(__e) => #p::Err(__e),
            })
        })
    };
    let (map, view_of) = (convert(node, quote!(map)), convert(view, quote!(view)));
    let split = sum.cases(view, |Alternative { name, ty, .. }| {
        let of = of(ty);
        quote!({
            let __y = #of::split::<__F, __G1, __G2, __N>(__x, __f);
            (#view::#name(__y.0), #view::#name(__y.1))
        })
    });
    let each_mut = sum.cases(node, |Alternative { ty, .. }| {
        let of = of(ty);
        quote!(#of::each_mut::<__F, __N>(__x, __f))
    });
    let lay_out = sum.cases(view, |Alternative { ty, .. }| {
        let of = of(ty);
        quote!(#of::lay_out::<__R, __L>(__x, __f))
    });
    let by_fields =
        ByFields { private: p, layer: &sum.layer(), path: quote!(#view), asks_its_group: false }
            .implement(
                &Params { declared: quote!('__t,), ..Params::default() },
                [&quote!(#view<'__t, #p::K<()>>), &quote!(())],
                |Field { ty, .. }| {
                    [
                        quote!(<#ty as #p::sums::Fragment>::Marker),
                        quote!(#p::sums::ShellOf<'__t, #ty>),
                    ]
                },
            );
    let to_node = sum.cases(view, |Alternative { name, ty, .. }| {
        quote!(#node::#name(<#p::sums::Lifted<#ty> as #p::MemberClone<#language>>::to_node::<__F>(__x)))
    });
    let cloneable =
        conditions(fragments.iter().map(|Alternative { ty, .. }| quote!(#ty: #p::sums::CloneMaps)));

    let types: Vec<_> = fragments.iter().map(|fragment| fragment.ty).collect();
    let constructor = sum.layer().name_of_constructor(&quote!(#view));
    let (member, family) = (quote!(#node<#p::K<()>>), quote!(#p::Family<#language>));
    let (outlives, class) = (quote!(where #language: '__t), quote!(<__C as #p::Class>));
    let shown = quote!(#view<'__t, #p::K<#class::Child<'__t>>>);
    quote! {
        #[automatically_derived]
        impl #p::Described<#language> for #member { type Member = Self; }

        #[automatically_derived]
        impl #p::MemberMaps<#language> for #member {
            type Node<__F: #family> = #node<__F>;
            type View<'__t, __F: #family> = #view<'__t, __F>;

            #[inline]
            fn map<__F: #family, __G: #family, __N: #p::TryNat<#language, __F, __G>>(__x: #node<__F>, __f: &mut __N)
                -> #p::Result<#node<__G>, __N::Error> { #map }

            #[inline]
            fn view<'__t, __F: #family + '__t, __G: #family, __N: #p::TryNat<#language, #p::Refs<'__t, __F>, __G>>(__x: &'__t #node<__F>, __f: &mut __N)
                -> #p::Result<#view<'__t, __G>, __N::Error> #outlives { #view_of }

            #[inline]
            fn split<'__t, __F: #family, __G1: #family, __G2: #family, __N: #p::Nat<#language, __F, (__G1, __G2)>>(__x: #view<'__t, __F>, __f: &mut __N)
                -> (#view<'__t, __G1>, #view<'__t, __G2>) #outlives { #split }

            #[inline]
            fn each_mut<'__t, __F: #family + '__t, __N: #p::OnChildren<'__t, #language, __F>>(__x: &'__t mut #node<__F>, __f: &mut __N)
                #outlives { #each_mut }

            #[inline]
            fn lay_out<'__t, __R, __L: #p::Layout>(__x: &mut #view<'__t, #p::K<__R>>, __f: &mut __L) #outlives { #lay_out }
        }

        #[automatically_derived]
        impl #p::Member<#language> for #member {
            const CHILDREN: &'static [#p::usize] = [#(#p::sums::slots_of::<#language, #types>()),*].as_flattened();
            const SUMMARY: #p::Summary = #p::Summary {
                holdings: #p::Some([#(<#types as #p::sums::Fragment>::HOLDINGS),*].as_flattened()),
                ..#p::Summary::SIMPLE
            };

            #[inline]
            fn constructor<'__t>(__x: &#view<'__t, #p::K<()>>) -> &'static #p::str #outlives { #constructor }

            #p::no_trees!(#language);
        }

        #[automatically_derived]
        impl #p::MemberClone<#language> for #member where #cloneable {
            #[inline]
            fn to_node<'__t, __F: #family>(__x: #view<'__t, __F>) -> #node<__F> #outlives { #to_node }
        }

        #[automatically_derived]
        impl<__C: #p::Class> #p::MemberInspect<#language, __C> for #member where for<'__t> __C: #p::Instance<#shown, #p::ByFields<()>> {
            #[inline]
            fn inspect<'__t>() -> #p::Dictionary<__C, #shown> #outlives { #p::Dictionary::of::<#p::ByFields<()>>() }
        }

        #by_fields

        #[automatically_derived]
        impl #p::Listed<#language> for #sort { type Sort = Self; }
    }
}

/// Injection and projection.
fn membership(universe: &Universe, sum: &Sum, fragment: &Alternative) -> TokenStream {
    let Universe { private: p, name: language, .. } = universe;
    let (node, Alternative { name, ty, position }) = (&sum.node, fragment);
    let (position, family) = (set::position(p, *position), quote!(__F: #p::Family<#language>));
    let own = quote!(#p::sums::NodeOf<#ty, #language, __F>);
    let other = (sum.fragments.len() > 1).then(|| quote!(_ => #p::None,));
    let projections =
        [(quote!(get), quote!(&)), (quote!(get_mut), quote!(&mut)), (quote!(take), quote!())].map(
            |(method, by)| {
                quote! {
                    #[inline]
                    fn #method<#family>(__x: #by #node<__F>) -> #p::Option<#by #own> {
                        match __x { #node::#name(__x) => #p::Some(__x), #other }
                    }
                }
            },
        );
    quote! {
        #[automatically_derived]
        impl #p::sums::Admits<#ty> for #language {}

        #[automatically_derived]
        impl #p::sums::Has<#ty> for #language {
            #[inline]
            fn inject<#family>(__x: #own) -> #node<__F> { #node::#name(__x) }
        }

        #[automatically_derived]
        impl #p::sums::Matches<#ty> for #language {
            type Position = #position;
            #(#projections)*
        }
    }
}
