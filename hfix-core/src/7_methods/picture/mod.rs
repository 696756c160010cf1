//! Drawings of a tree, for a terminal and for Graphviz.

mod dot;
pub(crate) mod label;
mod outline;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};
use core::marker::PhantomData;

use crate::flow::{Event, Flow};
use crate::functor::higher_order::HDebug;
use crate::functor::signature::{AnyTree, Recursive, Signature, Subtrees, Tree, view_of};
use crate::hfix::{Fixed, Fixpoint, HFix};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::query::Queries;
use crate::term::any_term::AnyTerm;

/// Ways to draw a tree. Every [`Recursive`] type has these methods.
pub trait Pictures<H: Signature>: Recursive<H> {
    /// A picture that labels each node as `Debug` would, with `_` for each child.
    ///
    #[doc = plain_example!()]
    /// let picture = Sum(vec![Num(5), Neg(Box::new(Num(2)))]).picture();
    /// assert_eq!(picture.to_string(), "\
    /// Sum([_, _])
    /// ├─ Num(5)
    /// └─ Neg(_)
    ///    └─ Num(2)
    /// ");
    /// ```
    #[doc(alias = "drawTerm")]
    fn picture(&self) -> Picture
    where
        H: HDebug,
    {
        self.picture_with(|tree| describe::<H>(&tree))
    }

    /// A picture with your own labels. `label` is called once for each subtree, in pre-order.
    ///
    #[doc = plain_example!()]
    /// let picture = Neg(Box::new(Num(2))).picture_with(|expr| match expr {
    ///     Num(n) => n.to_string(),
    ///     Neg(_) => "-".to_owned(),
    ///     Sum(_) => "+".to_owned(),
    /// });
    /// assert_eq!(picture.to_string(), "-\n└─ 2\n");
    /// ```
    fn picture_with<'t, L: Display>(&'t self, mut label: impl FnMut(AnyTree<'t, H>) -> L) -> Picture
    where
        H: 't,
    {
        let (mut rows, mut depth) = (Vec::new(), 0);
        self.walk::<()>(|event| {
            match event {
                Event::Enter(tree) => {
                    rows.push((depth, label::visible(label(tree))));
                    depth += 1;
                }
                Event::Leave(_) => depth -= 1,
            }
            Flow::Continue
        });
        Picture::of_rows(rows.into_iter())
    }
}

impl<H: Signature, X: Recursive<H>> Pictures<H> for X {}

impl<H: Fixpoint + HDebug> AnyTerm<H> {
    /// The [`picture`](Pictures::picture) of the term, whatever its sort.
    pub fn picture(&self) -> Picture {
        struct Draw;
        impl<'t, H: Fixpoint + HDebug> Nat<H::Sorts, Refs<'t, Fixed<H>>, K<Picture>> for Draw {
            fn apply<A: Sort<H::Sorts>>(&mut self, term: &'t HFix<H, A>) -> Picture {
                term.picture()
            }
        }
        H::Sorts::open::<Subtrees<'_, H>, _>(self.as_any(), &mut Draw)
    }
}

/// The shape of a tree, with a label at each node. Make one with [`Pictures`].
///
/// It displays as a Unicode tree, and [`dot`](Self::dot) gives it to Graphviz. Both take space in
/// proportion to the labels at any depth. In both, a label's control characters and marks of
/// direction appear as escapes such as `\n` and `\u{202e}`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// In pre-order.
    nodes: Vec<Labelled>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Labelled {
    label: String,
    /// The position after its last descendant.
    end: usize,
}

impl Picture {
    /// From the depth and the label of each node, in pre-order.
    /// Each label has been through [`label::visible`].
    pub(crate) fn of_rows(rows: impl ExactSizeIterator<Item = (usize, String)>) -> Self {
        let (end, mut nodes, mut open) = (rows.len(), Vec::<Labelled>::new(), Vec::<usize>::new());
        for (position, (depth, label)) in rows.enumerate() {
            open.drain(depth..).for_each(|finished| nodes[finished].end = position);
            open.push(position);
            nodes.push(Labelled { label, end });
        }
        Picture { nodes }
    }

    /// The picture as a graph in the DOT language. Node `n0` is the root, and the rest are
    /// numbered in pre-order.
    ///
    #[doc = plain_example!()]
    /// let dot = Neg(Box::new(Num(2))).picture().dot().to_string();
    /// assert!(dot.contains(r#"n1 [label="Num(2)"];"#) && dot.contains("n0 -> n1;"));
    /// ```
    #[doc(alias = "graphviz")]
    pub fn dot(&self) -> impl Display + Debug {
        dot::Dot(self)
    }

    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let inside = move |child: usize| (child < self.nodes[parent].end).then_some(child);
        core::iter::successors(inside(parent + 1), move |&child| inside(self.nodes[child].end))
    }
}

/// The text of the root of a tree.
pub(crate) fn describe<'t, H: Signature + HDebug + 't>(tree: &AnyTree<'t, H>) -> String {
    H::Sorts::open::<Subtrees<'t, H>, _>(
        H::Sorts::copy::<H::Trees>(tree),
        &mut Describe::<H>(PhantomData),
    )
}

struct Describe<H>(PhantomData<H>);

impl<'t, H: Signature + HDebug + 't> Nat<H::Sorts, Subtrees<'t, H>, K<String>> for Describe<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> String {
        label::visible(RootLabel::<H, A>(tree))
    }
}

struct RootLabel<'t, H: Signature, A: Sort<H::Sorts>>(&'t Tree<H, A>);

impl<H: Signature + HDebug, A: Sort<H::Sorts>> Display for RootLabel<'_, H, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        H::hdebug::<A>(&view_of::<H, K<&dyn Debug>, A>(self.0, &mut Blank), f)
    }
}

/// What a label shows in a child's place.
struct Blank;

impl Debug for Blank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("_")
    }
}

impl<'t, U: Sorts, F: Family<U>> Nat<U, F, K<&'t dyn Debug>> for Blank {
    fn apply<A: Sort<U>>(&mut self, _: F::At<A>) -> &'t dyn Debug {
        &Blank
    }
}
