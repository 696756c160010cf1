//! An unoptimised build compiles one walk for a group, and calls each query's hooks through `dyn`.
//! Hooks that also leave a node share a second one, since the test for them costs a query a tenth.
//!
//! A walk of its own costs a query some ten functions a type to compile. An optimised build pays
//! that, to have its hooks inlined.

#[cfg(not(debug_assertions))]
pub(super) use super::{roots::each_root, walk::walk as visit};
#[cfg(debug_assertions)]
pub(super) use shared::{each_root, visit};

#[cfg(debug_assertions)]
mod shared {
    use crate::functor::route::Route;
    use crate::functor::signature::{AnyTree, Signature};
    use crate::query::roots::{self, Roots};
    use crate::query::walk::{Flow, Visitor, walk};

    pub(in crate::query) fn visit<
        't,
        H: Signature + 't,
        R: Roots<'t, H, Via>,
        Via,
        V: Visitor<'t, H, LEAVES>,
        const LEAVES: bool,
    >(
        room: usize,
        roots: R,
        mut visitor: V,
    ) -> V {
        walk::<H, R, Via, &mut dyn Visitor<'t, H, LEAVES>, LEAVES>(room, roots, &mut visitor);
        visitor
    }

    pub(in crate::query) fn each_root<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via>(
        roots: R,
        mut step: impl FnMut(AnyTree<'t, H>) -> bool,
    ) -> bool {
        roots::each_root(roots, &mut step as &mut dyn FnMut(AnyTree<'t, H>) -> bool)
    }

    impl<'t, H: Signature + 't, const LEAVES: bool> Visitor<'t, H, LEAVES>
        for &mut (dyn Visitor<'t, H, LEAVES> + '_)
    {
        fn route(&self) -> &'static Route {
            (**self).route()
        }

        #[inline(always)]
        fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow {
            (**self).enter(tree)
        }

        fn leave(&mut self, tree: AnyTree<'t, H>) -> bool {
            (**self).leave(tree)
        }
    }
}
