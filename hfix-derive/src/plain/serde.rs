//! How serde writes and reads the nodes of a member or a container.

use proc_macro2::TokenStream;
use quote::quote;

use super::Derived;
use super::node_types::NodeTypes;
use crate::generics::Params;
use crate::layer::maps::Children;
use crate::layer::serde::{Serde, if_enabled};

pub(super) fn member(derived: &Derived) -> TokenStream {
    if_enabled(&derived.nodes.private, || member_impls(derived))
}

fn member_impls(derived: &Derived) -> TokenStream {
    let Derived { nodes, tree, owner, .. } = derived;
    let (p, name, maps) = (&nodes.private, &nodes.input.ident, nodes.maps(Children::Arguments));
    let sorts: Vec<_> = derived.numbered("__S").iter().map(|sort| quote!(#sort)).collect();
    let (children, own) =
        (nodes.children.iter().map(|child| &child.ty), Params::of(&nodes.assuming));
    let Params { declared, predicates, .. } = &own;
    let params = Params {
        declared: quote!(#declared __U: #p::Sorts, #(#sorts,)*),
        predicates: quote!(#predicates #(#children: #p::Listed<__U, Sort = #sorts>, #sorts: #p::Sort<__U, Tree = #children>,)*),
        ..own.clone()
    };
    let Params { declared, predicates, .. } = &params;
    let node = &nodes.owned(|index| {
        let sort = &sorts[index];
        quote!(<__F as #p::Family<__U>>::At<#sort>)
    });
    let (arity, sorts) = (derived.arity(&derived.nodes.private), &sorts[..]);
    let serde = Serde::of_sorts(p, &nodes.layer, quote!(__U), sorts);
    let (layout, write) = (serde.layout(name), serde.write(&maps.view));
    let (write_bounds, read_bounds) = (serde.write_bounds(), serde.read_bounds());

    let key = quote!((__U, __F));
    let family = quote!(__F: #p::serial::Reads<'__de, __U>);
    let builder = serde.builder(
        Params { declared: quote!(#declared #family), ..params.clone() },
        [owner, &key, node, &maps.node],
        TokenStream::new(),
    );
    let predicates = quote!(#predicates __A: #p::Sort<__U, Tree = #tree, Member = #arity::Lift<Self, #(#sorts),*>>,);
    quote! {
        #layout #builder

        #[automatically_derived]
        impl<#declared __A> #p::serial::MemberWrite<__U, __A> for #owner where #predicates #write_bounds {
            fn write<'__t, __F: #p::serial::Writes<__U>, __S: #p::serial::Serializer>(__x: &#p::MemberView<'__t, __U, __A, __F>, __f: __S)
                -> #p::Result<__S::Ok, __S::Error> where Self: '__t, __U: '__t
            { #write }
        }

        #[automatically_derived]
        impl<'__de, #declared __A> #p::serial::MemberRead<'__de, __U, __A> for #owner where #predicates #read_bounds {
            fn read<#family, __D: #p::serial::Deserializer<'__de>>(__x: (&#p::serial::Reader, __D))
                -> #p::Result<#p::MemberNode<__U, __A, __F>, __D::Error>
            { #p::serial::read_node::<Self, #key, #node, __D>(__x.0, __x.1) }
        }
    }
}

/// `form` is the type that stands for the container.
pub(super) fn container(nodes: &NodeTypes, form: &TokenStream) -> TokenStream {
    if_enabled(&nodes.private, || container_impls(nodes, form))
}

fn container_impls(nodes: &NodeTypes, form: &TokenStream) -> TokenStream {
    let (p, name) = (&nodes.private, &nodes.input.ident);
    let (params, maps) = (Params::of(&nodes.generics), nodes.maps(Children::Closure));
    let Params { declared, predicates, .. } = &params;
    let item = quote!(__M);
    let serde = Serde::new(p, &nodes.layer, TokenStream::new(), std::slice::from_ref(&item));
    let (layout, write) = (serde.layout(name), serde.write(&maps.view));
    let (write_bounds, read_bounds) = (serde.write_bounds(), serde.read_bounds());

    let node = nodes.owned(|_| quote!(<__M as #p::serial::Read<'__de>>::Node));
    let builder = serde.builder(
        Params { declared: quote!(#declared __M: #p::serial::Read<'__de>), ..params.clone() },
        [form, &item, &node, &maps.node],
        TokenStream::new(),
    );
    quote! {
        #layout #builder

        #[automatically_derived]
        impl<#declared> #p::serial::WriteForm for #form where #predicates #write_bounds {
            fn write<'__t, __M: #p::serial::Write<'__t>, __S: #p::serial::Serializer>(__x: &<Self as #p::Form>::View<'__t, __M::View>, __f: __S)
                -> #p::Result<__S::Ok, __S::Error> where Self: '__t
            { #write }
        }

        #[automatically_derived]
        impl<'__de, #declared> #p::serial::ReadForm<'__de> for #form where #predicates #read_bounds {
            fn read<__M: #p::serial::Read<'__de>, __D: #p::serial::Deserializer<'__de>>(__x: &#p::serial::Reader, __f: __D)
                -> #p::Result<<Self as #p::Form>::Node<__M::Node>, __D::Error>
            { #p::serial::read_node::<Self, __M, #node, __D>(__x, __f) }
        }
    }
}
