//! A rule at work: its order, its count of changes and its error.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::proposal::{AnyMut, Proposal};
use super::rule::{Report, Rule};
use crate::functor::signature::{AnyTree, Signature, Tree};
use crate::index::sort::Sort;

/// The rule failed, or proposed a replacement.
pub(super) struct Halt;

/// All that a pass knows of its rule.
pub(super) trait Rewriter<H: Signature> {
    fn is_top_down(&self) -> bool;

    /// Whether [`Self::propose`] can stand in for [`Self::apply`].
    fn borrows(&self) -> bool;

    fn has_stopped(&self) -> bool;

    /// Applies the rule, unless it has stopped.
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>)
    where
        Self: Sized;

    #[cfg_attr(not(debug_assertions), expect(dead_code))]
    fn apply_to_any<'t>(&mut self, tree: AnyMut<'t, H>)
    where
        H: 't;

    fn propose<'t, 'p>(
        &mut self,
        tree: AnyTree<'t, H>,
    ) -> Result<Option<Box<dyn Proposal<H> + 'p>>, Halt>
    where
        H: 't + 'p;

    /// Hears that a proposal was put in its place.
    fn count_change(&mut self);
}

pub(super) struct Tally<'r, H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> {
    rule: &'r mut R,
    changes: usize,
    limit: usize,
    error: Option<<R::Report as Report>::Error>,
    via: PhantomData<Via>,
}

impl<'r, H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Tally<'r, H, R, Via, TOP_DOWN> {
    /// It stops at the first change past `limit`.
    #[inline]
    pub(super) fn new(rule: &'r mut R, limit: usize) -> Self {
        Tally { rule, changes: 0, limit, error: None, via: PhantomData }
    }

    #[inline]
    pub(super) fn into_changes(self) -> Result<usize, <R::Report as Report>::Error> {
        self.error.map_or(Ok(self.changes), Err)
    }

    #[inline]
    fn record(&mut self, report: R::Report) {
        match report.into_change() {
            Ok(changed) => self.changes += usize::from(changed),
            Err(error) => self.error = Some(error),
        }
    }
}

impl<H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Rewriter<H>
    for Tally<'_, H, R, Via, TOP_DOWN>
{
    #[inline]
    fn is_top_down(&self) -> bool {
        TOP_DOWN
    }

    #[inline]
    fn borrows(&self) -> bool {
        R::BORROWS
    }

    #[inline]
    fn has_stopped(&self) -> bool {
        (R::Report::FALLIBLE && self.error.is_some())
            || (R::Report::TRACKED && self.changes > self.limit)
    }

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        if !self.has_stopped() {
            let report = self.rule.apply::<A>(tree);
            self.record(report);
        }
    }

    fn apply_to_any<'t>(&mut self, mut tree: AnyMut<'t, H>)
    where
        H: 't,
    {
        if !self.has_stopped() {
            let report = self.rule.__apply_to_any(&mut tree);
            self.record(report);
        }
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
            self.error = Some(error);
            Halt
        })
    }

    #[inline]
    fn count_change(&mut self) {
        self.changes += 1;
    }
}
