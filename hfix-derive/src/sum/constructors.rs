//! The functions that build a term from a fragment, in any language that has it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Ident, Member, Visibility};

use super::fragment::Fragment;
use crate::errors::Errors;
use crate::generics::Params;
use crate::layer::shape::{Spelling, is_named};
use crate::layer::{Constructor, Field};
use crate::lints::adopted;
use crate::names::{Taken, method};
use crate::options::Options;

/// `function` is the name that a struct asked for.
pub fn emit(fragment: &Fragment, function: Option<Ident>, errors: &mut Errors) -> TokenStream {
    let each = fragment.layer.constructors.iter().map(|constructor| {
        let mut function = function.clone();
        if fragment.layer.is_enum {
            let mut options = Options::read(&constructor.attrs, errors);
            function = options.value("rename", "plus", errors);
            options.finish("a variant of a fragment", errors);
        }
        smart(
            fragment,
            constructor,
            function.map_or_else(|| method(&constructor.name), |name| adopted(&name)),
        )
    });
    each.collect()
}

fn smart(fragment: &Fragment, constructor: &Constructor, function: Ident) -> TokenStream {
    let Fragment { input, private: p, sort, layer, .. } = fragment;
    let Params { declared, predicates, .. } = Params::of(&fragment.payload_generics);
    let (mut taken, ty) = (Taken::by(input), fragment.ty());
    let language = taken.fresh("L");
    let sorts = fragment.children.iter().map(|child| &child.sort);
    let terms: Vec<_> = sorts.map(|sort| quote!(#p::HFix<#language, #sort>)).collect();
    let spelling = Spelling { private: p, children: &terms, borrow: None, family: None };

    let string = Ident::new("String", function.span());
    let (params, values): (Vec<_>, Vec<_>) = (constructor.fields.iter())
        .map(|Field { member, shape, ty, .. }| {
            let name = match member {
                Member::Named(name) => name.clone(),
                Member::Unnamed(_) if shape.has_children() => taken.fresh("child"),
                Member::Unnamed(_) => taken.fresh("payload"),
            };
            if is_named(ty, &string) {
                return (
                    quote!(#name: impl #p::sums::Into<#ty>),
                    quote!(#p::sums::Into::into(#name)),
                );
            }
            let ty = shape.spell(&spelling);
            (quote!(#name: #ty), quote!(#name))
        })
        .unzip();
    let mut values = values.into_iter();
    let node = layer
        .build(&input.ident.to_token_stream(), constructor, |_| values.next().unwrap_or_default());

    // It sets every field, so it may be no more visible than they are.
    let fields = constructor.fields.iter().filter(|_| !layer.is_enum).map(|field| &field.vis);
    let vis = fields.chain([&input.vis]).min_by_key(|vis| match vis {
        Visibility::Public(_) => 3,
        Visibility::Restricted(to) if to.path.is_ident("crate") => 2,
        Visibility::Restricted(_) => 1,
        _ => 0,
    });
    let doc = format!("A `{}`, in any language that has it.", constructor.name.unraw());
    quote! {
        #[doc = #doc]
        #[inline]
        #vis fn #function<#language: #p::sums::Has<#ty>, #declared>(#(#params),*) -> #p::HFix<#language, #sort>
        where #predicates
        {
            #p::HFix::inject::<#ty>(#node)
        }
    }
}
