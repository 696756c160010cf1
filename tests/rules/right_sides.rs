use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;
use std::rc::Rc;

use hfix::pass::ByRules;
use hfix::prelude::*;
use hfix::{Rule, rules};

use crate::b;

#[derive(Recursive, Clone, Debug, PartialEq)]
enum Expr {
    Num(i8),
    Text(String),
    Add(Box<Expr>, Box<Expr>),
    Div(Box<Expr>, Box<Expr>),
    Sum(Vec<Expr>),
}
use Expr::*;

fn text(text: &str) -> Expr {
    Text(text.into())
}

fn add(x: Expr, y: Expr) -> Expr {
    Add(b(x), b(y))
}

fn after<R: Rule<Expr, Via>, Via>(mut expr: Expr, rule: R) -> Expr {
    expr.rewrite(rule);
    expr
}

#[test]
fn a_rule_that_declines_leaves_the_node_to_the_next() {
    let rules = rules!(Expr {
        Add(Add(x, Num(a)), Num(b)) => Add(x, Num(a.checked_add(b)?)),
        Add(x, Num(n)) => {
            let 100 = n else { continue };
            Div(x, Num(n))
        }
    });
    let sum = |a, b| add(add(text("x"), Num(a)), Num(b));
    assert_eq!(after(sum(1, 2), rules), add(text("x"), Num(3)));
    assert_eq!(after(sum(99, 99), rules), sum(99, 99));
    assert_eq!(after(sum(99, 100), rules), Div(b(add(text("x"), Num(99))), b(Num(100))));
}

#[test]
fn a_rule_that_fails_has_changed_nothing() {
    let rules = rules!(Expr -> Result<Expr, String> {
        Div(_, Num(0)) => Err("by zero".into()),
        Div(x, Num(-1)) => Div(x, Num(Err::<i8, _>("negative")?)),
        Div(x, Text(digits)) => Ok(Div(x, Num(digits.parse().map_err(|_| format!("`{digits}` has {}", digits.len()))?))),
    });
    let divided = |by| Div(b(text("x")), b(by));
    for (by, error) in [
        ((|| Num(0)) as fn() -> _, "by zero"),
        (|| Num(-1), "negative"),
        (|| text("no"), "`no` has 2"),
    ] {
        let mut expr = divided(by());
        assert_eq!((expr.rewrite(rules), expr), (Err(error.into()), divided(by())));
    }
    assert_eq!(after(divided(text("5")), rules), divided(Num(5)));
}

#[test]
fn after_a_panic_the_tree_is_whole() {
    let make = || Div(b(add(text("x"), Num(1))), b(Num(0)));
    let mut expr = make();
    let rules = rules!(Expr { Div(Add(x, Num(a)), Num(b)) => Add(x, Num(a / b)) });
    assert!(catch_unwind(AssertUnwindSafe(|| expr.rewrite(rules))).is_err());
    assert_eq!(expr, make());
}

#[test]
fn ones_own_code_can_take_a_clone() {
    fn twice(x: Expr) -> Expr {
        Sum(vec![x, Num(2)])
    }
    let rules = rules!(Expr {
        Add(Text(a), Text(b)) => Text(a.clone() + &b),
        Add(Sum(items), last) => {
            let mut items = items.clone();
            items.reverse();
            if items.is_empty() { return last; }
            Sum(vec![..items, last])
        }
        Div(x, Num(n)) => match n {
            0 => twice(Div(x.clone(), Num(1))),
            _ => twice((*x).clone()),
        },
        Sum([Num(n), rest @ ..]) => Sum(rest[n as usize..].to_vec()),
    });
    assert_eq!(after(add(text("a"), text("b")), rules), text("ab"));
    assert_eq!(after(add(Sum(vec![]), Num(1)), rules), Num(1));
    assert_eq!(
        after(add(Sum(vec![text("a"), text("b")]), Num(1)), rules),
        Sum(vec![text("b"), text("a"), Num(1)])
    );
    assert_eq!(after(Div(b(Num(5)), b(Num(0))), rules), twice(Div(b(Num(5)), b(Num(1)))));
    assert_eq!(after(Div(b(Num(5)), b(Num(1))), rules), twice(Num(5)));
    assert_eq!(after(Sum(vec![Num(1), Num(2), Num(3)]), rules), Sum(vec![Num(3)]));
}

#[test]
fn a_name_that_hides_a_variable_is_its_own() {
    let rules = rules!(Expr {
        Add(x, Num(n)) => {
            let x = [1, 2].map(|n| n * 2)[0] + n + i8::from(matches!(*x, Num(_)));
            Num(x)
        }
    });
    assert_eq!(after(add(Num(0), Num(10)), rules), Num(13));
}

#[test]
fn rules_can_keep_state_and_be_returned() {
    fn scaled(by: i8) -> impl Rule<Expr, ByRules, Report = bool> {
        rules!(move Expr { Num(n) => Num(n * by) })
    }
    let mut seen = Vec::new();
    let noted = rules!(Expr { Num(n) => { seen.push(n); continue } });
    assert_eq!(after(add(Num(1), Num(2)), (scaled(3), noted)), add(Num(3), Num(6)));
    assert_eq!(seen, [3, 6]);
}

#[test]
fn a_closure_may_take_its_node_by_value() {
    let unwrap = |expr: Expr| match expr {
        Add(x, _) => *x,
        other => other,
    };
    assert_eq!(after(Sum(vec![add(add(text("x"), Num(1)), Num(2))]), unwrap), Sum(vec![text("x")]));

    let mut expr = Sum(vec![Num(1), text("x"), Num(2)]);
    let panics = |expr: Expr| if let Text(_) = expr { panic!("at the text") } else { expr };
    assert!(catch_unwind(AssertUnwindSafe(|| expr.rewrite(panics))).is_err());
    assert_eq!(expr, Sum(vec![Num(1), Num(0), Num(2)]));
}

fn refuse<T>(_: T) -> Expr {
    panic!("refused")
}

#[test]
fn a_panic_in_ones_own_code_changes_nothing() {
    fn check(rule: impl Rule<Expr, ByRules>) {
        let make = || Sum(vec![Num(1), Div(b(text("x")), b(add(Num(2), text("y")))), Num(3)]);
        let mut expr = make();
        assert!(catch_unwind(AssertUnwindSafe(|| expr.rewrite(rule))).is_err());
        assert_eq!(expr, make());
    }
    check(rules!(Expr { Div(x, y) => Add(refuse(&x), y) }));
    check(rules!(Expr { Div(x, Add(Num(n), y)) => Sum([x, *y, refuse(n)]) }));
    check(rules!(Expr { Div(Text(name), y) => Add(y, refuse(name.clone())) }));
    check(rules!(Expr { Sum([first, rest @ ..]) => Sum([..rest, first, refuse(rest.len())]) }));
}

#[test]
fn a_panic_in_the_making_of_a_stand_in_changes_nothing() {
    #[derive(Debug, PartialEq)]
    struct Id;
    impl Default for Id {
        fn default() -> Id {
            panic!("no ids are left")
        }
    }
    #[derive(Recursive, Debug, PartialEq)]
    enum Term {
        Int(i8),
        Tag { body: Box<Term>, id: Id },
    }
    use Term::*;

    let mut term = Tag { body: b(Int(7)), id: Id };
    let rules = rules!(Term { Tag { body, id, .. } => Tag { body, id } });
    assert!(catch_unwind(AssertUnwindSafe(|| term.rewrite(rules))).is_err());
    assert_eq!(term, Tag { body: b(Int(7)), id: Id });
}

#[test]
fn a_panic_while_a_node_is_apart_aborts() {
    #[derive(Recursive, Clone)]
    enum Term {
        Slot(RefCell<i8>),
        Group { body: Rc<Term> },
    }
    use Term::*;

    if std::env::var_os("ALONE").is_some() {
        let shared = Rc::new(Slot(RefCell::new(0)));
        let Slot(cell) = &*shared else { unreachable!() };
        let (_borrowed, mut term) = (cell.borrow_mut(), Group { body: shared.clone() });
        let rules = rules!(Term { Group { body, .. } => body });
        assert!(catch_unwind(AssertUnwindSafe(|| term.rewrite(rules))).is_err());
        return;
    }
    let mut this_test = Command::new(std::env::current_exe().unwrap());
    this_test.args(["--nocapture", "--exact", std::thread::current().name().unwrap()]);
    let output = this_test.env("ALONE", "").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("borrowed"), "{output:?}");
    assert!(!String::from_utf8_lossy(&output.stdout).contains("test result"), "{output:?}");
}

#[test]
#[should_panic = "rename one of them"]
fn a_macro_cannot_hide_a_variable_in_silence() {
    macro_rules! bind {
        ($name:ident = $value:expr) => {
            let $name = $value;
        };
    }
    let rules =
        rules!(Expr { Add(x, y) => { bind!(x = if x.depth() > 1 { x } else { y }); Sum([x]) } });
    after(add(Num(1), Num(2)), rules);
}

#[test]
fn a_copied_variable_is_coerced_like_any_argument() {
    #[derive(Recursive, Debug, PartialEq)]
    enum Term<'s> {
        Bytes(&'s [u8; 2]),
        Length(usize),
        Quote(Box<Term<'s>>),
    }
    use Term::*;

    let mut term = Quote(b(Bytes(b"ab")));
    term.rewrite(rules!(Term { Bytes(bytes) => Length(<[u8]>::len(bytes)) }));
    assert_eq!(term, Quote(b(Length(2))));
}
