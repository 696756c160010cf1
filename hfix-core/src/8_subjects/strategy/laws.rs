//! The laws of `HFunctor` and `HFoldable`, checked one node at a time.
//!
//! Each check numbers the children of a node, and watches where the numbers go.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use derive_more::{Display, Error};
use proptest::test_runner::{Reason, TestRunner};

use super::Grammar;
use super::sample::Drawn;
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::Nodes;
use crate::functor::higher_order::HPartialEq;
use crate::index::family::{K, Muts, Refs};
use crate::index::nat::{Nat, NeverFails, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};

/// A rule that impls of [`HFunctor`](crate::HFunctor) and [`HFoldable`] must keep.
#[derive(Clone, Copy, Debug, Display, PartialEq, Eq)]
#[non_exhaustive]
pub enum Law {
    /// Mapping with the identity changes nothing.
    #[display("mapping with the identity must change nothing")]
    Identity,
    /// Two maps in turn give what one map of both functions does.
    #[display("two maps in turn must give what one map of both functions does")]
    Composition,
    /// `try_hfmap` and `try_view` return the first error, and meet no child after it.
    #[display("`try_hfmap` and `try_view` must stop at the first error, and return it")]
    FirstError,
    /// `try_view` meets each child once, in the order of `try_hfmap`.
    #[display("`try_view` must meet each child once, in the order of `try_hfmap`")]
    ViewOrder,
    /// `split_view` meets each child once, in that order, and both halves keep the node's shape.
    #[display("`split_view` must keep the order of `try_view`, and the node in both halves")]
    SplitView,
    /// `for_each_mut` meets each child once, in that order, and changes nothing itself.
    #[display("`for_each_mut` must keep the order of `try_hfmap`, and change nothing itself")]
    ForEachMut,
}

/// Why [`Grammar::check_laws`] failed.
#[derive(Clone, Debug, Display, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum LawError {
    /// A node breaks a law.
    #[display("{law}; entry {entry} of the grammar breaks this with the payload {payload}")]
    #[non_exhaustive]
    Broken {
        /// The first law that it breaks.
        law: Law,
        /// Which call of `node` or `node_with` added it, counting from 0.
        entry: usize,
        /// The value that it was made from, as `Debug` prints it.
        payload: String,
    },
    /// There was no node to check, or a payload's strategy gave up.
    #[display("the laws could not be checked: {_0}")]
    Aborted(#[error(not(source))] Reason),
}

impl<H: HPartialEq> Grammar<H> {
    /// Checks every [`Law`] on each entry, with as many payloads as `runner` has cases.
    ///
    /// The derives keep the laws. This is for an impl by hand, whose nodes it compares with
    /// [`HPartialEq`].
    ///
    #[doc = typed_example!()]
    /// use hfix::strategy::Grammar;
    /// use proptest::test_runner::TestRunner;
    ///
    /// let grammar = Grammar::<ExprSig>::new().node(|| AnyTy::Int(ExprF::Add(Is::NEW, (), ())));
    /// assert_eq!(grammar.check_laws(&mut TestRunner::default()), Ok(()));
    /// ```
    pub fn check_laws(&self, runner: &mut TestRunner) -> Result<(), LawError> {
        if self.productions.is_empty() {
            return Err(LawError::Aborted("the grammar has no nodes".into()));
        }
        for (entry, production) in self.productions.iter().enumerate() {
            for _ in 0..runner.config().cases.max(1) {
                let drawn = production.draw(runner).map_err(LawError::Aborted)?;
                H::Sorts::open::<Nodes<H, K<()>>, _>(drawn.node(), &mut AtItsSort(&*drawn))
                    .map_err(|law| LawError::Broken { law, entry, payload: drawn.payload() })?;
            }
        }
        Ok(())
    }
}

struct AtItsSort<'d, H: HFoldable>(&'d dyn Drawn<H>);

impl<H: HPartialEq> Nat<H::Sorts, Nodes<H, K<()>>, K<Result<(), Law>>> for AtItsSort<'_, H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, _: H::Node<K<()>, A>) -> Result<(), Law> {
        let checks = Checks::<H, A>(self.0, PhantomData);
        let laws: [(Law, fn(&_) -> bool); 6] = [
            (Law::Identity, Checks::identity),
            (Law::ViewOrder, Checks::view_order),
            (Law::Composition, Checks::composition),
            (Law::FirstError, Checks::first_error),
            (Law::SplitView, Checks::split_view),
            (Law::ForEachMut, Checks::for_each_mut),
        ];
        laws.into_iter().try_for_each(|(law, holds)| holds(&checks).then_some(()).ok_or(law))
    }
}

type Numbers = K<usize>;

struct Checks<'d, H: HFoldable, A>(&'d dyn Drawn<H>, PhantomData<A>);

impl<H: HPartialEq, A: Sort<H::Sorts>> Checks<'_, H, A> {
    fn blank(&self) -> H::Node<K<()>, A> {
        let node = A::unpack::<Nodes<H, K<()>>>(self.0.node()).ok();
        node.expect("a grammar's closures must give one node for one payload")
    }

    /// The node with its children numbered as `try_hfmap` meets them, and those numbers.
    fn numbered(&self) -> (H::Node<Numbers, A>, Vec<usize>) {
        let mut numbers = Vec::new();
        let mut next = |()| {
            numbers.push(numbers.len());
            numbers.len() - 1
        };
        let node = H::try_hfmap::<K<()>, Numbers, A, _>(self.blank(), &mut NeverFails(&mut next));
        (never_failed(node), numbers)
    }

    fn children(node: &H::Node<Numbers, A>) -> Vec<usize> {
        let mut met = Vec::new();
        H::view::<Numbers, K<()>, A>(node, &mut Borrowed(|child: &usize| met.push(*child)));
        met
    }

    /// Whether `node` has the constructor and payloads that the grammar gave it.
    fn is_intact<T>(&self, node: &H::Node<K<T>, A>) -> bool {
        let blank = self.blank();
        H::heq::<A>(
            &H::view::<K<T>, K<()>, A>(node, &mut Borrowed(|_: &T| ())),
            &H::view::<K<()>, K<()>, A>(&blank, &mut Borrowed(|(): &()| ())),
        )
    }

    fn identity(&self) -> bool {
        let (node, _) = self.numbered();
        let (was_intact, before) = (self.is_intact(&node), Self::children(&node));
        let mapped = H::hfmap::<Numbers, Numbers, A>(node, &mut |child| child);
        was_intact && self.is_intact(&mapped) && Self::children(&mapped) == before
    }

    fn view_order(&self) -> bool {
        let (node, numbers) = self.numbered();
        Self::children(&node) == numbers
    }

    fn composition(&self) -> bool {
        let (mut first, mut second) = (|n: usize| (n, 2 * n), |(a, b): (usize, usize)| a + b + 1);
        let halfway = H::hfmap::<Numbers, K<(usize, usize)>, A>(self.numbered().0, &mut first);
        let in_turn = H::hfmap::<K<(usize, usize)>, Numbers, A>(halfway, &mut second);
        let at_once = H::hfmap::<Numbers, Numbers, A>(self.numbered().0, &mut |n| second(first(n)));
        self.is_intact(&in_turn) && Self::children(&in_turn) == Self::children(&at_once)
    }

    fn first_error(&self) -> bool {
        let (node, numbers) = self.numbered();
        numbers.into_iter().all(|failing| {
            let mut calls = 0;
            let mut fail = |child: usize| {
                calls += 1;
                if child < failing { Ok(()) } else { Err(child) }
            };
            let mapped = H::try_hfmap::<Numbers, K<()>, A, _>(self.numbered().0, &mut fail).err();
            let mut fail = Borrowed(|child: &usize| fail(*child));
            let viewed = H::try_view::<Numbers, K<()>, A, _>(&node, &mut fail).err();
            (mapped, viewed, calls) == (Some(failing), Some(failing), 2 * (failing + 1))
        })
    }

    fn split_view(&self) -> bool {
        let (node, numbers) = self.numbered();
        let view = H::view::<Numbers, Numbers, A>(&node, &mut Borrowed(|child: &usize| *child));
        let mut split = Twice(Vec::new());
        let halves = H::split_view::<Numbers, Numbers, Numbers, A, _>(view, &mut split);
        let shell = H::view::<Numbers, K<()>, A>(&node, &mut Borrowed(|_: &usize| ()));
        split.0 == numbers
            && [halves.0, halves.1].into_iter().all(|half| {
                let mut met = Vec::new();
                let half = H::map_view::<Numbers, K<()>, A>(half, &mut |child| met.push(child));
                met == numbers && H::heq::<A>(&half, &shell)
            })
    }

    fn for_each_mut(&self) -> bool {
        let (mut node, numbers) = self.numbered();
        let mut raise = Raise(Vec::new());
        H::for_each_mut::<Numbers, A, _>(&mut node, &mut raise);
        let raised = numbers.iter().map(|number| number + 1);
        raise.0 == numbers && self.is_intact(&node) && raised.eq(Self::children(&node))
    }
}

/// A closure over borrowed children.
struct Borrowed<F>(F);

impl<'t, U: Sorts + 't, T, Y, F: FnMut(&T) -> Y> Nat<U, Refs<'t, K<T>>, K<Y>> for Borrowed<F> {
    fn apply<A: Sort<U>>(&mut self, child: &'t T) -> Y {
        (self.0)(child)
    }
}

impl<'t, U: Sorts + 't, F: FnMut(&usize) -> Result<(), usize>> TryNat<U, Refs<'t, Numbers>, K<()>>
    for Borrowed<F>
{
    type Error = usize;

    fn try_apply<A: Sort<U>>(&mut self, child: &'t usize) -> Result<(), usize> {
        (self.0)(child)
    }
}

/// Records each child, and gives it to both halves.
struct Twice(Vec<usize>);

impl<U: Sorts> Nat<U, Numbers, (Numbers, Numbers)> for Twice {
    fn apply<A: Sort<U>>(&mut self, child: usize) -> (usize, usize) {
        self.0.push(child);
        (child, child)
    }
}

/// Records each child, and adds one to it.
struct Raise(Vec<usize>);

impl<'t, U: Sorts + 't> Nat<U, Muts<'t, Numbers>, K<()>> for Raise {
    fn apply<A: Sort<U>>(&mut self, child: &'t mut usize) {
        self.0.push(*child);
        *child += 1;
    }
}
