//! How serde writes and reads a fragment, and the enum of them that a sort is.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;

use super::fragment::Fragment;
use super::language::{Alternative, Sum};
use crate::generics::{Params, conditions};
use crate::layer::serde::Serde;
use crate::sorts::Universe;

pub fn fragment(fragment: &Fragment, view: &Ident, sorts: &[TokenStream]) -> TokenStream {
    let Fragment { input, private: p, layer, .. } = fragment;
    let serde = Serde::of_sorts(p, layer, quote!(__U), sorts);
    let (layout, write) = (serde.layout(&input.ident), serde.write(&view.to_token_stream()));
    let (write_bounds, read_bounds) = (serde.write_bounds(), serde.read_bounds());

    let (params, ty) = (Params::of(&fragment.payload_generics), fragment.ty());
    let Params { declared, predicates, .. } = &params;
    let (set, family) =
        (quote!(__U: #p::sums::Within<#ty>), quote!(__F: #p::serial::Reads<'__de, __U>));
    let (key, node) = (quote!((__U, __F)), quote!(#p::sums::NodeOf<#ty, __U, __F>));
    let builder = serde.builder(
        Params { declared: quote!(#declared #set, #family), ..params.clone() },
        [&ty, &key, &node, &input.ident.to_token_stream()],
        TokenStream::new(),
    );
    quote! {
        #layout #builder

        #[automatically_derived]
        impl<#declared> #p::sums::WriteFragment for #ty where #predicates #write_bounds {
            fn write<'__t, #set, __F: #p::serial::Writes<__U>, __S: #p::serial::Serializer>(__x: &#p::sums::ViewOf<'__t, Self, __U, __F>, __f: __S)
                -> #p::Result<__S::Ok, __S::Error>
            { #write }
        }

        #[automatically_derived]
        impl<'__de, #declared> #p::sums::ReadFragment<'__de> for #ty where #predicates #read_bounds {
            fn read<#set, #family, __D: #p::serial::Deserializer<'__de>>(__x: &#p::serial::Reader, __f: __D) -> #p::Result<#node, __D::Error> {
                #p::serial::read_node::<Self, #key, #node, __D>(__x, __f)
            }
        }
    }
}

pub fn sum(universe: &Universe, sum: &Sum) -> TokenStream {
    let Universe { private: p, name: language, .. } = universe;
    let Sum { name, sort, node, view, fragments } = sum;
    let types = || fragments.iter().map(|Alternative { ty, .. }| ty);
    let markers: Vec<_> = types().map(|ty| quote!(#p::sums::Whole<#ty, #language, __F>)).collect();
    let layer = sum.layer();
    let serde = Serde::new(p, &layer, language.to_token_stream(), &markers);
    let (layout, write) = (serde.layout(name), serde.write(&view.to_token_stream()));
    let [write_bounds, read_bounds] = [quote!(WriteFragment), quote!(ReadFragment<'__de>)]
        .map(|ability| conditions(types().map(|ty| quote!(#ty: #p::sums::#ability))));

    let (member, family) =
        (quote!(#node<#p::K<()>>), quote!(__F: #p::serial::Reads<'__de, #language>));
    let builder = serde.builder(
        Params { declared: family.clone(), predicates: read_bounds.clone(), ..Params::default() },
        [&member, &quote!(__F), &quote!(#node<__F>), &node.to_token_stream()],
        TokenStream::new(),
    );
    quote! {
        const _: () = {
            #layout #builder

            #[automatically_derived]
            impl #p::serial::MemberWrite<#language, #sort> for #member where #write_bounds {
                fn write<'__t, __F: #p::serial::Writes<#language>, __S: #p::serial::Serializer>(__x: &#view<'__t, __F>, __f: __S)
                    -> #p::Result<__S::Ok, __S::Error> where #language: '__t
                { #write }
            }

            #[automatically_derived]
            impl<'__de> #p::serial::MemberRead<'__de, #language, #sort> for #member where #read_bounds {
                fn read<#family, __D: #p::serial::Deserializer<'__de>>(__x: (&#p::serial::Reader, __D)) -> #p::Result<#node<__F>, __D::Error> {
                    #p::serial::read_node::<Self, __F, #node<__F>, __D>(__x.0, __x.1)
                }
            }
        };
    }
}
