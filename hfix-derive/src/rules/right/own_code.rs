//! The user's own code on a right side, in which a variable is a place in the old node.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Pat};

use super::Right;
use crate::arms::uses;
use crate::rules::exits::tried;
use crate::rules::variables::{Context, arguments, places};

impl Right<'_> {
    pub(super) fn code(&mut self, mut expr: Expr, context: Context) -> TokenStream {
        self.rewrite(&mut expr, context);
        expr.into_token_stream()
    }

    fn rewrite(&mut self, expr: &mut Expr, context: Context) {
        // Outside a template, nothing says what these hold.
        let is_standard = |path: &syn::Path| {
            path.segments
                .last()
                .is_some_and(|last| ["Some", "Ok", "Err"].iter().any(|name| last.ident == name))
        };
        let is_generic = matches!(&*expr, Expr::Call(it) if matches!(&*it.func, Expr::Path(it) if is_standard(&it.path)));
        if let Some((number, name)) = uses::variable(expr) {
            self.read.insert(number);
            self.consumed.extend((context == Context::Value).then_some(number));
            let at = Span::call_site().located_at(name.span());
            *expr = Expr::Verbatim(match (self.is_in_a_slot(number), context) {
                (true, Context::Value) => quote_spanned!(at=> #name.__take()),
                (false, _) if self.owned.contains(&number) => quote!(#name),
                _ => quote_spanned!(at=> (*#name)),
            });
        } else if !is_generic && let Some(node) = self.constructor(expr, &mut None, 0) {
            *expr = Expr::Verbatim(node);
        } else {
            match expr {
                Expr::Return(syn::ExprReturn { expr: Some(result), .. }) if self.closures == 0 => {
                    *expr = Expr::Verbatim(self.result(*result.clone()));
                }
                Expr::Try(it) if self.closures == 0 => {
                    self.rewrite(&mut it.expr, Context::Value);
                    *expr = Expr::Verbatim(tried(self.header, &it.expr));
                }
                _ => self.parts(expr, context),
            }
        }
    }

    pub(super) fn parts(&mut self, expr: &mut Expr, context: Context) {
        // What is done becomes verbatim, which the visit below passes over.
        for place in places(expr, context) {
            *place = Expr::Verbatim(self.code(place.clone(), Context::Place));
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
        self.rewrite(expr, Context::Value);
    }

    fn visit_macro_mut(&mut self, mac: &mut syn::Macro) {
        let opened = arguments(mac);
        // What is left may name a variable too, as a format string does. There it is a reference.
        let words = mac.tokens.to_string();
        let words = Vec::from_iter(words.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let named = self
            .pattern
            .variables
            .iter()
            .enumerate()
            .filter(|(_, it)| words.iter().any(|word| it.name == word));
        self.read.extend(named.map(|(number, _)| number));
        if let Some((arguments, rest)) = opened {
            let context = if mac.path.is_ident("vec") { Context::Value } else { Context::Place };
            let arguments = Vec::from_iter(arguments.into_iter().map(|argument| match argument {
                Expr::Assign(named) => {
                    let name = uses::variable(&named.left)
                        .map_or(named.left.to_token_stream(), |(_, name)| quote!(#name));
                    let value = self.code(*named.right, context);
                    quote!(#name = #value)
                }
                other => self.code(other, context),
            }));
            mac.tokens = quote!(#(#arguments,)* #rest);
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
