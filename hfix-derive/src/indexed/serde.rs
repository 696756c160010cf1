//! `HSerialize` and `HDeserialize`, under the bounds that the payloads need.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Indexed;
use crate::generics::Params;
use crate::layer::serde::Serde;

pub fn emit(indexed: &Indexed) -> TokenStream {
    let Indexed { private: p, input, universe, index, layer, sorts, names, .. } = indexed;
    let serde = Serde::of_sorts(p, layer, universe.to_token_stream(), sorts);
    let (layout, write) = (serde.layout(&names.term), serde.write(&names.view.to_token_stream()));
    let (node, view) = (indexed.node(quote!(__F)), indexed.view(quote!('__t), quote!(__F)));
    let sort = quote!(#index: #p::Sort<#universe>);

    let writes = indexed.implement(quote!(serial::HSerialize), serde.write_bounds(), quote! {
        fn hserialize<'__t, __F: #p::serial::Writes<#universe>, #sort, __S: #p::serial::Serializer>(__x: &#view, __f: __S)
            -> #p::Result<__S::Ok, __S::Error> where Self: '__t
        { #write }
    });

    let (params, signature, bounds) =
        (indexed.payload_params(), indexed.signature(), serde.read_bounds());
    let Params { declared, predicates, .. } = &params;
    let (family, key) = (quote!(__F: #p::serial::Reads<'__de, #universe>), quote!((__F, #index)));
    let builder = serde.builder(
        Params { declared: quote!(#declared #family, #sort), ..params.clone() },
        [&signature, &key, &node, &input.ident.to_token_stream()],
        index,
    );
    let reads = quote! {
        #[automatically_derived]
        impl<'__de, #declared> #p::serial::HDeserialize<'__de> for #signature where #predicates #bounds {
            fn hdeserialize<#family, #sort, __D: #p::serial::Deserializer<'__de>>(__x: (&#p::serial::Reader, __D))
                -> #p::Result<#node, __D::Error>
            { #p::serial::read_node::<Self, #key, #node, __D>(__x.0, __x.1) }
        }
    };
    quote!(const _: () = { #layout #writes #builder #reads };)
}
