//! A rule at work: its order, its count of changes and its error.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::RewriteError;
use super::pass::{Extras, WholeLists, pass};
use super::proposal::Proposal;
use super::rewriter::{AnyList, Halt, Rewriter};
use super::rule::Rule;
use super::shared::Memos;
use crate::container::lend::Moment;
use crate::forest::ForestMut;
use crate::functor::route::Route;
use crate::functor::signature::{AnyTree, AnyTreeMut, Mutable, Signature};
use crate::report::{Report, Reports};

/// Runs `rule` over `trees` once. It stops at the first change past `limit`.
#[inline]
pub(super) fn once<H, F, Path, R, Via, const TOP_DOWN: bool>(
    trees: &mut F,
    rule: &mut R,
    limit: usize,
) -> Reports<R::Report>
where
    H: Mutable,
    F: ForestMut<H, Path> + ?Sized,
    R: Rule<H, Via>,
{
    // In a constant, so that the other two are not even looked at.
    let run: fn(&mut F, &mut R, usize) -> Reports<R::Report> = const {
        match (R::KEEPS_SHARED, R::EDITS_LISTS) {
            (true, _) => once_with::<Memos<H>, H, F, Path, R, Via, TOP_DOWN>,
            (false, true) => once_with::<WholeLists<true>, H, F, Path, R, Via, TOP_DOWN>,
            (false, false) => once_with::<WholeLists<false>, H, F, Path, R, Via, TOP_DOWN>,
        }
    };
    run(trees, rule, limit)
}

#[inline]
fn once_with<X: Extras<H>, H, F, Path, R, Via, const TOP_DOWN: bool>(
    trees: &mut F,
    rule: &mut R,
    limit: usize,
) -> Reports<R::Report>
where
    H: Mutable,
    F: ForestMut<H, Path> + ?Sized,
    R: Rule<H, Via>,
{
    let tally =
        Tally::<H, R, Via, TOP_DOWN> { rule, reports: Reports::new(), limit, via: PhantomData };
    pass::<H, X, F, Path, _>(trees, tally).reports
}

pub(super) fn to_fixpoint<H, F, Path, R, Via, const TOP_DOWN: bool>(
    trees: &mut F,
    rule: &mut R,
    limit: usize,
) -> Result<bool, RewriteError<<R::Report as Report>::Error>>
where
    H: Mutable,
    F: ForestMut<H, Path> + ?Sized,
    R: Rule<H, Via>,
{
    let mut left = limit;
    loop {
        let reports = once::<H, F, Path, R, Via, TOP_DOWN>(trees, rule, left);
        let changes = reports.changes;
        if !reports.finish().into_change().map_err(RewriteError::Rule)? {
            return Ok(left < limit);
        }
        left = left.checked_sub(changes).ok_or(RewriteError::StepLimit { limit })?;
    }
}

struct Tally<'r, H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> {
    rule: &'r mut R,
    reports: Reports<R::Report>,
    limit: usize,
    via: PhantomData<Via>,
}

impl<H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Rewriter<H>
    for Tally<'_, H, R, Via, TOP_DOWN>
{
    #[inline]
    fn route(&self) -> &'static Route {
        R::__ROUTE
    }

    #[inline]
    fn enter(&mut self, mut tree: AnyTreeMut<'_, H>) -> bool {
        !TOP_DOWN || self.reports.record(self.rule.__apply_to_any(&mut tree))
    }

    #[inline]
    fn leave(&mut self, mut tree: AnyTreeMut<'_, H>) {
        if !TOP_DOWN {
            self.reports.record(self.rule.__apply_to_any(&mut tree));
        }
    }

    #[inline]
    fn has_stopped(&self) -> bool {
        self.reports.has_stopped() || (R::Report::TRACKED && self.reports.changes > self.limit)
    }

    #[inline]
    fn offer_list(&mut self, moment: Moment, mut list: AnyList<'_, H>) -> bool {
        let is_due = moment == if TOP_DOWN { Moment::BeforeItems } else { Moment::AfterItems };
        !self.has_stopped()
            && (!is_due || self.reports.record(self.rule.__apply_to_list(&mut list)))
    }

    fn changes(&self) -> Option<usize> {
        (R::Report::TRACKED && !self.reports.has_stopped()).then_some(self.reports.changes)
    }

    #[inline]
    fn borrows(&self) -> bool {
        R::BORROWS
    }

    #[inline]
    fn is_top_down(&self) -> bool {
        TOP_DOWN
    }

    #[inline]
    fn propose<'t, 'p>(
        &mut self,
        tree: AnyTree<'t, H>,
    ) -> Result<Option<Box<dyn Proposal<H> + 'p>>, Halt>
    where
        H: 't + 'p,
    {
        self.rule.propose(&tree).map_err(|error| {
            self.reports.record(R::Report::from_change(Err(error)));
            Halt
        })
    }

    #[inline]
    fn count_change(&mut self) {
        self.reports.changes += 1;
    }
}
