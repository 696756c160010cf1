//! A sequential fold that now and then offers its oldest waiting subtrees to other threads.
//!
//! Nothing says how large a subtree is, and measuring it would be a second pass. The subtrees that
//! have waited longest are nearest the root, and are likely the largest.

use alloc::vec;
use alloc::vec::Vec;

use super::pulse::Pulse;
use super::scout::Scout;
use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::signature::{AnyTree, Signature, Tree};
use crate::index::sort::{Exists, Sort};
use crate::query::measure::count_up_to;
use crate::query::roots::Root;
use crate::scheme::cata::cata;
use crate::scheme::looping::{Agenda, Graph, Linked, Results};
use crate::scheme::{Fold, Outcome};
use crate::stack::{USER_ROOM, with_room};
use crate::step::{At, ByRef, Step};

/// With this many waiting, the tree is a long spine of small subtrees, which go out in bulk.
const CROWD: usize = 256;

pub(super) fn fold<'t, H, A, S, M, Via>(
    root: AnyTree<'t, H>,
    step: S,
) -> Result<At<H, S::Carrier, A>, M::Error>
where
    H: Signature + 't,
    A: Sort<H::Sorts>,
    S: Step<H, Fold<'t, M>, Via> + Clone + Send,
    M: Outcome<Error: Send>,
    AnyTree<'t, H>: Copy + Send,
    Exists<H::Sorts, S::Carrier>: Send,
{
    let mut job = Job::<H, S, M, Via>::new(vec![root], step);
    job.run(0)?;
    Ok(job.results.into_root::<A>())
}

struct Job<'t, H: Signature + 't, S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via> {
    agenda: Agenda<AnyTree<'t, H>>,
    results: Results<'t, H, S, M, Via>,
    pulse: Pulse,
    scout: Scout,
    /// How many subtrees have been pending since the last beat. Only these are offered, so the
    /// rest of a chain, which is wanted at once, stays here.
    aged: usize,
    /// Spent on counting a subtree that proves large, and earned by folding. Along a spine every
    /// subtree is large, and this keeps the waste to a small part of the work.
    credit: isize,
}

impl<'t, H, S, M, Via> Job<'t, H, S, M, Via>
where
    H: Signature + 't,
    S: Step<H, Fold<'t, M>, Via> + Clone + Send,
    M: Outcome<Error: Send>,
    AnyTree<'t, H>: Copy + Send,
    Exists<H::Sorts, S::Carrier>: Send,
{
    fn new(roots: Vec<AnyTree<'t, H>>, step: S) -> Self {
        let aged = roots.len();
        Job {
            agenda: Agenda::new(roots),
            results: Results::new(step),
            pulse: Pulse::new(),
            scout: Scout::default(),
            aged,
            credit: 0,
        }
    }

    /// Works until `floor` subtrees are left pending.
    fn run(&mut self, floor: usize) -> Result<(), M::Error> {
        with_room(USER_ROOM, || {
            while self.agenda.pending.len() > floor
                && let Some(tree) = self.agenda.pending.pop()
            {
                self.aged = self.aged.min(self.agenda.pending.len());
                let nodes = self.fold_if_small(tree)?.unwrap_or_else(|| {
                    self.agenda.enter::<H>(&Linked, tree);
                    0
                });
                let parents = self.reduce_finished()?;
                if self.pulse.beats_after(nodes + parents) {
                    self.offer(floor)?;
                }
            }
            Ok(())
        })
    }

    /// Folds `tree` by recursion if it will end before the clock needs a look, and returns its
    /// size. Counting it and recursing cost less than half of what the agenda does.
    #[inline]
    fn fold_if_small(&mut self, tree: AnyTree<'t, H>) -> Result<Option<usize>, M::Error> {
        self.credit = self.credit.saturating_add(1);
        if self.credit < 0 {
            return Ok(None);
        }
        let limit = self.pulse.stride();
        let nodes = at_its_sort::<H, _>(&tree, IfSmall { limit, results: &mut self.results })?;
        // Starting a recursion for a node or two is a loss as well.
        let earned = nodes.map_or(-(limit as isize), |nodes| 4 * (nodes as isize - 3));
        self.credit = self.credit.saturating_add(earned);
        Ok(nodes)
    }

    /// Reduces the nodes whose children are all done, and counts them.
    #[inline]
    fn reduce_finished(&mut self) -> Result<usize, M::Error> {
        let mut nodes = 0;
        while let Some((tree, arity)) = self.agenda.leave() {
            Linked.reduce(&tree, arity, &mut self.results)?;
            nodes += 1;
        }
        Ok(nodes)
    }

    /// Lets another thread fold the oldest subtrees above `floor` while this one does the rest.
    #[cold]
    fn offer(&mut self, floor: usize) -> Result<(), M::Error> {
        let pending = self.agenda.pending.len();
        let spare = self.aged.min(pending.saturating_sub(1)).saturating_sub(floor);
        self.aged = pending;
        if spare == 0 || !self.scout.may_join() {
            return Ok(());
        }
        let count =
            if spare < CROWD { self.agenda.siblings_from(floor).div_ceil(2) } else { spare / 2 };
        let offered = floor..floor + count.min(spare);

        let mut other = Job::<H, S, M, Via>::new(
            self.agenda.pending[offered.clone()].to_vec(),
            self.results.step.clone(),
        );
        let (own, others) = rayon_core::join(|| self.run(offered.end), || other.run(0));
        own?;

        // Parents between the offered subtrees may fail first, so all are taken in their order.
        let failed_or_unseen = if others.is_ok() { 0 } else { 1 + other.agenda.roots_pending() };
        for result in other.results.into_all().take(offered.len() - failed_or_unseen) {
            self.agenda.pending.pop();
            self.results.push(result);
            self.reduce_finished()?;
        }
        self.aged = floor;
        if others.is_err() {
            self.agenda.pending.pop();
        }
        others
    }
}

struct IfSmall<'r, R> {
    limit: usize,
    results: &'r mut R,
}

impl<'t, H: Signature + 't, S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via> OnTree<'t, H>
    for IfSmall<'_, Results<'t, H, S, M, Via>>
{
    type Out = Result<Option<usize>, M::Error>;

    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
        let nodes = count_up_to(Root::<H, A>(tree), self.limit);
        if nodes.is_some() {
            // Not beside the step, where a sequential fold should stay its only caller.
            let result = cata::<H, A, _, M, ByRef<Via>>(USER_ROOM, tree, &mut self.results.step)?;
            self.results.push(A::pack::<S::Carrier>(result));
        }
        Ok(nodes)
    }
}
