//! What a set of plain types says of its type parameters.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Type, TypeParam};

use super::{Entry, Universe};
use crate::generics::{Mentions, Params, argument, only_used, trait_bounds, with_types};
use crate::layer::shape::{name_and_arguments, peel};
use crate::plain::parameters::Places;

/// The impls behind `map_param` and its like.
pub fn emit(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, generics, entries, .. } = universe;
    if generics.type_params().next().is_none() {
        return TokenStream::new();
    }
    let trees: Vec<Type> =
        entries.iter().filter_map(|it| syn::parse2(it.tree.clone()).ok()).collect();
    let members: Vec<_> = trees.iter().map(|tree| name_and_arguments(tree).0).collect();
    let each = generics.type_params().enumerate().map(|(number, TypeParam { ident, .. })| {
        let places = Places {
            private: p,
            generics,
            members: &members,
            markers: vec![(ident, quote!(#p::Here))],
        };
        let markers = entries.iter().zip(&trees).map(|(Entry { sort, .. }, tree)| {
            let marker = places.in_member(peel(tree));
            universe.implement(
                quote!(),
                quote!(Marks<#number, #sort>),
                quote!(),
                quote!(type Marker = #marker;),
            )
        });
        let other = |tokens| with_types(tokens, &[(ident, quote!(__U))]);
        let (twin, bounds) = (other(ty.clone()), other(bounds_of_types(generics)));
        let value =
            universe.implement(quote!(), quote!(Parameter<#number, #ident>), quote!(), quote!());
        let with = quote!(WithParameter<#number, __U>);
        // A field such as `&'a T` implies this for `T`.
        let lifetimes = generics.lifetimes().map(|it| &it.lifetime);
        let with = universe.implement(
            quote!(__U: #(#lifetimes)+*),
            with,
            bounds,
            quote!(type Other = #twin;),
        );
        let no_rule = universe.implement(
            quote!(__X, __Via),
            quote!(UseForEachParamMutSinceTheParameterIs<__X, [__Via; #number]>),
            quote!(Self: #p::Signature, #ident: #p::Forest<Self, __Via, Tree = __X>),
            quote!(),
        );
        quote!(#value #with #no_rule #(#markers)*)
    });
    // A bound cannot say `?Sized`, and such a parameter has no values of its own.
    if may_be_unsized(generics) { TokenStream::new() } else { each.collect() }
}

pub fn may_be_unsized(generics: &Generics) -> bool {
    generics.type_params().any(|param| {
        trait_bounds(generics, param)
            .any(|bound| bound.to_token_stream().to_string().starts_with('?'))
    })
}

/// All the bounds of the type parameters, as predicates.
pub fn bounds_of_types(generics: &Generics) -> TokenStream {
    let each =
        generics.type_params().map(|TypeParam { ident, bounds, .. }| quote!(#ident: #bounds,));
    each.chain([Params::of(generics).predicates]).collect()
}

/// `Recursive` for a member that lacks a type parameter of its group. No call could infer that, so
/// the impl chooses one.
pub fn home(universe: &Universe, tree: &TokenStream) -> Option<TokenStream> {
    let Universe { private: p, name, generics, .. } = universe;
    generics.type_params().next()?;
    let own = Mentions::in_type(&syn::parse2(tree.clone()).ok()?);
    let lacked = generics.type_params().filter(|param| !own.has(&param.ident));
    let chosen: Vec<_> = lacked
        .map(|param| Some((&param.ident, stand_in(generics, param)?)))
        .collect::<Option<_>>()?;
    chosen.first()?;

    let is_kept = |param: &&GenericParam| {
        !chosen.iter().any(|(name, _)| argument(param).to_string() == name.to_string())
    };
    let kept = only_used(generics, Mentions::of_params(generics.params.iter().filter(is_kept)));
    let (declared, arguments) =
        (Params::of(&kept).declared, with_types(Params::of(generics).arguments, &chosen));
    let predicates = Params::of(&kept).predicates;
    Some(quote! {
        #[automatically_derived]
        impl<#declared> #p::Recursive<#name<#arguments>> for #tree where #predicates {}
    })
}

/// An argument that meets the bounds of `param`: its default, or `()`.
fn stand_in(generics: &Generics, param: &TypeParam) -> Option<TokenStream> {
    const OF_UNIT: [&str; 12] = [
        "Clone",
        "Copy",
        "Debug",
        "Default",
        "Eq",
        "Hash",
        "Ord",
        "PartialEq",
        "PartialOrd",
        "Send",
        "Sized",
        "Sync",
    ];
    if let Some((_, default)) = &param.default {
        return Some(default.to_token_stream())
            .filter(|_| !Mentions::in_type(default).has_any_of(generics));
    }
    let mut bounds = trait_bounds(generics, param).filter_map(|bound| bound.path.segments.last());
    bounds
        .all(|last| last.arguments.is_none() && OF_UNIT.iter().any(|name| last.ident == name))
        .then(|| quote!(()))
}
