//! Checks a plain tree into a typed term. From here on, no value needs a tag.

use hfix::prelude::*;
use hfix::{AnyTerm, Tag};

use crate::diagnostic::Diagnostic;
use crate::lang::{AnyTy, Expr, ExprSig as E, Ty};
use crate::lex::Operator;
use crate::parse::{SpannedF, Syntax, SyntaxF};

type Checked<'t> = SpannedF<'t, AnyTerm<E>>;

pub fn check(syntax: &Syntax) -> Result<AnyTerm<E>, Diagnostic> {
    syntax.try_fold(|node| match node {
        SyntaxF::Int(n) => Ok(E::int(*n).into()),
        SyntaxF::Infix(x, operator, y) => {
            let (x, y) = (expect(x, "as an operand")?, expect(y, "as an operand")?);
            Ok(match operator {
                Operator::Add => E::add(x, y).into(),
                Operator::Mul => E::mul(x, y).into(),
                Operator::IsEq => E::is_eq(x, y).into(),
            })
        }
        SyntaxF::If(test, yes, no) => {
            let test = expect(test, "as the condition")?;
            match yes.node.into_any() {
                AnyTy::Int(yes) => cond(test, yes, no),
                AnyTy::Bool(yes) => cond(test, yes, no),
            }
        }
    })
}

fn cond<A: Sort<Ty>>(
    test: Expr<bool>,
    yes: Expr<A>,
    no: Checked<'_>,
) -> Result<AnyTerm<E>, Diagnostic> {
    Ok(E::cond(test, yes, expect(no, "like the `then` arm")?).into())
}

/// The term, at the sort that its place needs.
fn expect<A: Sort<Ty>>(term: Checked<'_>, place: &str) -> Result<Expr<A>, Diagnostic> {
    term.node.downcast().map_err(|found| {
        Diagnostic::new(term.span, format!("{} {place}", noun(Tag::of::<A>())), noun(found.tag()))
    })
}

fn noun(sort: Tag<Ty>) -> &'static str {
    if sort == Tag::of::<i64>() { "an integer" } else { "a boolean" }
}
