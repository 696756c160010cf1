//! A rule at work: its order, its count of changes and its error.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::RewriteError;
use super::firings::Firings;
use super::growth::Growth;
use super::pass::{Extras, WholeLists, pass};
use super::proposal::Proposal;
use super::rewriter::{AnyList, Halt, Rewriter};
use super::rule::Rule;
use super::shared::{Matches, Memos};
use crate::container::lend::Moment;
use crate::forest::ForestMut;
use crate::functor::route::Route;
use crate::functor::signature::{AnyTree, AnyTreeMut, Mutable, Signature};

use crate::report::{Report, Reports};

#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The pass stops at the first change past these.
    pub changes: usize,
    /// A top-down pass panics once it has added more.
    pub levels: usize,
}

impl Limits {
    pub(super) const NONE: Limits = Limits { changes: usize::MAX, levels: usize::MAX };
}

/// Runs `rule` over `trees` once.
#[inline]
pub(super) fn once<H, F, Path, R, Via, const TOP_DOWN: bool>(
    trees: &mut F,
    rule: &mut R,
    limits: Limits,
) -> Reports<R::Report>
where
    H: Mutable,
    F: ForestMut<H, Path> + ?Sized,
    R: Rule<H, Via>,
{
    run::<H, F, Path, R, Via, TOP_DOWN>(trees, rule, limits, None)
}

/// With `firings`, it notes the steps of `rules!`, and goes back to what they make.
#[inline]
fn run<H, F, Path, R, Via, const TOP_DOWN: bool>(
    trees: &mut F,
    rule: &mut R,
    limits: Limits,
    firings: Option<&mut Firings>,
) -> Reports<R::Report>
where
    H: Mutable,
    F: ForestMut<H, Path> + ?Sized,
    R: Rule<H, Via>,
{
    R::__expect_lists::<F, Path>();
    // In a constant, so that the others are not even looked at.
    let run: fn(&mut F, &mut R, Limits, Option<&mut Firings>) -> Reports<R::Report> = const {
        match (R::KEEPS_SHARED, R::__HAS_PATTERNS, R::EDITS_LISTS) {
            (true, ..) | (_, true, true) => run_with::<Memos<H>, H, F, Path, R, Via, TOP_DOWN>,
            (_, true, false) => run_with::<Matches<H>, H, F, Path, R, Via, TOP_DOWN>,
            (.., true) => run_with::<WholeLists<true>, H, F, Path, R, Via, TOP_DOWN>,
            (.., false) => run_with::<WholeLists<false>, H, F, Path, R, Via, TOP_DOWN>,
        }
    };
    run(trees, rule, limits, firings)
}

#[inline]
fn run_with<X: Extras<H>, H, F, Path, R, Via, const TOP_DOWN: bool>(
    trees: &mut F,
    rule: &mut R,
    limits: Limits,
    firings: Option<&mut Firings>,
) -> Reports<R::Report>
where
    H: Mutable,
    F: ForestMut<H, Path> + ?Sized,
    R: Rule<H, Via>,
{
    let (reports, growth) = (Reports::new(), Growth::new(limits.levels));
    let tally = Tally::<H, R, Via, TOP_DOWN> {
        rule,
        reports,
        limit: limits.changes,
        growth,
        firings,
        reach: usize::MAX,
        via: PhantomData,
    };
    let Tally { reports, growth, .. } = pass::<H, X, F, Path, _>(trees, tally);
    if const { TOP_DOWN } {
        growth.finish::<X, H, F, Path>(trees, CURE);
    }
    reports
}

const CURE: &str = "return `Flow::Skip` after wrapping, or use `rewrite`, which goes bottom-up; \
    if the tree is meant to grow so far, use `rewrite_top_down_up_to`";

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
    let (mut left, mut firings) = (limit, Firings::default());
    // Only a pass that changes nothing shows that the end is reached. Any further one is for something
    // that lay deeper in a value than was supposed.
    loop {
        firings.levels_in_values = (2 * firings.levels_in_values).clamp(2, 1 << 20);
        let limits = Limits { changes: left, ..Limits::NONE };
        let reports = run::<H, F, Path, R, Via, TOP_DOWN>(trees, rule, limits, Some(&mut firings));
        let changes = reports.changes;
        if !reports.finish().into_change().map_err(RewriteError::Rule)? {
            return Ok(left < limit);
        }
        left = left
            .checked_sub(changes)
            .ok_or_else(|| RewriteError::StepLimit { limit, last_rules: firings.last_rules() })?;
    }
}

struct Tally<'r, H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> {
    rule: &'r mut R,
    reports: Reports<R::Report>,
    limit: usize,
    growth: Growth,
    firings: Option<&'r mut Firings>,
    /// How many more levels of the rule's nodes are to be met.
    reach: usize,
    via: PhantomData<Via>,
}

impl<H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Tally<'_, H, R, Via, TOP_DOWN> {
    const GOES_BACK: bool = R::__HAS_PATTERNS && !TOP_DOWN;

    /// Returns whether to go on below the node.
    #[inline]
    fn apply(&mut self, mut tree: AnyTreeMut<'_, H>) -> bool {
        let before = self.reports.changes;
        let goes_on = self.reports.record(self.rule.__apply_to_any(&mut tree));
        if const { R::__HAS_PATTERNS }
            && self.reports.changes != before
            && let Some(firings) = &mut self.firings
        {
            self.rule.__tell(firings);
            if TOP_DOWN {
                firings.take_new_levels();
            }
        }
        goes_on
    }
}

impl<H: Signature, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Rewriter<H>
    for Tally<'_, H, R, Via, TOP_DOWN>
{
    #[inline]
    fn route(&self) -> &'static Route {
        R::__ROUTE
    }

    #[inline]
    fn enter(&mut self, tree: AnyTreeMut<'_, H>) -> bool {
        if Self::GOES_BACK {
            self.reach -= 1;
            return self.reach > 0;
        }
        !TOP_DOWN || self.growth.enter::<H>(&tree) && self.apply(tree)
    }

    #[inline]
    fn pass_through(&mut self, tree: &AnyTreeMut<'_, H>) {
        if const { TOP_DOWN } {
            self.growth.enter::<H>(tree);
        }
    }

    #[inline]
    fn leave(&mut self, tree: AnyTreeMut<'_, H>) {
        if Self::GOES_BACK {
            self.reach += 1;
        }
        if TOP_DOWN {
            self.growth.depth -= 1;
        } else {
            self.apply(tree);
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
            && self.growth.ran_away_at.is_none()
            && (!is_due || self.reports.record(self.rule.__apply_to_list(&mut list)))
    }

    fn changes(&self) -> Option<usize> {
        self.reports.known_changes()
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
        if self.growth.ran_away_at.is_some() {
            return Err(Halt);
        }
        self.rule.propose(&tree).map_err(|error| {
            self.reports.record(R::Report::from_change(Err(error)));
            Halt
        })
    }

    #[inline]
    fn count_change(&mut self) {
        self.reports.changes += 1;
    }

    fn may_match<'t>(&mut self, tree: AnyTree<'t, H>) -> bool
    where
        H: 't,
    {
        self.rule.__may_match(&tree)
    }

    #[inline]
    fn has_new_nodes(&self) -> bool {
        Self::GOES_BACK && self.firings.as_ref().is_some_and(|firings| firings.has_new_levels())
    }

    #[inline]
    fn reach_new_nodes(&mut self) -> usize {
        let levels = self.firings.as_mut().map_or(0, |firings| firings.take_new_levels());
        core::mem::replace(&mut self.reach, levels - 1) - 1
    }

    #[inline]
    fn restore_reach(&mut self, reach: usize) {
        self.reach = reach;
    }

    #[inline]
    fn is_within_reach(&self) -> bool {
        !Self::GOES_BACK || self.reach > 0
    }
}
