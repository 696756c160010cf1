//! Grows a term within a budget of nodes.

use alloc::rc::Rc;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::RangeInclusive;

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::{Reason, TestRunner};

use super::Grammar;
use super::sample::{Production, Sample};
use super::shrink::TermTree;
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{Buildable, TreeOf};
use crate::index::sort::{Sort, Sorts};

/// How many nodes of each entry are looked at, to learn its sorts and how small it can be.
const SURVEYED: usize = 64;

/// How many nodes are drawn for one place before it gets the smallest there is.
const ATTEMPTS: usize = 32;

/// The strategy that [`Grammar::terms`] returns.
#[must_use = "strategies do nothing unless used"]
pub struct Terms<H: HFunctor, X> {
    survey: Result<Rc<Survey<H>>, Reason>,
    max_nodes: usize,
    tree: PhantomData<fn() -> X>,
}

impl<H: HFunctor, X> Terms<H, X> {
    pub(super) fn new(grammar: &Grammar<H>, max_nodes: usize) -> Self {
        Terms { survey: Survey::of(grammar).map(Rc::new), max_nodes, tree: PhantomData }
    }
}

impl<H: HFunctor, X> Clone for Terms<H, X> {
    fn clone(&self) -> Self {
        Terms { survey: self.survey.clone(), ..*self }
    }
}

impl<H: HFunctor, X> Debug for Terms<H, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terms").field("max_nodes", &self.max_nodes).finish_non_exhaustive()
    }
}

impl<H: Buildable, X: TreeOf<H> + Debug> Strategy for Terms<H, X> {
    type Tree = TermTree<H, X>;
    type Value = X;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let (survey, sort, most) = (self.survey.clone()?, X::Sort::INDEX, self.max_nodes);
        survey.check(sort)?;
        let least = survey.least(sort);
        if least > most {
            let name = H::Sorts::NAMES[sort];
            let reason =
                format!("the smallest `{name}` has {least} nodes, and the limit is {most}");
            return Err(reason.into());
        }
        let nodes = survey.grow(sort, pick(least..=most, runner)?, runner)?;
        Ok(TermTree::new(nodes, survey, runner.config().clone()))
    }
}

/// What a grammar can make of each sort.
pub(super) struct Survey<H: HFunctor>(Vec<Surveyed<H>>);

struct Surveyed<H: HFunctor> {
    /// The root of the smallest term, and the size of that term.
    smallest: Option<(Rc<Sample<H>>, usize)>,
    /// Each entry, with the least and the greatest budget that its nodes were seen to need.
    entries: Vec<(Rc<dyn Production<H>>, RangeInclusive<usize>)>,
}

impl<H: HFunctor> Survey<H> {
    fn of(grammar: &Grammar<H>) -> Result<Self, Reason> {
        let runner = &mut TestRunner::deterministic();
        let mut samples = Vec::new();
        for production in grammar.productions.iter().flat_map(|entry| [entry; SURVEYED]) {
            samples.push(Sample::draw(production, runner)?);
        }

        let sorts =
            H::Sorts::NAMES.iter().map(|_| Surveyed { smallest: None, entries: Vec::new() });
        let mut survey = Survey(sorts.collect());
        let mut is_settled = false;
        while !is_settled {
            is_settled = true;
            for sample in &samples {
                let needs = survey.needs(sample);
                if needs < survey.least(sample.sort) {
                    survey.0[sample.sort].smallest = Some((sample.clone(), needs));
                    is_settled = false;
                }
            }
        }

        for (production, samples) in grammar.productions.iter().zip(samples.chunks(SURVEYED)) {
            for sample in samples {
                sample.children.iter().try_for_each(|child| survey.check(*child))?;
                let (needs, entries) = (survey.needs(sample), &mut survey.0[sample.sort].entries);
                match entries.last_mut().filter(|(last, _)| Rc::ptr_eq(last, production)) {
                    Some((_, seen)) => *seen = needs.min(*seen.start())..=needs.max(*seen.end()),
                    None => entries.push((production.clone(), needs..=needs)),
                }
            }
        }
        Ok(survey)
    }

    fn check(&self, sort: usize) -> Result<(), Reason> {
        if self.0[sort].smallest.is_some() {
            return Ok(());
        }
        let name = H::Sorts::NAMES[sort];
        Err(format!("the grammar has no finite `{name}`; add a node that can end one").into())
    }

    /// The size of the smallest term of `sort`.
    pub fn least(&self, sort: usize) -> usize {
        self.0[sort].smallest.as_ref().map_or(usize::MAX, |(_, size)| *size)
    }

    /// The size of the smallest term whose root is `sample`.
    fn needs(&self, sample: &Sample<H>) -> usize {
        sample.children.iter().map(|child| self.least(*child)).fold(1, usize::saturating_add)
    }

    fn smallest_root(&self, sort: usize) -> Rc<Sample<H>> {
        self.0[sort]
            .smallest
            .as_ref()
            .expect("a node is used only if its children can end")
            .0
            .clone()
    }

    /// The smallest term of `sort`, in pre-order.
    pub fn smallest(&self, sort: usize) -> Vec<Rc<Sample<H>>> {
        let (mut nodes, mut pending) = (Vec::new(), vec![sort]);
        while let Some(sort) = pending.pop() {
            let root = self.smallest_root(sort);
            pending.extend(root.children.iter().rev());
            nodes.push(root);
        }
        nodes
    }

    /// A term of at most `budget` nodes, in pre-order.
    fn grow(
        &self,
        sort: usize,
        budget: usize,
        runner: &mut TestRunner,
    ) -> Result<Vec<Rc<Sample<H>>>, Reason> {
        let (mut nodes, mut pending, mut unspent) = (Vec::new(), vec![(sort, budget)], 0);
        while let Some((sort, share)) = pending.pop() {
            let budget = share + unspent;
            // A leaf in the last open place would end the term with its budget unspent.
            let must_branch = pending.is_empty() || pick(0..=7, runner)? > 0;
            let node = self.choose(sort, budget, must_branch, runner)?;
            let spare = budget - self.needs(&node);

            let mut cuts = vec![spare];
            for _ in 1..node.children.len() {
                cuts.push(pick(0..=spare, runner)?);
            }
            cuts.sort_unstable();
            let mut given = 0;
            for (&child, cut) in node.children.iter().rev().zip(cuts) {
                pending.push((child, self.least(child) + cut - given));
                given = cut;
            }
            unspent = spare - given;
            nodes.push(node);
        }
        Ok(nodes)
    }

    /// A node that fits `budget`. With `must_branch` it has children, if any such node fits.
    fn choose(
        &self,
        sort: usize,
        budget: usize,
        must_branch: bool,
        runner: &mut TestRunner,
    ) -> Result<Rc<Sample<H>>, Reason> {
        let floors: &[usize] = if must_branch && budget > 1 { &[2, 1] } else { &[1] };
        for &floor in floors {
            let entries = self.0[sort].entries.iter();
            let fitting: Vec<_> = entries
                .filter(|(_, needs)| *needs.start() <= budget && *needs.end() >= floor)
                .collect();
            let Some(last) = fitting.len().checked_sub(1) else { continue };
            for _ in 0..ATTEMPTS {
                let sample = Sample::draw(&fitting[pick(0..=last, runner)?].0, runner)?;
                if sample.sort == sort && (floor..=budget).contains(&self.needs(&sample)) {
                    return Ok(sample);
                }
            }
        }
        Ok(self.smallest_root(sort))
    }
}

fn pick(range: RangeInclusive<usize>, runner: &mut TestRunner) -> Result<usize, Reason> {
    Ok(range.new_tree(runner)?.current())
}
