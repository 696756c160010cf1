//! The constructors of a right side, and the pointers and wrappers that they leave out.

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Ident};

use super::Right;
use super::own_code::dereferenced;
use crate::arms::{is_capitalised, uses};

/// What one result needs before it is built.
#[derive(Default)]
pub struct Template {
    /// Each is moved, or cloned if it is part of another.
    pub variables: BTreeSet<usize>,
    /// What the user's code makes, which may have new nodes in it.
    pub values: Vec<(Ident, TokenStream)>,
    /// Clones of variables.
    pub clones: Vec<(Ident, TokenStream)>,
    pub levels: u32,
}

impl Template {
    /// Gives the local that will hold `code`.
    fn keep(&mut self, code: TokenStream, is_a_clone: bool, at: Span) -> TokenStream {
        let number = self.values.len() + self.clones.len();
        let local = format_ident!("__value{number}", span = Span::call_site().located_at(at));
        let list = if is_a_clone { &mut self.clones } else { &mut self.values };
        list.push((local.clone(), code));
        local.into_token_stream()
    }
}

fn is_constructor(path: &syn::Path) -> bool {
    path.segments.last().is_some_and(|last| is_capitalised(&last.ident))
}

impl Right<'_> {
    /// `expr`, in whatever its place calls for. It is `level` constructors down in the `template`, or else in the user's code.
    pub(super) fn fitted(
        &mut self,
        expr: &Expr,
        template: &mut Option<&mut Template>,
        level: u32,
    ) -> TokenStream {
        let (p, at, spans) = (self.header.private.at(expr.span()), expr.span(), quote!(__spans));
        if let Some(node) = self.constructor(expr, template, level) {
            return quote_spanned!(at=> #p::rules::wrap(#node, &#spans));
        }
        match expr {
            Expr::Paren(syn::ExprParen { expr, .. }) | Expr::Group(syn::ExprGroup { expr, .. }) => {
                self.fitted(expr, template, level)
            }
            Expr::Infer(_) => quote_spanned!(at=> #p::Is::NEW),
            Expr::Tuple(it) => {
                let parts =
                    Vec::from_iter(it.elems.iter().map(|part| self.fitted(part, template, level)));
                quote!((#(#parts,)*))
            }
            Expr::Array(it) => {
                let spread = |item: &Expr| match item {
                    Expr::Range(syn::ExprRange { start: None, end: Some(rest), .. }) => {
                        Some(*rest.clone())
                    }
                    _ => None,
                };
                let has_spread = it.elems.iter().any(|item| spread(item).is_some());
                let parts = Vec::from_iter(it.elems.iter().map(|item| match spread(item) {
                    Some(rest) => {
                        let list = self.operand(&rest, template, true);
                        quote_spanned!(at=> #p::rules::spread(#list, |__item| #p::rules::fit(__item, &#spans)))
                    }
                    None => {
                        let item = self.fitted(item, template, level);
                        if has_spread { quote!(#p::rules::collected([#item])) } else { item }
                    }
                }));
                let list = if has_spread {
                    quote_spanned!(at=> joined)
                } else {
                    quote_spanned!(at=> list)
                };
                quote_spanned!(at=> #p::rules::#list([#(#parts),*]))
            }
            _ => {
                // The type of any other expression may follow from its place, so it cannot be asked about pointers.
                let has_a_type = matches!(expr, Expr::Path(_))
                    || matches!(expr, Expr::MethodCall(it) if it.method == "clone");
                let (fit, value) = (
                    if has_a_type { quote_spanned!(at=> fit) } else { quote_spanned!(at=> wrap) },
                    self.operand(expr, template, false),
                );
                quote_spanned!(at=> #p::rules::#fit(#value, &#spans))
            }
        }
    }

    /// A variable, or what the user's code gives. The items that it gives to a `..` are collected.
    fn operand(
        &mut self,
        expr: &Expr,
        template: &mut Option<&mut Template>,
        is_spread: bool,
    ) -> TokenStream {
        let (star, inner) = dereferenced(expr);
        if let (Some((number, name)), Some(template)) = (uses::variable(inner), &mut *template) {
            template.variables.insert(number);
            let variable = &self.pattern.variables[number];
            if !variable.is_inside {
                return quote!(#star #name);
            }
            let clone = variable.cloned(&self.header.private);
            return template.keep(quote!(#star #clone), true, expr.span());
        }
        let value = if is_spread {
            let (p, items) = (self.header.private.at(expr.span()), self.code(expr.clone()));
            quote!(#p::rules::collected(#items))
        } else {
            self.argument(expr.clone())
        };
        let Some(template) = template else { return value };
        let is_a_clone = matches!(expr, Expr::MethodCall(it) if it.method == "clone" && uses::variable(&it.receiver).is_some());
        template.keep(value, is_a_clone, expr.span())
    }

    pub(super) fn constructor(
        &mut self,
        expr: &Expr,
        template: &mut Option<&mut Template>,
        level: u32,
    ) -> Option<TokenStream> {
        let node = match expr {
            Expr::Path(it) if is_constructor(&it.path) => quote!(#it),
            Expr::Call(syn::ExprCall { func, args, .. }) if matches!(&**func, Expr::Path(it) if is_constructor(&it.path)) =>
            {
                let fields = Vec::from_iter(
                    args.iter().map(|field| self.fitted(field, template, level + 1)),
                );
                quote_spanned!(expr.span()=> #func(#(#fields),*))
            }
            Expr::Struct(it) if it.dot2_token.is_none() => {
                let mut node = it.clone();
                node.fields.iter_mut().for_each(|field| {
                    field.expr = Expr::Verbatim(self.fitted(&field.expr, template, level + 1))
                });
                quote!(#node)
            }
            _ => return None,
        };
        match template {
            Some(template) => template.levels = template.levels.max(level + 1),
            None => self.needs_spans |= !matches!(expr, Expr::Path(_)),
        }
        Some(node)
    }
}
