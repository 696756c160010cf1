//! What the user wrote: the type, and the rules.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Token, Type};

use crate::arms::Arm;
use crate::layer::shape::{inner_types_mut, name_and_arguments};
use crate::options::Private;

pub struct Header {
    pub private: Private,
    pub capture: Option<Token![move]>,
    /// The same rules are compiled for each.
    pub types: Vec<Type>,
    /// The `Result`, if they can fail.
    pub result: Option<Type>,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub arm: Arm,
    /// As it is written, on one line.
    pub text: String,
}

const EXAMPLE: &str = "write it as `rules!(Expr { Add(x, Num(0)) => x, })`";

impl Parse for Header {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (private, capture) = (input.parse()?, input.parse()?);
        let at_start = input.error(format!("start with the type of the nodes; {EXAMPLE}"));
        let types = Punctuated::<Type, Token![|]>::parse_separated_nonempty(input)
            .map_err(|_| at_start.clone())?;
        let result: Option<Type> =
            input.parse::<Option<Token![->]>>()?.map(|_| input.parse()).transpose()?;
        if let Some(other) = result.as_ref().filter(|ty| !matches!(name_and_arguments(ty), (name, all) if name == "Result" && !all.is_empty())) {
            return Err(syn::Error::new_spanned(other, "rules keep the type of a node; after `->` write `Result<Expr, MyError>` if they can fail"));
        }
        if !input.peek(syn::token::Brace) {
            return Err(at_start);
        }
        let (body, mut rules);
        syn::braced!(body in input);
        rules = Vec::new();
        while !body.is_empty() {
            if body.peek(Token![#]) {
                return Err(body.error("a rule takes no attribute; test `cfg!(..)` in a guard"));
            }
            let (mut cursor, arm, mut tokens) = (body.cursor(), body.parse()?, TokenStream::new());
            while let Some((token, next)) = cursor.token_tree().filter(|_| cursor < body.cursor()) {
                tokens.extend([token]);
                cursor = next;
            }
            rules.push(Rule { arm, text: as_written(tokens).trim_end_matches(',').to_owned() });
        }
        Ok(Header { private, capture, types: types.into_iter().collect(), result, rules })
    }
}

/// The tokens on one line, with a space where the user left any. `to_string` would write `f(* x)`.
fn as_written(tokens: TokenStream) -> String {
    let (mut text, mut end) = (String::new(), None);
    for token in tokens {
        let span = token.span().unwrap();
        if end.is_some_and(|end| end != (span.line(), span.column())) {
            text.push(' ');
        }
        end = Some((span.end().line(), span.end().column()));
        text += &match &token {
            TokenTree::Group(group) => match (group.delimiter(), as_written(group.stream())) {
                (Delimiter::Parenthesis, inner) => format!("({inner})"),
                (Delimiter::Bracket, inner) => format!("[{inner}]"),
                (Delimiter::Brace, inner) => format!("{{ {inner} }}"),
                (Delimiter::None, inner) => inner,
            },
            other => other.to_string(),
        };
    }
    text
}

impl Header {
    pub fn can_fail(&self) -> bool {
        self.result.is_some()
    }

    /// What the pass returns.
    pub fn report(&self) -> TokenStream {
        let p = &self.private;
        let Some(mut result) = self.result.clone() else { return quote!(#p::bool) };
        if let Some(first) = inner_types_mut(&mut result).into_iter().next() {
            *first = Type::Verbatim(quote!(#p::bool));
        }
        quote!(#result)
    }

    pub fn error(&self) -> TokenStream {
        let (p, report) = (&self.private, self.report());
        quote!(<#report as #p::Report>::Error)
    }
}
