//! The macros that a right side can be read through.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Macro, Token};

/// The expressions that a standard macro starts with, and the tokens after them.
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
