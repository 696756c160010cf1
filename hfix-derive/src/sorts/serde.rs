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
    let values: Vec<_> = entries.iter().map(|entry| at(&entry.sort)).collect();
    let generics = [quote!(__S: #p::serial::Serializer), quote!()];
    let writers =
        universe.table(quote!(writers), generics, quote!(#p::serial::Writers<__F, __S>), |entry| {
            let value = at(&entry.sort);
            quote!(<#value as #p::serial::Serialize>::serialize::<__S>)
        });
    let generics = [quote!(__D: #p::serial::Deserializer<'__de>), quote!()];
    let family = quote!(#p::serial::Readers<__F, __D, __D::Error>);
    let readers = universe.table(quote!(readers), generics, family, |entry| {
        let value = at(&entry.sort);
        quote!(<#value as #p::serial::Deserialize<'__de>>::deserialize::<__D>)
    });
    quote! {
        #[automatically_derived]
        impl<#declared __F: #p::Family<#ty>> #p::serial::EverySerialize<__F> for #ty
        where #predicates #(#values: #p::serial::Serialize,)*
        { #writers }

        #[automatically_derived]
        impl<'__de, #declared __F: #p::Family<#ty>> #p::serial::EveryDeserialize<'__de, __F> for #ty
        where #predicates #(#values: #p::serial::Deserialize<'__de>,)*
        { #readers }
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

    let (to_write, to_read) = (
        quote!(__F: #p::serial::Writes<#ty>, __S: #p::serial::Serializer),
        quote!(__F: #p::serial::Reads<'__de, #ty>, __D: #p::serial::Deserializer<'__de>),
    );
    let writer = quote!(#p::serial::Writers<#p::Views<'__t, #ty, __F>, __S>);
    let generics = [quote!('__t, #to_write), quote!(Self: '__t, #write_bounds)];
    let writers = universe.table(quote!(__writers), generics, writer.clone(), |entry| {
        let (member, ability) = writes(entry);
        quote!(<#member as #ability>::write::<__F, __S>)
    });
    let reader = quote!(#p::serial::Readers<#p::Nodes<#ty, __F>, (&'__r #p::serial::Reader, __D), __D::Error>);
    let generics = [quote!('__r, '__de, #to_read), read_bounds.clone()];
    let readers = universe.table(quote!(__readers), generics, reader.clone(), |entry| {
        let (member, ability) = reads(entry);
        quote!(<#member as #ability>::read::<__F, __D>)
    });
    quote! {
        impl<#declared> #ty where #predicates { #writers #readers }

        #[automatically_derived]
        impl<#declared> #p::serial::HSerialize for #ty where #predicates #write_bounds {
            fn hserialize<'__t, __F: #p::serial::Writes<#ty>, __A: #p::Sort<#ty>, __S: #p::serial::Serializer>(
                __x: &#p::MemberView<'__t, #ty, __A, __F>,
                __f: __S,
            ) -> #p::Result<__S::Ok, __S::Error> where Self: '__t {
                <__A as #p::Sort<#ty>>::select::<#writer>(Self::__writers::<__F, __S>())(__x, __f)
            }
        }

        #[automatically_derived]
        impl<'__de, #declared> #p::serial::HDeserialize<'__de> for #ty where #predicates #read_bounds {
            fn hdeserialize<'__r, __F: #p::serial::Reads<'__de, #ty>, __A: #p::Sort<#ty>, __D: #p::serial::Deserializer<'__de>>(
                __x: (&'__r #p::serial::Reader, __D),
            ) -> #p::Result<#p::MemberNode<#ty, __A, __F>, __D::Error> {
                <__A as #p::Sort<#ty>>::select::<#reader>(Self::__readers::<__F, __D>())(__x)
            }
        }
    }
}
