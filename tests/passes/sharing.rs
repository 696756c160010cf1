use std::collections::HashSet;
use std::rc::Rc;

use hfix::pass::KeepShared;
use hfix::prelude::*;
use hfix::{Event, Flow};
use proptest::prelude::*;

use crate::trees::seeded;

#[derive(Recursive, Clone, Debug, PartialEq)]
enum Dag {
    Num(u8),
    Add(Rc<Dag>, Rc<Dag>),
    Many(u8, Rc<[Dag]>),
}
use Dag::*;

/// Each node takes its children from those made before it.
fn dags() -> impl Strategy<Value = Dag> {
    let picks = prop::collection::vec((0..4_u8, any::<[prop::sample::Index; 2]>()), 1..12);
    picks.prop_map(|picks| {
        let mut nodes = vec![Rc::new(Num(1))];
        for (kind, [x, y]) in picks {
            let (x, y) = (x.get(&nodes).clone(), y.get(&nodes).clone());
            nodes.push(Rc::new(match (kind, &*x) {
                (0, _) => Num(nodes.len() as u8 % 3),
                (1, Many(_, shared)) => Many(1, shared.clone()),
                (1, _) => Many(0, [Add(x, y), Num(1)].into()),
                _ => Add(x, y),
            }));
        }
        Add(nodes.pop().unwrap(), nodes.pop().unwrap())
    })
}

fn addresses(dag: &Dag, seen: &mut HashSet<*const Dag>) {
    if seen.insert(dag) {
        match dag {
            Num(_) => {}
            Add(x, y) => [x, y].into_iter().for_each(|x| addresses(x, seen)),
            Many(_, items) => items.iter().for_each(|x| addresses(x, seen)),
        }
    }
}

fn distinct(dag: &Dag) -> HashSet<*const Dag> {
    let mut seen = HashSet::new();
    addresses(dag, &mut seen);
    seen
}

fn one_to_two(dag: &Dag) -> Option<Dag> {
    matches!(dag, Num(1)).then_some(Num(2))
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn a_search_meets_each_node_once_where_it_first_stands(dag in dags()) {
        let mut seen = HashSet::new();
        let firsts = dag.preorder().map(std::ptr::from_ref).filter(|node| seen.insert(*node));
        prop_assert!(dag.distinct_descendants::<Dag>().map(std::ptr::from_ref).eq(firsts));
    }

    #[test]
    fn a_rewrite_meets_each_node_once_and_leaves_it_shared(dag in dags(), top_down: bool) {
        let (mut kept, mut expected, mut calls) = (dag.clone(), dag.clone(), 0);
        let text = format!("{dag:?}");
        let rule = KeepShared(|dag: &Dag| {
            calls += 1;
            one_to_two(dag)
        });
        let changed = if top_down { kept.rewrite_top_down(rule) } else { kept.rewrite(rule) };
        prop_assert_eq!(changed, expected.rewrite(one_to_two));
        prop_assert_eq!(&kept, &expected);
        prop_assert_eq!([calls, distinct(&kept).len()], [distinct(&dag).len(); 2]);
        prop_assert_eq!(format!("{dag:?}"), text);

        // What holds no change is the very node that it was.
        let now = distinct(&kept);
        for old in dag.distinct_descendants::<Dag>().skip(1) {
            if let Add(x, _) = old && x.find(|dag: &Dag| *dag == Num(1)).is_none() {
                prop_assert!(now.contains(&Rc::as_ptr(x)));
            }
        }
    }

    #[test]
    fn a_rule_that_reports_nothing_keeps_the_sharing_too(mut dag in dags()) {
        let (mut expected, nodes) = (dag.clone(), distinct(&dag).len());
        let rule = |dag: &mut Dag| if let Num(n) = dag { *n += 1 };
        expected.rewrite(rule);
        dag.rewrite(KeepShared(rule));
        prop_assert_eq!((distinct(&dag).len(), &dag), (nodes, &expected));
    }
}

#[test]
fn an_error_keeps_the_changes_so_far() {
    let shared = Rc::new(Add(Rc::new(Num(1)), Rc::new(Num(0))));
    let mut dag = Add(shared.clone(), shared.clone());
    let rule = |dag: &Dag| if *dag == Num(0) { Err("zero") } else { Ok(one_to_two(dag)) };
    assert_eq!(dag.rewrite(KeepShared(rule)), Err("zero"));
    assert_eq!(dag, Add(Rc::new(Add(Rc::new(Num(2)), Rc::new(Num(0)))), shared));
}

#[test]
fn following_a_path_copies_only_the_nodes_on_it() {
    let (side, leaf) = (Rc::new(Num(5)), Rc::new(Num(1)));
    let original = Many(0, [Num(0), Add(side.clone(), leaf.clone())].into());
    let mut dag = original.clone();
    let path = dag.walk_with_place(|event, place| match event {
        Event::Enter(Num(1)) => Flow::Stop(place.path()),
        _ => Flow::Continue,
    });
    dag.edit_at(&path.unwrap(), |dag: &mut Dag| *dag = Num(2)).unwrap();
    assert_eq!(dag, Many(0, [Num(0), Add(side.clone(), Rc::new(Num(2)))].into()));
    assert_eq!((Rc::strong_count(&side), &*leaf), (3, &Num(1)));
    assert_eq!(original.node_count(), 5);
}

#[derive(Recursive, Clone, Debug, PartialEq)]
enum Plan {
    Scan(u8),
    Union(Vec<Rc<Plan>>),
}

fn tower(levels: usize) -> Plan {
    (0..levels).fold(Plan::Scan(0), |below, _| {
        let below = Rc::new(below);
        Plan::Union(vec![below.clone(), below])
    })
}

#[test]
fn a_list_that_its_rule_leaves_alone_keeps_its_pointers() {
    for top_down in [false, true] {
        let (mut plan, mut calls) = (tower(12), 0);
        let rule = KeepShared(|_: &mut Vec<Plan>| {
            calls += 1;
            false
        });
        // The second rule is lent the list again.
        let rules = (rule, |_: &mut Vec<Plan>| false);
        assert!(!if top_down { plan.rewrite_top_down(rules) } else { plan.rewrite(rules) });
        assert_eq!((calls, plan.distinct_descendants::<Plan>().count()), (12, 13));
    }
}

#[test]
fn only_the_items_of_a_list_that_changes_are_copied() {
    let (shared, doomed) = (Rc::new(tower(12)), Rc::new(Plan::Scan(1)));
    let mut plan = Plan::Union(vec![shared.clone(), doomed, shared.clone()]);
    assert!(plan.rewrite_top_down(KeepShared(|inputs: &mut Vec<Plan>| {
        inputs.extract_if(.., |input| matches!(input, Plan::Scan(1))).count() > 0
    })));
    assert_eq!(plan.distinct_descendants::<Plan>().count(), 1 + 2 + 12);
    assert_eq!(plan, Plan::Union(vec![shared; 2]));
}

#[test]
fn a_rule_that_reports_no_change_unshares_nothing() {
    let passes: [fn(&mut Plan) -> bool; 4] = [
        |plan| plan.rewrite(|_: &mut Plan| false),
        |plan| plan.rewrite_top_down(|_: &mut Plan| false),
        |plan| plan.rewrite(|_: &Plan| None::<Plan>),
        |plan| plan.rewrite(|_: &mut Vec<Plan>| false),
    ];
    for pass in passes {
        let mut plan = tower(8);
        assert!(!pass(&mut plan));
        assert_eq!(plan.distinct_descendants::<Plan>().count(), 9);
    }
}

#[test]
fn searches_and_measures_enter_a_shared_node_once_and_a_count_does_not_wrap() {
    let mut calls = 0;
    assert!(
        tower(100)
            .find(|_: &Plan| {
                calls += 1;
                false
            })
            .is_none()
    );
    assert_eq!((calls, tower(100).depth()), (101, 101));
    assert_eq!([tower(20).node_count(), tower(100).node_count()], [(1 << 21) - 1, usize::MAX]);
}

#[test]
fn so_they_do_behind_references_and_ids() {
    #[derive(Recursive)]
    struct Borrowed<'a>(Option<[&'a Borrowed<'a>; 2]>);

    let bump = bumpalo::Bump::new();
    let top = (0..100).fold(&Borrowed(None), |below, _| bump.alloc(Borrowed(Some([below; 2]))));
    assert_eq!((top.depth(), top.node_count()), (101, usize::MAX));
    assert!(top.find(|_: &Borrowed<'_>| false).is_none());

    #[derive(Recursive)]
    #[hfix(id = usize)]
    struct Indexed(Option<[usize; 2]>);

    let arena = Vec::from_iter(
        (0..=100_usize).map(|id| Indexed(id.checked_sub(1).map(|below| [below; 2]))),
    );
    let top = hfix::arena::tree(&arena, &100_usize).unwrap();
    assert_eq!((top.depth(), top.node_count()), (101, usize::MAX));
    assert!(top.find(|_: &Indexed| false).is_none());
}

#[test]
fn pointers_that_share_nothing_need_no_table() {
    let chain = (0..100).fold(Plan::Scan(0), |below, _| Plan::Union(vec![Rc::new(below)]));
    let heap = allocation_counter::measure(|| {
        assert_eq!(
            (chain.depth(), chain.node_count(), chain.find(|_: &Plan| false)),
            (101, 101, None)
        );
    });
    assert_eq!(heap.count_total, 0);
}
