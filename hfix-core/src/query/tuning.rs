//! An unoptimised build compiles one walk for a group, and calls each query's hooks through `dyn`.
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
        V: Visitor<'t, H>,
    >(
        room: usize,
        roots: R,
        mut visitor: V,
    ) -> V {
        walk::<H, R, Via, &mut dyn Visitor<'t, H>>(room, roots, &mut visitor);
        visitor
    }

    pub(in crate::query) fn each_root<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via>(
        roots: R,
        mut step: impl FnMut(AnyTree<'t, H>) -> bool,
    ) -> bool {
        roots::each_root(roots, &mut step as &mut dyn FnMut(AnyTree<'t, H>) -> bool)
    }

    impl<'t, H: Signature + 't> Visitor<'t, H> for &mut (dyn Visitor<'t, H> + '_) {
        fn route(&self) -> &'static Route {
            (**self).route()
        }

        fn leaves(&self) -> bool {
            (**self).leaves()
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
