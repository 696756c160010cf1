//! Keeps the grouping of `macro_rules` fragments.
//!
//! `$e * 2` reaches a derive with invisible brackets around `$e`. The compiler ignores those in
//! what a derive emits, so they are made real wherever they matter.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{Expr, Type};

pub fn keep_grouping(tokens: TokenStream) -> TokenStream {
    keep_outer_grouping(tokens.into_iter().map(|token| {
        let TokenTree::Group(group) = token else { return token };
        regroup(group.delimiter(), keep_grouping(group.stream()), group.span())
    }))
}

/// The same for these tokens alone. What is in their brackets stays as the compiler had it.
pub fn keep_outer_grouping(tokens: impl Iterator<Item = TokenTree>) -> TokenStream {
    let (mut tokens, mut kept) = (tokens.peekable(), Vec::new());
    while let Some(token) = tokens.next() {
        let is_receiver =
            matches!(tokens.peek(), Some(TokenTree::Punct(next)) if next.as_char() == '.');
        kept.push(match &token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::None
                    && (is_receiver || has_operators(&group.stream())) =>
            {
                // The brackets are ours, so that no lint calls them needless.
                let span = group.span().resolved_at(Span::call_site());
                regroup(Delimiter::Parenthesis, group.stream(), span)
            }
            _ => token,
        });
    }
    kept.into_iter().collect()
}

fn regroup(delimiter: Delimiter, content: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, content);
    group.set_span(span);
    group.into()
}

fn has_operators(fragment: &TokenStream) -> bool {
    match syn::parse2(fragment.clone()) {
        // `N + M` reads as one of these too.
        Ok(Type::TraitObject(object)) => object.bounds.len() > 1,
        Ok(_) => false,
        Err(_) => match syn::parse2(fragment.clone()) {
            // A negative literal may be a type's argument, where brackets are an error.
            Ok(Expr::Unary(unary)) => !matches!(*unary.expr, Expr::Lit(_)),
            parsed => matches!(
                parsed,
                Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Range(_))
            ),
        },
    }
}
