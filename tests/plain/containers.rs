//! Children in every container, under every operation that a derive emits.

use std::collections::{BTreeMap, LinkedList, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use hfix::prelude::*;

#[derive(Container, Clone, Debug, PartialEq)]
struct Spanned<T> {
    span: (u32, u32),
    node: T,
}

#[derive(Container, Clone, Debug, PartialEq)]
#[hfix(item = T)]
struct Separated<P, T> {
    pairs: Vec<(T, P)>,
    last: Option<Box<T>>,
}

#[derive(Container, Clone, Debug, PartialEq)]
enum OneOrMany<T> {
    One(T),
    Many(Vec<Spanned<T>>),
    Shared(Rc<T>),
}

type Pointer<T> = Box<T>;
type Body = Vec<Option<Tree>>;

#[derive(Recursive, Clone, Debug, PartialEq)]
enum Tree {
    Leaf(u32),
    Boxed(Box<Tree>),
    Optional(Option<Box<Tree>>),
    Listed(Vec<Tree>),
    Queued(VecDeque<Tree>),
    Sliced(Box<[Tree]>),
    Arrayed(Box<[Tree; 2]>),
    Paired(Vec<(String, Tree, u8, Option<Tree>)>),
    Sorted(BTreeMap<String, Tree>),
    #[cfg(feature = "std")]
    Hashed(std::collections::HashMap<u8, Vec<Tree>>),
    Counted(Rc<Tree>, Arc<Vec<Tree>>),
    SharedSlices(Rc<[Tree]>, Arc<[(u8, Tree)]>),
    Nested(#[allow(clippy::type_complexity)] Option<Vec<[Option<Rc<(Tree, Tree)>>; 1]>>),
    Wrapped(Spanned<Box<Tree>>),
    Separated(Separated<char, Spanned<Tree>>),
    Either(Box<OneOrMany<Tree>>),
    GenericAlias(Pointer<Tree>),
    Alias(#[hfix(as = Vec<Option<Tree>>)] Body),
    Linked(#[hfix(list(Tree))] LinkedList<Tree>),
    #[cfg(feature = "smallvec")]
    Small(Box<smallvec::SmallVec<[Tree; 1]>>),
    #[cfg(feature = "indexmap")]
    Indexed(indexmap::IndexMap<u8, Tree, std::hash::RandomState>),
}

/// A tree for each container, whose leaves are `first` and then `second`.
#[allow(clippy::arc_with_non_send_sync)]
fn samples(first: u32, second: u32) -> Vec<Tree> {
    use Tree::*;
    let (a, b) = (|| Leaf(first), || Leaf(second));
    let both = || Listed(vec![a(), b()]);
    fn at<T>(node: T) -> Spanned<T> {
        Spanned { span: (3, 4), node }
    }
    vec![
        Boxed(Box::new(both())),
        Listed(vec![Optional(None), Optional(Some(Box::new(both())))]),
        Queued([a(), b()].into()),
        Sliced([a(), b()].into()),
        Arrayed(Box::new([a(), b()])),
        Paired(vec![("x".into(), a(), 5, Some(b()))]),
        Sorted([("y".into(), b()), ("x".into(), a())].into()),
        #[cfg(feature = "std")]
        Hashed([(1, vec![a(), b()])].into()),
        Counted(Rc::new(a()), Arc::new(vec![b()])),
        SharedSlices([a()].into(), [(6, b())].into()),
        Nested(Some(vec![[None], [Some(Rc::new((a(), b())))]])),
        Wrapped(at(Box::new(both()))),
        Separated(self::Separated { pairs: vec![(at(a()), ',')], last: Some(Box::new(at(b()))) }),
        Either(Box::new(OneOrMany::One(both()))),
        Either(Box::new(OneOrMany::Many(vec![at(a()), at(b())]))),
        Either(Box::new(OneOrMany::Shared(Rc::new(both())))),
        GenericAlias(Box::new(both())),
        Alias(vec![Some(a()), None, Some(b())]),
        Linked([a(), b()].into()),
        #[cfg(feature = "smallvec")]
        Small(Box::new([a(), b()].into_iter().collect())),
        #[cfg(feature = "indexmap")]
        Indexed([(2, a()), (1, b())].into_iter().collect()),
    ]
}

fn leaf(tree: &Tree) -> Option<u32> {
    if let Tree::Leaf(n) = tree { Some(*n) } else { None }
}

#[test]
fn every_child_is_found_in_order() {
    for tree in samples(1, 2) {
        assert_eq!(tree.preorder().filter_map(leaf).collect::<Vec<_>>(), [1, 2], "{tree:?}");
    }
}

#[test]
fn taking_apart_and_rebuilding_changes_nothing() {
    for tree in samples(1, 2) {
        assert_eq!(tree.clone().into_fold(Tree::from_node), tree);
        assert_eq!(Tree::unfold(tree.clone(), Tree::into_node), tree);
    }
}

#[test]
fn an_annotated_copy_keeps_every_payload_and_child() {
    for tree in samples(1, 2) {
        let mut copy = tree.annotate(|_| ());
        assert_eq!(copy.node_count(), tree.node_count());
        let mut met = 0;
        copy.rewrite(|_: &mut Annotated<Tree, K<()>>| met += 1);
        assert_eq!(met, tree.node_count());
        assert_eq!(copy.clone().strip(), tree);
    }
}

#[test]
fn a_rewrite_reaches_every_child_and_no_other_owner() {
    let in_place = |tree: &mut Tree| {
        if let Tree::Leaf(n) = tree {
            *n += 10;
        }
    };
    for (tree, expected) in samples(1, 2).into_iter().zip(samples(11, 12)) {
        let (mut first, mut second) = (tree.clone(), tree.clone());
        first.rewrite(in_place);
        assert!(second.rewrite(|tree: &Tree| leaf(tree).map(|n| Tree::Leaf(n + 10))));
        assert_eq!((&first, &second), (&expected, &expected));
        assert_eq!(tree.preorder().filter_map(leaf).collect::<Vec<_>>(), [1, 2]);
    }
}

#[test]
fn a_rule_may_change_only_a_later_child_of_a_shared_container() {
    for (tree, expected) in samples(1, 2).into_iter().zip(samples(1, 9)) {
        let (mut copy, mut calls) = (tree.clone(), 0);
        copy.rewrite(|tree: &Tree| {
            calls += 1;
            (leaf(tree) == Some(2)).then_some(Tree::Leaf(9))
        });
        assert_eq!((copy, calls), (expected, tree.node_count()));
    }
}

#[test]
fn dismantling_frees_everything() {
    let used = allocation_counter::measure(|| samples(1, 2).into_iter().for_each(hfix::dismantle));
    assert_eq!(used.count_current, 0);
}

#[test]
fn a_view_shows_the_payloads_of_its_containers() {
    let shown = |tree: &Tree| {
        tree.fold::<String>(|node| match node {
            TreeF::Leaf(n) => n.to_string(),
            TreeF::Paired(rows) => format!("{:?}", rows[0]),
            TreeF::Sorted(entries) => format!("{entries:?}"),
            TreeF::Separated(SeparatedF { pairs, last }) => {
                format!("{}{}{:?}", pairs[0].0.node, pairs[0].1, last.map(|last| last.span))
            }
            _ => String::new(),
        })
    };
    let shown: Vec<_> = samples(1, 2).iter().map(shown).filter(|text| !text.is_empty()).collect();
    assert_eq!(
        shown,
        [r#"("x", "1", 5, Some("2"))"#, r#"[("x", "1"), ("y", "2")]"#, "1,Some((3, 4))"]
    );
}

#[test]
fn children_may_be_borrowed_from_an_arena() {
    #[derive(Recursive)]
    enum Arena<'a> {
        Leaf,
        Node(&'a Arena<'a>, &'a [Arena<'a>]),
    }
    assert_eq!(Arena::Node(&Arena::Leaf, &[Arena::Leaf, Arena::Leaf]).node_count(), 4);
}

#[test]
fn a_shared_tree_without_clone_can_be_folded_and_dismantled() {
    #[derive(Recursive)]
    struct Link(Option<Rc<Link>>);
    let tail = Rc::new(Link(None));
    let head = Link(Some(tail.clone()));
    assert_eq!(head.fold::<usize>(|LinkF(below)| below.unwrap_or(0) + 1), 2);
    hfix::dismantle(head);
    assert_eq!(Rc::strong_count(&tail), 1);
}

#[test]
fn a_skipped_field_is_a_payload() {
    #[derive(Recursive)]
    struct Cached(Vec<Cached>, #[hfix(skip)] Option<Box<Cached>>);
    let cached = Cached(vec![], Some(Box::new(Cached(vec![], None))));
    assert_eq!(cached.node_count(), 1);
    assert!(cached.fold::<bool>(|CachedF(_, cache)| cache.is_some()));
}

#[test]
fn an_owned_node_prints_as_the_standard_derive_does() {
    #[derive(Recursive, Clone, Debug)]
    enum Held {
        Unit,
        Long(&'static str, Vec<Held>),
        Named { pair: Box<[(u8, Held); 2]>, maybe: Option<Rc<Held>> },
    }
    let pair = Box::new([(1, Held::Unit), (2, Held::Unit)]);
    let named = Held::Named { pair, maybe: Some(Rc::new(Held::Unit)) };
    for tree in [Held::Unit, Held::Long("twenty", vec![named.clone(); 20]), named] {
        let node = tree.clone().into_node();
        assert_eq!(format!("{node:?} {node:#?}"), format!("{tree:?} {tree:#?}"));
    }
}
