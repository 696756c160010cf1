//! The impls for a struct around one child.

use proc_macro2::TokenStream;
use quote::quote;

use super::node_types::NodeTypes;
use crate::generics::{Params, conditions};
use crate::layer::Field;
use crate::layer::shape::Shape;

pub fn emit(NodeTypes { private: p, input, layer, .. }: &NodeTypes) -> Option<TokenStream> {
    let [only] = &layer.constructors[..] else { return None };
    let (children, others): (Vec<_>, Vec<_>) =
        only.fields.iter().partition(|field| field.shape.has_children());
    let ([Field { ty: inner, local, shape: Shape::Child(_), .. }], false) =
        (&children[..], layer.is_enum)
    else {
        return None;
    };
    let (name, Params { declared, arguments, predicates }) =
        (&input.ident, Params::of(&input.generics));
    let (types, locals): (Vec<_>, Vec<_>) =
        others.iter().map(|field| (&field.ty, &field.local)).unzip();
    let (whole, beside) = (layer.pattern(name, only), quote!((#(#types,)*)));
    let copy = (!types.is_empty()).then(|| quote!((#(<#types as #p::Clone>::clone(#locals),)*)));
    let output = copy.as_ref().map(|_| quote!(-> #beside));
    let clones = conditions(types.iter().map(|ty| quote!(#ty: #p::Clone)));
    Some(quote! {
        #[automatically_derived]
        impl<#declared> #p::Wrapper<#inner, #beside> for #name<#arguments> where #predicates {
            #[inline]
            fn inner(&self) -> &#inner { let #whole = self; #local }

            #[inline]
            fn split(self) -> (#beside, #inner) { let #whole = self; ((#(#locals,)*), #local) }

            #[inline]
            fn join((#(#locals,)*): #beside, #local: #inner) -> Self { #whole }
        }

        #[automatically_derived]
        impl<#declared> #p::ClonesBeside<#beside> for #name<#arguments> where #predicates #clones {
            #[inline]
            fn beside(&self) #output { let #whole = self; #copy }
        }
    })
}
