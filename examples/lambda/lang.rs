//! The typed language, with its evaluator, its simplifier and its printer.

use std::fmt;

use hfix::open::*;
use hfix::prelude::*;

/// `A` is the sort of the node. The other parameters stand for any sorts, chosen anew at each node.
#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: OpenFamily, A: Value, X: Value, Y: Value, O: Value + Ord> {
    Lit(A),
    Add(Is<A, i64>, R::At<i64>, R::At<i64>),
    Less(Is<A, bool>, R::At<O>, R::At<O>),
    If(R::At<bool>, R::At<A>, R::At<A>),
    Pair(Is<A, (X, Y)>, R::At<X>, R::At<Y>),
    Fst(R::At<(A, Y)>),
    Snd(R::At<(X, A)>),
    Nil(Is<A, Vec<X>>),
    Cons(Is<A, Vec<X>>, R::At<X>, R::At<Vec<X>>),
    Map(Is<A, Vec<Y>>, R::At<Fun<X, Y>>, R::At<Vec<X>>),
    Var(Var<A>),
    Let(#[hfix(binds(2))] Var<X>, R::At<X>, R::At<A>),
    Lam(Is<A, Fun<X, Y>>, #[hfix(binds(2))] Var<X>, R::At<Y>),
    App(R::At<Fun<X, A>>, R::At<X>),
}

/// A body has no value until its variable has one, so this turns each term into code.
pub struct Compile;

impl ExprAlgebra<'_> for Compile {
    type Carrier = Compiled;

    fn lit<A: Value>(&mut self, value: &A) -> Code<A> {
        Code::constant(value.clone())
    }

    fn add(&mut self, x: Code<i64>, y: Code<i64>) -> Code<i64> {
        x.zip(y, i64::wrapping_add)
    }

    fn less<O: Value + Ord>(&mut self, x: Code<O>, y: Code<O>) -> Code<bool> {
        x.zip(y, |x, y| x < y)
    }

    fn if_<A: Value>(&mut self, test: Code<bool>, yes: Code<A>, no: Code<A>) -> Code<A> {
        Code::new((test, yes, no), |(test, yes, no)| if test.run() { yes.run() } else { no.run() })
    }

    fn pair<X: Value, Y: Value>(&mut self, x: Code<X>, y: Code<Y>) -> Code<(X, Y)> {
        x.zip(y, |x, y| (x, y))
    }

    fn fst<A: Value, Y: Value>(&mut self, pair: Code<(A, Y)>) -> Code<A> {
        pair.map(|pair| pair.0)
    }

    fn snd<A: Value, X: Value>(&mut self, pair: Code<(X, A)>) -> Code<A> {
        pair.map(|pair| pair.1)
    }

    fn nil<X: Value>(&mut self) -> Code<Vec<X>> {
        Code::constant(Vec::new())
    }

    fn cons<X: Value>(&mut self, head: Code<X>, tail: Code<Vec<X>>) -> Code<Vec<X>> {
        head.zip(tail, |head, tail| [head].into_iter().chain(tail).collect())
    }

    fn map<X: Value, Y: Value>(&mut self, f: Code<Fun<X, Y>>, list: Code<Vec<X>>) -> Code<Vec<Y>> {
        f.zip(list, |f, list| list.into_iter().map(|item| f.call(item)).collect())
    }

    fn var<A: Value>(&mut self, var: &Var<A>) -> Code<A> {
        Code::var(var)
    }

    fn let_<A: Value, X: Value>(&mut self, var: &Var<X>, value: Code<X>, body: Code<A>) -> Code<A> {
        Code::bind(var, value, body)
    }

    fn lam<X: Value, Y: Value>(&mut self, var: &Var<X>, body: Code<Y>) -> Code<Fun<X, Y>> {
        Code::lambda(var, body)
    }

    fn app<A: Value, X: Value>(&mut self, f: Code<Fun<X, A>>, argument: Code<X>) -> Code<A> {
        f.zip(argument, |f, argument| f.call(argument))
    }
}

pub fn eval<A: Value>(term: &Expr<A>) -> Result<A, Unbound> {
    hcata(term, Compile).run()
}

/// The compiler checks that each rule keeps the sort of its term, whichever that is.
pub fn simplify(term: &mut AnyExpr) -> Result<bool, hfix::RewriteError> {
    term.rewrite_to_fixpoint(
        10_000,
        hfix::rules!(Expr<_> {
            Fst(Pair(x, _)) | Snd(Pair(_, x)) => x,
            If(Lit(true), x, _) | If(Lit(false), _, x) => x,
            Add(Lit(x), Lit(y)) => Lit(x.wrapping_add(y)),
            Less(Lit(x), Lit(y)) => Lit(x < y),
            App(Lam(var, body), value) | Let(var, value, body) => body.substitute(&var, &value).ok()?,
        }),
    )
}

/// A printer needs no sorts, so it is written for the plain tree that terms are stored as.
impl fmt::Display for ExprNode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ExprNode::*;
        let text = self.display_with(false, |node, is_operand, show, f| {
            let (whole, operand) = (|node| show.at(node, false), |node| show.at(node, true));
            match node {
                Lit(value) => write!(f, "{value:?}"),
                Var(var) => write!(f, "{var}"),
                Nil => write!(f, "[]"),
                Pair(x, y) => write!(f, "({}, {})", whole(&**x), whole(y)),
                _ if is_operand => write!(f, "({})", whole(node)),
                Add(x, y) => write!(f, "{} + {}", operand(&**x), operand(y)),
                Less(x, y) => write!(f, "{} < {}", operand(x), operand(y)),
                If(x, y, z) => write!(f, "if {} then {} else {}", whole(x), whole(y), whole(z)),
                Fst(pair) => write!(f, "fst {}", operand(pair)),
                Snd(pair) => write!(f, "snd {}", operand(pair)),
                Cons(head, tail) => write!(f, "{} :: {}", operand(head), whole(tail)),
                Map(g, list) => write!(f, "map {} {}", operand(g), operand(list)),
                Let(var, x, body) => write!(f, "let {var} = {} in {}", whole(x), whole(body)),
                Lam(var, body) => write!(f, "|{var}| {}", whole(body)),
                App(g, x) => write!(f, "{} {}", operand(g), operand(x)),
            }
        });
        write!(f, "{text}")
    }
}
