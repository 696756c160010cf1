//! Parses source into a plain tree that has no sorts yet.
//!
//! What is unfinished waits on a stack in the heap, so nesting uses none of the call stack.

use hfix::prelude::*;

use crate::diagnostic::{Diagnostic, Span};
use crate::lex::{Operator, Token, describe, lex};

#[derive(Container)]
pub struct Spanned<T> {
    pub span: Span,
    pub node: T,
}

#[derive(Recursive)]
#[hfix(deep(Drop))]
pub enum Syntax {
    Int(i64),
    Infix(Spanned<Box<Syntax>>, Operator, Spanned<Box<Syntax>>),
    If(Spanned<Box<Syntax>>, Spanned<Box<Syntax>>, Spanned<Box<Syntax>>),
}

type Phrase = Spanned<Box<Syntax>>;

/// A construct that waits for an expression, with where it starts and the parts it has so far.
enum Pending {
    Infix(Phrase, Operator),
    Open(usize),
    If(usize),
    Then(usize, Phrase),
    Else(usize, Phrase, Phrase),
}

pub fn parse(source: &str) -> Result<Syntax, Diagnostic> {
    let mut stack = Vec::new();
    // The expression just before this token. Without one, this token must start one.
    let mut last: Option<Phrase> = None;
    for (span, token) in lex(source)? {
        let refuse = |expected| Diagnostic::new(&span, expected, describe(&source[span.clone()]));
        let Some(before) = last.take() else {
            match token {
                Token::Int(n) => last = Some(phrase(span, Syntax::Int(n))),
                Token::Open => stack.push(Pending::Open(span.start)),
                Token::If => stack.push(Pending::If(span.start)),
                _ => return Err(refuse("an integer, `(` or `if`".to_owned())),
            }
            continue;
        };

        let before = finish(&mut stack, before, token);
        if let Token::Operator(operator) = token {
            stack.push(Pending::Infix(before, operator));
            continue;
        }
        match (stack.pop(), token) {
            (None, Token::End) => return Ok(*before.node),
            (Some(Pending::Open(start)), Token::Close) => {
                last = Some(Spanned { span: start..span.end, node: before.node });
            }
            (Some(Pending::If(start)), Token::Then) => stack.push(Pending::Then(start, before)),
            (Some(Pending::Then(start, test)), Token::Else) => {
                stack.push(Pending::Else(start, test, before));
            }
            (open, _) => {
                return Err(refuse(format!("`+`, `*`, `==` or {}", closer(open.as_ref()))));
            }
        }
    }
    unreachable!("the last token is `End`, which ends the parse or is refused")
}

fn phrase(span: Span, syntax: Syntax) -> Phrase {
    Spanned { span, node: Box::new(syntax) }
}

/// Completes each construct that ends with `last`, given that `next` follows.
fn finish(stack: &mut Vec<Pending>, mut last: Phrase, next: Token) -> Phrase {
    // `None` is looser than any operator. An `else` arm takes in every operator that follows it.
    let next = if let Token::Operator(operator) = next { Some(operator) } else { None };
    loop {
        let end = last.span.end;
        last = match stack.pop() {
            Some(Pending::Infix(left, operator)) if Some(operator) >= next => {
                phrase(left.span.start..end, Syntax::Infix(left, operator, last))
            }
            Some(Pending::Else(start, test, yes)) if next.is_none() => {
                phrase(start..end, Syntax::If(test, yes, last))
            }
            unfinished => {
                stack.extend(unfinished);
                return last;
            }
        };
    }
}

fn closer(open: Option<&Pending>) -> &'static str {
    match open {
        Some(Pending::Open(_)) => "`)`",
        Some(Pending::If(_)) => "`then`",
        Some(Pending::Then(..)) => "`else`",
        _ => "the end of the input",
    }
}
