//! Code that does nothing but fail to compile when a derive would be wrong.

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::Derived;
use super::vocabulary::{Vocabulary, payload_name};
use crate::generics::{Mentions, Params};
use crate::layer::By;
use crate::layer::shape::{Form, Holder, Shape, is_named, is_primitive, peel};
use crate::lints;
use crate::names::stable_hash;
use crate::options::Private;
use crate::sorts::roster::Roster;

/// At the user's span, so that the error points at the field even from inside a group's macro.
fn ask(
    p: &Private,
    group: &TokenStream,
    span: Span,
    ty: &Type,
    [question, expect]: [&str; 2],
) -> TokenStream {
    let (question, expect) = (Ident::new(question, span), Ident::new(expect, span));
    // An expression that starts with `#p` has the macro's span, hence the import and the parentheses.
    quote_spanned!(span=> #expect((#p::probe::<_, #ty>(#group)).#question());)
}

/// Checks that the container `ty` holds members only as its items.
pub fn of_wrapper(
    p: &Private,
    group: &TokenStream,
    ty: &Type,
    vocabulary: &Vocabulary,
) -> TokenStream {
    let hides = ask(p, group, ty.span(), ty, ["hides_members", "expect_only_items"]);
    let declared = (vocabulary.is_strict && !vocabulary.payloads.contains(&payload_name(ty)))
        .then(|| quote_spanned!(ty.span()=> expect_declared::<#ty, _>(#group);));
    quote!({ use #p::probing::*; #hides #declared })
}

pub fn of_wrappers(
    p: &Private,
    group: &TokenStream,
    shape: &Shape,
    vocabulary: &Vocabulary,
) -> TokenStream {
    let mut checks = TokenStream::new();
    shape.visit(&mut |shape| {
        if let Shape::Of(Holder { form: Form::Custom { wrapper, .. }, .. }, _) = shape {
            checks.extend(of_wrapper(p, group, wrapper, vocabulary));
        }
    });
    checks
}

/// Lets containers ask what a strict group, which `marker` stands for, was told of.
pub fn declare_payloads(
    p: &Private,
    params: &Params,
    marker: &TokenStream,
    vocabulary: &Vocabulary,
) -> TokenStream {
    let Params { declared, predicates, .. } = params;
    let names = vocabulary.payloads.iter().filter(|_| vocabulary.is_strict);
    let hashes: BTreeSet<_> = names.map(|name| stable_hash(name)).collect();
    let each = hashes.into_iter().map(|hash| {
        quote!(impl<#declared __T: ?#p::Sized> #p::Declares<#hash, __T> for #marker where #predicates {})
    });
    each.collect()
}

/// Says that the generic type `owner` has no other payloads than the `untold`.
pub fn declared_if(
    p: &Private,
    params: &Params,
    owner: &TokenStream,
    untold: &[Type],
) -> TokenStream {
    let Params { declared, predicates, .. } = params;
    let bounds = untold.iter().map(|ty| {
        let hash = stable_hash(&payload_name(ty));
        quote!(__Group: #p::Declares<#hash, #ty>)
    });
    let bounds = crate::generics::conditions(bounds);
    quote! {
        #[automatically_derived]
        impl<#declared __Group> #p::Declared<__Group> for #owner where #predicates #bounds {}
    }
}

/// What a strict group leaves to the compiler.
#[derive(Default)]
pub struct Checks {
    pub vocabulary: Vocabulary,
    pub likely_standard: Vec<Type>,
    /// Whether some of the type's parameters are members.
    pub is_generic: bool,
}

impl Derived {
    pub(super) fn probes(&self) -> TokenStream {
        let Derived { nodes, tree, owner, probed: payloads, checks, .. } = self;
        let (p, group) = (&nodes.private, self.group.as_ref().map(|(group, _)| group));
        let (params, name) = (Params::of(&nodes.input.generics), &nodes.input.ident);
        let is_listed = group.is_some();
        // A group's name is also a constant, which stands for it whatever its parameters are.
        let group =
            &group.map_or_else(|| quote!(#p::PhantomData::<#owner>), ToTokens::to_token_stream);

        let payloads = payloads
            .iter()
            .filter(|ty| !is_primitive(ty) && !is_named(ty, &format_ident!("String")));
        let probes =
            payloads.map(|ty| ask(p, group, ty.span(), ty, ["holds_members", "expect_payload"]));
        let wrappers = nodes
            .layer
            .fields()
            .map(|field| of_wrappers(p, group, &field.shape, &checks.vocabulary));
        let standard = checks.likely_standard.iter().filter(|_| checks.vocabulary.is_strict);
        let standard = standard.map(|ty| quote_spanned!(ty.span()=> expect_standard::<#ty>();));
        let no_drop = (!self.has_drop)
            .then(|| ask(p, group, name.span(), tree, ["has_drop", "expect_no_drop"]));
        // Only its last name said that such a path is a member. One with parameters may be a member
        // only under bounds of the group's, so it is left to the group to check.
        let by_path = (nodes.children.iter().filter(|child| child.is_by_name))
            .map(|child| &child.ty)
            .filter(|ty| matches!(peel(ty), Type::Path(ty) if ty.path.segments.len() > 1));
        let members = by_path
            .filter(|ty| is_listed && !Mentions::in_type(ty).has_any_of(&nodes.input.generics))
            .map(|ty| ask(p, group, ty.span(), ty, ["holds_members", "expect_member"]));

        // A description is never built or read, and the user should not be warned of that.
        let (layer, path) = (&self.nodes.layer, name.to_token_stream());
        let in_use = self.remote.is_some().then(|| {
            let built = layer.constructors.iter().map(|constructor| {
                let (locals, value) = (
                    constructor.fields.iter().map(|field| &field.local),
                    layer.pattern(&path, constructor),
                );
                quote!(let _ = |#(#locals),*| -> #owner { #value };)
            });
            let read = layer.cases(By::Reference, &path, |_| quote!(()));
            quote!(#(#built)* let _ = |__x: &#owner| #read;)
        });
        let of_fields = quote!(#(#probes)* #(#wrappers)* #(#standard)* #(#members)*);
        // A glob takes longer to resolve, and most types have no field to probe.
        let import = if of_fields.is_empty() { quote!(expect_no_drop) } else { quote!(*) };
        let body = quote!(use #p::probing::#import; #of_fields #no_drop #in_use);
        let in_use = match &self.group {
            // The group keeps its members in use, and so this method.
            Some((_, Roster { hash, .. })) => {
                let Params { declared, predicates, .. } = &params;
                quote! {
                    #[automatically_derived]
                    impl<#declared __Group> #p::Joined<__Group, #hash> for #owner where #predicates {
                        fn checks() { #body }
                    }
                }
            }
            None => lints::in_use(p, &params, owner, body),
        };
        // Its own fields were checked above.
        let declared = checks.is_generic.then(|| declared_if(p, &params, owner, &[]));
        let payloads =
            (!is_listed).then(|| declare_payloads(p, &params, owner, &checks.vocabulary));
        quote!(#in_use #declared #payloads)
    }
}
