//! The set itself, its enum of any sort, and the `Sort` impl of each member.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Index;
use syn::ext::IdentExt;

use super::declaration::Generated;
use super::{Entry, Universe, serde};
use crate::generics::{Params, phantom};
use crate::layer::serde::if_enabled;
use crate::lints::in_use;
use crate::names::Taken;
use crate::options::Private;

pub fn definitions(universe: &Universe, generated: &Generated, what: &str) -> TokenStream {
    let Universe {
        private: p,
        name,
        ty,
        generics,
        entries,
        params: Params { declared, predicates, .. },
        ..
    } = universe;
    let Generated { attrs, vis, any, .. } = generated;
    let doc =
        (!attrs.iter().any(|attr| attr.path().is_ident("doc"))).then(|| quote!(#[doc = #what]));
    let phantom = phantom(generics);
    let family = taken(universe).fresh("F");
    let any_doc = format!("A value of the family `{family}` at some sort of [`{}`].", name.unraw());
    let variants = entries.iter().map(|Entry { name, sort, .. }| {
        let doc = format!("At the sort `{}`.", name.unraw());
        quote!(#[doc = #doc] #name(#family::At<#sort>))
    });
    let params = &generics.params;
    quote! {
        #doc
        #(#attrs)*
        #vis struct #name<#params> where #predicates { __never_built: #p::PhantomData<#phantom> }

        #[doc = #any_doc]
        #vis enum #any<#declared #family: #p::Family<#ty>> where #predicates { #(#variants,)* }
    }
}

/// The words of a declaration, which generated parameters must avoid.
pub fn taken(universe: &Universe) -> Taken {
    let Universe { ty, entries, params: Params { declared, predicates, .. }, .. } = universe;
    let sorts = entries.iter().map(|entry| &entry.sort);
    Taken::by(&quote!(#ty #declared #predicates #(#sorts)*))
}

/// These go in an anonymous constant, with the tables that name `__Each`. The statements
/// `checks` are never run, and keep what they name in use.
pub fn impls(universe: &Universe, generated: &Generated, checks: TokenStream) -> TokenStream {
    let Universe {
        private: p,
        name,
        ty,
        entries,
        params: Params { declared, arguments, predicates },
        ..
    } = universe;
    let any = &generated.any;
    let family = quote!(#p::Family<#ty>);
    let names: Vec<_> = entries.iter().map(|entry| &entry.name).collect();
    let sorts: Vec<_> = entries.iter().map(|entry| &entry.sort).collect();
    let texts = names.iter().map(|name| name.unraw().to_string());
    let stored = universe.stored.filter(|stored| !texts.clone().eq(stored.iter().cloned()));
    let stored_names =
        stored.map(|names| quote!(const STORED: &'static [&'static #p::str] = &[#(#names),*];));
    let any_of = |family: TokenStream| quote!(#any<#arguments #family>);
    let (any_f, refs, muts) = (
        any_of(quote!(__F)),
        any_of(quote!(#p::Refs<'__t, __F>)),
        any_of(quote!(#p::Muts<'__t, __F>)),
    );

    let set = universe.implement(quote!(), quote!(Sorts), quote!(), quote! {
        type Any<__F: #family> = #any_f;
        type Each<__F: #family> = __Each<#arguments __F>;

        const NAMES: &'static [&'static #p::str] = &[#(#texts),*];
        #stored_names

        #[inline]
        fn open<__F: #family, __T>(__x: #any_f, __f: &mut impl #p::Nat<Self, __F, #p::K<__T>>) -> __T {
            match __x { #(#any::#names(__x) => __f.apply::<#sorts>(__x),)* }
        }

        #[inline]
        fn borrow<'__t, __F: #family + '__t>(__x: &'__t #any_f) -> #refs where Self: '__t {
            match __x { #(#any::#names(__x) => #any::#names(__x),)* }
        }

        #[inline]
        fn borrow_mut<'__t, __F: #family + '__t>(__x: &'__t mut #any_f) -> #muts where Self: '__t {
            match __x { #(#any::#names(__x) => #any::#names(__x),)* }
        }

        #[inline]
        fn copy<'__t, __F: #family + '__t>(__x: &#refs) -> #refs where Self: '__t { *__x }

        fn tabulate<__F: #family>(__f: &mut impl #p::Nat<Self, #p::K<()>, __F>) -> __Each<#arguments __F> {
            __Each(#(__f.apply::<#sorts>(()),)*)
        }
    });

    // Made once, since a macro runs unoptimised.
    let (each, at) = (quote!(__Each<#arguments __F>), quote!(__F::At<Self>));
    let [pack, unpack, select, select_mut] = [
        quote!(pack<__F: #family>(__x: #at) -> #any_f),
        quote!(unpack<__F: #family>(__x: #any_f) -> #p::Result<#at, #any_f>),
        quote!(select<'__e, __F: #family>(__x: &'__e #each) -> &'__e #at),
        quote!(select_mut<'__e, __F: #family>(__x: &'__e mut #each) -> &'__e mut #at),
    ]
    .map(|signature| quote!(#[inline(always)] fn #signature));
    let other = (entries.len() > 1).then(|| quote!(__x => #p::Err(__x),));
    let members = entries.iter().enumerate().map(|(index, entry @ Entry { name, sort, .. })| {
        let (position, field) = (position(p, index), Index::from(index));
        let (tree, member) = (entry.held(), entry.layer(p, ty));
        let stored_at =
            stored.and_then(|names| names.iter().position(|other| name.unraw() == other));
        let stored_at = stored_at.map(|position| quote!(const STORED_AT: #p::usize = #position;));
        // With `return`, `unpack` needs no drop flags, which a debug query would set at each node.
        universe.implement_for(
            sort,
            quote!(),
            quote!(Sort<#ty>),
            quote!(),
            quote! {
                type Position = #position;
                type Tree = #tree;
                type Member = #member;

                const INDEX: #p::usize = #index;
                #stored_at

                #pack { #any::#name(__x) }
                #unpack { match __x { #any::#name(__x) => return #p::Ok(__x), #other } }
                #select { &__x.#field }
                #select_mut { &mut __x.#field }
            },
        )
    });

    let text = name.unraw().to_string();
    let debug = universe.implement(quote!(), quote!(Debug), quote!(), quote! {
        #[inline]
        fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { __f.write_str(#text) }
    });
    let in_use = in_use(
        p,
        &universe.params,
        ty,
        quote!(let _: #p::Option<#any<#arguments #p::K<()>>>; #checks),
    );
    let table = table(universe);
    let (serde, any_traits) =
        (if_enabled(p, || serde::families(universe)), any_traits(universe, &any_f, &refs));
    quote! {
        pub struct __Each<#declared __F: #family>(#(__F::At<#sorts>,)*) where #predicates;
        #set #(#members)* #debug #table #serde #any_traits #in_use
    }
}

/// The number as a `typenum` type.
pub fn position(p: &Private, index: usize) -> TokenStream {
    const LAST_WITH_AN_ALIAS: usize = 1024;
    if index <= LAST_WITH_AN_ALIAS {
        let alias = format_ident!("U{index}");
        return quote!(#p::numbers::#alias);
    }
    let (high, bit) =
        (position(p, index / 2), if index.is_multiple_of(2) { quote!(B0) } else { quote!(B1) });
    quote!(#p::UInt<#high, #p::#bit>)
}

fn table(universe: &Universe) -> TokenStream {
    let Universe { private: p, ty, entries, .. } = universe;
    let row = |Entry { sort, .. }: &Entry| quote!(#p::Row<#ty, #sort>);
    let generics = [quote!('__t, __F: #p::Family<#ty>), quote!(Self: '__t)];
    let table = universe.table(quote!(rows), generics, quote!(#p::Rows<'__t, __C, __F>), |entry| {
        let row = row(entry);
        quote!(<__C as #row>::entry::<__F>)
    });
    let rows = entries.iter().map(row);
    universe.implement(quote!(__C), quote!(Table<#ty, __C>), quote!(__C: #(#rows)+*), table)
}

/// The standard traits of the enum of any sort.
fn any_traits(universe: &Universe, any: &TokenStream, any_ref: &TokenStream) -> TokenStream {
    let Universe { private: p, ty, params: Params { declared, predicates, .. }, .. } = universe;
    // Said of a parameter, since a bound on the set itself would hide what its `Any` is.
    let implement = |what, bound: TokenStream, items| {
        universe.implement_for(
            any,
            quote!(__F: #p::Family<#ty>),
            what,
            quote!(__F: #p::#bound),
            items,
        )
    };
    let debug = implement(
        quote!(Debug),
        quote!(HasClass<#ty, #p::DebugClass>),
        quote! {
            fn fmt(&self, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result { #p::any_debug::<#ty, __F>(self, __f) }
        },
    );
    let eq = implement(
        quote!(PartialEq),
        quote!(HasClass<#ty, #p::PartialEqClass>),
        quote! {
            fn eq(&self, __y: &Self) -> #p::bool { #p::any_eq::<#ty, __F>(self, __y) }
        },
    );
    let clone = implement(
        quote!(Clone),
        quote!(CloneFamily<#ty>),
        quote! {
            #[inline]
            fn clone(&self) -> Self { #p::any_clone::<#ty, __F>(self) }
        },
    );
    let itself = universe.implement_for(
        any,
        quote!(__F: #p::Family<#ty>),
        quote!(AnyOf<#ty, __F>),
        quote!(),
        quote!(
            #[inline]
            fn into_any(__x: Self) -> Self {
                __x
            }
        ),
    );
    quote! {
        #debug #eq #clone #itself

        #[automatically_derived]
        impl<'__t, #declared __F: #p::Family<#ty>> #p::Copy for #any_ref where #predicates #ty: '__t {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    // A set with this many sorts takes too long to compile for a test.
    #[test]
    fn a_position_without_an_alias_is_spelled_in_bits() {
        let p = Private::default();
        let spelled = |index| position(&p, index).to_string();
        assert_eq!(spelled(1024), quote!(#p::numbers::U1024).to_string());
        assert_eq!(spelled(1025), quote!(#p::UInt<#p::numbers::U512, #p::B1>).to_string());
        let high = position(&p, 1025);
        assert_eq!(spelled(2050), quote!(#p::UInt<#high, #p::B0>).to_string());
    }
}
