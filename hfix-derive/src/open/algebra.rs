//! The traits with a method for each constructor, and the calls of those methods at the erased sorts.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Ident, Type};

use super::fields::Part;
use super::{Constructor, Open};
use crate::layer::shape::is_named;
use crate::names::Taken;

pub fn algebras(open: &Open) -> TokenStream {
    [algebra(open, &open.names.algebra, false), algebra(open, &open.names.para_algebra, true)]
        .into_iter()
        .collect()
}

fn algebra(
    open @ Open { input, private: p, names, .. }: &Open,
    name: &Ident,
    sees_terms: bool,
) -> TokenStream {
    let mut taken = Taken::by(input);
    let (t, outcome, term) = (taken.fresh_lifetime("'t"), taken.fresh("M"), taken.fresh("term"));
    let (vis, own, node, view) = (&input.vis, input.ident.unraw(), &names.node, &names.view);
    let at = |sort: &Type| quote!(<Self::Carrier as #p::open::OpenFamily>::At<#sort>);

    let methods = open.constructors.iter().map(|constructor @ Constructor { name, method, sort, fields }| {
        let given = |part: &Part| match part {
            Part::Child(sort) => at(sort),
            Part::Var(sort) => quote!(&#p::open::Var<#sort>),
            Part::Payload(ty) | Part::Sorted(ty) => quote!(#p::Borrowed<#t, #ty>),
            _ => TokenStream::new(),
        };
        let (locals, types) = (fields.iter().map(|field| &field.local), fields.iter().map(|field| field.part.spell(p, &quote!(#p::List), &given)));
        let (doc, generics, result) = (format!("The result at a [`{own}::{}`].", name.unraw()), open.generics(constructor), at(sort));
        let whole = sees_terms.then(|| open.term(sort)).into_iter();
        quote!(#[doc = #doc] fn #method<#generics>(&mut self, #(#term: #whole,)* #(#locals: #types),*) -> <#outcome as #p::Outcome>::Of<#result>;)
    });

    // A cast between two spellings of `Erased` could still cost a family of closures a call.
    let is_erased = |sort: &Type| open.params.iter().any(|param| is_named(sort, &param.name));
    let arms = open.constructors.iter().map(
        |constructor @ Constructor { method, sort, fields, .. }| {
            let argument = |part: &Part, value: &dyn ToTokens| match part {
                Part::Child(sort) if !is_erased(sort) => {
                    let sort = open.erased(sort);
                    quote!(#p::open::revealed::<__T::Carrier, #sort>(#value))
                }
                Part::Var(_) => quote!(&#value.__at()),
                _ => quote!(#value),
            };
            let (pattern, arguments) = (
                constructor.build(view, |field| field.local.to_token_stream()),
                fields.iter().map(|field| field.part.map(p, &field.local, &argument)),
            );
            let (sorts, made) =
                (open.params_of(constructor).map(|_| quote!(#p::open::Erased)), open.erased(sort));
            let whole = sees_terms.then(|| quote!(#p::open::trusted(#p::Clone::clone(__node)),));
            let call = quote!(__T::#method::<#(#sorts),*>(__f, #whole #(#arguments),*));
            if is_erased(sort) {
                quote!(#pattern => #call,)
            } else {
                quote!(#pattern => #p::open::hidden::<__T::Carrier, #outcome, #made>(#call),)
            }
        },
    );

    let (subterm, doc) = match sees_terms {
        true => (quote!(&#t Self), "Each is given its term first, and `hfix::hpara` runs it"),
        false => (quote!(()), "`hfix::hcata` runs it"),
    };
    let doc = format!(
        "A fold over [`{own}`] with a method for each constructor. {doc}.\n\nWith `Fallible<E>` for `{outcome}`, each method returns a `Result`."
    );
    quote! {
        #[doc = #doc]
        #vis trait #name<#t, #outcome: #p::Outcome = #p::Total> {
            /// The result at each sort: `I` for the sort itself, `K<T>` for a `T`, or `Compiled` for code.
            type Carrier: #p::open::OpenFamily;

            #(#methods)*
        }

        #[automatically_derived]
        impl<#t, __T: #name<#t, #outcome>, #outcome: #p::Outcome> #p::open::Calls<#t, __T, #outcome, #subterm> for #node {
            type Carrier = __T::Carrier;

            #[inline]
            fn call<__Level>(__f: &mut __T, __node: #subterm, __x: #p::open::Results<#t, Self, __T::Carrier>)
                -> <#outcome as #p::Outcome>::Of<<__T::Carrier as #p::open::OpenFamily>::At<#p::open::Erased>>
            { match __x { #(#arms)* } }
        }
    }
}
