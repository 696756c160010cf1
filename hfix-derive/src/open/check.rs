//! The constructors that a type checker calls, which check their operands at run time.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;
use syn::ext::IdentExt;

use super::fields::Part;
use super::{Constructor, Names, Open, Param};
use crate::generics::Mentions;
use crate::names::{Taken, method};

pub fn emit(
    open @ Open { input, private: p, names: Names { any, check, node, term, .. }, .. }: &Open,
) -> TokenStream {
    let (vis, functions) =
        (&input.vis, open.constructors.iter().map(|constructor| function(open, constructor)));
    let any_doc = format!("An [`{}`] whose sort is known only at run time.", term.unraw());
    let check_doc = format!(
        "Has a constructor for each variant of [`{}`], which checks the sorts of its operands.",
        input.ident.unraw()
    );
    quote! {
        #[doc = #any_doc]
        #vis type #any = #p::open::AnyTerm<#node>;

        #[doc = #check_doc]
        #[derive(::core::fmt::Debug)]
        #vis enum #check {}

        impl #check { #(#functions)* }
    }
}

fn function(
    open @ Open { input, private: p, names, .. }: &Open,
    constructor @ Constructor { name, method: own, sort, fields }: &Constructor,
) -> TokenStream {
    let expected = |ty: &Type| open.with(ty, |number, _| quote!(#p::open::Wildcard<#number>));
    let is_shown = |param: &Param| {
        let mut leaves = fields.iter().flat_map(|field| field.part.leaves(true));
        leaves.any(|part| matches!(part, Part::Child(ty) | Part::Var(ty) | Part::Sorted(ty) if Mentions::in_type(ty).has(&param.name)))
    };
    let mut taken = Taken::by(input);
    let (numbers, sorts): (Vec<_>, Vec<_>) = open
        .params_of(constructor)
        .filter(|(_, param)| !is_shown(param))
        .map(|(number, param)| (number, taken.fresh(&format!("sort_of_{}", method(&param.name)))))
        .unzip();

    let any = &names.any;
    let types = fields.iter().map(|field| match &field.part {
        Part::Sorted(_) => quote!(impl #p::open::Into<#p::open::AnyValue>),
        part => part.spell(p, &quote!(#p::Vec), &|part| match part {
            Part::Child(_) => quote!(#any),
            Part::Var(_) => quote!(&#p::open::AnyVar),
            Part::Payload(ty) => quote!(#ty),
            _ => quote!(#p::open::AnyValue),
        }),
    });
    let checked = |part: &Part, value: &dyn ToTokens| match part {
        Part::Child(sort) | Part::Var(sort) => {
            let sort = expected(sort);
            if let Part::Var(_) = part {
                quote!(__f.var::<#sort>(#value)?)
            } else {
                quote!(__f.child::<#sort>(#value)?)
            }
        }
        Part::Sorted(ty) => {
            let ty = expected(ty);
            quote!(__f.payload::<#ty, _>(#p::open::Into::into(#value))?)
        }
        _ => quote!(#value),
    };
    let mut numbers_of_fields = 0_usize..;
    let node = constructor.build(&names.node, |field| {
        let (number, value) = (numbers_of_fields.next(), field.part.map(p, &field.local, &checked));
        quote!({ __f.field = #number; #value })
    });
    let ordered =
        open.params_of(constructor).filter(|(_, param)| param.is_ordered).map(|(number, _)| number);
    let (locals, count, text, made) = (
        fields.iter().map(|field| &field.local),
        open.params.len(),
        name.unraw().to_string(),
        expected(sort),
    );
    let doc = format!(
        "The term whose root is [`{}::{text}`].\n\n# Errors\n\nIf the sorts do not fit.",
        input.ident.unraw()
    );
    quote! {
        #[doc = #doc]
        pub fn #own(#(#sorts: #p::open::Type,)* #(#locals: #types),*) -> #p::Result<#any, #p::open::TypeError> {
            let __f = &mut #p::open::Checking::<#count, _>::new(#text);
            #(__f.sort::<#p::open::Wildcard<#numbers>>(&#sorts)?;)*
            let __node = #node;
            __f.finish::<#made>(&[#(#ordered),*], __node)
        }
    }
}
