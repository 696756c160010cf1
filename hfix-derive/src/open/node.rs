//! The plain type that terms are stored as.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Member};

use super::fields::Part;
use super::{Names, Open};
use crate::errors::Errors;
use crate::generics::Params;
use crate::lints::in_use;

pub fn emit(
    open @ Open { input, private: p, names: Names { node, view, term, .. }, .. }: &Open,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let stored = |part: &Part| match part {
        Part::Payload(ty) | Part::Sorted(ty) => open.erased(ty),
        Part::Var(_) => quote!(#p::open::Name),
        _ => quote!(#p::open::Arc<#node>),
    };
    let declare = |has_options: bool| {
        let variants = open.constructors.iter().map(|constructor| {
            let fields = constructor.fields.iter().map(|field| {
                let (ty, options) =
                    (field.part.spell(p, &quote!(#p::Vec), &stored), &field.options);
                let options =
                    (has_options && !options.is_empty()).then(|| quote!(#[hfix(#options)]));
                match &field.member {
                    Member::Named(name) => {
                        quote!(#[doc = "As in the typed enum."] #options #name: #ty)
                    }
                    Member::Unnamed(_) => quote!(#options #ty),
                }
            });
            let (name, doc) = (
                &constructor.name,
                format!("[`{}::{}`].", input.ident.unraw(), constructor.name.unraw()),
            );
            match constructor.fields.first().map(|field| &field.member) {
                None => quote!(#[doc = #doc] #name),
                Some(Member::Named(_)) => quote!(#[doc = #doc] #name { #(#fields),* }),
                Some(Member::Unnamed(_)) => quote!(#[doc = #doc] #name(#(#fields),*)),
            }
        });
        let (vis, doc) =
            (&input.vis, format!("The root of an [`{}`], without its sorts.", term.unraw()));
        quote!(#[doc = #doc] #vis enum #node { #(#variants,)* })
    };

    let fields = open
        .constructors
        .iter()
        .flat_map(|constructor| &constructor.fields)
        .filter(|field| field.options.is_empty());
    let beside_children = fields
        .flat_map(|field| field.part.leaves(false))
        .filter(|part| !matches!(part, Part::Child(_)))
        .map(stored);
    let (declared, with_options) = (declare(false), declare(true));
    let plain: DeriveInput = errors.check(syn::parse2(quote! {
        #[hfix(crate = #p, view = #view, derive(PartialEq), deep(Clone, PartialEq, Debug), payload(#p::open::Name, #(#beside_children),*))]
        #with_options
    }))?;
    let (derived, used) = (crate::plain::recursive(plain, errors)?, keep_in_use(open));
    Some(quote!(#declared #derived const _: () = { #used };))
}

/// Nothing builds or reads the user's own enum, and the compiler would say so.
fn keep_in_use(Open { input, private: p, params, names, .. }: &Open) -> TokenStream {
    let (name, node) = (&input.ident, &names.node);
    let Data::Enum(data) = &input.data else { return TokenStream::new() };
    let (patterns, values): (Vec<_>, Vec<_>) = data
        .variants
        .iter()
        .map(|variant| {
            let (constructor, members) = (&variant.ident, Vec::from_iter(variant.fields.members()));
            let locals = (0..members.len()).map(|index| format_ident!("__field{index}"));
            (
                quote!(#name::#constructor { #(#members: #locals),* }),
                quote!(#name::#constructor { #(#members: #p::Option::unwrap(#p::None)),* }),
            )
        })
        .unzip();
    let arguments = input.generics.type_params().map(|param| {
        match params.iter().any(|sort| sort.name == param.ident) {
            true => quote!(#p::open::Erased),
            false => quote!(#p::open::Terms<#node>),
        }
    });
    let ty = quote!(#name<#(#arguments),*>);
    in_use(
        p,
        &Params::default(),
        &node.to_token_stream(),
        quote!(let _ = |__x: #ty| match __x { #(#patterns => (),)* }; #(let _: #ty = #values;)*),
    )
}
