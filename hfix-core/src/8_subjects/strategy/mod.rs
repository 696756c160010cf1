//! Random terms for `proptest`, and checks of the laws that an impl by hand must keep.
//!
//! Both start from a [`Grammar`]. This module needs the feature `proptest`.
//!
//! # Shrinking
//!
//! A failing tree is replaced by each of its subtrees of the same sort. Then each inner node is
//! replaced by its nearest subtrees of its own sort, or by the smallest tree of that sort. Then lists
//! lose items and payloads shrink. This repeats until nothing smaller fails.

mod generate;
mod laws;
mod sample;
mod shrink;

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::fmt::{self, Debug};

use proptest::strategy::{Just, Strategy};

pub use generate::Terms;
pub use laws::{Law, LawError};
#[doc(hidden)]
pub use shrink::TermTree;

use crate::functor::hfunctor::{HFunctor, Nodes};
use crate::functor::signature::{Buildable, TreeOf};
use crate::index::family::K;
use crate::index::sort::Exists;
use sample::{Production, WithPayload};

/// An owned node of any sort, with `()` for each child.
type Blank<H> = Exists<<H as HFunctor>::Sorts, Nodes<H, K<()>>>;

/// The nodes that random terms of `H` are made of.
///
/// Write each as an owned node with `()` for its children. Where there are several sorts, put it
/// in the variant of its sort. The sorts of its children follow from its type.
///
#[doc = typed_example!()]
/// use hfix::strategy::Grammar;
/// use proptest::prelude::*;
///
/// let grammar = Grammar::<ExprSig>::new()
///     .node_with(0..10_i64, |n| AnyTy::Int(ExprF::Int(Is::NEW, n)))
///     .node(|| AnyTy::Int(ExprF::Add(Is::NEW, (), ())))
///     .node(|| AnyTy::Bool(ExprF::IsZero(Is::NEW, ())));
///
/// proptest!(|(term in grammar.terms::<Expr<bool>>(20))| {
///     prop_assert!(term.node_count() <= 20);
/// });
/// ```
pub struct Grammar<H: HFunctor> {
    productions: Vec<Rc<dyn Production<H>>>,
}

impl<H: HFunctor + 'static> Grammar<H> {
    /// A grammar without nodes.
    pub fn new() -> Self {
        Grammar { productions: Vec::new() }
    }

    /// Adds a node that is always the same. One that is added twice is twice as likely.
    #[must_use]
    pub fn node(self, make: impl Fn() -> Blank<H> + 'static) -> Self {
        self.node_with(Just(()), move |()| make())
    }

    /// Adds the nodes that `make` builds from the values of `payload`. A value may decide how many
    /// children there are, as in `node_with(0..4_usize, |n| ExprOwned::Sum(vec![(); n]))`.
    #[must_use]
    pub fn node_with<S: Strategy + 'static>(
        mut self,
        payload: S,
        make: impl Fn(S::Value) -> Blank<H> + 'static,
    ) -> Self {
        self.productions.push(Rc::new(WithPayload { payload, make: Rc::new(make) }));
        self
    }

    /// A strategy for trees of the type `X` that have at most `max_nodes` nodes.
    ///
    /// A failing tree shrinks to its subtrees first. Then its inner parts shrink to theirs, its
    /// lists lose items, and its payloads shrink as their strategies do.
    ///
    /// If the grammar has no such tree, or has a child that none of its nodes can finish, the test
    /// aborts and names the sort.
    pub fn terms<X: TreeOf<H> + Debug>(&self, max_nodes: usize) -> Terms<H, X>
    where
        H: Buildable,
    {
        Terms::new(self, max_nodes)
    }
}

impl<H: HFunctor + 'static> Default for Grammar<H> {
    fn default() -> Self {
        Self::new()
    }
}

impl<H: HFunctor> Clone for Grammar<H> {
    fn clone(&self) -> Self {
        Grammar { productions: self.productions.clone() }
    }
}

impl<H: HFunctor> Debug for Grammar<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("nodes", &self.productions.len()).finish()
    }
}
