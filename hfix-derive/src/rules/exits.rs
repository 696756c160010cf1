//! The ways in which a rule declines or fails.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Expr, Macro};

use super::Header;
use crate::arms::tails;
use crate::names::spelling;

/// `attempt?`, where `None` declines and an error fails.
pub fn tried(header: &Header, attempt: &Expr) -> TokenStream {
    let (p, error) = (header.private.at(attempt.span()), header.error());
    let at = Span::call_site().located_at(attempt.span());
    quote_spanned!(at=> (match #p::rules::outcome::<#error, _>(#attempt) {
        #p::Ok(__value) => __value,
        #p::Err(#p::None) => continue '__rule,
        #p::Err(#p::Some(__error)) => return #p::Err(__error),
    }))
}

/// The argument of `expr`, if that is a call of `name` in rules that can fail.
pub fn argument_of<'e>(header: &Header, name: &str, expr: &'e Expr) -> Option<&'e Expr> {
    let Expr::Call(call) = expr else { return None };
    call.args.first().filter(|_| header.can_fail() && spelling(&call.func) == name)
}

/// If `result` is a failure: its error, and a function that converts that.
pub fn failure<'e>(header: &Header, result: &'e Expr) -> Option<(&'e Expr, TokenStream)> {
    let p = &header.private;
    match result {
        Expr::Try(it) => {
            Some((argument_of(header, "Err", &it.expr)?, quote!(#p::rules::From::from)))
        }
        other => Some((argument_of(header, "Err", other)?, TokenStream::new())),
    }
}

/// If `expr` is a block or a choice: the same, with what `end` makes of each of its results, and `rest` of all else.
pub fn at_each_end<S>(
    expr: &mut Expr,
    state: &mut S,
    end: fn(&mut S, Expr) -> TokenStream,
    rest: fn(&mut S, &mut Expr),
) -> Option<TokenStream> {
    if let Expr::Block(it) = expr {
        // The braces become ours, so that no lint calls them needless.
        it.block.brace_token = syn::token::Brace(it.span().resolved_at(Span::call_site()));
    }
    let ends = Vec::from_iter(
        tails(expr)?.into_iter().map(|end| std::mem::replace(end, Expr::Verbatim(quote!(())))),
    );
    rest(state, expr);
    for (place, result) in tails(expr)?.into_iter().zip(ends) {
        *place = Expr::Verbatim(end(state, result));
    }
    Some(quote!(#expr))
}

/// Whether the right side may end without a new node, other than by a panic.
pub fn can_leave(header: &Header, body: &Expr) -> bool {
    struct Exits<'h> {
        header: &'h Header,
        loops: usize,
        found: bool,
    }

    impl Visit<'_> for Exits<'_> {
        fn visit_expr(&mut self, expr: &Expr) {
            self.found |= match expr {
                Expr::Continue(syn::ExprContinue { label: None, .. })
                | Expr::Break(syn::ExprBreak { label: None, .. }) => self.loops == 0,
                other => matches!(other, Expr::Try(_)) || failure(self.header, other).is_some(),
            };
            let is_a_loop = matches!(expr, Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_));
            self.loops += usize::from(is_a_loop);
            if !matches!(expr, Expr::Closure(_) | Expr::Async(_)) {
                visit::visit_expr(self, expr);
            }
            self.loops -= usize::from(is_a_loop);
        }

        fn visit_macro(&mut self, mac: &Macro) {
            match super::macros::arguments(mac) {
                Some((arguments, _)) => {
                    arguments.iter().for_each(|argument| self.visit_expr(argument))
                }
                None => self.found = true,
            }
        }

        fn visit_item(&mut self, _: &syn::Item) {}
    }

    let mut exits = Exits { header, loops: 0, found: false };
    exits.visit_expr(body);
    exits.found
}
