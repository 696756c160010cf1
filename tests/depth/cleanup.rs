//! An error or a panic half-way through a deep tree drops every payload once, without overflow.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use hfix::prelude::*;
use hfix::{Holed, Next};

use crate::on_small_stack;

/// Each tree has three chains of this length, and a scheme stops at the bottom of the second: with
/// a deep result behind it, deep work in hand, and a deep subtree ahead.
const LINKS: usize = crate::DEPTH / 4;

thread_local!(static LIVE: Cell<isize> = const { Cell::new(0) });

struct Counted {
    stops: bool,
    panics_on_drop: bool,
}

fn counted(stops: bool) -> Counted {
    LIVE.set(LIVE.get() + 1);
    Counted { stops, panics_on_drop: false }
}

impl Clone for Counted {
    fn clone(&self) -> Self {
        counted(self.stops)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - 1);
        if self.panics_on_drop {
            quiet_panic();
        }
    }
}

fn quiet_panic() -> ! {
    resume_unwind(Box::new("on purpose"))
}

#[derive(Recursive)]
#[hfix(payload(Counted))]
struct Tree(Counted, Vec<Tree>);

fn tree() -> Tree {
    let chain = |stops| {
        (0..LINKS).fold(Tree(counted(stops), vec![]), |inner, _| Tree(counted(false), vec![inner]))
    };
    Tree(counted(false), vec![chain(false), chain(true), chain(false)])
}

/// Runs `scheme` twice. The function that it is given fails the first time, and panics the second.
fn leaves_nothing(scheme: fn(Check) -> Result<(), ()>) {
    on_small_stack(|| {
        assert_eq!(scheme(&|payload| if payload.stops { Err(()) } else { Ok(()) }), Err(()));
        assert_eq!(LIVE.get(), 0);
        let panics = |payload: &Counted| if payload.stops { quiet_panic() } else { Ok(()) };
        assert!(catch_unwind(|| scheme(&panics)).is_err());
        assert_eq!(LIVE.get(), 0);
    });
}

type Check<'c> = &'c dyn Fn(&Counted) -> Result<(), ()>;

#[test]
fn in_a_consuming_fold() {
    leaves_nothing(|check| tree().try_into_fold(|node| check(&node.0)));
}

#[test]
fn in_a_rebuild() {
    hfix::group!(
        #[hfix(payload(Counted))]
        Forest {
            #[hfix(guest)]
            Tree,
            Root
        }
    );

    #[derive(Recursive)]
    #[hfix(group = Forest)]
    struct Root(Tree);

    struct Checked<'c>(Check<'c>);
    impl ForestPartial<Rebuild<Fallible<()>>> for Checked<'_> {
        fn tree(&mut self, node: TreeOwned) -> Result<Tree, ()> {
            self.0(&node.0).map(|()| Tree::from_node(node))
        }
    }
    leaves_nothing(|check| hcata_owned(Root(tree()), Checked(check)).map(hfix::dismantle));
}

#[test]
fn in_an_unfold_with_finished_trees_in_hand() {
    struct Grow<'c>(Check<'c>);
    impl Step<Tree, Apo<Fallible<()>>> for Grow<'_> {
        type Carrier = K<usize>;
        fn at_node<A: Sort<Tree>>(
            &mut self,
            left: usize,
        ) -> Result<hfix::Node<Tree, Next<<Tree as hfix::Signature>::Trees, K<usize>>, A>, ()>
        {
            let payload = counted(left == 0);
            self.0(&payload)?;
            let children = if left == LINKS {
                vec![Next::Done(tree()), Next::Seed(left - 1), Next::Done(tree())]
            } else {
                vec![Next::Seed(left - 1)]
            };
            Ok(A::unpack::<hfix::Nodes<Tree, Next<<Tree as hfix::Signature>::Trees, K<usize>>>>(
                TreeOwned(payload, children),
            )
            .ok()
            .unwrap())
        }
    }
    leaves_nothing(|check| Tree::hapo(LINKS, Grow(check)).map(hfix::dismantle));
}

#[test]
fn in_an_unfold() {
    leaves_nothing(|check| {
        let built = Tree::try_unfold(None, |seed: Option<(usize, bool)>| {
            let Some((left, stops)) = seed else {
                return Ok(TreeOwned(
                    counted(false),
                    vec![Some((LINKS, false)), Some((LINKS, true))],
                ));
            };
            let payload = counted(stops && left == 0);
            check(&payload)?;
            Ok(TreeOwned(
                payload,
                left.checked_sub(1).map(|left| Some((left, stops))).into_iter().collect(),
            ))
        });
        built.map(hfix::dismantle)
    });
}

#[test]
fn in_a_consuming_fold_of_a_term() {
    leaves_nothing(|check| {
        let term = tree().into_fold(Holed::<Tree, K<()>>::layer);
        term.try_into_fold(
            |slot| if let hfix::Slot::Node(node) = slot { check(&node.0) } else { Ok(()) },
        )
    });
}

/// Runs `scheme` on a borrowed tree, which must be whole afterwards however the scheme ends.
fn on_a_kept_tree(scheme: impl FnOnce(&mut Tree) -> Result<(), ()>) -> Result<(), ()> {
    let mut tree = tree();
    let ended = catch_unwind(AssertUnwindSafe(|| scheme(&mut tree)));
    let count = tree.node_count();
    hfix::dismantle(tree);
    if count != 3 * LINKS + 4 {
        return Ok(());
    }
    ended.unwrap_or_else(|panic| resume_unwind(panic))
}

#[test]
fn in_a_rewrite() {
    leaves_nothing(|check| on_a_kept_tree(|tree| tree.rewrite(|node: &mut Tree| check(&node.0))));
}

#[test]
fn in_folds_that_keep_every_result() {
    on_small_stack(|| {
        let stop = |payload: &Counted| if payload.stops { quiet_panic() } else { counted(false) };
        let annotating = catch_unwind(|| {
            on_a_kept_tree(|tree| {
                tree.annotate(|node| stop(node.0));
                Ok(())
            })
        });
        let remembering = catch_unwind(|| {
            on_a_kept_tree(|tree| {
                tree.fold_histo(|node| stop(node.0));
                Ok(())
            })
        });
        assert!(annotating.is_err() && remembering.is_err());
        assert_eq!(LIVE.get(), 0);
    });
}

#[test]
fn when_a_payload_panics_as_it_is_dropped() {
    let rigged = || {
        let mut tree = tree();
        tree.rewrite(|node: &mut Tree| node.0.panics_on_drop = node.0.stops);
        tree
    };
    on_small_stack(|| {
        assert!(catch_unwind(|| hfix::dismantle(rigged())).is_err());
        assert!(catch_unwind(|| drop(rigged().into_fold(Holed::<Tree, K<()>>::layer))).is_err());
        assert_eq!(LIVE.get(), 0);
    });
}

#[test]
fn when_a_payload_beside_an_item_of_a_list_panics() {
    #[derive(Recursive)]
    #[hfix(payload(Counted))]
    struct Labelled(Vec<(Counted, Option<Box<Labelled>>)>);

    on_small_stack(|| {
        let link = |inner| Labelled(vec![(counted(false), Some(Box::new(inner)))]);
        let mut tree = (0..LINKS).fold(Labelled(vec![]), |inner, _| link(inner));
        let mut rigged = counted(false);
        rigged.panics_on_drop = true;
        tree.0.insert(0, (rigged, None));
        assert!(catch_unwind(AssertUnwindSafe(|| hfix::dismantle(tree))).is_err());
        assert_eq!(LIVE.get(), 0);
    });
}

#[test]
fn every_build_dismantles_a_shallow_tree_in_the_order_of_its_fields() {
    struct Noted<'a>(char, &'a std::cell::RefCell<String>);
    impl Drop for Noted<'_> {
        fn drop(&mut self) {
            self.1.borrow_mut().push(self.0);
        }
    }

    #[derive(Recursive)]
    #[hfix(payload(Noted))]
    struct Node<'a>(Noted<'a>, Vec<Node<'a>>, Noted<'a>);

    let order = std::cell::RefCell::default();
    let node = |first, children, last| Node(Noted(first, &order), children, Noted(last, &order));
    hfix::dismantle(node('a', vec![node('b', vec![], 'c'), node('d', vec![], 'e')], 'f'));
    assert_eq!(*order.borrow(), "abcdef");
}
