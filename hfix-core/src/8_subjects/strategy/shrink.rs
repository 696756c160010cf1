//! Shrinks a failing term: tries one edit at a time, keeps those that still fail, and goes round
//! again until none does.

use alloc::collections::VecDeque;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Range;
use core::{mem, slice};

use proptest::strategy::ValueTree;
use proptest::test_runner::Config;

use super::generate::Survey;
use super::sample::{Sample, Turn};
use crate::functor::hfunctor::{HFunctor, Nodes};
use crate::functor::signature::{Buildable, TreeOf};
use crate::index::family::K;
use crate::index::nat::never_failed;
use crate::index::sort::Sort;
use crate::recursion::build::{Sprout, Sprouted, build};
use crate::recursion::next::Next;

/// A term, as its nodes in pre-order.
type Preorder<H> = Vec<Rc<Sample<H>>>;

/// The value tree of [`Terms`](super::Terms).
#[doc(hidden)]
pub struct TermTree<H: HFunctor, X> {
    /// The smallest term that is known to fail.
    failing: Preorder<H>,
    /// The position after each subtree of `failing`.
    ends: Vec<usize>,
    trial: Option<Preorder<H>>,
    /// The node that `edits` are about.
    position: usize,
    edits: VecDeque<Simplification<H>>,
    stage: Stage<H>,
    has_shrunk: bool,
    survey: Rc<Survey<H>>,
    config: Config,
    tree: PhantomData<fn() -> X>,
}

enum Simplification<H: HFunctor> {
    /// Put this descendant in the node's place.
    Hoist(usize),
    /// Put the smallest term of its sort there.
    Reset,
    /// Put this node there, with the same children but for those in the range.
    Replace(Rc<Sample<H>>, Range<usize>),
}

enum Stage<H: HFunctor> {
    /// Whether the edits of this position have been listed.
    Subtrees(bool),
    /// The payload that was tried last at this position, and did not fail.
    Payloads(Option<Rc<Sample<H>>>),
    Finished,
}

impl<H: HFunctor, X> TermTree<H, X> {
    pub(super) fn new(failing: Preorder<H>, survey: Rc<Survey<H>>, config: Config) -> Self {
        TermTree {
            ends: ends(&failing),
            failing,
            trial: None,
            position: 0,
            edits: VecDeque::new(),
            stage: Stage::Subtrees(false),
            has_shrunk: false,
            survey,
            config,
            tree: PhantomData,
        }
    }

    /// Whether there was another edit to try.
    fn advance(&mut self) -> bool {
        while self.edits.is_empty() && !matches!(self.stage, Stage::Finished) {
            self.stage = self.list_edits();
        }
        self.trial = self.edits.pop_front().map(|edit| self.edited(edit));
        self.trial.is_some()
    }

    fn list_edits(&mut self) -> Stage<H> {
        let stage = mem::replace(&mut self.stage, Stage::Finished);
        let Some(node) = self.failing.get(self.position) else {
            self.position = 0;
            return match stage {
                Stage::Subtrees(_) => Stage::Payloads(None),
                _ if mem::take(&mut self.has_shrunk) => Stage::Subtrees(false),
                _ => Stage::Finished,
            };
        };
        match stage {
            Stage::Subtrees(false) => {
                self.edits = self.smaller_subtrees();
                for shorter in node.shorter(&self.config) {
                    self.edits.extend(replacements(node, &shorter));
                }
                Stage::Subtrees(true)
            }
            Stage::Subtrees(true) => {
                self.position += 1;
                Stage::Subtrees(false)
            }
            Stage::Payloads(passed) => {
                let next = match passed {
                    None => node.after(Turn::Simplify, &self.config),
                    Some(passed) => passed.after(Turn::Complicate, &self.config),
                };
                match &next {
                    Some(next) => self.edits = replacements(node, next),
                    None => self.position += 1,
                }
                Stage::Payloads(next)
            }
            Stage::Finished => Stage::Finished,
        }
    }

    /// The nearest descendants of the same sort, and for the root the others as well.
    fn smaller_subtrees(&self) -> VecDeque<Simplification<H>> {
        let (start, end) = (self.position, self.ends[self.position]);
        let sort = self.failing[start].sort;
        let (mut nearest, mut further, mut covered) = (VecDeque::new(), Vec::new(), 0);
        for below in (start + 1..end).filter(|below| self.failing[*below].sort == sort) {
            if below >= covered {
                covered = self.ends[below];
                nearest.push_back(Simplification::Hoist(below));
            } else if start == 0 {
                further.push(Simplification::Hoist(below));
            }
        }
        nearest.extend(further);
        nearest.extend((self.survey.least(sort) < end - start).then_some(Simplification::Reset));
        nearest
    }

    fn edited(&self, edit: Simplification<H>) -> Preorder<H> {
        let (nodes, start, end) = (&self.failing, self.position, self.ends[self.position]);
        let subtree = match edit {
            Simplification::Hoist(below) => nodes[below..self.ends[below]].to_vec(),
            Simplification::Reset => self.survey.smallest(nodes[start].sort),
            Simplification::Replace(node, dropped) => {
                let child = |index| (0..index).fold(start + 1, |child, _| self.ends[child]);
                let (before, after) = (start + 1..child(dropped.start), child(dropped.end)..end);
                [&[node], &nodes[before], &nodes[after]].concat()
            }
        };
        [&nodes[..start], &subtree, &nodes[end..]].concat()
    }
}

/// A simpler payload may leave fewer places for children, and does not say which ones went.
fn replacements<H: HFunctor>(old: &Sample<H>, new: &Rc<Sample<H>>) -> VecDeque<Simplification<H>> {
    let lost = old.children.len().checked_sub(new.children.len());
    let Some(lost) = lost.filter(|_| old.sort == new.sort) else { return VecDeque::new() };
    let last_start = if lost == 0 { 0 } else { new.children.len() };
    let fits = |dropped: &Range<usize>| {
        let kept = old.children[..dropped.start].iter().chain(&old.children[dropped.end..]);
        kept.eq(&new.children)
    };
    let ranges = (0..=last_start).map(|start| start..start + lost);
    ranges.filter(fits).map(|dropped| Simplification::Replace(new.clone(), dropped)).collect()
}

fn ends<H: HFunctor>(nodes: &Preorder<H>) -> Vec<usize> {
    let mut ends = alloc::vec![0; nodes.len()];
    for (position, node) in nodes.iter().enumerate().rev() {
        ends[position] = node.children.iter().fold(position + 1, |child, _| ends[child]);
    }
    ends
}

impl<H: Buildable, X: TreeOf<H> + Debug> ValueTree for TermTree<H, X> {
    type Value = X;

    fn current(&self) -> X {
        let nodes = self.trial.as_ref().unwrap_or(&self.failing);
        X::IS.to_left(never_failed(build::<H, _, X::Sort>((), Unpack(nodes.iter()))))
    }

    fn simplify(&mut self) -> bool {
        if let Some(trial) = self.trial.take() {
            (self.ends, self.failing, self.has_shrunk) = (ends(&trial), trial, true);
            self.edits.clear();
            self.stage = match self.stage {
                Stage::Subtrees(_) => Stage::Subtrees(false),
                _ => Stage::Payloads(None),
            };
        }
        self.advance()
    }

    fn complicate(&mut self) -> bool {
        // After the last edit the term is the failing one again, and that is a change too. A filter
        // relies on getting back to it, and a tuple goes on to its next part only from there.
        let was_trying = self.trial.is_some();
        if was_trying {
            self.advance();
        }
        was_trying
    }
}

impl<H: HFunctor, X> Debug for TermTree<H, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TermTree").field("nodes", &self.failing.len()).finish_non_exhaustive()
    }
}

struct Unpack<'n, H: HFunctor>(slice::Iter<'n, Rc<Sample<H>>>);

impl<H: Buildable> Sprout<H> for Unpack<'_, H> {
    type Seed = K<()>;
    type Error = Infallible;

    fn sprout<A: Sort<H::Sorts>>(&mut self, (): ()) -> Sprouted<H, Self, A> {
        let node = self.0.next().map(|sample| sample.drawn.node());
        let node = node.and_then(|node| A::unpack::<Nodes<H, K<()>>>(node).ok());
        Ok(Next::Seed(node.expect("a grammar's closures must give one node for one payload")))
    }
}
