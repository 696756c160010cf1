//! A sequential fold that now and then offers its oldest waiting subtrees to other threads.
//!
//! Nothing says how large a subtree is, and measuring it would be a second pass. The subtrees that
//! have waited longest are nearest the root, and are likely the largest.

use alloc::vec;
use alloc::vec::Vec;

use super::pulse::Pulse;
use crate::functor::signature::{AnyTree, Signature};
use crate::index::sort::{Exists, Sort};
use crate::scheme::machine::{Agenda, Graph, Linked, Results};
use crate::scheme::{Fold, Outcome};
use crate::stack::{USER_ROOM, with_room};
use crate::step::{At, Step};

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
    /// How many subtrees have been pending since the last beat. Only these are offered, so the
    /// rest of a chain, which is wanted at once, stays here.
    aged: usize,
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
        Job { agenda: Agenda::new(roots), results: Results::new(step), pulse: Pulse::new(), aged }
    }

    /// Works until `floor` subtrees are left pending.
    fn run(&mut self, floor: usize) -> Result<(), M::Error> {
        with_room(USER_ROOM, || {
            while self.agenda.pending.len() > floor {
                if self.pulse.beats() {
                    self.offer(floor)?;
                }
                if self.agenda.pending.len() > floor
                    && let Some(tree) = self.agenda.pending.pop()
                {
                    self.aged = self.aged.min(self.agenda.pending.len());
                    self.agenda.enter::<H>(&Linked, tree);
                    self.reduce_finished()?;
                }
            }
            Ok(())
        })
    }

    #[inline(always)]
    fn reduce_finished(&mut self) -> Result<(), M::Error> {
        while let Some((tree, arity)) = self.agenda.leave() {
            Linked.reduce(&tree, arity, &mut self.results)?;
        }
        Ok(())
    }

    /// Lets another thread fold the oldest subtrees above `floor` while this one does the rest.
    #[cold]
    fn offer(&mut self, floor: usize) -> Result<(), M::Error> {
        let pending = self.agenda.pending.len();
        let spare = self.aged.min(pending - 1).saturating_sub(floor);
        self.aged = pending;
        let count =
            if spare < CROWD { self.agenda.siblings_from(floor).div_ceil(2) } else { spare / 2 };
        let offered = floor..floor + count.min(spare);
        if offered.is_empty() {
            return Ok(());
        }

        let mut other = Job::<H, S, M, Via>::new(
            self.agenda.pending[offered.clone()].to_vec(),
            self.results.step.clone(),
        );
        let (own, others) = rayon_core::join(|| self.run(offered.end), || other.run(0));
        own?;

        // Parents between the offered subtrees may fail first, so all are taken in their order.
        let failed_or_unseen = if others.is_ok() { 0 } else { 1 + other.agenda.roots_pending() };
        for result in other.results.stack.into_iter().take(offered.len() - failed_or_unseen) {
            self.agenda.pending.pop();
            self.results.stack.push(result);
            self.reduce_finished()?;
        }
        self.aged = floor;
        if others.is_err() {
            self.agenda.pending.pop();
        }
        others
    }
}
