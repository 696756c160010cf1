//! The ways in which a rule declines or fails.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;
use syn::spanned::Spanned;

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
