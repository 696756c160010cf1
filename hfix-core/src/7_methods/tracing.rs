//! A fold that keeps its result at every subtree, to show how it got there.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};
use core::marker::PhantomData;

use crate::flow::{Event, Flow};
use crate::functor::higher_order::HDebug;
use crate::functor::signature::as_tree;
use crate::functor::signature::{AnyTree, RootOf, Signature, Subtrees, Tree};
use crate::index::class::{CloneFamily, Cloner, EachSort};
use crate::index::sort::{Exists, Sort};
use crate::picture::label::visible;
use crate::picture::{Picture, describe};
use crate::query::forest::ForestQueries;
use crate::query::roots::Root;
use crate::scheme::para::hpara;
use crate::scheme::{Fold, Outcome, Para};
use crate::step::{At, ByHand, Step};

/// Each subtree with its value, parents first. [`htrace`] and
/// [`fold_trace`](crate::Folds::fold_trace) make one.
///
/// It displays as a tree, with each node as [`picture`](crate::Pictures::picture) shows it and each
/// value as `Debug` does.
pub struct Trace<'t, H: Signature + 't, V> {
    rows: Vec<Row<'t, H, V>>,
}

/// One subtree of a [`Trace`].
#[non_exhaustive]
pub struct Row<'t, H: Signature + 't, V> {
    /// The subtree.
    pub tree: AnyTree<'t, H>,
    /// What it folds to.
    pub value: V,
    /// The number of its ancestors.
    pub depth: usize,
}

/// [`hcata`](crate::hcata), keeping a clone of the result at every subtree, packed with its sort.
///
#[doc = typed_example!()]
/// # struct Eval;
/// # impl ExprAlgebra<'_> for Eval {
/// #     type Carrier = I;
/// #     fn int(&mut self, n: &i64) -> i64 { *n }
/// #     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
/// #     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
/// # }
/// let term = ExprSig::is_zero(ExprSig::int(4));
/// let trace = hfix::htrace(&term, Eval);
/// assert_eq!(trace.to_string(), "IsZero(_) = Bool(false)\n└─ Int(4) = Int(4)\n");
/// ```
pub fn htrace<'t, H, X, S, M, Via>(
    tree: &'t X,
    step: S,
) -> M::Of<Trace<'t, H, Exists<H::Sorts, S::Carrier>>>
where
    H: Signature + 't,
    X: RootOf<H>,
    S: Step<H, Fold<'t, M>, Via, Carrier: CloneFamily<H::Sorts>>,
    M: Outcome,
{
    M::from_result(trace::<EachSort, H, X, S, M, Via>(tree, step))
}

pub(crate) fn trace<'t, By, H, X, S, M, Via>(
    tree: &'t X,
    step: S,
) -> Result<Trace<'t, H, Exists<H::Sorts, S::Carrier>>, M::Error>
where
    By: Cloner<H::Sorts, S::Carrier>,
    H: Signature + 't,
    X: RootOf<H>,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    let mut values = Vec::new();
    let recording = Recording { step, values: &mut values, types: PhantomData::<(By, Via)> };
    M::into_result(hpara::<H, X, _, M, ByHand>(tree, recording))?;

    // The fold met children first, which is the order in which a walk leaves them.
    let (mut finished, mut rows, mut open) = (values.into_iter(), Vec::new(), Vec::new());
    Root::<H, X::Sort>(as_tree::<H, X>(tree)).walk::<()>(|event| {
        match event {
            Event::Enter(_) => {
                open.push(rows.len());
                rows.push(None);
            }
            Event::Leave(_) => {
                let entered = open.pop().expect("a walk leaves only what it entered");
                rows[entered] =
                    finished.next().map(|(tree, value)| Row { tree, value, depth: open.len() });
            }
        }
        Flow::Continue
    });
    Ok(Trace { rows: rows.into_iter().flatten().collect() })
}

struct Recording<'v, S, V, Types> {
    step: S,
    values: &'v mut Vec<V>,
    types: PhantomData<Types>,
}

impl<'t, By, H, S, M, Via> Step<H, Para<'t, M>>
    for Recording<'_, S, (AnyTree<'t, H>, Exists<H::Sorts, S::Carrier>), (By, Via)>
where
    By: Cloner<H::Sorts, S::Carrier>,
    H: Signature + 't,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    type Carrier = S::Carrier;

    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        (tree, view): (&'t Tree<H, A>, H::View<'t, S::Carrier, A>),
    ) -> M::Of<At<H, S::Carrier, A>> {
        let value = M::into_result(self.step.at_node::<A>(view));
        M::from_result(value.inspect(|value| {
            let kept = A::pack::<S::Carrier>(By::clone_at::<A>(value));
            self.values.push((A::pack::<Subtrees<'t, H>>(tree), kept));
        }))
    }
}

impl<'t, H: Signature, V> Trace<'t, H, V> {
    /// The result of the whole fold.
    pub fn value(&self) -> &V {
        &self.rows[0].value
    }

    /// A row for each subtree, in pre-order.
    pub fn rows(&self) -> &[Row<'t, H, V>] {
        &self.rows
    }

    /// What it displays as. A picture can also be given to Graphviz.
    pub fn picture(&self) -> Picture
    where
        H: HDebug,
        V: Debug,
    {
        self.picture_with(|row| alloc::format!("{} = {:?}", describe::<H>(&row.tree), row.value))
    }

    /// A picture with your own labels. `label` is called once for each row, in order.
    pub fn picture_with<L: Display>(&self, mut label: impl FnMut(&Row<'t, H, V>) -> L) -> Picture {
        Picture::of_rows(self.rows.iter().map(|row| (row.depth, visible(label(row)))))
    }

    pub(crate) fn map<W>(self, mut f: impl FnMut(V) -> W) -> Trace<'t, H, W> {
        let rows = self.rows.into_iter().map(|Row { tree, value, depth }| Row {
            tree,
            value: f(value),
            depth,
        });
        Trace { rows: rows.collect() }
    }
}

impl<H: Signature + HDebug, V: Debug> Display for Trace<'_, H, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.picture(), f)
    }
}

impl<H: Signature, V: Debug> Debug for Trace<'_, H, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.fmt(f)
    }
}

impl<H: Signature, V: Debug> Debug for Row<'_, H, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Row")
            .field("value", &self.value)
            .field("depth", &self.depth)
            .finish_non_exhaustive()
    }
}
