use std::collections::BTreeSet;
use std::fmt::Debug;

use hfix::prelude::*;
use hfix::strategy::Grammar;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

use crate::languages::*;

pub fn runner(seed: u8) -> TestRunner {
    let config = Config { failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
}

pub fn typed() -> Grammar<ExprSig> {
    Grammar::<ExprSig>::new()
        .node_with(0..1000_i64, |n| AnyTy::Int(ExprF::Int(Is::NEW, n)))
        .node(|| AnyTy::Int(ExprF::Add(Is::NEW, (), ())))
        .node(|| AnyTy::Int(ExprF::If { test: (), then: (), otherwise: () }))
        .node_with(0..4_usize, |n| AnyTy::Int(ExprF::Sum(Is::NEW, vec![(); n])))
        .node(|| AnyTy::Bool(ExprF::IsZero(Is::NEW, ())))
        .node(|| AnyTy::Bool(ExprF::Same(Is::NEW, AnyTy::Bool(((), ())))))
}

pub fn group() -> Grammar<Ast> {
    let keys = prop::collection::btree_set("[a-c]", 0..3);
    Grammar::<Ast>::new()
        .node_with(any::<i64>(), |n| AnyAst::Value(ValueOwned::Num(n)))
        .node_with(keys, |keys| {
            AnyAst::Value(ValueOwned::Record(keys.into_iter().map(|key| (key, ())).collect()))
        })
        .node(|| AnyAst::Value(ValueOwned::Do(())))
        .node(|| AnyAst::Stmt(StmtOwned::Pass))
        .node_with(0..9_u32, |line| AnyAst::Stmt(StmtOwned::Print(SpannedOwned { line, node: () })))
        .node_with((0..4_usize, any::<Option<()>>()), |(n, tail)| {
            AnyAst::Block(BlockOwned { stmts: vec![(); n], tail })
        })
}

fn roses() -> Grammar<Rose> {
    Grammar::<Rose>::new()
        .node_with(0..1000_i64, RoseOwned::Leaf)
        .node(|| RoseOwned::Wrap(()))
        .node_with(0..6_usize, |n| RoseOwned::Fork(vec![(); n]))
}

pub fn samples<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = runner(0);
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// The shrunken failure, from each of several seeds.
fn minimal<X: Debug>(strategy: impl Strategy<Value = X>, fails: impl Fn(&X) -> bool) -> Vec<X> {
    let run = |seed| {
        runner(seed).run(&strategy, |term| {
            prop_assert!(!fails(&term));
            Ok(())
        })
    };
    let shrunk = (0..32).map(|seed| match run(seed) {
        Err(TestError::Fail(_, term)) => term,
        other => panic!("no failure was found: {other:?}"),
    });
    shrunk.collect()
}

#[test]
fn sizes_fill_their_range_and_stay_in_it() {
    let sizes: BTreeSet<_> =
        samples(typed().terms::<Expr<bool>>(20), 400).iter().map(|e| e.node_count()).collect();
    assert_eq!(sizes, (2..=20).collect());

    let sizes: BTreeSet<_> =
        samples(group().terms::<Block>(12), 300).iter().map(|b| b.node_count()).collect();
    assert_eq!(sizes, (1..=12).collect());
}

#[test]
fn every_node_of_the_grammar_is_used() {
    let text = format!("{:?}", samples(typed().terms::<Expr<i64>>(30), 30));
    for node in ["Int(", "Add(", "If {", "Sum([])", "Sum([Int", "IsZero(", "Same("] {
        assert!(text.contains(node), "no {node}");
    }
}

#[test]
fn the_first_attempts_to_shrink_are_subterms() {
    let (terms, mut runner) = (roses().terms::<Rose>(30), runner(1));
    for _ in 0..30 {
        let mut tree = terms.new_tree(&mut runner).unwrap();
        let whole = tree.current();
        let mut attempts = Vec::new();
        let mut has_more = tree.simplify();
        while has_more {
            attempts.push(tree.current());
            has_more = tree.complicate();
        }
        let first = &attempts[..whole.node_count() - 1];
        assert!(whole.descendants::<Rose>().skip(1).all(|subterm| first.contains(subterm)));
        assert!(attempts.iter().all(|attempt| attempt.node_count() <= whole.node_count()));
        assert_eq!(tree.current(), whole, "nothing else failed");
    }
}

#[test]
fn a_failure_shrinks_to_its_node_and_least_payload() {
    let has_large = |rose: &Rose| rose.find(|r: &Rose| matches!(r, Rose::Leaf(700..))).is_some();
    assert_eq!(minimal(roses().terms(200), has_large), vec![Rose::Leaf(700); 32]);
}

#[test]
fn a_list_loses_whichever_items_do_not_matter() {
    let is_bad = |rose: &Rose| matches!(rose, Rose::Fork(items) if items.iter().any(|item| matches!(item, Rose::Leaf(500..))));
    let shrunk = minimal(roses().terms(60), |rose: &Rose| rose.find(is_bad).is_some());
    assert_eq!(shrunk, vec![Rose::Fork(vec![Rose::Leaf(500)]); 32]);
}

#[test]
fn a_failure_of_another_sort_keeps_the_least_term_around_it() {
    let has_large = |term: &Expr<bool>| {
        term.find(|e: &Expr<i64>| matches!(e.node(), ExprF::Int(_, 900..))).is_some()
    };
    assert_eq!(minimal(typed().terms(60), has_large), vec![E::is_zero(E::int(900)); 32]);
}

#[test]
fn a_grammar_that_cannot_serve_says_why() {
    fn reason<S: Strategy>(strategy: S) -> String {
        strategy.new_tree(&mut runner(0)).err().unwrap().to_string()
    }
    let endless = Grammar::<Rose>::new().node(|| RoseOwned::Wrap(()));
    assert!(reason(endless.terms::<Rose>(9)).contains("no finite `Rose`"));

    let no_test = Grammar::<ExprSig>::new()
        .node(|| AnyTy::Int(ExprF::Lit(1)))
        .node(|| AnyTy::Int(ExprF::If { test: (), then: (), otherwise: () }));
    assert!(reason(no_test.terms::<Expr<i64>>(9)).contains("no finite `Bool`"));

    let too_small = reason(typed().terms::<Expr<bool>>(1));
    assert_eq!(too_small, "the smallest `Bool` has 2 nodes, and the limit is 1");
}

#[test]
fn a_filtered_strategy_keeps_its_counterexample() {
    let no_leaves = roses().terms::<Rose>(50).prop_filter("a leaf", |rose| rose.depth() > 1);
    assert!(minimal(no_leaves, |_| true).iter().all(|rose| rose.node_count() == 2));
}

#[test]
fn the_arguments_after_a_term_shrink_too() {
    let pairs = (roses().terms::<Rose>(50), 0..1000_u32);
    for (rose, n) in minimal(pairs, |(rose, n)| rose.node_count() > 1 && *n >= 7) {
        assert_eq!((rose.node_count(), n), (2, 7));
    }
}

#[test]
fn complicating_ends_at_the_last_term_that_failed() {
    let (terms, mut runner) = (roses().terms::<Rose>(12), runner(2));
    for _ in 0..30 {
        let mut tree = terms.new_tree(&mut runner).unwrap();
        let failing = tree.current();
        let (mut has_changed, mut last_seen) = (tree.simplify(), failing.clone());
        while has_changed {
            last_seen = tree.current();
            has_changed = tree.complicate();
        }
        assert_eq!(last_seen, failing);
    }
}
