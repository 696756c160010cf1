//! What would run away is refused, in a process that has little memory.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;

use hfix::prelude::*;
use hfix::serial::{Problem, flat};
use hfix::store::{Limits, Store, StoreError};
use hfix::{Event, Flow};

use crate::{DEPTH, on_small_stack, on_stack};

#[derive(Recursive, Debug, PartialEq)]
enum Expr {
    Num(i64),
    Neg(Box<Expr>),
    Sum(Vec<Expr>),
}
use Expr::*;

/// Runs the calling test again with this much address space, and there runs `body`.
fn under_a_cap(mib: usize, body: fn()) {
    if std::env::var_os("CAPPED").is_some() {
        return body();
    }
    let script = format!("ulimit -v {}; exec \"$0\" --exact \"$1\"", mib << 10);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script]).arg(std::env::current_exe().unwrap());
    let output =
        shell.arg(std::thread::current().name().unwrap()).env("CAPPED", "").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains(" 1 passed"), "{output:?}");
}

fn json(text: &str) -> serde_json::Deserializer<serde_json::de::StrRead<'_>> {
    serde_json::Deserializer::from_str(text)
}

#[test]
fn a_small_file_cannot_stand_for_a_huge_tree() {
    under_a_cap(256, || {
        let mut store = Store::<Expr>::new();
        let one = store.insert(&Num(1)).unwrap();
        (0..60).fold(one, |top, _| store.push::<Expr>(ExprOwned::Sum(vec![top, top])).unwrap());
        let loaded: Store<Expr> =
            serde_json::from_str(&serde_json::to_string(&store).unwrap()).unwrap();
        let level = |n| loaded.get(loaded.ids().nth(n).unwrap()).unwrap();

        let limits = Limits::default();
        assert_eq!(
            level(60).try_to_tree(limits),
            Err(StoreError::TooManyCopies { limit: 1 << 24 })
        );
        assert!(catch_unwind(AssertUnwindSafe(|| level(60).to_tree())).is_err());
        // Three levels have 15 nodes, of which 4 are distinct.
        assert!(level(3).try_to_tree(Limits { copies: 10, ..limits }).is_err());
        assert_eq!(level(3).try_to_tree(Limits { copies: 11, ..limits }).unwrap().node_count(), 15);
    });
}

#[test]
fn a_large_payload_counts_for_its_size() {
    #[derive(serde::Serialize, serde::Deserialize, Clone)]
    enum Body {
        Lines { lines: Vec<Option<String>> },
    }
    #[derive(Recursive)]
    #[hfix(payload(Body))]
    enum Doc {
        Text(Body),
        All(Vec<Doc>),
    }
    under_a_cap(256, || {
        for lines in [vec![Some("x".repeat(100_000))], vec![None; 5_000]] {
            let mut store = Store::<Doc>::new();
            let text = store.insert(&Doc::Text(Body::Lines { lines })).unwrap();
            (0..16).fold(text, |top, _| store.push::<Doc>(DocOwned::All(vec![top, top])).unwrap());
            let loaded: Store<Doc> =
                serde_json::from_str(&serde_json::to_string(&store).unwrap()).unwrap();
            let level = |n| loaded.get(loaded.ids().nth(n).unwrap()).unwrap();
            assert!(matches!(
                level(16).try_to_tree(Limits::default()),
                Err(StoreError::TooManyCopies { .. })
            ));
            assert_eq!(level(6).to_tree().node_count(), 127);
        }
    });
}

fn chain_as_json(depth: usize, wrap: fn(Expr) -> Expr) -> String {
    let chain = (1..depth).fold(Num(1), |below, _| wrap(below));
    let text = serde_json::to_string(&flat::of(&chain)).unwrap();
    hfix::dismantle(chain);
    text
}

#[test]
fn what_the_flat_form_gives_can_be_dropped() {
    under_a_cap(512, || {
        for wrap in [|below| Neg(Box::new(below)), |below| Sum(vec![below])] {
            let [fits, too_deep] = [8192, 8193].map(|depth| chain_as_json(depth, wrap));
            on_stack(2048, || drop::<Expr>(flat::read(&mut json(&fits)).unwrap()));

            let refused: Result<Expr, _> = flat::read(&mut json(&too_deep));
            assert_eq!(
                refused.unwrap_err().problem(),
                &Problem::TooDeepToDrop { depth: 8193, limit: 8192 }
            );
            let store: Store<Expr> = serde_json::from_str(&too_deep).unwrap();
            let term = store.get(store.ids().last().unwrap()).unwrap();
            assert_eq!(
                term.try_to_tree(Limits::default()),
                Err(StoreError::TooDeepToDrop { depth: 8193, limit: 8192 })
            );
            hfix::dismantle(term.try_to_tree(Limits { depth: 8193, ..Limits::default() }).unwrap());
        }
    });
}

#[test]
fn a_type_that_drops_safely_has_no_such_limit() {
    mod guarded {
        #[derive(hfix::Recursive)]
        #[hfix(deep(Drop))]
        pub enum Expr {
            Num(i64),
            Neg(Box<Expr>),
        }
    }
    on_small_stack(|| {
        let text = chain_as_json(DEPTH, |below| Neg(Box::new(below)));
        let chain: guarded::Expr = flat::read(&mut json(&text)).unwrap();
        assert_eq!(chain.depth(), DEPTH);
    });
}

#[test]
fn a_rule_that_wraps_its_match_panics_with_the_cure() {
    under_a_cap(2048, || {
        let wrap = |expr: &mut Expr| {
            if let Num(n) = *expr {
                *expr = Neg(Box::new(Num(n)));
            }
        };
        let hook = |event: Event<&mut Expr>| {
            if let Event::Enter(expr) = event {
                wrap(expr);
            }
            Flow::<()>::Continue
        };
        for panic in [
            catch_unwind(|| Num(1).rewrite_top_down(wrap)).unwrap_err(),
            catch_unwind(|| Num(1).walk_mut(hook)).unwrap_err(),
            catch_unwind(|| Num(1).walk_mut_with_place(|event, _| hook(event))).unwrap_err(),
        ] {
            let message = panic.downcast_ref::<String>().unwrap();
            assert!(
                message.contains("wraps its match") && message.contains("`Flow::Skip`"),
                "{message}"
            );
        }
    });
}

#[test]
fn the_levels_that_a_tree_had_do_not_count_as_growth() {
    on_small_stack(|| {
        let mut chain = (1..200_000).fold(Num(3), |below, _| Neg(Box::new(below)));
        chain.rewrite_top_down_up_to(3, |expr: &mut Expr| {
            if let Num(n @ 1..) = *expr {
                *expr = Neg(Box::new(Num(n - 1)));
            }
        });
        assert_eq!(chain.depth(), 200_003);
        hfix::dismantle(chain);
    });
}
