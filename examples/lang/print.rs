//! Prints a term on one line. Sums and products always get parentheses, and `if` gets them as an
//! operand.

use std::ops::Range;

use hfix::Subtrees;
use hfix::prelude::*;

use super::{Expr, ExprF, ExprSig, ExprView, Ty};

/// The text of a term. That of each subterm is a slice of it.
#[derive(Default)]
pub struct Printed {
    pub text: String,
    spans: Vec<Range<usize>>,
}

pub fn print<A: Sort<Ty>>(term: &Expr<A>) -> Printed {
    let mut printed = Printed::default();
    hlazy(term, (), &mut printed);
    printed
}

pub fn is_cond(term: &Expr<i64>) -> bool {
    matches!(term.node(), ExprF::Cond(..))
}

impl Printed {
    /// The text of each subterm, parents first.
    pub fn subterms(&self) -> impl Iterator<Item = &str> {
        self.spans.iter().map(|span| &self.text[span.clone()])
    }

    fn word(&mut self, word: &str) -> &mut Self {
        self.text.push_str(word);
        self
    }

    fn term<A: Sort<Ty>>(&mut self, term: &Expr<A>) -> &mut Self {
        hlazy(term, (), self);
        self
    }

    fn operand(&mut self, term: &Expr<i64>) -> &mut Self {
        if is_cond(term) { self.word("(").term(term).word(")") } else { self.term(term) }
    }
}

// A fold to strings would copy each child's text into its parent's, which is quadratic. A lazy
// step writes before, between and after its children, into one buffer.
impl<'t> Step<ExprSig, Lazy<'t, ()>> for Printed {
    type Carrier = K<()>;

    fn at_node<A: Sort<Ty>>(&mut self, (node, ()): (ExprView<'t, Subtrees<'t, ExprSig>, A>, ())) {
        let (slot, start) = (self.spans.len(), self.text.len());
        self.spans.push(start..start);
        match node {
            ExprView::Const(_, n) => self.word(&n.to_string()),
            ExprView::Add(_, x, y) => self.word("(").operand(x).word(" + ").operand(y).word(")"),
            ExprView::Mul(_, x, y) => self.word("(").operand(x).word(" * ").operand(y).word(")"),
            ExprView::IsEq(_, x, y) => self.operand(x).word(" == ").operand(y),
            ExprView::Cond(test, yes, no) => {
                self.word("if ").term(test).word(" then ").term(yes).word(" else ").term(no)
            }
        };
        self.spans[slot].end = self.text.len();
    }
}
