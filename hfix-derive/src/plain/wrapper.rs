//! What `lower!` and `rules!` must know to open a type, above all a struct around one child.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Ident, Member};

use super::node_types::NodeTypes;
use crate::generics::{Params, conditions};
use crate::layer::Field;
use crate::layer::ignored::plainly;
use crate::layer::shape::{Form, Holder, Shape, Via};
use crate::names::stable_hash;
use crate::options::Private;

pub fn emit(
    nodes @ NodeTypes { private: p, input, layer, .. }: &NodeTypes,
    has_drop: bool,
) -> TokenStream {
    let is_unusual = |shape: &Shape| match shape {
        Shape::Of(holder, _) => {
            !matches!(holder.via, Via::Own) || matches!(holder.form, Form::Custom { .. })
        }
        other => matches!(other, Shape::Tuple(_)),
    };
    let in_place = (has_drop || layer.fields().any(|field| field.shape.any(is_unusual))).then(|| {
        let (name, Params { declared, arguments, predicates }) = (&input.ident, Params::of(&input.generics));
        quote!(#[automatically_derived] impl<#declared> #p::rules::OpensInPlace for #name<#arguments> where #predicates {})
    });
    let (wrapper, only_spans) = ((!has_drop).then(|| wrapper(nodes)).flatten(), only_spans(nodes));
    quote!(#in_place #wrapper #only_spans)
}

/// No type says whether a field has a meaning. So it has one, unless it is ignored or is named as spans are.
fn is_a_span(field: &Field, is_in_a_spanned_pair: bool) -> bool {
    const NAMES: [&str; 5] = ["span", "loc", "location", "pos", "line"];
    let is_named = match &field.member {
        Member::Named(name) => NAMES.iter().any(|it| name == it),
        Member::Unnamed(_) => is_in_a_spanned_pair,
    };
    field.is_ignored
        || plainly(&field.ty).is_some_and(|ty| ty == "Span" || ty == "PhantomData")
        || is_named && !field.shape.has_children()
}

fn only_spans(NodeTypes { private: p, input, layer, .. }: &NodeTypes) -> Option<TokenStream> {
    let (name, Params { declared, arguments, predicates }) =
        (&input.ident, Params::of(&input.generics));
    let is_a_spanned_pair = name == "Spanned" && layer.fields().count() == 2;
    let (spans, others): (Vec<_>, Vec<_>) =
        layer.fields().partition(|field| is_a_span(field, is_a_spanned_pair));
    let names = names_of(p, name, &spans);
    (!layer.is_enum && matches!(others[..], [node] if is_one_child(&node.shape))).then(|| quote! {
        #[automatically_derived]
        impl<#declared> #p::OnlySpans for #name<#arguments> where #predicates { type Names = #names; }
    })
}

fn names_of(p: &Private, owner: &Ident, fields: &[&Field]) -> TokenStream {
    // A position means nothing in another type.
    let names = fields.iter().map(|field| match &field.member {
        Member::Named(own) => own.unraw().to_string(),
        Member::Unnamed(_) => owner.unraw().to_string(),
    });
    let names = stable_hash(&Vec::from_iter(names).join(" "));
    if fields.is_empty() { quote!(()) } else { quote!(#p::rules::Fields<#names>) }
}

fn is_one_child(shape: &Shape) -> bool {
    match shape {
        Shape::Of(Holder { form: Form::One | Form::Custom { .. }, .. }, item) => is_one_child(item),
        other => matches!(other, Shape::Child(_)),
    }
}

fn wrapper(NodeTypes { private: p, input, layer, .. }: &NodeTypes) -> Option<TokenStream> {
    let [only] = &layer.constructors[..] else { return None };
    let (children, others): (Vec<_>, Vec<_>) =
        only.fields.iter().partition(|field| field.shape.has_children());
    let [Field { ty: inner, local, shape, .. }] = &children[..] else { return None };
    if layer.is_enum || !is_one_child(shape) {
        return None;
    }
    let (name, Params { declared, arguments, predicates }) =
        (&input.ident, Params::of(&input.generics));
    let (types, locals): (Vec<_>, Vec<_>) =
        others.iter().map(|field| (&field.ty, &field.local)).unzip();
    let (whole, beside) = (layer.pattern(name, only), quote!((#(#types,)*)));
    let copy = (!types.is_empty()).then(|| quote!((#(<#types as #p::Clone>::clone(#locals),)*)));
    let output = copy.as_ref().map(|_| quote!(-> #beside));
    let clones = conditions(types.iter().map(|ty| quote!(#ty: #p::Clone)));
    let names = names_of(p, name, &others);
    Some(quote! {
        #[automatically_derived]
        impl<#declared __Node, __Via> #p::rules::Leads<__Node, #p::rules::Within<#inner, #beside, __Via, #names>> for #name<#arguments>
        where #predicates #inner: #p::rules::Leads<__Node, __Via> {}

        #[automatically_derived]
        impl<#declared> #p::Wrapper<#inner, #beside> for #name<#arguments> where #predicates {
            #[inline]
            fn inner(&self) -> &#inner { let #whole = self; #local }

            #[inline]
            fn inner_mut(&mut self) -> &mut #inner { let #whole = self; #local }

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
