//! Rewrites under shared pointers.

use std::rc::Rc;

use hfix::prelude::*;
use proptest::prelude::*;

/// Cloning a node allocates, so an unshared node shows in the count.
#[derive(Recursive, Clone, Debug, PartialEq)]
struct Node {
    label: String,
    owned: Vec<Node>,
    shared: Vec<Rc<Node>>,
    shared_list: Rc<Vec<Rc<Node>>>,
}

fn nodes() -> impl Strategy<Value = Node> {
    use prop::collection::vec;
    let leaf = "[a-f]".prop_map(|label| Node {
        label,
        owned: vec![],
        shared: vec![],
        shared_list: Rc::default(),
    });
    leaf.prop_recursive(4, 40, 3, |inner| {
        let pointers = || vec(inner.clone().prop_map(Rc::new), 0..3);
        ("[a-f]", vec(inner.clone(), 0..3), pointers(), pointers()).prop_map(
            |(label, owned, shared, mut list)| {
                list.extend(shared.first().cloned());
                Node { label, owned, shared, shared_list: Rc::new(list) }
            },
        )
    })
}

impl Node {
    fn map_kids(&self, f: &mut impl FnMut(&Node) -> Node) -> Node {
        let owned = self.owned.iter().map(&mut *f).collect();
        let [shared, list] = [&self.shared, &self.shared_list]
            .map(|kids| kids.iter().map(|kid| Rc::new(f(kid))).collect());
        Node { label: self.label.clone(), owned, shared, shared_list: Rc::new(list) }
    }

    fn naive(&self, top_down: bool, rule: &mut impl FnMut(&Node) -> Option<Node>) -> Node {
        let before = if top_down { rule(self) } else { None };
        let node = before.as_ref().unwrap_or(self).map_kids(&mut |kid| kid.naive(top_down, rule));
        if top_down { node } else { rule(&node).unwrap_or(node) }
    }

    fn has_a(&self) -> bool {
        self.find(|node: &Node| node.label == "a").is_some()
    }
}

fn rename(node: &Node) -> Option<Node> {
    (node.label == "a").then(|| Node { label: "z".to_owned(), ..node.clone() })
}

/// Checks that a pointer was replaced exactly where something below it changed.
fn assert_shared_where_unchanged(old: &Node, new: &Node) {
    assert_eq!(
        Rc::ptr_eq(&old.shared_list, &new.shared_list),
        !old.shared_list.iter().any(|kid| kid.has_a())
    );
    for (old, new) in
        old.shared.iter().chain(&*old.shared_list).zip(new.shared.iter().chain(&*new.shared_list))
    {
        assert_eq!(Rc::ptr_eq(old, new), !old.has_a());
        assert_shared_where_unchanged(old, new);
    }
    old.owned.iter().zip(&new.owned).for_each(|(old, new)| assert_shared_where_unchanged(old, new));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_borrowing_rule_copies_only_the_paths_to_its_changes(old in nodes(), top_down: bool) {
        let (before, mut new) = (format!("{old:?}"), old.clone());
        let (mut met, mut expected_met) = (Vec::new(), Vec::new());
        let expected = old.naive(top_down, &mut |node| {
            expected_met.push(node.clone());
            rename(node)
        });
        let rule = |node: &Node| {
            met.push(node.map_kids(&mut Node::clone));
            rename(node)
        };
        let changed = if top_down { new.rewrite_top_down(rule) } else { new.rewrite(rule) };

        prop_assert_eq!((&new, changed, met), (&expected, old.has_a(), expected_met));
        prop_assert_eq!(format!("{old:?}"), before);
        assert_shared_where_unchanged(&old, &new);
    }

    #[test]
    fn two_borrowing_rules_keep_the_sharing_too(old in nodes()) {
        let mark = |node: &Node| (node.label == "z").then(|| Node { label: "zz".to_owned(), ..node.clone() });
        let mut new = old.clone();
        new.rewrite((rename, mark));
        prop_assert_eq!(&new, &old.naive(false, &mut |node| mark(&rename(node)?)));
        assert_shared_where_unchanged(&old, &new);
    }

    #[test]
    fn an_error_under_a_shared_pointer_leaves_a_whole_tree(old in nodes(), allowed in 0..12_usize) {
        let mut calls = 0..;
        let expected = old.naive(false, &mut |node| calls.next().filter(|call| *call < allowed).and(rename(node)));
        let (mut new, mut calls) = (old.clone(), 0..allowed);
        let result = new.rewrite(|node: &Node| calls.next().map(|_| rename(node)).ok_or("spent"));
        prop_assert_eq!((new, result.is_err()), (expected, old.node_count() > allowed));
    }

    #[test]
    fn a_pass_that_changes_nothing_allocates_nothing(old in nodes()) {
        let mut new = old.clone();
        let used = allocation_counter::measure(|| assert!(!new.rewrite(|_: &Node| None::<Node>)));
        prop_assert_eq!(used.count_total, 0);
    }

    #[test]
    fn a_mutating_rule_is_never_seen_by_another_owner(old in nodes()) {
        let (before, mut new) = (format!("{old:?}"), old.clone());
        new.rewrite(|node: &mut Node| node.label = node.label.replace('a', "z"));
        prop_assert_eq!(new, old.naive(false, &mut rename));
        prop_assert_eq!(format!("{old:?}"), before);
    }
}
