//! The user's own code on a right side, in which a variable is a place in the old node.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, Pat, UnOp};

use super::Right;
use crate::arms::uses;
use crate::rules::exits::tried;
use crate::rules::macros::arguments;

/// The `*` that `expr` starts with, if any, and the rest.
pub fn dereferenced(expr: &Expr) -> (Option<&UnOp>, &Expr) {
    match expr {
        Expr::Unary(syn::ExprUnary { op: star @ UnOp::Deref(_), expr, .. }) => (Some(star), expr),
        other => (None, other),
    }
}

/// The commonest parts of `expr` that Rust moves or copies.
fn passed_by_value(expr: &mut Expr) -> Vec<&mut Expr> {
    match expr {
        Expr::Call(syn::ExprCall { args: parts, .. })
        | Expr::Array(syn::ExprArray { elems: parts, .. })
        | Expr::Tuple(syn::ExprTuple { elems: parts, .. }) => parts.iter_mut().collect(),
        Expr::MethodCall(it) => {
            let consumes = it.method == "into" || it.method == "into_iter";
            consumes.then_some(&mut *it.receiver).into_iter().chain(&mut it.args).collect()
        }
        Expr::Binary(it) if matches!(it.op, BinOp::Add(_)) => vec![&mut it.left, &mut it.right],
        Expr::ForLoop(it) => vec![&mut it.expr],
        _ => Vec::new(),
    }
}

impl Right<'_> {
    pub(super) fn code(&mut self, mut expr: Expr) -> TokenStream {
        self.visit_expr_mut(&mut expr);
        expr.into_token_stream()
    }

    /// Code that is surely passed by value. The compiler refuses any move out of the old node, but
    /// here its error can say what to write.
    pub(super) fn argument(&mut self, expr: Expr) -> TokenStream {
        let place = uses::variable(dereferenced(&expr).1)
            // For a slice, the compiler itself suggests `to_vec`.
            .filter(|(number, _)| !self.pattern.variables[*number].is_rest)
            .map(|(_, name)| name.span());
        let code = self.code(expr);
        let Some(at) = place else { return code };
        let p = self.header.private.at(at);
        quote_spanned!(Span::call_site().located_at(at)=> #p::rules::copied(&#code))
    }

    pub(super) fn parts(&mut self, expr: &mut Expr) {
        // What is done becomes verbatim, which the visit below passes over.
        for part in passed_by_value(expr) {
            *part = Expr::Verbatim(self.argument(part.clone()));
        }
        let is_a_closure = usize::from(matches!(expr, Expr::Closure(_) | Expr::Async(_)));
        self.closures += is_a_closure;
        visit_mut::visit_expr_mut(self, expr);
        self.closures -= is_a_closure;
        uses::restore_vec(expr);
    }
}

impl VisitMut for Right<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        // Outside a template, nothing says what these hold.
        let is_standard = |path: &syn::Path| {
            path.segments
                .last()
                .is_some_and(|last| ["Some", "Ok", "Err"].iter().any(|name| last.ident == name))
        };
        let is_generic = matches!(&*expr, Expr::Call(it) if matches!(&*it.func, Expr::Path(it) if is_standard(&it.path)));
        if let Some((number, name)) = uses::variable(expr) {
            self.read.insert(number);
            let at = Span::call_site().located_at(name.span());
            *expr = Expr::Verbatim(quote_spanned!(at=> (*#name)));
        } else if !is_generic && let Some(node) = self.constructor(expr, &mut None, 0) {
            *expr = Expr::Verbatim(node);
        } else {
            match expr {
                Expr::Return(syn::ExprReturn { expr: Some(result), .. }) if self.closures == 0 => {
                    *expr = Expr::Verbatim(self.result(*result.clone()));
                }
                Expr::Try(it) if self.closures == 0 => {
                    self.visit_expr_mut(&mut it.expr);
                    *expr = Expr::Verbatim(tried(self.header, &it.expr));
                }
                _ => self.parts(expr),
            }
        }
    }

    fn visit_macro_mut(&mut self, mac: &mut syn::Macro) {
        let opened = arguments(mac);
        // What is left may name a variable too, as a format string does. There it is a reference.
        let words = uses::words(mac);
        let named = self
            .pattern
            .variables
            .iter()
            .enumerate()
            .filter(|(_, it)| words.iter().any(|word| it.name == word));
        let named = Vec::from_iter(named.map(|(number, _)| number));
        self.read.extend(&named);
        if let Some((arguments, rest)) = opened {
            let arguments = Vec::from_iter(arguments.into_iter().map(|argument| match argument {
                Expr::Assign(named) => {
                    let name = uses::variable(&named.left)
                        .map_or(named.left.to_token_stream(), |(_, name)| quote!(#name));
                    let value = self.code(*named.right);
                    quote!(#name = #value)
                }
                other => self.code(other),
            }));
            mac.tokens = quote!(#(#arguments,)* #rest);
        } else {
            self.in_macros.extend(named);
        }
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        if let Pat::Guard(guarded) = pat {
            self.visit_expr_mut(&mut guarded.guard);
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}
}
