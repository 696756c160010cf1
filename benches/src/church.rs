//! Arithmetic on Church numerals, in normal order. The contenders differ in how they substitute.

use hfix::binding::Binding;

use crate::contenders::{BY_HAND, PLAIN};
use crate::jobs::{Methods, Setup, Team};
use crate::shapes::Seed;

#[derive(hfix::Recursive, Clone)]
enum Term {
    Var(#[hfix(var)] String),
    Lam(#[hfix(binds(1))] String, Box<Term>),
    App(Box<Term>, Box<Term>),
}
use Term::{App, Lam, Var};

pub fn teams() -> Vec<Box<dyn Team>> {
    let by =
        |normalise: fn(&Term) -> usize| Methods { normalise: Some(normalise), ..Methods::NONE };
    let team =
        Setup { make: problem, value: |term| number(term) as i64, dispose: drop }.shared_by([
            (BY_HAND, by(|term| number(&normal(term.clone(), by_hand::substitute)))),
            (
                PLAIN,
                by(|term| {
                    number(&normal(term.clone(), |body, name, value| {
                        body.substitute(name, value).expect("each use is a variable")
                    }))
                }),
            ),
            ("unbound", by(nameless::evaluate)),
        ]);
    vec![team]
}

/// `n * n - n + 2 ^ 3`.
fn problem(seed: Seed) -> Term {
    let var = |name: &str| Var(name.into());
    let lam = |names: &str, body| {
        names.rsplit(' ').fold(body, |body, name| Lam(name.into(), Box::new(body)))
    };
    let app = |terms: Vec<Term>| {
        terms.into_iter().reduce(|f, x| App(f.into(), x.into())).expect("not empty")
    };
    let numeral = |n| lam("f x", (0..n).fold(var("x"), |x, _| app(vec![var("f"), x])));

    let add =
        lam("m n f x", app(vec![var("m"), var("f"), app(vec![var("n"), var("f"), var("x")])]));
    let times = lam("m n f", app(vec![var("m"), app(vec![var("n"), var("f")])]));
    let shift = lam("g h", app(vec![var("h"), app(vec![var("g"), var("f")])]));
    let less_one = lam("n f x", app(vec![var("n"), shift, lam("u", var("x")), lam("u", var("u"))]));
    let n = seed.nodes.isqrt();
    let square = app(vec![times, numeral(n), numeral(n)]);
    app(vec![add, app(vec![numeral(n), less_one, square]), app(vec![numeral(3), numeral(2)])])
}

fn number(numeral: &Term) -> usize {
    match numeral {
        Var(_) => 0,
        Lam(_, body) => number(body),
        App(_, rest) => 1 + number(rest),
    }
}

type Substitute = fn(&mut Term, &String, &Term);

fn head_normal(term: Term, substitute: Substitute) -> Term {
    let App(function, argument) = term else { return term };
    match head_normal(*function, substitute) {
        Lam(name, mut body) => {
            substitute(&mut body, &name, &argument);
            drop((name, argument));
            head_normal(*body, substitute)
        }
        stuck => App(stuck.into(), argument),
    }
}

fn normal(term: Term, substitute: Substitute) -> Term {
    match head_normal(term, substitute) {
        Lam(name, body) => Lam(name, normal(*body, substitute).into()),
        App(f, x) => App(normal(*f, substitute).into(), normal(*x, substitute).into()),
        var => var,
    }
}

/// In place, with the free names of the value found once. It renames only when it must.
mod by_hand {
    use super::Term::{self, App, Lam, Var};

    pub fn substitute(term: &mut Term, name: &String, value: &Term) {
        let mut free = Vec::new();
        free_vars(value, &mut Vec::new(), &mut free);
        replace(term, name, value, &free);
    }

    fn free_vars<'t>(term: &'t Term, bound: &mut Vec<&'t String>, free: &mut Vec<&'t String>) {
        match term {
            Var(name) if bound.contains(&name) || free.contains(&name) => {}
            Var(name) => free.push(name),
            Lam(name, body) => {
                bound.push(name);
                free_vars(body, bound, free);
                bound.pop();
            }
            App(f, x) => {
                free_vars(f, bound, free);
                free_vars(x, bound, free);
            }
        }
    }

    fn is_free(name: &String, term: &Term) -> bool {
        match term {
            Var(other) => other == name,
            Lam(binder, body) => binder != name && is_free(name, body),
            App(f, x) => is_free(name, f) || is_free(name, x),
        }
    }

    fn replace(term: &mut Term, name: &String, value: &Term, free: &[&String]) {
        match term {
            Var(other) if other == name => *term = value.clone(),
            Lam(binder, body) if binder != name => {
                if free.contains(&&*binder) && is_free(name, body) {
                    let mut variants = (1..).map(|number| format!("{binder}{number}"));
                    let fresh = variants.find(|new| !free.contains(&new) && !is_free(new, body));
                    let fresh = fresh.expect("the variants have no end");
                    substitute(body, binder, &Var(fresh.clone()));
                    *binder = fresh;
                }
                replace(body, name, value, free);
            }
            App(f, x) => {
                replace(f, name, value, free);
                replace(x, name, value, free);
            }
            _ => {}
        }
    }
}

/// The `unbound` crate. Converting the term stands in for the clone that the others make.
mod nameless {
    use unbound::prelude::*;

    #[derive(Clone, Debug, Alpha, Subst)]
    enum Term {
        Var(Name<Term>),
        Lam(Bind<Name<Term>, Box<Term>>),
        App(Box<Term>, Box<Term>),
    }

    pub fn evaluate(term: &super::Term) -> usize {
        number(&normal(convert(term)))
    }

    fn convert(term: &super::Term) -> Term {
        match term {
            super::Var(name) => Term::Var(Name::global(name)),
            super::Lam(name, body) => Term::Lam(bind(Name::global(name), convert(body).into())),
            super::App(f, x) => Term::App(convert(f).into(), convert(x).into()),
        }
    }

    fn number(numeral: &Term) -> usize {
        match numeral {
            Term::Var(_) => 0,
            Term::Lam(binding) => number(binding.body()),
            Term::App(_, rest) => 1 + number(rest),
        }
    }

    fn head_normal(term: Term) -> Term {
        let Term::App(function, argument) = term else { return term };
        match head_normal(*function) {
            Term::Lam(binding) => {
                let body = binding.instantiate(&*argument);
                drop((binding, argument));
                head_normal(*body)
            }
            stuck => Term::App(stuck.into(), argument),
        }
    }

    fn normal(term: Term) -> Term {
        match head_normal(term) {
            Term::Lam(binding) => {
                let (name, body) = binding.unbind();
                Term::Lam(bind(name, normal(*body).into()))
            }
            Term::App(f, x) => Term::App(normal(*f).into(), normal(*x).into()),
            var => var,
        }
    }
}
