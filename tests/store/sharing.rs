//! The memoised fold of trees that share nodes.

use std::rc::Rc;
use std::sync::Arc;

use hfix::prelude::*;
use hfix::store::Store;
use proptest::prelude::*;

use crate::trees::seeded;

#[derive(Recursive, Clone, Debug)]
#[hfix(derive(PartialEq, Eq, Hash))]
struct Dag {
    label: usize,
    below: Vec<Rc<Dag>>,
}

fn tower(levels: usize) -> Rc<Dag> {
    (1..=levels).fold(Rc::new(Dag { label: 0, below: vec![] }), |top, label| {
        Rc::new(Dag { label, below: vec![top.clone(), top] })
    })
}

fn leaves(node: DagF<'_, u128>) -> u128 {
    node.below.into_iter().sum::<u128>().max(1)
}

#[test]
fn sixty_four_doubling_levels_take_sixty_five_calls() {
    let (tower, mut calls) = (tower(64), 0);
    let mut counted = |node| {
        calls += 1;
        leaves(node)
    };
    assert_eq!(tower.fold_memo(&mut counted), 1 << 64);

    let mut store = Store::new();
    let id = store.insert_shared(&*tower).unwrap();
    assert_eq!(store.len(), 65);
    assert_eq!(store.get(id).unwrap().fold_memo(&mut counted), 1 << 64);
    assert_eq!(calls, 2 * 65);
}

#[test]
fn arcs_and_shared_slices_are_folded_once() {
    #[derive(Recursive, Clone)]
    enum Shared {
        Leaf,
        Pair(Arc<Shared>, Arc<Shared>),
        Lists(Arc<[Shared]>, Arc<[Shared]>),
    }

    let tower = (0..32).fold(Shared::Leaf, |top, _| {
        let top = Arc::new(top);
        let list: Arc<[Shared]> = Arc::new([Shared::Pair(top.clone(), top)]);
        Shared::Lists(list.clone(), list)
    });
    let mut calls = 0;
    let leaves = tower.fold_memo::<u128>(|node| {
        calls += 1;
        match node {
            SharedF::Leaf => 1,
            SharedF::Pair(x, y) => x + y,
            SharedF::Lists(xs, ys) => xs.into_iter().chain(ys).sum(),
        }
    });
    assert_eq!((leaves, calls), (1 << 64, 65));
}

#[test]
fn a_node_is_told_from_the_field_at_its_address() {
    hfix::group!(Nest { Outer, Inner });

    #[derive(Recursive)]
    #[hfix(group = Nest)]
    struct Outer(Inner);

    #[derive(Recursive)]
    #[hfix(group = Nest)]
    struct Inner(Vec<Rc<Outer>>);

    let shared = Rc::new(Outer(Inner(vec![])));
    let text = Inner(vec![shared.clone(), shared]).fold_memo::<String>(|node| match node {
        AnyNest::Outer(OuterF(inner)) => format!("<{inner}>"),
        AnyNest::Inner(InnerF(outers)) => format!("[{}]", outers.concat()),
    });
    assert_eq!(text, "[<[]><[]>]");
}

#[test]
fn only_shared_results_are_cloned_and_none_outlives_its_last_use() {
    // Every result is a handle on one counter, so the count is the number that are alive.
    let (alive, mut most) = (Rc::new(()), 0);
    tower(1_000).fold_memo::<Rc<()>>(|_| {
        most = most.max(Rc::strong_count(&alive) - 1);
        alive.clone()
    });
    assert_eq!(most, 2);

    struct Unshared;
    impl Clone for Unshared {
        fn clone(&self) -> Self {
            panic!("a result with one use was cloned")
        }
    }
    Dag { label: 0, below: vec![tower(0), tower(0)] }.fold_memo(|_| Unshared);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_result_is_the_plain_folds_and_each_node_is_seen_once(
        picks in prop::collection::vec(prop::collection::vec(0..4_usize, 0..4), 1..10),
    ) {
        let mut made: Vec<Rc<Dag>> = Vec::new();
        for (label, picks) in picks.into_iter().enumerate() {
            let below = picks.iter().filter_map(|back| made.iter().rev().nth(*back)).cloned();
            made.push(Rc::new(Dag { label, below: below.collect() }));
        }
        let root = made.pop().unwrap();
        let show = |node: DagF<'_, String>, log: &mut Vec<usize>| {
            log.push(*node.label);
            format!("{}({})", node.label, node.below.join(" "))
        };

        let (mut expected, mut log) = (Vec::new(), Vec::new());
        let text = root.fold(|node| show(node, &mut expected));
        let mut seen = std::collections::HashSet::new();
        expected.retain(|label| seen.insert(*label));
        prop_assert_eq!(root.fold_memo(|node| show(node, &mut log)), text);
        prop_assert_eq!(log, expected);
    }
}

#[test]
fn members_of_size_zero_are_not_taken_for_one_node() {
    hfix::group!(Holes { Block, Hole });
    #[derive(Recursive)]
    #[hfix(group = Holes)]
    struct Block(Vec<Hole>, Hole, [Hole; 2]);
    #[derive(Recursive)]
    #[hfix(group = Holes)]
    struct Hole;

    let (block, mut calls) = (Block(vec![Hole, Hole, Hole], Hole, [Hole, Hole]), 0);
    block.fold_memo::<()>(|_| calls += 1);
    let mut store = Store::new();
    store.insert_shared(&block).unwrap();
    assert_eq!((calls, store.len()), (7, 7));
}
