//! Keeps the grouping of `macro_rules` fragments.
//!
//! `$e * 2` reaches a derive with invisible brackets around `$e`. The compiler ignores those in
//! what a derive emits, so they are made real wherever they matter.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{Expr, Type};

pub fn keep_grouping(tokens: TokenStream) -> TokenStream {
    let each = tokens.into_iter().map(|token| {
        let TokenTree::Group(group) = token else { return token };
        let content = keep_grouping(group.stream());
        let (delimiter, span) = if group.delimiter() == Delimiter::None && has_operators(&content) {
            // The brackets are ours, so that no lint calls them needless.
            (Delimiter::Parenthesis, group.span().resolved_at(Span::call_site()))
        } else {
            (group.delimiter(), group.span())
        };
        let mut new = Group::new(delimiter, content);
        new.set_span(span);
        new.into()
    });
    each.collect()
}

fn has_operators(fragment: &TokenStream) -> bool {
    match syn::parse2(fragment.clone()) {
        // `N + M` reads as one of these too.
        Ok(Type::TraitObject(object)) => object.bounds.len() > 1,
        Ok(_) => false,
        Err(_) => match syn::parse2(fragment.clone()) {
            // A negative literal may be a type's argument, where brackets are an error.
            Ok(Expr::Unary(unary)) => !matches!(*unary.expr, Expr::Lit(_)),
            parsed => matches!(parsed, Ok(Expr::Binary(_) | Expr::Cast(_))),
        },
    }
}
