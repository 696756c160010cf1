//! An unoptimised build compiles one pass for a group, and calls each rule through `dyn`.
//!
//! A pass of its own costs a rule some thirty functions a type to compile. An optimised build pays that, to
//! have its rule inlined.

#[cfg(not(debug_assertions))]
pub(super) use super::pass::pass as run;
#[cfg(debug_assertions)]
pub(super) use shared::run;

#[cfg(debug_assertions)]
mod shared {
    use alloc::boxed::Box;

    use crate::functor::signature::{AnyTree, Editable, Signature, Tree};
    use crate::index::family::Muts;
    use crate::index::sort::Sort;
    use crate::rewrite::pass::pass;
    use crate::rewrite::proposal::{AnyMut, Proposal};
    use crate::rewrite::rewriter::{Halt, Rewriter};

    pub(in crate::rewrite) fn run<H: Editable, A: Sort<H::Sorts>, R: Rewriter<H>>(
        tree: &mut Tree<H, A>,
        mut rewriter: R,
    ) -> R {
        pass::<H, A, &mut dyn Rewriter<H>>(tree, &mut rewriter);
        rewriter
    }

    impl<H: Signature> Rewriter<H> for &mut (dyn Rewriter<H> + '_) {
        fn is_top_down(&self) -> bool {
            (**self).is_top_down()
        }

        fn borrows(&self) -> bool {
            (**self).borrows()
        }

        fn has_stopped(&self) -> bool {
            (**self).has_stopped()
        }

        fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
            self.apply_to_any(A::pack::<Muts<'_, H::Trees>>(tree));
        }

        fn apply_to_any<'t>(&mut self, tree: AnyMut<'t, H>)
        where
            H: 't,
        {
            (**self).apply_to_any(tree);
        }

        fn propose<'t, 'p>(
            &mut self,
            tree: AnyTree<'t, H>,
        ) -> Result<Option<Box<dyn Proposal<H> + 'p>>, Halt>
        where
            H: 't + 'p,
        {
            (**self).propose(tree)
        }

        fn count_change(&mut self) {
            (**self).count_change();
        }
    }
}
