//! What `rules!` calls: for each constructor, functions of its name that match it and build it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use super::constructors::builder;
use super::fields::Part;
use super::{Constructor, Open, Param};
use crate::generics::Mentions;

pub fn emit(open @ Open { private: p, names, .. }: &Open) -> TokenStream {
    let node = &names.node;
    let hidden = |number: usize, Param { is_ordered, .. }: &Param| quote!(#p::open::Hidden<__At, #number, #is_ordered>);

    let patterns = open.constructors.iter().map(|constructor @ Constructor { name, sort, fields, .. }| {
        // The sort of the term says what these are. The others differ from all sorts.
        let is_given = |param: &Param| Mentions::in_type(sort).has(&param.name);
        let spelled = |ty: &Type| open.with(ty, |number, param| if is_given(param) { param.name.to_token_stream() } else { hidden(number, param) });
        let typed = |part: &Part| match part {
            Part::Child(sort) => open.term(spelled(sort)),
            Part::Var(sort) => [quote!(#p::open::Var<), spelled(sort), quote!(>)].into_iter().collect(),
            Part::Payload(ty) | Part::Sorted(ty) => spelled(ty),
            _ => TokenStream::new(),
        };
        let copied = |part: &Part, value: &dyn ToTokens| match part {
            Part::Child(_) => quote!(#p::open::trusted(#p::open::Arc::clone(#value))),
            Part::Var(_) => quote!(#value.__at()),
            Part::Sorted(_) => quote!(#p::open::convert(#p::Clone::clone(#value))),
            _ => quote!(#p::Clone::clone(#value)),
        };
        let generics = open.params.iter().filter(|param| is_given(param)).map(|param| open.declared(param));
        let (types, values) = (fields.iter().map(|field| field.part.spell(p, &quote!(#p::Vec), &typed)), fields.iter().map(|field| field.part.map(p, &field.local, &copied)));
        let (pattern, other) = (constructor.build(node, |field| field.local.to_token_stream()), (open.constructors.len() > 1).then(|| quote!(_ => #p::None)));
        let root = open.with(sort, hidden);
        quote! {
            #[inline]
            pub fn #name<#(#generics)* __At: 'static>(_: #p::open::Place<__At>) -> #p::open::Pattern<#node, #sort, #root, (#(#types,)*)> {
                #p::open::Pattern(|__x| match __x { #pattern => #p::Some((#(#values,)*)), #other }, #p::open::SortIs(#p::PhantomData))
            }
        }
    });

    let builders = open
        .constructors
        .iter()
        .map(|constructor| builder(open, constructor, &constructor.name, quote!()));
    let vis = &open.input.vis;
    quote! {
        const _: () = {

            #vis enum __Patterns {}
            #vis enum __Constructors {}


            impl __Patterns { #(#patterns)* }
            impl __Constructors { #(#builders)* }
            impl #p::open::StandardPatterns for __Patterns {}
            impl #p::open::StandardConstructors for __Constructors {}

            #[automatically_derived]
            impl #p::open::Untyped for #node {

                type Patterns = __Patterns;
                type Constructors = __Constructors;
            }
        };
    }
}
