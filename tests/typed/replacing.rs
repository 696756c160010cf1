//! What is left when `replace_with` panics.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use hfix::prelude::*;

hfix::sorts!(Ty { Unit: () });

#[derive(HFunctor, HFoldable)]
enum TermF<R: Family<Ty>, A: Sort<Ty>> {
    Leaf(Rc<()>),
    Pair(R::At<A>, R::At<A>),
}

#[test]
fn a_term_that_lost_a_child_drops_the_rest() {
    let payload = Rc::new(());
    let leaf = || TermSig::leaf::<()>(payload.clone());
    let mut term = TermSig::pair(leaf(), TermSig::pair(leaf(), leaf()));
    let lose = |term: &mut Term<()>| term.replace_with(|_| panic!("lost on purpose"));
    assert!(catch_unwind(AssertUnwindSafe(|| term.rewrite(lose))).is_err());
    assert_eq!(Rc::strong_count(&payload), 3);
    drop(term);
    assert_eq!(Rc::strong_count(&payload), 1);
}
