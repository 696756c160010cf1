//! The constants that say how a layer holds each type of child.

use proc_macro2::TokenStream;
use quote::quote;

use super::Layer;
use super::shape::{Form, Holder, ListKind, Shape, Via, peel};
use super::source::item_of;
use crate::names::spelling;
use crate::options::Private;

impl Layer {
    /// The `Holding` of the type of child with this `number`, unless it is the plain one.
    pub fn holding(&self, p: &Private, number: usize) -> Option<TokenStream> {
        let mut all: Vec<TokenStream> = Vec::new();
        for field in self.fields() {
            field.shape.visit(&mut |shape| {
                if let Shape::Of(holder, item) = shape
                    && item.any(|part| matches!(part, Shape::Child(child) if *child == number))
                    && let Some(holding) = holding(p, holder, item)
                    && !all.iter().any(|earlier| spelling(earlier) == spelling(&holding))
                {
                    all.push(holding);
                }
            });
        }
        (!all.is_empty()).then(|| quote!(#p::Holding::OWNED #(.and(#all))*))
    }
}

fn holding(p: &Private, holder: &Holder, item: &Shape) -> Option<TokenStream> {
    let bare = pointers_to_a_child(item_of(holder, item));
    let base = match holder.condition {
        _ if holder.is_unordered_map() => quote!(#p::Holding::UNORDERED.and(#p::Holding::SHARED)),
        Some(_) => quote!(#p::Holding::SHARED),
        None => quote!(#p::Holding::OWNED),
    };
    let offer = |can| if can { quote!(#p::Offer::Whole) } else { quote!(#p::Offer::Impossible) };
    Some(match (&holder.form, bare) {
        (Form::Custom { wrapper, .. }, bare) => {
            let lists = bare.map_or(quote!(without_lists()), |bare| quote!(in_a_field(#bare)));
            quote!(<#wrapper as #p::Container>::__HOLDING.#lists)
        }
        (Form::Many, Some(bare)) => {
            let (lends, is_separated) = match &holder.via {
                Via::List { kind: ListKind::Iterated, .. } => (holder.may_collect(), false),
                Via::List { kind, .. } => (true, matches!(kind, ListKind::Separated(_))),
                via => (matches!(via, Via::Own), false),
            };
            let (lists, in_nodes) = (offer(lends && bare), offer(!is_separated));
            quote!(#base.with_lists(#lists, #in_nodes))
        }
        _ => holder.condition.as_ref().map(|_| base)?,
    })
}

/// If `shape` is a child, perhaps behind pointers: whether it can be taken out of those.
fn pointers_to_a_child(shape: &Shape) -> Option<bool> {
    match shape {
        Shape::Child(_) => Some(true),
        Shape::Of(Holder { form: Form::One, via, condition }, item) => {
            let is_borrowed =
                condition.as_ref().is_some_and(|ty| matches!(peel(ty), syn::Type::Reference(_)));
            Some(pointers_to_a_child(item)? && matches!(via, Via::Own) && !is_borrowed)
        }
        _ => None,
    }
}
