//! How a right side uses the variables of its pattern.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{BinOp, Expr, Macro, Token, UnOp};

/// Where a variable stands in the user's own code.
#[derive(Clone, Copy, PartialEq)]
pub enum Context {
    /// Rust would move or copy it here.
    Value,
    /// Rust would borrow it, as far as one can tell without types.
    Place,
}

/// The direct parts of `expr` that stand in a place, if it has any. `expr` itself is in the `outer` context.
pub fn places(expr: &mut Expr, outer: Context) -> Vec<&mut Expr> {
    const CONSUMERS: [&str; 4] = ["into", "unwrap", "expect", "map"];
    match expr {
        Expr::Reference(it) if it.mutability.is_none() => vec![&mut it.expr],
        Expr::Binary(syn::ExprBinary {
            left,
            right,
            op:
                BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_),
            ..
        }) => vec![left, right],
        Expr::MethodCall(it)
            if !CONSUMERS.iter().any(|start| it.method.to_string().starts_with(start)) =>
        {
            vec![&mut it.receiver]
        }
        Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Index(syn::ExprIndex { expr: inner, .. })
        | Expr::Match(syn::ExprMatch { expr: inner, .. })
        | Expr::Let(syn::ExprLet { expr: inner, .. }) => vec![inner],
        Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr: inner, .. })
        | Expr::Paren(syn::ExprParen { expr: inner, .. })
            if outer == Context::Place =>
        {
            vec![inner]
        }
        _ => Vec::new(),
    }
}

/// The expressions that a standard macro starts with, and the tokens after them. It neither returns nor moves.
pub fn arguments(mac: &Macro) -> Option<(Vec<Expr>, TokenStream)> {
    const STANDARD: [&str; 20] = [
        "assert",
        "assert_eq",
        "assert_ne",
        "cfg",
        "debug_assert",
        "debug_assert_eq",
        "debug_assert_ne",
        "eprint",
        "eprintln",
        "format",
        "format_args",
        "matches",
        "panic",
        "print",
        "println",
        "todo",
        "unimplemented",
        "unreachable",
        "write",
        "writeln",
    ];
    let name = mac.path.segments.last()?.ident.to_string();
    let parse = |input: ParseStream| {
        let mut arguments = Vec::new();
        while !input.is_empty() && (name != "matches" || arguments.is_empty()) {
            arguments.push(input.parse()?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok((arguments, input.parse()?))
    };
    (STANDARD.contains(&&*name) || name == "vec").then(|| parse.parse2(mac.tokens.clone()).ok())?
}
