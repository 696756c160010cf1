//! A term asks no more of its payloads than the operation in hand needs.

use std::cell::Cell;
use std::thread;

use hfix::AnyTerm;
use hfix::prelude::*;

use crate::lang::Ty;

#[derive(HFunctor, HFoldable)]
enum TreeF<P, R: Family<Ty>, A: Sort<Ty>> {
    Leaf(P),
    Fork(R::At<bool>, R::At<A>),
}

fn fork<P>(left: P, right: P) -> Tree<P, i64> {
    TreeSig::fork(TreeSig::leaf(left), TreeSig::leaf(right))
}

/// Gathers the payloads, in whichever way it is given them.
struct Leaves;

impl<P> TreeOwnedAlgebra<P> for Leaves {
    type Carrier = K<Vec<P>>;

    fn leaf<A: Sort<Ty>>(&mut self, payload: P) -> Vec<P> {
        vec![payload]
    }

    fn fork<A: Sort<Ty>>(&mut self, left: Vec<P>, right: Vec<P>) -> Vec<P> {
        left.into_iter().chain(right).collect()
    }
}

impl<'t, P: 't> TreeAlgebra<'t, P> for Leaves {
    type Carrier = K<Vec<&'t P>>;

    fn leaf<A: Sort<Ty>>(&mut self, payload: &'t P) -> Vec<&'t P> {
        vec![payload]
    }

    fn fork<A: Sort<Ty>>(&mut self, left: Vec<&'t P>, right: Vec<&'t P>) -> Vec<&'t P> {
        [left, right].concat()
    }
}

struct Size;

impl<'t, P: 't> Step<TreeSig<P>, Para<'t>> for Size {
    type Carrier = K<usize>;

    fn at_node<A: Sort<Ty>>(
        &mut self,
        (term, _): (&'t Tree<P, A>, TreeView<'t, P, K<usize>, A>),
    ) -> usize {
        term.node_count()
    }
}

#[test]
fn floats_compare_as_floats() {
    assert_eq!(fork(0.0, 1.5).clone(), fork(-0.0, 1.5));
    assert_ne!(fork(f64::NAN, 1.5), fork(f64::NAN, 1.5));
    assert_ne!(AnyTerm::from(fork(1.0, 1.5)), fork(1.0, 2.5).into());
}

#[test]
fn payloads_with_no_traits_can_be_folded_and_moved_out() {
    struct Opaque(u8);
    let term = fork(Opaque(1), Opaque(2));
    assert!(matches!(hcata(&term, Leaves)[..], [Opaque(1), Opaque(2)]));
    assert_eq!(hpara(&term, Size), 3);
    assert!(matches!(hcata_owned(term, Leaves)[..], [Opaque(1), Opaque(2)]));
}

#[test]
fn only_clone_clones_and_each_payload_is_dropped_once() {
    thread_local!(static CLONES_AND_DROPS: Cell<(usize, usize)> = const { Cell::new((0, 0)) });
    #[derive(Debug, PartialEq)]
    struct Counted;
    impl Clone for Counted {
        fn clone(&self) -> Self {
            CLONES_AND_DROPS.with(|counts| counts.update(|(clones, drops)| (clones + 1, drops)));
            Counted
        }
    }
    impl Drop for Counted {
        fn drop(&mut self) {
            CLONES_AND_DROPS.with(|counts| counts.update(|(clones, drops)| (clones, drops + 1)));
        }
    }

    let term = fork(Counted, Counted);
    let copy = term.clone();
    assert_eq!(CLONES_AND_DROPS.get(), (2, 0));

    assert_eq!(term, copy);
    assert_eq!((hcata(&term, Leaves).len(), hpara(&term, Size)), (2, 3));
    let moved = hcata_owned(term, Leaves);
    assert_eq!(CLONES_AND_DROPS.get(), (2, 0));

    assert_eq!(hpara_owned(copy, Size), 3);
    drop(moved);
    assert_eq!(CLONES_AND_DROPS.get(), (2, 4));
}

#[test]
fn terms_are_send_and_sync_when_their_payloads_are() {
    let (shared, sent) = (AnyTerm::from(fork(1, 2)), fork(Cell::new(3), Cell::new(4)));
    thread::scope(|scope| {
        scope.spawn(|| assert_eq!(shared, fork(1, 2).into()));
        scope.spawn(move || assert_eq!(sent.node_count(), 3));
    });
}
