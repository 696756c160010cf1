//! What the manual advises on a stackful coroutine, whose stack `stacker` does not know.

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult};
use hfix::prelude::*;

use crate::schemes::chain;
use crate::{DEPTH, on_small_stack};

const MIB: usize = 1 << 20;

#[test]
fn a_scheme_is_safe_inside_a_segment_of_its_own() {
    on_small_stack(|| {
        let (chain, stack) = (chain(DEPTH), DefaultStack::new(MIB).unwrap());
        // Mapped later, this lies below the coroutine's stack, which then seems to have no end.
        let depth = stacker::grow(MIB, || {
            corosensei::on_stack(stack, || stacker::grow(MIB, || chain.depth()))
        });
        assert_eq!(depth, DEPTH + 1);
        hfix::dismantle(chain);
    });
}

#[test]
fn a_generator_may_suspend_between_the_steps_of_an_iterator() {
    on_small_stack(|| {
        let mut nodes = Coroutine::<(), bool, ()>::new(|out, ()| {
            for link in chain(1).preorder() {
                out.suspend(link.0.is_some());
            }
        });
        let deep = chain(DEPTH);
        assert_eq!(nodes.resume(()), CoroutineResult::Yield(true));
        assert_eq!(deep.depth(), DEPTH + 1);
        assert_eq!(nodes.resume(()), CoroutineResult::Yield(false));
        hfix::dismantle(deep);
    });
}
