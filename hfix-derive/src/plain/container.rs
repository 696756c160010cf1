//! `#[derive(Container)]`. A container is a node whose one sort of child is its item, so it is
//! written with the same bodies as a member.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Ident, Type};

use super::classify::Classifier;
use super::node_types::{Naming, NodeTypes};
use super::serde;
use crate::errors::Errors;
use crate::generics::{Mentions, Params};
use crate::layer::maps::Source;
use crate::layer::shape::{is_named, is_primitive};
use crate::lints::in_use;
use crate::options::{Options, Private};

pub fn derive(input: DeriveInput, errors: &mut Errors) -> Option<TokenStream> {
    let mut options = Options::read(&input.attrs, errors);
    let private = options.private(errors).unwrap_or_default();
    let item = options.value::<Ident>("item", "T", errors);
    let naming = Naming::read(&input.ident, &mut options, errors);
    options.finish("a type that derives `Container`", errors);

    let mut params = input.generics.type_params().map(|param| &param.ident);
    let Some(item) = params.find(|param| item.as_ref().is_none_or(|item| item == *param)) else {
        let message = "a container needs a type parameter for its items, as in `Spanned<T>`";
        errors.at(item.as_ref().unwrap_or(&input.ident), message);
        return None;
    };
    let mut classifier = Classifier::for_container(&private, &input.generics, item);
    let layer = classifier.read(&input, errors)?;
    let (children, payloads) = classifier.finish();
    if children.is_empty() {
        errors.at(
            item,
            format!(
                "no field holds a `{item}`; name the items' parameter with `#[hfix(item = ..)]`"
            ),
        );
        return None;
    }
    let holds_itself = |mentions: Mentions| mentions.has(&input.ident) || mentions.has(&"Self");
    if let Some(field) = layer.fields().find(|field| holds_itself(Mentions::in_type(&field.ty))) {
        errors.at(&field.ty, "a container cannot hold itself, as nothing would guard that recursion; make it a member of the group");
        return None;
    }

    let nodes = NodeTypes::new(&private, &input, layer, children, naming);
    let (definitions, form, container) =
        (nodes.emit(false), form(&private, &nodes), container(&private, &input, item, &nodes));
    let serde = serde::container(&private, &input.ident, &nodes, &marker(&nodes));
    let beside = beside_the_items(&private, &input, &payloads);
    let in_use = in_use(&private, &Params::of(&nodes.generics), &marker(&nodes), quote!());
    Some(quote!(#definitions const _: () = { #form #container #serde #beside #in_use };))
}

/// A container does not know the group that will use it, so it lists its other fields for the
/// members' checks to look into.
fn beside_the_items(p: &Private, input: &DeriveInput, payloads: &[Type]) -> TokenStream {
    let (name, Params { declared, arguments, predicates }) =
        (&input.ident, Params::of(&input.generics));
    let is_parameter = |ty| input.generics.type_params().any(|param| is_named(ty, &param.ident));
    let doubtful = payloads.iter().filter(|ty| !is_primitive(ty) && !is_parameter(ty));
    let each = doubtful.enumerate().map(|(index, ty)| {
        quote! {
            #[automatically_derived]
            impl<#declared __Group, __Path> #p::Hides<__Group, #p::Part<#index, __Path>> for #name<#arguments>
            where #predicates #ty: #p::Holds<__Group, __Path> {}
        }
    });
    each.collect()
}

/// The owned node with nothing in it serves as the marker of the form.
fn marker(nodes: &NodeTypes) -> TokenStream {
    nodes.owned(|_| quote!(()))
}

fn form(p: &Private, nodes: &NodeTypes) -> TokenStream {
    let Params { declared, predicates, .. } = Params::of(&nodes.generics);
    let maps = nodes.maps(quote!(#p::Items), vec![quote!(#p::Only)]);
    let (map, view_of, split, each_mut, (to_node, cloneable)) =
        (maps.map(), maps.view(), maps.split(), maps.each_mut(), maps.to_node());
    let at =
        |family: TokenStream| move |_| quote!(<#family as #p::Family<#p::Items>>::At<#p::Only>);
    let node = |family| nodes.owned(at(family));
    let view = |family| nodes.view(quote!('__t), at(family));
    let (node_f, node_g) = (node(quote!(__F)), node(quote!(__G)));
    let (view_f, view_g, view_g1, view_g2) =
        (view(quote!(__F)), view(quote!(__G)), view(quote!(__G1)), view(quote!(__G2)));
    let (marker, node, view) =
        (marker(nodes), nodes.owned(|_| quote!(__R)), nodes.view(quote!('__t), |_| quote!(__R)));
    let (family, this) = (quote!(#p::Family<#p::Items>), quote!(<Self as #p::Form>));
    quote! {
        impl<#declared> #marker where #predicates {
            #[inline]
            fn __map<__F: #family, __G: #family, __N: #p::TryNat<#p::Items, __F, __G>>(
                __x: #node_f,
                __f: &mut __N,
            ) -> #p::Result<#node_g, __N::Error> { #map }

            #[inline]
            fn __view<'__t, __F: #family + '__t, __G: #family, __N: #p::TryNat<#p::Items, #p::Refs<'__t, __F>, __G>>(
                __x: &'__t #node_f,
                __f: &mut __N,
            ) -> #p::Result<#view_g, __N::Error> where Self: '__t { #view_of }

            #[inline]
            fn __split<'__t, __F: #family, __G1: #family, __G2: #family, __N: #p::Nat<#p::Items, __F, (__G1, __G2)>>(
                __x: #view_f,
                __f: &mut __N,
            ) -> (#view_g1, #view_g2) where Self: '__t { #split }

            #[inline]
            fn __each_mut<'__t, __F: #family + '__t, __N: #p::Nat<#p::Items, #p::Muts<'__t, __F>, #p::K<()>>>(
                __x: &'__t mut #node_f,
                __f: &mut __N,
            ) where Self: '__t { #each_mut }

            #[inline]
            fn __to_node<'__t, __F: #family>(__x: #view_f) -> #node_f where Self: '__t, #cloneable { #to_node }
        }

        #[automatically_derived]
        impl<#declared> #p::Form for #marker where #predicates {
            type Node<__R> = #node;
            type View<'__t, __R> = #view where Self: '__t;

            #[inline]
            fn map<__R, __S, __E>(
                __x: #this::Node<__R>,
                __f: impl #p::FnMut(__R) -> #p::Result<__S, __E>,
            ) -> #p::Result<#this::Node<__S>, __E> {
                Self::__map::<#p::K<__R>, #p::K<__S>, _>(__x, &mut #p::OnItems(__f))
            }

            #[inline]
            fn view<'__t, __R: '__t, __S, __E>(
                __x: &'__t #this::Node<__R>,
                __f: impl #p::FnMut(&'__t __R) -> #p::Result<__S, __E>,
            ) -> #p::Result<#this::View<'__t, __S>, __E> where Self: '__t {
                Self::__view::<#p::K<__R>, #p::K<__S>, _>(__x, &mut #p::OnItems(__f))
            }

            #[inline]
            fn split<'__t, __R, __S, __T>(
                __x: #this::View<'__t, __R>,
                __f: impl #p::FnMut(__R) -> (__S, __T),
            ) -> (#this::View<'__t, __S>, #this::View<'__t, __T>) where Self: '__t {
                Self::__split::<#p::K<__R>, #p::K<__S>, #p::K<__T>, _>(__x, &mut #p::OnItems(__f))
            }

            #[inline]
            fn each_mut<'__t, __R: '__t>(__x: &'__t mut #this::Node<__R>, __f: impl #p::FnMut(&'__t mut __R)) where Self: '__t {
                Self::__each_mut::<#p::K<__R>, _>(__x, &mut #p::OnItems(__f));
            }
        }

        #[automatically_derived]
        impl<#declared> #p::CloneForm for #marker where #predicates #cloneable {
            #[inline]
            fn to_node<'__t, __R, __S>(__x: #this::View<'__t, __R>, __f: impl #p::FnMut(__R) -> __S) -> #this::Node<__S>
            where Self: '__t {
                #p::map_form::<Self, __R, __S>(Self::__to_node::<#p::K<__R>>(__x), __f)
            }
        }
    }
}

fn container(p: &Private, input: &DeriveInput, item: &Ident, nodes: &NodeTypes) -> TokenStream {
    let (name, Params { declared, arguments, predicates }) =
        (&input.ident, Params::of(&input.generics));
    let maps = nodes.maps(quote!(#p::Items), vec![quote!(#p::Only)]);
    let source = Source { path: name.to_token_stream(), family: quote!(#p::K<#item>) };
    let (unroll, drain, edit, roll, open) = (
        maps.unroll(&source),
        maps.drain(&source),
        maps.edit(&source),
        maps.roll(&source),
        maps.open(&source),
    );
    let (changes, moves) =
        (maps.able(&source, quote!(SourceMut)), maps.able(&source, quote!(SourceMove)));
    let (marker, node) = (marker(nodes), nodes.owned(|_| quote!(#item)));
    let view_g = nodes.view(quote!('__t), |_| quote!(<__G as #p::Family<#p::Items>>::At<#p::Only>));
    let outlives = quote!(where #item: '__t, #marker: '__t);
    quote! {
        impl<#declared> #name<#arguments> where #predicates {
            #[inline]
            fn __unroll<'__t, __G: #p::Family<#p::Items>, __N: #p::TryNat<#p::Items, #p::Refs<'__t, #p::K<#item>>, __G>>(
                __x: &'__t Self,
                __f: &mut __N,
            ) -> #p::Result<#view_g, __N::Error> { #unroll }

            #[inline]
            fn __drain<__N: #p::Nat<#p::Items, #p::K<#item>, #p::K<()>>>(__x: Self, __f: &mut __N) { #drain }

            #[inline]
            fn __edit<__N: #p::Editor<#p::Items, #p::K<#item>>>(__x: &mut Self, __f: &mut __N) where #changes { #edit }
        }

        #[automatically_derived]
        impl<#declared> #p::Container for #name<#arguments> where #predicates {
            type Item = #item;
            type Form = #marker;

            #[inline]
            fn try_view<'__t, __R, __E>(
                &'__t self,
                __f: impl #p::FnMut(&'__t #item) -> #p::Result<__R, __E>,
            ) -> #p::Result<<#marker as #p::Form>::View<'__t, __R>, __E> #outlives {
                Self::__unroll::<#p::K<__R>, _>(self, &mut #p::OnItems(__f))
            }

            #[inline]
            fn drain(self, __f: impl #p::FnMut(#item)) {
                Self::__drain(self, &mut #p::OnItems(__f));
            }
        }

        #[automatically_derived]
        impl<#declared> #p::ContainerMut for #name<#arguments> where #predicates #changes {
            #[inline]
            fn for_each_mut(&mut self, __f: impl #p::FnMut(&mut #item)) {
                Self::__edit(self, &mut #p::OnItems(&mut #p::EveryItem::new(__f)));
            }

            #[inline]
            fn from_form(__x: #node) -> Self { #roll }

            #[inline]
            fn edit(&mut self, __f: &mut impl #p::ItemEditor<#item>) {
                Self::__edit(self, &mut #p::OnItems(__f));
            }
        }

        #[automatically_derived]
        impl<#declared> #p::ContainerMove for #name<#arguments> where #predicates #moves {
            #[inline]
            fn into_form(self) -> #node {
                let __x = self;
                #open
            }
        }
    }
}
