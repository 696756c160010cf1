//! The same language with its sorts, folded to values or to code.

use hfix::List;
use hfix::open::*;
use hfix::prelude::*;

use super::tagged::Untyped as U;

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: OpenFamily, A: Value, X: Value, Y: Value, O: Value + Ord> {
    Lit(A),
    Add(Is<A, i64>, R::At<i64>, R::At<i64>),
    Less(Is<A, bool>, R::At<O>, R::At<O>),
    Pick(R::At<bool>, R::At<A>, R::At<A>),
    Pair(Is<A, (X, Y)>, R::At<X>, R::At<Y>),
    Fst(R::At<(A, Y)>),
    List(Is<A, Vec<X>>, Vec<R::At<X>>),
    Sum(Is<A, i64>, R::At<Vec<i64>>),
    Var(Var<A>),
    Let(#[hfix(binds(2))] Var<X>, R::At<X>, R::At<A>),
    Lam(Is<A, Fun<X, Y>>, #[hfix(binds(2))] Var<X>, R::At<Y>),
    App(R::At<Fun<X, A>>, R::At<X>),
    Map(Is<A, Vec<Y>>, R::At<Fun<X, Y>>, R::At<Vec<X>>),
}

pub fn check(program: &U) -> Expr<i64> {
    fn check(term: &U, vars: &[AnyVar]) -> AnyExpr {
        use ExprCheck as C;
        let (c, var) = (|term| check(term, vars), |number: &u32| &vars[*number as usize]);
        let checked = match term {
            U::Int(n) => C::lit(*n),
            U::Add(x, y) => C::add(c(x), c(y)),
            U::Less(x, y) => C::less(c(x), c(y)),
            U::Pick(test, yes, no) => C::pick(c(test), c(yes), c(no)),
            U::Pair(x, y) => C::pair(c(x), c(y)),
            U::Fst(pair) => C::fst(c(pair)),
            U::List(items) => C::list(Type::of::<i64>(), items.iter().map(c).collect()),
            U::Sum(list) => C::sum(c(list)),
            U::Var(number) => C::var(var(number)),
            U::Let(number, value, body) => C::let_(var(number), c(value), c(body)),
            U::Lam(number, body) => C::lam(var(number), c(body)),
            U::App(f, argument) => C::app(c(f), c(argument)),
            U::Map(f, list) => C::map(c(f), c(list)),
        };
        checked.expect("the program is well-typed")
    }
    let vars = [(); 32].map(|()| AnyVar::new("x", Type::of::<i64>()));
    check(program, &vars).downcast().expect("it gives a number")
}

pub fn evaluate(term: &Expr<i64>) -> i64 {
    hcata(term, Eval)
}

pub fn compile(term: &Expr<i64>) -> Code<i64> {
    hcata(term, Compile)
}

pub fn run(code: &Code<i64>) -> i64 {
    code.run().expect("the program is closed")
}

fn sum(list: Vec<i64>) -> i64 {
    list.into_iter().fold(0, i64::wrapping_add)
}

const FIRST_ORDER: &str = "a program with variables is compiled";

struct Eval;

#[rustfmt::skip]
impl ExprAlgebra<'_> for Eval {
    type Carrier = I;

    #[inline] fn lit<A: Value>(&mut self, value: &A) -> A { value.clone() }
    #[inline] fn add(&mut self, x: i64, y: i64) -> i64 { x.wrapping_add(y) }
    #[inline] fn less<O: Value + Ord>(&mut self, x: O, y: O) -> bool { x < y }
    #[inline] fn pick<A: Value>(&mut self, test: bool, yes: A, no: A) -> A { if test { yes } else { no } }
    #[inline] fn pair<X: Value, Y: Value>(&mut self, x: X, y: Y) -> (X, Y) { (x, y) }
    #[inline] fn fst<A: Value, Y: Value>(&mut self, pair: (A, Y)) -> A { pair.0 }
    #[inline] fn list<X: Value>(&mut self, items: List<X>) -> Vec<X> { items.into() }
    #[inline] fn sum(&mut self, list: Vec<i64>) -> i64 { sum(list) }
    fn var<A: Value>(&mut self, _: &Var<A>) -> A { unreachable!("{FIRST_ORDER}") }
    fn let_<A: Value, X: Value>(&mut self, _: &Var<X>, _: X, _: A) -> A { unreachable!("{FIRST_ORDER}") }
    fn lam<X: Value, Y: Value>(&mut self, _: &Var<X>, _: Y) -> Fun<X, Y> { unreachable!("{FIRST_ORDER}") }
    fn app<A: Value, X: Value>(&mut self, f: Fun<X, A>, x: X) -> A { f.call(x) }
    fn map<X: Value, Y: Value>(&mut self, f: Fun<X, Y>, list: Vec<X>) -> Vec<Y> { map(f, list) }
}

fn map<X: Value, Y: Value>(f: Fun<X, Y>, list: Vec<X>) -> Vec<Y> {
    list.into_iter().map(|item| f.call(item)).collect()
}

struct Compile;

#[rustfmt::skip]
impl ExprAlgebra<'_> for Compile {
    type Carrier = Compiled;

    fn lit<A: Value>(&mut self, value: &A) -> Code<A> { Code::constant(value.clone()) }
    fn add(&mut self, x: Code<i64>, y: Code<i64>) -> Code<i64> { x.zip(y, i64::wrapping_add) }
    fn less<O: Value + Ord>(&mut self, x: Code<O>, y: Code<O>) -> Code<bool> { x.zip(y, |x, y| x < y) }
    fn pick<A: Value>(&mut self, test: Code<bool>, yes: Code<A>, no: Code<A>) -> Code<A> {
        Code::new((test, yes, no), |(test, yes, no)| Eval.pick(test.run(), yes.run(), no.run()))
    }
    fn pair<X: Value, Y: Value>(&mut self, x: Code<X>, y: Code<Y>) -> Code<(X, Y)> { x.zip(y, |x, y| (x, y)) }
    fn fst<A: Value, Y: Value>(&mut self, pair: Code<(A, Y)>) -> Code<A> { pair.map(|pair| pair.0) }
    fn list<X: Value>(&mut self, items: List<Code<X>>) -> Code<Vec<X>> {
        Code::new(items, |items| items.into_iter().map(|item| item.run()).collect())
    }
    fn sum(&mut self, list: Code<Vec<i64>>) -> Code<i64> { list.map(sum) }
    fn var<A: Value>(&mut self, var: &Var<A>) -> Code<A> { Code::var(var) }
    fn let_<A: Value, X: Value>(&mut self, var: &Var<X>, value: Code<X>, body: Code<A>) -> Code<A> {
        Code::bind(var, value, body)
    }
    fn lam<X: Value, Y: Value>(&mut self, var: &Var<X>, body: Code<Y>) -> Code<Fun<X, Y>> { Code::lambda(var, body) }
    fn app<A: Value, X: Value>(&mut self, f: Code<Fun<X, A>>, x: Code<X>) -> Code<A> { f.zip(x, |f, x| f.call(x)) }
    fn map<X: Value, Y: Value>(&mut self, f: Code<Fun<X, Y>>, list: Code<Vec<X>>) -> Code<Vec<Y>> { f.zip(list, map) }
}
