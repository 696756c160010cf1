//! The tables through which serde reaches the value or the member of each sort.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Entry, Universe};
use crate::generics::{Params, conditions};

/// What it takes for a family to be written or read at every sort.
pub fn families(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, entries, params: Params { declared, predicates, .. }, .. } =
        universe;
    let at = |sort: &TokenStream| quote!(<__F as #p::Family<#ty>>::At<#sort>);
    let (values, value): (Vec<_>, _) =
        (entries.iter().map(|entry| at(&entry.sort)).collect(), at(&quote!(__A)));
    let write = universe.dispatch(quote!(#p::serial::Writers<__F, __S>), |entry| {
        let value = at(&entry.sort);
        quote!(<#value as #p::serial::Serialize>::serialize::<__S>)
    });
    let read = universe.dispatch(
        quote!(#p::Functions<#p::K<__D>, #p::Result<__F, __D::Error>>),
        |entry| {
            let value = at(&entry.sort);
            quote!(<#value as #p::serial::Deserialize<'__de>>::deserialize::<__D>)
        },
    );
    quote! {
        #[automatically_derived]
        impl<#declared __F: #p::Family<#ty>> #p::serial::EverySerialize<__F> for #ty
        where #predicates #(#values: #p::serial::Serialize,)*
        {
            fn write<__A: #p::Sort<Self>, __S: #p::serial::Serializer>(__x: &#value, __f: __S) -> #p::Result<__S::Ok, __S::Error> {
                #write(__x, __f)
            }
        }

        #[automatically_derived]
        impl<'__de, #declared __F: #p::Family<#ty>> #p::serial::EveryDeserialize<'__de, __F> for #ty
        where #predicates #(#values: #p::serial::Deserialize<'__de>,)*
        {
            fn read<__A: #p::Sort<Self>, __D: #p::serial::Deserializer<'__de>>(__x: __D) -> #p::Result<#value, __D::Error> {
                #read(__x)
            }
        }
    }
}

/// `HSerialize` and `HDeserialize`, for a set whose members are its nodes.
pub fn members(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, entries, params: Params { declared, predicates, .. }, .. } =
        universe;
    let writes = |Entry { member, sort, .. }: &Entry| {
        (member.clone(), quote!(#p::serial::MemberWrite<#ty, #sort>))
    };
    let reads = |Entry { member, sort, .. }: &Entry| {
        (member.clone(), quote!(#p::serial::MemberRead<'__de, #ty, #sort>))
    };
    let [write_bounds, read_bounds] = [&writes as &dyn Fn(_) -> _, &reads].map(|ability| {
        conditions(entries.iter().map(ability).map(|(member, ability)| quote!(#member: #ability)))
    });

    let write =
        universe.dispatch(quote!(#p::serial::Writers<#p::Views<'__t, #ty, __F>, __S>), |entry| {
            let (member, ability) = writes(entry);
            quote!(<#member as #ability>::write::<__F, __S>)
        });
    let nodes = quote!(#p::Result<#p::Nodes<#ty, __F>, __D::Error>);
    let read = universe.dispatch(
        quote!(#p::Functions<#p::K<(&#p::serial::Reader, __D)>, #nodes>),
        |entry| {
            let (member, ability) = reads(entry);
            quote!(<#member as #ability>::read::<__F, __D>)
        },
    );
    quote! {
        #[automatically_derived]
        impl<#declared> #p::serial::HSerialize for #ty where #predicates #write_bounds {
            fn hserialize<'__t, __F: #p::serial::Writes<#ty>, __A: #p::Sort<#ty>, __S: #p::serial::Serializer>(
                __x: &#p::MemberView<'__t, #ty, __A, __F>,
                __f: __S,
            ) -> #p::Result<__S::Ok, __S::Error> where Self: '__t { #write(__x, __f) }
        }

        #[automatically_derived]
        impl<'__de, #declared> #p::serial::HDeserialize<'__de> for #ty where #predicates #read_bounds {
            fn hdeserialize<__F: #p::serial::Reads<'__de, #ty>, __A: #p::Sort<#ty>, __D: #p::serial::Deserializer<'__de>>(
                __x: (&#p::serial::Reader, __D),
            ) -> #p::Result<#p::MemberNode<#ty, __A, __F>, __D::Error> { #read(__x) }
        }
    }
}
