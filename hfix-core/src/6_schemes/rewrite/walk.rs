//! The passes that take hooks and not a rule.

use core::marker::PhantomData;

use super::growth::limited;
use super::pass::{WholeLists, pass};
use super::rewriter::Rewriter;
use crate::flow::{Event, Flow};
use crate::forest::ForestMut;
use crate::functor::route::{Route, To};
use crate::functor::signature::{AnyTreeMut, Mutable, Signature, SubtreesMut, TreeOf};
use crate::index::sort::Sort;
use crate::query::measure::has_many_nodes;
use crate::report::{Report, Reports};
use crate::stack::{self, USER_ROOM};

#[inline]
pub(crate) fn walk_mut<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, B>(
    trees: &mut F,
    hook: impl FnMut(Event<AnyTreeMut<'_, H>>) -> Flow<B>,
) -> Option<B> {
    limited::<H, WholeLists<false>, F, Via, _>(trees, Hooks { hook, stop: None }).stop
}

struct Hooks<F, B> {
    hook: F,
    stop: Option<B>,
}

impl<H: Signature, B, F: FnMut(Event<AnyTreeMut<'_, H>>) -> Flow<B>> Rewriter<H> for Hooks<F, B> {
    #[inline]
    fn enter(&mut self, tree: AnyTreeMut<'_, H>) -> bool {
        (self.hook)(Event::Enter(tree)).leaving_value_in(&mut self.stop) == Flow::Continue
    }

    #[inline]
    fn leave(&mut self, tree: AnyTreeMut<'_, H>) {
        (self.hook)(Event::Leave(tree)).leaving_value_in(&mut self.stop);
    }

    #[inline]
    fn has_stopped(&self) -> bool {
        self.stop.is_some()
    }
}

#[inline]
pub(super) fn each_nearest<
    H: Mutable,
    F: ForestMut<H, Via> + ?Sized,
    Via,
    X: TreeOf<H>,
    R: Report,
>(
    trees: &mut F,
    f: impl FnMut(&mut X) -> R,
) -> R {
    // `f` may call this again at each level, and then no guard lives long enough to see a pattern.
    let must_move = stack::must_move(USER_ROOM, || has_many_nodes::<H, _>(&*trees));
    let is_at_root = F::__IS_A_TREE && F::__SORT == X::Sort::INDEX;
    let nearest = Nearest { f, is_at_root, reports: Reports::new(), wanted: PhantomData::<X> };
    let run = || pass::<H, WholeLists<false>, F, Via, _>(trees, nearest).reports.finish();
    if must_move { stack::grow(run) } else { run() }
}

struct Nearest<X, F, R> {
    f: F,
    /// Whether the next `X` is the tree that it started from.
    is_at_root: bool,
    reports: Reports<R>,
    wanted: PhantomData<X>,
}

impl<H: Signature, X: TreeOf<H>, R: Report, F: FnMut(&mut X) -> R> Rewriter<H>
    for Nearest<X, F, R>
{
    #[inline]
    fn route(&self) -> &'static Route {
        To::<H, X::Sort>::ROUTE
    }

    #[inline]
    fn enter(&mut self, tree: AnyTreeMut<'_, H>) -> bool {
        if core::mem::take(&mut self.is_at_root) {
            return true;
        }
        let Ok(tree) = X::Sort::unpack::<SubtreesMut<'_, H>>(tree) else { return true };
        self.reports.record((self.f)(X::IS.in_mut().to_left(tree)));
        false
    }

    #[inline]
    fn has_stopped(&self) -> bool {
        self.reports.has_stopped()
    }

    fn changes(&self) -> Option<usize> {
        self.reports.known_changes()
    }
}
