//! The bodies of the standard traits over one layer, as `#[derive]` would write them.
//!
//! They take their subjects by reference as `__x` and `__y`, and a formatter or hasher as `__f`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Member;
use syn::ext::IdentExt;

use super::shape::{LONGEST_TUPLE, Shape};
use super::{By, Constructor, Field, Layer, Style};
use crate::options::Private;

pub struct StdTraits<'a> {
    pub private: &'a Private,
    pub layer: &'a Layer,
    pub path: TokenStream,
}

/// Proofs say nothing that the constructor does not.
pub fn significant(constructor: &Constructor) -> impl Iterator<Item = &Field> {
    constructor.fields.iter().filter(|field| !matches!(field.shape, Shape::Proof { .. }))
}

/// The reference to hand a trait's method, given a reference to a field.
pub type Operand<'a> = &'a dyn Fn(&Field, TokenStream) -> TokenStream;

pub fn as_it_is(_: &Field, reference: TokenStream) -> TokenStream {
    reference
}

/// The parts in tuples that are short enough for the core.
fn nested(parts: &[TokenStream]) -> TokenStream {
    match parts {
        [only] => only.clone(),
        _ if parts.len() <= LONGEST_TUPLE => quote!((#(#parts,)*)),
        _ => nested(&parts.chunks(LONGEST_TUPLE).map(nested).collect::<Vec<_>>()),
    }
}

impl StdTraits<'_> {
    pub fn clone(&self) -> TokenStream {
        let p = self.private;
        self.layer.cases(By::Reference, &self.path, |constructor| {
            self.layer.build(
                &self.path,
                constructor,
                |Field { local, .. }| quote!(#p::Clone::clone(#local)),
            )
        })
    }

    pub fn debug(&self, operand: Operand) -> TokenStream {
        let p = self.private;
        self.layer.cases(By::Reference, &self.path, |constructor| {
            let name = constructor.name.unraw().to_string();
            let names = significant(constructor).filter_map(|field| match &field.member {
                Member::Named(name) if constructor.style == Style::Named => {
                    Some(name.unraw().to_string())
                }
                _ => None,
            });
            let names = names.fold(name, |names, field| names + " " + &field);
            let fields = significant(constructor)
                .map(|field @ Field { local, .. }| operand(field, quote!(#local)));
            let fields = nested(&fields.collect::<Vec<_>>());
            quote!(#p::debug_fields(__f, #names, #fields))
        })
    }

    pub fn hash(&self, operand: Operand) -> TokenStream {
        let p = self.private;
        let fields = self.layer.cases(By::Reference, &self.path, |constructor| {
            let fields = significant(constructor)
                .map(|field @ Field { local, .. }| operand(field, quote!(#local)));
            quote!({ #(#p::Hash::hash(#fields, __f);)* })
        });
        let constructor = (self.layer.constructors.len() > 1)
            .then(|| quote!(#p::Hash::hash(&#p::discriminant(__x), __f);));
        quote!(#constructor #fields)
    }

    pub fn eq(&self, operand: Operand) -> TokenStream {
        let p = self.private;
        self.pairwise(quote!(false), |pairs| {
            let fields = pairs.into_iter().map(|(field, x, y)| {
                let (x, y) = (operand(field, x), operand(field, y));
                quote!(#p::equal(#x, #y))
            });
            quote!(true #(&& #fields)*)
        })
    }

    /// `compare` orders two fields, and `wrap` makes an `Ordering` what it returns.
    pub fn order(
        &self,
        compare: impl Fn(&Field, TokenStream, TokenStream) -> TokenStream,
        wrap: impl Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let p = self.private;
        let equal = wrap(quote!(#p::Ordering::Equal));
        self.pairwise(wrap(self.order_of_constructors()), |pairs| {
            let orders = pairs.into_iter().map(|(field, x, y)| compare(field, x, y));
            quote!({ #(match #orders { #equal => {} __order => return __order })* #equal })
        })
    }

    /// Safe code can read a discriminant only from an enum without fields, so this declares one.
    fn order_of_constructors(&self) -> TokenStream {
        let StdTraits { private: p, layer, path, .. } = self;
        let repr = layer.repr.clone().unwrap_or_else(|| format_ident!("isize"));
        let ranks = layer.constructors.iter().map(|Constructor { name, discriminant, .. }| {
            let discriminant = discriminant.iter();
            quote!(#name #(= #discriminant)*)
        });
        let rank = layer.cases(
            By::Reference,
            path,
            |Constructor { name, .. }| quote!(__Rank::#name as #p::primitive::#repr),
        );
        quote!({
            #[repr(#repr)]
            enum __Rank { #(#ranks,)* }
            let [__x, __y] = [__x, __y].map(|__x| #rank);
            #p::Ord::cmp(&__x, &__y)
        })
    }

    /// Matches two values with one constructor, or else gives `otherwise`.
    pub fn pairwise<'s>(
        &'s self,
        otherwise: TokenStream,
        arm: impl Fn(Vec<(&'s Field, TokenStream, TokenStream)>) -> TokenStream,
    ) -> TokenStream {
        if self.layer.constructors.is_empty() {
            return quote!(match *__x {});
        }
        let other = |field: &Field| {
            let local = format_ident!("{}_other", field.local);
            quote!(#local)
        };
        let arms = self.layer.constructors.iter().map(|constructor| {
            let (left, right) = (
                self.layer.pattern(&self.path, constructor),
                self.layer.build(&self.path, constructor, other),
            );
            let body = arm(significant(constructor)
                .map(|field @ Field { local, .. }| (field, quote!(#local), other(field)))
                .collect());
            quote!((#left, #right) => #body,)
        });
        let otherwise = (self.layer.constructors.len() > 1).then(|| quote!(_ => #otherwise,));
        quote!(match (__x, __y) { #(#arms)* #otherwise })
    }
}
