//! An unoptimised build compiles one pass for a group, and calls each rule through `dyn`.
//!
//! A pass of its own costs a rule some twenty functions a type to compile. An optimised build pays
//! that, to have its rule inlined.

#[cfg(not(debug_assertions))]
pub(super) use super::{descent::each_child, pass::pass as run, placed::walk as walk_with_place};
#[cfg(debug_assertions)]
pub(super) use shared::{each_child, run, walk_with_place};

#[cfg(debug_assertions)]
mod shared {
    use alloc::boxed::Box;

    use crate::container::lend::Moment;
    use crate::forest::ForestMut;
    use crate::functor::route::Route;
    use crate::functor::signature::{AnyTree, AnyTreeMut, Mutable, Signature};
    use crate::query::walk::{Event, Flow};
    use crate::rewrite::pass::{Extras, pass};
    use crate::rewrite::place::PlaceMut;
    use crate::rewrite::proposal::Proposal;
    use crate::rewrite::rewriter::{AnyList, Halt, Rewriter};
    use crate::rewrite::start::Start;
    use crate::rewrite::{descent, placed};

    pub(in crate::rewrite) fn run<H: Mutable, X: Extras<H>, R: Rewriter<H>>(
        start: impl Start<H>,
        mut rewriter: R,
    ) -> R {
        pass::<H, X, &mut dyn Rewriter<H>>(start, &mut rewriter);
        rewriter
    }

    pub(in crate::rewrite) fn each_child<H: Mutable, V: Rewriter<H>>(
        start: impl Start<H>,
        mut visitor: V,
    ) -> V {
        descent::each_child::<H, &mut dyn Rewriter<H>>(start, &mut visitor);
        visitor
    }

    pub(in crate::rewrite) fn walk_with_place<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, B>(
        trees: &mut F,
        mut hook: impl FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
    ) -> Option<B> {
        let mut stop = None;
        let hook: &mut dyn FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow =
            &mut |event, place| hook(event, place).leaving_value_in(&mut stop);
        placed::walk::<H, F, Via, ()>(trees, hook);
        stop
    }

    impl<H: Signature> Rewriter<H> for &mut (dyn Rewriter<H> + '_) {
        fn route(&self) -> &'static Route {
            (**self).route()
        }

        fn enter(&mut self, tree: AnyTreeMut<'_, H>) -> bool {
            (**self).enter(tree)
        }

        fn leave(&mut self, tree: AnyTreeMut<'_, H>) {
            (**self).leave(tree);
        }

        fn has_stopped(&self) -> bool {
            (**self).has_stopped()
        }

        fn offer_list(&mut self, moment: Moment, list: AnyList<'_, H>) -> bool {
            (**self).offer_list(moment, list)
        }

        fn changes(&self) -> Option<usize> {
            (**self).changes()
        }

        fn borrows(&self) -> bool {
            (**self).borrows()
        }

        fn is_top_down(&self) -> bool {
            (**self).is_top_down()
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
