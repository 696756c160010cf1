//! Declares a node type: the user's constructors, with other types for their fields.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, DeriveInput, Ident, Member};

use super::comparisons::Comparisons;
use super::shape::{Shape, Spelling, is_primitive, referent};
use super::std_traits::{StdTraits, as_it_is};
use super::{Constructor, Layer, Style};
use crate::generics::{Params, conditions};
use crate::options::Private;

pub struct NodeType<'a> {
    pub input: &'a DeriveInput,
    pub layer: &'a Layer,
    pub name: &'a Ident,
    pub params: Params,
    /// The parameters as the type declares them, with defaults.
    pub declared: TokenStream,
    /// Bounds that the type needs and that its impls may assume.
    pub outlives: TokenStream,
    pub spelling: Spelling<'a>,
}

fn non_exhaustive(attrs: &[Attribute]) -> Option<&Attribute> {
    attrs.iter().find(|attr| attr.path().is_ident("non_exhaustive"))
}

impl NodeType<'_> {
    /// The type, after `attrs`, and its `Debug` impl.
    pub fn emit(&self, attrs: TokenStream) -> TokenStream {
        [self.declare(attrs), self.debug(self.spelling.private, None)].into_iter().collect()
    }

    pub fn declare(&self, attrs: TokenStream) -> TokenStream {
        let NodeType { name, declared, outlives, params: Params { predicates, .. }, .. } = self;
        let (vis, open) = (&self.input.vis, non_exhaustive(&self.input.attrs));
        let clause = quote!(where #predicates #outlives);
        let definition = match &self.layer.constructors[..] {
            [only] if !self.layer.is_enum => {
                let fields = self.fields(only);
                match only.style {
                    Style::Named => quote!(struct #name<#declared> #clause #fields),
                    Style::Tuple | Style::Unit => quote!(struct #name<#declared> #fields #clause;),
                }
            }
            constructors => {
                let variants =
                    constructors.iter().map(|constructor @ Constructor { name, attrs, .. }| {
                        let doc = format!("`{}::{}`.", self.input.ident.unraw(), name.unraw());
                        let (open, fields) = (non_exhaustive(attrs), self.fields(constructor));
                        let discriminant = constructor.discriminant.iter();
                        quote!(#[doc = #doc] #open #name #fields #(= #discriminant)*)
                    });
                quote!(enum #name<#declared> #clause { #(#variants,)* })
            }
        };
        // The discriminants are kept, since a derived `Ord` goes by them.
        let repr = self.layer.repr.iter();
        quote! {
            #attrs
            #open
            #(#[repr(#repr)])*
            #vis #definition
        }
    }

    /// The impls of these [`COMPARISONS`](super::comparisons::COMPARISONS).
    pub fn compare(&self, traits: &[&str]) -> TokenStream {
        let NodeType { layer, name, params, spelling, .. } = self;
        let implement = |what: &&str| {
            let fields = &layer.field_types(spelling);
            Comparisons { private: spelling.private, layer, name, params, fields }.one(what)
        };
        traits.iter().map(implement).collect()
    }

    fn fields(&self, constructor: &Constructor) -> TokenStream {
        let fields = constructor.fields.iter().map(|field| {
            let (vis, ty) = (&field.vis, field.shape.spell(&self.spelling));
            match &field.member {
                Member::Named(name) => {
                    let doc = format!("The field `{}`.", name.unraw());
                    quote!(#[doc = #doc] #vis #name: #ty)
                }
                Member::Unnamed(_) => quote!(#vis #ty),
            }
        });
        match constructor.style {
            Style::Unit => TokenStream::new(),
            Style::Tuple => quote!((#(#fields,)*)),
            Style::Named => quote!({ #(#fields,)* }),
        }
    }

    /// The impl calls `printer`, if there is one.
    pub fn debug(&self, p: &Private, printer: Option<TokenStream>) -> TokenStream {
        let NodeType { name, layer, params: Params { declared, arguments, predicates }, .. } = self;
        let (mut printed, mut children) = (Vec::new(), BTreeSet::new());
        for shape in layer.fields().map(|field| &field.shape) {
            if shape.is_custom() || matches!(shape, Shape::Exists(_) | Shape::Index { .. }) {
                printed.push(shape.spell(&self.spelling));
                continue;
            }
            printed.extend(
                shape
                    .payloads()
                    .into_iter()
                    .map(referent)
                    .filter(|ty| !is_primitive(ty))
                    .map(|ty| quote!(#ty)),
            );
            shape.visit(&mut |part| {
                if let Shape::Child(index) = part {
                    children.insert(*index);
                }
            });
        }
        let bounds = conditions(printed.into_iter().map(|ty| quote!(#ty: #p::Debug)));
        let children = children.into_iter().map(|index| &self.spelling.children[index]);
        let body = match printer {
            Some(printer) => quote!(#printer(self, __f)),
            None => {
                let traits = StdTraits { private: p, layer, path: quote!(#name) };
                let cases = traits.debug(&as_it_is);
                quote!(let __x = self; #cases)
            }
        };
        quote! {
            #[automatically_derived]
            impl<#declared> #p::Debug for #name<#arguments> where #predicates #bounds #(#children: #p::Debug,)* {
                #[inline]
                fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { #body }
            }
        }
    }
}
