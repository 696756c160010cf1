//! One random node, with its type of payload hidden.

use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, Reason, TestRng, TestRunner};

use super::Blank;
use crate::functor::hfunctor::{HFunctor, Nodes};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

/// No test runs during [`Sample::shorter`], so proptest's limit on shrinking does not bound it.
const LONGEST_SEARCH: usize = 64;

/// One entry of a grammar.
pub(super) trait Production<H: HFunctor> {
    fn draw(&self, runner: &mut TestRunner) -> Result<Box<dyn Drawn<H>>, Reason>;
}

pub(super) trait Drawn<H: HFunctor> {
    fn node(&self) -> Blank<H>;

    fn payload(&self) -> String;

    /// Whether the payload could go that way.
    fn turn(&mut self, turn: Turn) -> bool;
}

#[derive(Clone, Copy)]
pub(super) enum Turn {
    Simplify,
    Complicate,
}

/// A strategy or one of its value trees, and what makes nodes of the values.
pub(super) struct WithPayload<P, Make> {
    pub payload: P,
    pub make: Rc<Make>,
}

impl<H: HFunctor, S: Strategy + 'static, Make: Fn(S::Value) -> Blank<H> + 'static> Production<H>
    for WithPayload<S, Make>
{
    fn draw(&self, runner: &mut TestRunner) -> Result<Box<dyn Drawn<H>>, Reason> {
        Ok(Box::new(WithPayload {
            payload: self.payload.new_tree(runner)?,
            make: self.make.clone(),
        }))
    }
}

impl<H: HFunctor, T: ValueTree, Make: Fn(T::Value) -> Blank<H>> Drawn<H> for WithPayload<T, Make> {
    fn node(&self) -> Blank<H> {
        (self.make)(self.payload.current())
    }

    fn payload(&self) -> String {
        format!("{:?}", self.payload.current())
    }

    fn turn(&mut self, turn: Turn) -> bool {
        match turn {
            Turn::Simplify => self.payload.simplify(),
            Turn::Complicate => self.payload.complicate(),
        }
    }
}

/// A node that never changes, so that a failing term survives each attempt to shrink it.
///
/// A value tree cannot be cloned. A simpler sample is drawn again from the same seed.
pub(super) struct Sample<H: HFunctor> {
    production: Rc<dyn Production<H>>,
    seed: TestRng,
    turns: Vec<Turn>,
    pub drawn: Box<dyn Drawn<H>>,
    pub sort: usize,
    /// The sort of each child.
    pub children: Vec<usize>,
}

impl<H: HFunctor> Sample<H> {
    pub fn draw(
        production: &Rc<dyn Production<H>>,
        runner: &mut TestRunner,
    ) -> Result<Rc<Self>, Reason> {
        let seed = runner.new_rng();
        let drawn = production.draw(&mut seeded(&seed, runner.config()))?;
        Ok(Self::new(production, seed, Vec::new(), drawn))
    }

    /// This sample after one more `turn`, if its payload can take it.
    pub fn after(&self, turn: Turn, config: &Config) -> Option<Rc<Self>> {
        self.replay([&self.turns[..], &[turn]].concat(), config)
    }

    /// The samples with fewer children that a search from the start meets. A value tree never goes
    /// back to a length that passed, though the children that made it pass may since have changed.
    pub fn shorter(&self, config: &Config) -> Vec<Rc<Self>> {
        let mut shorter = Vec::new();
        if self.children.is_empty() || self.turns.is_empty() {
            return shorter;
        }
        let mut next = self.replay(alloc::vec![Turn::Simplify], config);
        while let Some(sample) = next.filter(|sample| sample.turns.len() <= LONGEST_SEARCH) {
            let is_shorter = sample.children.len() < self.children.len();
            next = sample.after(if is_shorter { Turn::Complicate } else { Turn::Simplify }, config);
            shorter.extend(is_shorter.then_some(sample));
        }
        shorter
    }

    fn replay(&self, turns: Vec<Turn>, config: &Config) -> Option<Rc<Self>> {
        let mut drawn = self.production.draw(&mut seeded(&self.seed, config)).ok()?;
        let moved = turns.iter().all(|turn| drawn.turn(*turn));
        moved.then(|| Self::new(&self.production, self.seed.clone(), turns, drawn))
    }

    fn new(
        production: &Rc<dyn Production<H>>,
        seed: TestRng,
        turns: Vec<Turn>,
        drawn: Box<dyn Drawn<H>>,
    ) -> Rc<Self> {
        let (sort, children) =
            H::Sorts::open::<Nodes<H, K<()>>, _>(drawn.node(), &mut SortsIn::<H>(PhantomData));
        Rc::new(Sample { production: production.clone(), seed, turns, drawn, sort, children })
    }
}

fn seeded(seed: &TestRng, config: &Config) -> TestRunner {
    TestRunner::new_with_rng(config.clone(), seed.clone())
}

struct SortsIn<H>(PhantomData<H>);

impl<H: HFunctor> Nat<H::Sorts, Nodes<H, K<()>>, K<(usize, Vec<usize>)>> for SortsIn<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, node: H::Node<K<()>, A>) -> (usize, Vec<usize>) {
        let mut children = ChildSorts(Vec::new());
        H::hfmap::<K<()>, K<()>, A>(node, &mut children);
        (A::INDEX, children.0)
    }
}

struct ChildSorts(Vec<usize>);

impl<U: Sorts> Nat<U, K<()>, K<()>> for ChildSorts {
    fn apply<A: Sort<U>>(&mut self, (): ()) {
        self.0.push(A::INDEX);
    }
}
