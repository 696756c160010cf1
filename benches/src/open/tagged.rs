//! The interpreter by hand.

use std::rc::Rc;

pub enum Untyped {
    Int(i64),
    Add(Box<Untyped>, Box<Untyped>),
    Less(Box<Untyped>, Box<Untyped>),
    /// An `if` that evaluates both arms, as a fold must.
    Pick(Box<Untyped>, Box<Untyped>, Box<Untyped>),
    Pair(Box<Untyped>, Box<Untyped>),
    Fst(Box<Untyped>),
    List(Vec<Untyped>),
    Sum(Box<Untyped>),
    Var(u32),
    Let(u32, Box<Untyped>, Box<Untyped>),
    Lam(u32, Box<Untyped>),
    App(Box<Untyped>, Box<Untyped>),
    Map(Box<Untyped>, Box<Untyped>),
}
use Untyped::*;

#[derive(Clone)]
enum Value<'t> {
    Int(i64),
    Bool(bool),
    Pair(Rc<(Value<'t>, Value<'t>)>),
    List(Rc<[Value<'t>]>),
    Closure(Rc<(u32, &'t Untyped, Env<'t>)>),
}

type Env<'t> = Option<Rc<Binding<'t>>>;

struct Binding<'t> {
    var: u32,
    value: Value<'t>,
    outer: Env<'t>,
}

/// What a value of this tag holds.
macro_rules! untag {
    ($tag:ident, $value:expr) => {
        match $value {
            Value::$tag(inner) => inner,
            _ => panic!("the program is ill-typed"),
        }
    };
}

pub fn evaluate(program: &Untyped) -> i64 {
    untag!(Int, run(program, &None))
}

fn run<'t>(term: &'t Untyped, env: &Env<'t>) -> Value<'t> {
    let int = |term| untag!(Int, run(term, env));
    let under = |var, value, body, outer: &Env<'t>| {
        run(body, &Some(Rc::new(Binding { var, value, outer: outer.clone() })))
    };
    match term {
        Int(n) => Value::Int(*n),
        Add(x, y) => Value::Int(int(x).wrapping_add(int(y))),
        Less(x, y) => Value::Bool(int(x) < int(y)),
        Pick(test, yes, no) => {
            let (test, yes, no) = (untag!(Bool, run(test, env)), run(yes, env), run(no, env));
            if test { yes } else { no }
        }
        Pair(x, y) => Value::Pair(Rc::new((run(x, env), run(y, env)))),
        Fst(pair) => untag!(Pair, run(pair, env)).0.clone(),
        List(items) => Value::List(items.iter().map(|item| run(item, env)).collect()),
        Sum(list) => {
            let list = untag!(List, run(list, env));
            Value::Int(list.iter().fold(0, |sum, item| untag!(Int, item).wrapping_add(sum)))
        }
        Var(var) => {
            let mut all = std::iter::successors(env.as_deref(), |inner| inner.outer.as_deref());
            all.find(|binding| binding.var == *var).expect("it is bound").value.clone()
        }
        Let(var, value, body) => under(*var, run(value, env), body, env),
        Lam(var, body) => Value::Closure(Rc::new((*var, body, env.clone()))),
        App(f, argument) => {
            let f = untag!(Closure, run(f, env));
            under(f.0, run(argument, env), f.1, &f.2)
        }
        Map(f, list) => {
            let (f, list) = (untag!(Closure, run(f, env)), untag!(List, run(list, env)));
            Value::List(list.iter().map(|item| under(f.0, item.clone(), f.1, &f.2)).collect())
        }
    }
}
