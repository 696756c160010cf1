//! Lays a term out to a width, with the Wadler-style documents of the `pretty` crate.

pub mod lang;

use hfix::Subtrees;
use hfix::prelude::*;
use lang::print::is_cond;
use lang::{Expr, ExprSig, ExprView, Ty};
use pretty::{Arena, DocAllocator, DocBuilder, docs};

/// Documents live in an arena, because boxed ones would be dropped by recursion.
type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// How many more levels may indent. Without a limit, a deep term would print quadratic space.
type Levels = usize;

struct Layout<'a>(&'a Arena<'a>);

impl<'a> Layout<'a> {
    fn parens(&self, inside: Doc<'a>) -> Doc<'a> {
        // A run of parentheses can be longer than a line.
        docs![self.0, "(", self.0.softline_(), inside, self.0.softline_(), ")"]
    }

    fn operand(&mut self, term: &Expr<i64>, levels: Levels) -> Doc<'a> {
        let doc = hlazy(term, levels, self);
        if is_cond(term) { self.parens(doc) } else { doc }
    }
}

impl<'t, 'a> Step<ExprSig, Lazy<'t, Levels>> for Layout<'a> {
    type Carrier = K<Doc<'a>>;

    fn at_node<A: Sort<Ty>>(
        &mut self,
        (node, levels): (ExprView<'t, Subtrees<'t, ExprSig>, A>, Levels),
    ) -> Doc<'a> {
        let (arena, below) = (self.0, levels.saturating_sub(1));
        let indent = |doc: Doc<'a>| doc.nest(if levels > 0 { 2 } else { 0 });
        let clause = |word: &'static str, doc| docs![arena, word, arena.softline(), doc];
        let infix = |this: &mut Self, x, operator, y| {
            let (x, y) = (this.operand(x, below), this.operand(y, below));
            docs![arena, x, arena.line(), clause(operator, y)]
        };
        let doc = match node {
            ExprView::Const(_, n) => arena.as_string(n),
            ExprView::Add(_, x, y) | ExprView::Mul(_, x, y) => {
                let operator = if matches!(node, ExprView::Add(..)) { "+" } else { "*" };
                let inside = infix(self, x, operator, y);
                self.parens(inside)
            }
            ExprView::IsEq(_, x, y) => infix(self, x, "==", y),
            ExprView::Cond(test, yes, no) => docs![
                arena,
                clause("if", hlazy(test, below, self)),
                arena.line(),
                clause("then", hlazy(yes, below, self)),
                arena.line(),
                clause("else", hlazy(no, below, self)),
            ],
        };
        indent(doc).group()
    }
}

/// The text of `term` in lines of at most `width`, of which indentation takes at most half.
pub fn layout<A: Sort<Ty>>(term: &Expr<A>, width: usize) -> String {
    let arena = Arena::new();
    let doc = hlazy(term, width / 4, &mut Layout(&arena));
    doc.pretty(width).to_string()
}

fn main() {
    for width in [80, 20, 12] {
        println!("{}\n{}", "-".repeat(width), layout(&lang::y(), width));
    }
}
