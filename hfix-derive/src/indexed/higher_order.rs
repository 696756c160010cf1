//! `HClone`, `HPartialEq` and the rest, each under the bounds that its payloads need.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::Indexed;
use crate::generics::{Params, conditions};
use crate::layer::Field;
use crate::layer::exists::{AtItsSort, Operands};
use crate::layer::likeness::{Bounds, ByFields, Markers};
use crate::layer::shape::{Shape, Spelling, is_primitive, referent};
use crate::layer::std_traits::StdTraits;

pub fn emit(indexed: &Indexed) -> TokenStream {
    let Indexed { private: p, universe, index, layer, names, .. } = indexed;
    let bodies = StdTraits { private: p, layer, path: names.view.to_token_stream() };
    let (unit, printable) = (quote!(#p::K<()>), quote!(#p::K<&'__t dyn #p::Debug>));
    let (shell, shown) =
        (indexed.view(quote!('__t), unit.clone()), indexed.view(quote!('__t), printable.clone()));
    let sort = quote!(#index: #p::Sort<#universe>);

    // A field whose type depends on a sort has the traits through a wrapper.
    let borrow = syn::parse_quote!('__t);
    let wrapped =
        |field: &Field, reference: &TokenStream, children: &TokenStream| match &field.shape {
            Shape::Index { family, .. } => {
                Some(quote!(&#p::AtSort::<#universe, #family, #index>(*#reference)))
            }
            Shape::Exists(operands) if !operands.are_single_children() => {
                let family = operands.family(p, children, Some(&borrow));
                Some(quote!(&#p::AtAnySort::<#universe, #family>(#reference)))
            }
            _ => None,
        };
    let in_shell = |field: &Field, reference: TokenStream| match (
        wrapped(field, &reference, &unit),
        &field.shape,
    ) {
        (Some(wrapped), _) => wrapped,
        (_, Shape::Exists(operands)) => {
            let family = operands.family(p, &unit, None);
            quote!(&#p::tag_of::<#universe, #family>(#reference))
        }
        _ => reference,
    };
    let printed = |field: &Field, reference: TokenStream| match (
        wrapped(field, &reference, &printable),
        &field.shape,
    ) {
        (Some(wrapped), _) => wrapped,
        (_, Shape::Exists(operands)) => side_by_side(indexed, operands, &reference),
        _ => reference,
    };
    let compare = |field: &Field, x, y| {
        let (x, y) = (in_shell(field, x), in_shell(field, y));
        if wrapped(field, &x, &unit).is_none() {
            quote!(#p::order(#x, #y))
        } else {
            quote!((#x).compare(#y))
        }
    };
    let (eq, order, hash, debug) = (
        bodies.eq(&in_shell),
        bodies.order(compare, |order| order),
        bodies.hash(&in_shell),
        bodies.debug(&printed),
    );

    let needs = |bound: TokenStream, classes: &[TokenStream]| {
        let is_printed = bound.to_string() == "Debug";
        let fields = || layer.fields();
        let payloads = fields()
            .flat_map(|field| field.shape.payloads())
            .map(referent)
            .filter(|ty| !is_primitive(ty));
        let children = if is_printed { quote!(#p::K<&'__any dyn #p::Debug>) } else { unit.clone() };
        let families = fields().filter_map(|field| match &field.shape {
            Shape::Index { family, .. } => Some(family.clone()),
            Shape::Exists(operands) if !operands.are_single_children() => {
                Some(operands.family(p, &children, Some(&syn::parse_quote!('__any))))
            }
            _ => None,
        });
        let sorts = families.flat_map(|family| {
            classes.iter().map(move |class| quote!(#family: #p::HasClass<#universe, #p::#class>))
        });
        conditions(payloads.map(|ty| quote!(#ty: #p::#bound)).chain(sorts))
    };
    let classes = [quote!(PartialEqClass), quote!(EqClass), quote!(OrdClass)];

    let ((to_node, cloneable), node, view) = (
        indexed.maps().to_node(),
        indexed.node(quote!(__F)),
        indexed.view(quote!('__t), quote!(__F)),
    );
    [
        indexed.implement(quote!(HClone), cloneable, quote! {
            #[inline]
            fn hclone<'__t, __F: #p::Family<#universe>, #sort>(__x: #view) -> #node where Self: '__t { #to_node }
        }),
        indexed.implement(quote!(HPartialEq), needs(quote!(PartialEq), &classes[..1]), quote! {
            #[inline]
            fn heq<'__t, #sort>(__x: &#shell, __y: &#shell) -> #p::bool where Self: '__t { #eq }
        }),
        indexed.implement(quote!(HEq), needs(quote!(Eq), &classes[..2]), quote!()),
        indexed.implement(quote!(HOrd), needs(quote!(Ord), &classes), quote! {
            #[inline]
            fn hcmp<'__t, #sort>(__x: &#shell, __y: &#shell) -> #p::Ordering where Self: '__t { #order }
        }),
        indexed.implement(quote!(HHash), needs(quote!(Hash), &[quote!(HashClass)]), quote! {
            #[inline]
            fn hhash<'__t, #sort>(__x: &#shell, __f: &mut impl #p::Hasher) where Self: '__t { #hash }
        }),
        indexed.implement(quote!(HDebug), needs(quote!(Debug), &[quote!(DebugClass)]), quote! {
            fn hdebug<'__t, #sort>(__x: &#shown, __f: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result where Self: '__t { #debug }
        }),
        likeness(indexed),
    ]
    .into_iter()
    .collect()
}

/// The impl of `HAlike`.
fn likeness(indexed: &Indexed) -> TokenStream {
    let Indexed { private: p, universe, index, layer, names, ignored, .. } = indexed;
    let (likeness, unit) = (quote!(#p::Likeness<__C, __NAMES>), quote!(#p::K<()>));
    let markers = Markers {
        private: p,
        ignored,
        vocabulary: &Default::default(),
        parameters: &[],
        child: None,
    };
    let (any, children) = (syn::parse_quote!('__any), &vec![quote!(()); indexed.sorts.len()]);
    let spelling = Spelling { private: p, children, borrow: Some(&any), family: None };
    let marked =
        |field: &Field| [markers.or_whole(markers.in_view(field)), field.shape.spell(&spelling)];
    // The family of a field whose type depends on a sort.
    let family = |field: &Field, borrow: TokenStream| match &field.shape {
        Shape::Index { family, .. } => Some(family.clone()),
        Shape::Exists(operands) => {
            Some(operands.family(p, &unit, syn::parse2(borrow).ok().as_ref()))
        }
        _ => None,
    };
    let bounds = Bounds::of(p, layer, likeness.clone(), |field| {
        family(field, quote!()).is_none().then(|| marked(field))
    });
    let path = names.view.to_token_stream();
    let body = ByFields { private: p, layer, path, asks_its_group: false }.body(|field, x, y| {
        match (family(field, quote!('__t)), &field.shape) {
            (None, _) => bounds.call(marked(field), x, y),
            (Some(family), Shape::Index { .. }) => quote!(<#family as #p::HasClass<#universe, #likeness>>::run::<#index>(*#x, *#y, __f)),
            (Some(family), _) => quote! {
                __f.hash(&#p::tag_of::<#universe, #family>(#x))
                    && #p::AtAnySort::<#universe, #family>(#x).run::<#likeness>(&#p::AtAnySort(#y), __f) == #p::Some(true)
            },
        }
    });
    let families = layer
        .fields()
        .filter(|field| !field.is_ignored)
        .filter_map(|field| family(field, quote!('__any)));
    let families =
        conditions(families.map(|family| quote!(#family: #p::HasClass<#universe, #likeness>)));
    let (all, signature, shell) =
        (bounds.all(), indexed.signature(), indexed.view(quote!('__t), unit.clone()));
    let Params { declared, predicates, .. } = indexed.payload_params();
    quote! {
        #[automatically_derived]
        impl<#declared __C, const __NAMES: #p::bool> #p::HAlike<__C, __NAMES> for #signature
        where #predicates #families #(for<'__any> #all,)*
        {
            #[inline]
            fn halike<'__t, #index: #p::Sort<#universe>>(__x: &#shell, __y: &#shell, __f: &mut #p::Comparing<'_>) -> #p::bool
            where Self: '__t { #body }
        }
    }
}

/// Prints operands that are all children as one tuple, however they are paired.
fn side_by_side(indexed: &Indexed, operands: &Operands, field: &TokenStream) -> TokenStream {
    let Indexed { private: p, universe, .. } = indexed;
    let (child, mut names) = (quote!(&'__t dyn #p::Debug), Vec::new());
    let family = operands.family(p, &quote!(#p::K<#child>), None);
    let pattern = operands.nest(&mut |_| {
        names.push(format_ident!("__part{}", names.len()));
        names.last().to_token_stream()
    });
    let (Params { declared, predicates, .. }, count) = (indexed.payload_params(), names.len());
    let function = AtItsSort {
        params: Params { declared: quote!('__t, #declared), predicates, ..Params::default() },
        context: indexed.signature(),
        state: [quote!(_), quote!(()), quote!(())],
        names: (format_ident!("__B"), pattern),
        family: quote!(#p::Refs<'__s, #family>),
        result: quote!([#child; #count]),
        body: quote!([#(*#names),*]),
    };
    let any = quote!(<#universe as #p::Sorts>::borrow::<#family>(#field));
    let children = function.call(p, universe, &any);
    quote!(&#p::SideBySide(&#children))
}
