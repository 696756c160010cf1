//! The trace: one `hpara` that reuses the evaluation algebra and keeps each subterm with its value.

use std::collections::LinkedList;

use hfix::monoid::Monoid;
use hfix::prelude::*;
use hfix::{CloneFamily, Subtrees};

use crate::lang::eval::{Eval, Value, Values};
use crate::lang::{AnyTy, Expr, ExprSig, ExprView, Ty};

/// At the sort `A`, an `&Expr<A>` and its `Value<A>`.
type Traced<'t> = (Subtrees<'t, ExprSig>, Values);

pub struct Row<'t> {
    /// A subterm and its value, which have one sort.
    pub traced: AnyTy<Traced<'t>>,
    /// How many of the rows that follow are inside this subterm.
    pub inside: usize,
}

/// The value of `term`, and a row for each subterm, parents first.
pub fn trace<A: Sort<Ty>>(term: &Expr<A>) -> (Value<A>, Vec<Row<'_>>) {
    let (value, Rows(rows)) = hpara(term, Trace);
    (value, rows.into_iter().collect())
}

/// Linked lists join in constant time, which keeps the trace linear on a lopsided term.
struct Rows<'t>(LinkedList<Row<'t>>);

impl Monoid for Rows<'_> {
    fn empty() -> Self {
        Rows(LinkedList::new())
    }

    fn combine(mut self, mut other: Self) -> Self {
        self.0.append(&mut other.0);
        self
    }
}

struct Trace;

impl<'t> Step<ExprSig, Para<'t>> for Trace {
    type Carrier = (Values, K<Rows<'t>>);

    fn at_node<A: Sort<Ty>>(
        &mut self,
        (term, node): (&'t Expr<A>, ExprView<'t, Self::Carrier, A>),
    ) -> (Value<A>, Rows<'t>) {
        let (values, below) = ExprSig::hfunzip(node);
        let value = Step::<ExprSig, Fold<'t>, _>::at_node::<A>(&mut Eval, values);

        let Rows(mut rows) = ExprSig::hfold_map(below, &mut |rows: Rows<'t>| rows);
        let traced =
            A::pack::<Traced<'t>>((term, <Values as CloneFamily<Ty>>::clone_at::<A>(&value)));
        rows.push_front(Row { traced, inside: rows.len() });
        (value, Rows(rows))
    }
}
