//! Random programs full of binders: the evaluator agrees with call by name, and the printer's
//! output parses back to the same program.

use std::iter::Peekable;
use std::rc::Rc;
use std::str::SplitWhitespace;

use hfix::tagless::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::example::Lang;
use crate::support::assert_no_leak;

/// A variable is its binder's position in the scope, from the outside in.
#[derive(Clone, Debug, PartialEq)]
enum Expr {
    Int(i64),
    Var(usize),
    Sub(Rc<[Expr; 2]>),
    Mul(Rc<[Expr; 2]>),
    IfEqual(Rc<[Expr; 4]>),
    Let(Rc<[Expr; 2]>),
    /// A lambda's body, and the argument it is applied to.
    Redex(Rc<[Expr; 2]>),
    Fix(Rc<Expr>),
    LetRec(Rc<[Expr; 3]>),
}

fn programs(scope: usize, depth: u32) -> BoxedStrategy<Expr> {
    let int = prop_oneof![8 => -2..3i64, 1 => Just(i64::MAX)].prop_map(Expr::Int);
    let leaf = match scope {
        0 => int.boxed(),
        _ => prop_oneof![int, (0..scope).prop_map(Expr::Var)].boxed(),
    };
    if depth == 0 {
        return leaf;
    }
    let under = move |binders| programs(scope + binders, depth - 1);
    let node = move |kind| match kind {
        0 => [0, 0].map(under).prop_map(|xs| Expr::Sub(xs.into())).boxed(),
        1 => [0, 0].map(under).prop_map(|xs| Expr::Mul(xs.into())).boxed(),
        2 => [0, 0, 0, 0].map(under).prop_map(|xs| Expr::IfEqual(xs.into())).boxed(),
        3 => [0, 1].map(under).prop_map(|xs| Expr::Let(xs.into())).boxed(),
        4 => [1, 0].map(under).prop_map(|xs| Expr::Redex(xs.into())).boxed(),
        5 => under(1).prop_map(|x| Expr::Fix(x.into())).boxed(),
        6 => [2, 2, 2].map(under).prop_map(|xs| Expr::LetRec(xs.into())).boxed(),
        _ => leaf.clone(),
    };
    (0..8).prop_flat_map(node).boxed()
}

fn extend<T: Clone>(scope: &[T], more: &[T]) -> Vec<T> {
    [scope, more].concat()
}

fn embed<L: Lang>(expr: &Expr, scope: &[L::Repr<i64>]) -> L::Repr<i64> {
    let here = |expr| embed::<L>(expr, scope);
    let binder = |body: &Expr| {
        let (body, scope) = (body.clone(), scope.to_vec());
        move |x| embed::<L>(&body, &extend(&scope, &[x]))
    };
    match expr {
        Expr::Int(n) => L::int(*n),
        Expr::Var(position) => scope[*position].clone(),
        Expr::Sub(xs) => L::sub(&here(&xs[0]), &here(&xs[1])),
        Expr::Mul(xs) => L::mul(&here(&xs[0]), &here(&xs[1])),
        Expr::IfEqual(xs) => {
            L::if_(&L::eq(&here(&xs[0]), &here(&xs[1])), &here(&xs[2]), &here(&xs[3]))
        }
        Expr::Let(xs) => L::let_(&here(&xs[0]), binder(&xs[1])),
        Expr::Redex(xs) => L::app(&L::lam(binder(&xs[0])), &here(&xs[1])),
        Expr::Fix(x) => L::fix(binder(x)),
        Expr::LetRec(xs) => {
            let (xs, scope) = (xs.clone(), scope.to_vec());
            let_rec!(L;
                let a = embed::<L>(&xs[0], &extend(&scope, &[a, b]));
                let b = embed::<L>(&xs[1], &extend(&scope, &[a, b]));
                in embed::<L>(&xs[2], &extend(&scope, &[a, b]))
            )
        }
    }
}

/// The reference: it computes a variable afresh at each use.
#[derive(Default)]
struct ByName<'a> {
    bindings: Vec<(&'a Expr, Vec<usize>)>,
    in_progress: Vec<usize>,
}

impl<'a> ByName<'a> {
    fn eval(&mut self, expr: &'a Expr, scope: &[usize]) -> Result<i64, EvalError> {
        let next = self.bindings.len();
        match expr {
            Expr::Int(n) => Ok(*n),
            Expr::Var(position) => self.variable(scope[*position]),
            Expr::Sub(xs) | Expr::Mul(xs) => {
                let (x, y) = (self.eval(&xs[0], scope)?, self.eval(&xs[1], scope)?);
                let is_sub = matches!(expr, Expr::Sub(_));
                if is_sub { x.checked_sub(y) } else { x.checked_mul(y) }.ok_or(EvalError::Overflow)
            }
            Expr::IfEqual(xs) => {
                let equal = self.eval(&xs[0], scope)? == self.eval(&xs[1], scope)?;
                self.eval(&xs[if equal { 2 } else { 3 }], scope)
            }
            Expr::Let(xs) | Expr::Redex(xs) => {
                let value = usize::from(matches!(expr, Expr::Redex(_)));
                self.bindings.push((&xs[value], scope.to_vec()));
                self.eval(&xs[1 - value], &extend(scope, &[next]))
            }
            Expr::Fix(x) => {
                self.bindings.push((x, extend(scope, &[next])));
                self.variable(next)
            }
            Expr::LetRec(xs) => {
                let scope = extend(scope, &[next, next + 1]);
                self.bindings.extend([(&xs[0], scope.clone()), (&xs[1], scope.clone())]);
                self.eval(&xs[2], &scope)
            }
        }
    }

    fn variable(&mut self, binding: usize) -> Result<i64, EvalError> {
        if self.in_progress.contains(&binding) {
            return Err(EvalError::Cycle);
        }
        self.in_progress.push(binding);
        let (definition, scope) = self.bindings[binding].clone();
        let value = self.eval(definition, &scope);
        self.in_progress.pop();
        value
    }
}

/// Reads printed text with ordinary scoping: a name means its innermost binder.
struct Parser<'a>(Peekable<SplitWhitespace<'a>>);

impl<'a> Parser<'a> {
    fn parse(text: &str) -> Expr {
        let text = if text.starts_with("fix") { format!("({text})") } else { text.into() };
        let spaced = ["(", ")", ";", "\\"]
            .iter()
            .fold(text, |text, mark| text.replace(mark, &format!(" {mark} ")));
        let mut parser = Parser(spaced.split_whitespace().peekable());
        let expr = parser.expr(&[]);
        assert_eq!(parser.0.next(), None);
        expr
    }

    fn word(&mut self) -> &'a str {
        self.0.next().unwrap()
    }

    fn eat(&mut self, words: &str) -> bool {
        let mut ahead = self.0.clone();
        let found = words.split_whitespace().all(|word| ahead.next() == Some(word));
        if found {
            self.0 = ahead;
        }
        found
    }

    fn after(&mut self, words: &str, scope: &[&'a str]) -> Expr {
        assert!(self.eat(words), "expected `{words}`");
        self.expr(scope)
    }

    fn expr(&mut self, scope: &[&'a str]) -> Expr {
        if self.eat("(") {
            let inside = self.form(scope);
            assert!(self.eat(")"));
            return inside;
        }
        let word = self.word();
        let variable = |_| Expr::Var(scope.iter().rposition(|name| *name == word).unwrap());
        word.parse().map_or_else(variable, Expr::Int)
    }

    fn lambda_body(&mut self, scope: &[&'a str]) -> Expr {
        let name = self.word();
        let body = self.after("->", &extend(scope, &[name]));
        assert!(self.eat(")"));
        body
    }

    fn form(&mut self, scope: &[&'a str]) -> Expr {
        if self.eat(r"fix ( \") {
            Expr::Fix(self.lambda_body(scope).into())
        } else if self.eat(r"( \") {
            Expr::Redex([self.lambda_body(scope), self.expr(scope)].into())
        } else if self.eat("if") {
            Expr::IfEqual(["(", "==", ") then", "else"].map(|w| self.after(w, scope)).into())
        } else if self.eat("let") {
            let first = self.word();
            match self.second_binding() {
                None => {
                    let value = self.after("=", scope);
                    Expr::Let([value, self.after("in", &extend(scope, &[first]))].into())
                }
                Some(second) => {
                    let scope = extend(scope, &[first, second]);
                    let parts = ["=", &format!("; {second} ="), "; in"];
                    Expr::LetRec(parts.map(|words| self.after(words, &scope)).into())
                }
            }
        } else {
            match self.expr(scope) {
                x if self.eat("-") => Expr::Sub([x, self.expr(scope)].into()),
                x if self.eat("*") => Expr::Mul([x, self.expr(scope)].into()),
                negative_literal => negative_literal,
            }
        }
    }

    /// Looks past a `let`'s first definition, which may already use the second name.
    fn second_binding(&self) -> Option<&'a str> {
        let (mut ahead, mut open) = (self.0.clone(), 0);
        loop {
            match ahead.next().unwrap() {
                "(" => open += 1,
                ")" => open -= 1,
                ";" if open == 0 => return ahead.next(),
                "in" if open == 0 => return None,
                _ => {}
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn evaluation_agrees_with_call_by_name_and_leaks_nothing(expr in programs(0, 5)) {
        let expected = ByName::default().eval(&expr, &[]);
        assert_no_leak(|| assert_eq!(embed::<Eval>(&expr, &[]).run(), expected));
    }

    #[test]
    fn printed_text_parses_back(expr in programs(0, 5)) {
        prop_assert_eq!(Parser::parse(&embed::<Print>(&expr, &[]).to_string()), expr);
    }
}
