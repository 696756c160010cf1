//! The calls of the lowering itself on the right side of a case.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, ExprCall, Ident};

use super::{Builder, Want};
use crate::lower::ty::Ty;

/// The call, if `expr` is one of the lowering itself, and whether a `?` follows it.
pub(super) fn own_call<'e>(name: &Ident, expr: &'e Expr) -> Option<(&'e ExprCall, bool)> {
    match expr {
        Expr::Call(call)
            if matches!(&*call.func, Expr::Path(it) if it.path.is_ident(name))
                && !call.args.is_empty() =>
        {
            Some((call, false))
        }
        Expr::Try(it) => own_call(name, &it.expr).map(|(call, _)| (call, true)),
        _ => None,
    }
}

impl Builder<'_, '_> {
    /// A call of the lowering itself, and the type of its value if that is known.
    pub(super) fn recursion(
        &mut self,
        call: &ExprCall,
        is_tried: bool,
        want: &Want,
    ) -> (TokenStream, Option<Ty>) {
        let (p, header) = (self.lowering.trees.private, self.lowering.trees.header);
        if call.args.len() != header.context.len() + 1 {
            let message =
                format!("`{}` takes a tree and {} more", header.name, header.context.len());
            return (self.lowering.error(message), None);
        }

        let is_a_value = is_tried == header.can_fail();
        let locals: Vec<_> = header.context.iter().map(|_| self.lowering.local()).collect();
        let given: Vec<_> =
            call.args.iter().skip(1).map(|argument| self.part(argument, &Want::Any)).collect();
        let (names, types): (Vec<_>, Vec<_>) =
            header.context.iter().map(|(name, ty)| (name, ty)).unzip();
        let context = quote!(#(let #locals: #types = #given;)* #(let #names = #locals;)*);

        let (mut ty, mut before) = (None, TokenStream::new());
        let lowered = match (self.value(&call.args[0]), want) {
            (Some(value), Want::One(_) | Want::Items(..)) if is_a_value => {
                self.lowering.place(value, want)
            }
            (Some(value), _) => {
                ty = self.lowering.counterpart(&value.ty);
                match &ty {
                    Some(to) => self.lowering.carry(value, to),
                    None => self.lowering.error(format!("the target has nothing that a `{}` is known to become; put it in a constructor", value.ty)),
                }
            }
            (None, _) => {
                let (local, tree) = (self.lowering.local(), self.part(&call.args[0], &Want::Any));
                before = quote!(let #local = #tree;);
                let lowered = self.lowering.dispatched(local);
                let (here, trees) = (&self.lowering.here, self.lowering.trees);
                let is_wrapped =
                    |ty: &Ty| ty.any(&|part| trees.chain(part)[1..].contains(&here.source));
                if matches!(want, Want::One(to) if *to == here.target)
                    && here.held.iter().any(is_wrapped)
                {
                    self.lowering.need_a_wrapper();
                }
                if is_a_value { self.fit(lowered, want) } else { lowered }
            }
        };
        let (output, result) =
            (header.returning(quote!(_)), self.lowering.succeed(lowered.clone()));
        match is_a_value {
            true => (quote!(({ #before #context #lowered })), ty),
            false => (
                quote!(({ #before #context #p::lowering::attempt(|| -> #output { #result }) })),
                None,
            ),
        }
    }
}
