//! Properties of the printers, the parser and the trace, on random terms and random text.

use hfix::AnyTerm;
use hfix::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::check::check;
use crate::diagnostic::Diagnostic;
use crate::lang::eval::eval;
use crate::lang::print::print;
use crate::lang::{AnyTy, Expr, ExprF, ExprSig as E, Ty};
use crate::parse::parse;
use crate::pretty_example::layout;

pub fn read(source: &str) -> Result<AnyTerm<E>, Diagnostic> {
    check(&parse(source)?)
}

fn tests(ints: BoxedStrategy<Expr<i64>>) -> BoxedStrategy<Expr<bool>> {
    let equal = (ints.clone(), ints).prop_map(|(x, y)| E::is_eq(x, y));
    let cond = [equal.clone(), equal.clone(), equal.clone()].prop_map(|[c, x, y]| E::cond(c, x, y));
    prop_oneof![4 => equal, 1 => cond].boxed()
}

fn ints() -> BoxedStrategy<Expr<i64>> {
    let literal = prop_oneof![12 => -2..3i64, 1 => Just(i64::MIN), 1 => Just(i64::MAX)];
    let terms = literal.prop_map(E::int).prop_recursive(4, 32, 2, |ints| {
        let two = (ints.clone(), ints.clone());
        prop_oneof![
            two.clone().prop_map(|(x, y)| E::add(x, y)),
            two.clone().prop_map(|(x, y)| E::mul(x, y)),
            (tests(ints), two).prop_map(|(test, (x, y))| E::cond(test, x, y)),
        ]
    });
    terms.boxed()
}

/// Plain recursion that skips the arm not taken. `None` is overflow.
fn by_hand<A: Sort<Ty>>(term: &Expr<A>) -> Option<A> {
    match term.node() {
        ExprF::Const(is, n) => Some(is.to_left(*n)),
        ExprF::Add(is, x, y) => Some(is.to_left(by_hand(x)?.checked_add(by_hand(y)?)?)),
        ExprF::Mul(is, x, y) => Some(is.to_left(by_hand(x)?.checked_mul(by_hand(y)?)?)),
        ExprF::IsEq(is, x, y) => Some(is.to_left(by_hand(x)? == by_hand(y)?)),
        ExprF::Cond(test, yes, no) => by_hand(if by_hand(test)? { yes } else { no }),
    }
}

fn soup() -> impl Strategy<Value = String> {
    let words = vec![
        "1",
        "-7",
        "+",
        "*",
        "==",
        "(",
        ")",
        "if ",
        " then ",
        " else ",
        " ",
        "\n",
        "\t",
        "-",
        "é",
        "世",
        "\u{301}",
        "\u{3000}",
        "\u{200B}",
        "\0",
        "99999999999999999999",
    ];
    let word = (prop::sample::select(words), prop_oneof![9 => Just(1), 1 => 1..200usize]);
    prop::collection::vec(word.prop_map(|(word, n)| word.repeat(n)), 0..10).prop_map(|w| w.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn parsing_what_was_printed_gives_the_same_term(int in ints(), test in tests(ints())) {
        prop_assert_eq!(read(&print(&int).text).unwrap(), int.into());
        prop_assert_eq!(read(&print(&test).text).unwrap(), test.into());
    }

    #[test]
    fn a_layout_keeps_to_its_width_and_parses_back(term in ints(), width in 42..100usize) {
        let text = layout(&term, width);
        prop_assert!(text.lines().all(|line| line.len() <= width), "{}", text);
        prop_assert_eq!(layout(&term, 1 << 20), print(&term).text);
        prop_assert_eq!(read(&text).unwrap(), term.into());
    }

    #[test]
    fn each_row_is_a_subterm_with_its_own_value_and_text(term in ints()) {
        let (trace, printed) = (hfix::htrace(&term, crate::lang::eval::Eval), print(&term));
        prop_assert_eq!(trace.value(), &AnyTy::Int(eval(&term)));
        prop_assert!(trace.rows().iter().map(|row| row.tree).eq(term.preorder()));
        for (row, text) in trace.rows().iter().zip(printed.subterms()) {
            prop_assert_eq!(text, hfix::match_any!(row.tree, AnyTy(term) => print(term).text));
            match (row.tree, &row.value) {
                (AnyTy::Int(term), AnyTy::Int(value)) => prop_assert_eq!(value.ok(), by_hand(term)),
                (AnyTy::Bool(term), AnyTy::Bool(value)) => prop_assert_eq!(value.ok(), by_hand(term)),
                _ => panic!("the value of `{text}` has another sort"),
            }
        }
    }

    #[test]
    fn a_mistake_in_any_text_is_shown_at_its_line_and_column(start in ints(), rest in soup()) {
        let source = format!("{} {rest}", layout(&start, 200));
        if let Err(mistake) = read(&source) {
            let before: Vec<_> = source[..mistake.span.start].split('\n').collect();
            let (line, column) = (before.len(), before[before.len() - 1].chars().count() + 1);
            let message = mistake.render("text", &source);
            prop_assert!(message.contains(&format!("text:{line}:{column}\n")), "{}", message);
            prop_assert!(message.contains('^') && message.len() < 2_000, "{}", message);
        }
    }
}
