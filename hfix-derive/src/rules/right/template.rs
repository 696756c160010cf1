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
    /// Each value that the user's code makes, and whether that may have new nodes in it.
    pub values: Vec<(TokenStream, bool)>,
    pub levels: u32,
}

pub fn value_local(number: usize) -> Ident {
    format_ident!("__value{number}")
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
                        let list = self.operand(&rest, template, quote!(#p::rules::collected));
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
                    self.operand(expr, template, TokenStream::new()),
                );
                quote_spanned!(at=> #p::rules::#fit(#value, &#spans))
            }
        }
    }

    /// A variable, or a value that `finish` makes of the user's code.
    fn operand(
        &mut self,
        expr: &Expr,
        template: &mut Option<&mut Template>,
        finish: TokenStream,
    ) -> TokenStream {
        let is_a_copy = matches!(expr, Expr::MethodCall(it) if it.method == "clone" && uses::variable(&it.receiver).is_some());
        let (star, variable) = dereferenced(expr);
        let (value, is_a_copy) = match (uses::variable(variable), &mut *template) {
            (Some((number, name)), Some(template)) => {
                template.variables.insert(number);
                let variable = &self.pattern.variables[number];
                if !variable.is_inside {
                    return quote!(#star #name);
                }
                let copy = variable.cloned(&self.header.private);
                (quote!(#star #copy), true)
            }
            _ if finish.is_empty() => (self.argument(expr.clone()), is_a_copy),
            _ => {
                let code = self.code(expr.clone());
                (quote!(#finish(#code)), is_a_copy)
            }
        };
        let Some(template) = template else { return value };
        template.values.push((value, !is_a_copy));
        let local = value_local(template.values.len() - 1);
        Ident::new(&local.to_string(), Span::call_site().located_at(expr.span()))
            .into_token_stream()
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
