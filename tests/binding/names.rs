//! Names that are not a `String`.

use hfix::binding::*;
use hfix::prelude::*;

#[derive(Recursive, Debug, PartialEq)]
enum Term<N> {
    Var(#[hfix(var)] N),
    Lam(#[hfix(binds(1))] N, Box<Term<N>>),
}
use Term::{Lam, Var};

fn lam<N>(name: N, body: Term<N>) -> Term<N> {
    Lam(name, Box::new(body))
}

#[test]
fn a_symbol_makes_its_own_variants() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Symbol(char, usize);
    impl Fresh for Symbol {
        fn variant(&self, number: usize) -> Symbol {
            Symbol(self.0, number)
        }
    }
    let mut term = lam(Symbol('y', 0), Var(Symbol('x', 0)));
    term.substitute(&Symbol('x', 0), &Var(Symbol('y', 0))).unwrap();
    assert_eq!(term, lam(Symbol('y', 1), Var(Symbol('y', 0))));
}

#[test]
fn an_interner_is_asked_only_when_a_name_is_needed() {
    let mut texts = vec!["x".to_owned(), "y".to_owned()];
    let mut intern = |&old: &usize, number| {
        texts.push(format!("{}'{number}", texts[old]));
        texts.len() - 1
    };
    let mut term = lam(1, lam(1, Var(0)));
    term.substitute_all_with([(&0, &Var(0))], &mut intern).unwrap();
    term.make_binders_distinct_with(&mut intern);
    assert_eq!(term, lam(1, lam(2, Var(0))));
    assert_eq!(texts, ["x", "y", "y'1"]);
}

#[test]
fn a_supply_that_repeats_itself_panics_and_changes_nothing() {
    let mut term = lam('y', Var('x'));
    let substitute = || term.substitute_all_with([(&'x', &Var('y'))], |_, _| 'x');
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(substitute)).is_err());
    assert_eq!(term, lam('y', Var('x')));
}

#[test]
fn shared_text_is_one_name() {
    #[derive(Recursive, Debug, PartialEq)]
    enum Term {
        Var(#[hfix(var)] std::rc::Rc<str>),
        Lam(#[hfix(binds(1))] std::rc::Rc<str>, Box<Term>),
    }
    let mut term =
        Term::Lam("x".into(), Term::Lam("x".into(), Term::Var("x".into()).into()).into());
    term.make_binders_distinct();
    assert_eq!(
        term,
        Term::Lam("x".into(), Term::Lam("x1".into(), Term::Var("x1".into()).into()).into())
    );
}

#[test]
fn a_name_may_borrow() {
    let source = String::from("f x");
    let (f, x) = source.split_once(' ').unwrap();
    assert!(lam(f, Var(x)).free_vars().eq([&"x"]));
    assert!(lam(f, Var(f)).alpha_eq(&lam(x, Var(x))));
}
