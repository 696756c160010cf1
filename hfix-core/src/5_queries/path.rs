//! The way from a root to one of its subtrees.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::hash::{Hash, Hasher};

use derive_more::{Display, Error};

use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree};
use crate::index::family::{Family, K};
use crate::index::nat::{TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::index::tag::Tag;
use crate::member::visit::{Mapping, Skips, Visits};
use crate::query::roots::Roots;

/// The way from a root to one of its subtrees. It borrows nothing, so it can be kept and given to
/// [`subtree_at`](crate::Queries::subtree_at) or [`edit_at`](crate::Rewrites::edit_at) later.
///
/// `U` is the set of sorts: the group, or a type that is in no group. If that has a lifetime, see
/// [`recast`](Self::recast).
///
/// A path is [stale](StalePath) once an ancestor has another constructor or another number of
/// children. It does not notice that a payload or the key of a map changed, or that siblings changed places.
///
/// It displays as each ancestor and the position of the child that leads down:
///
#[doc = group_example!()]
/// use hfix::{Event, Flow};
///
/// let stmt = If(Num(1), vec![Print(Num(2))]);
/// let path = stmt.walk_with_place(|event, place| match event {
///     Event::Enter(AnyAst::Expr(Num(2))) => Flow::Stop(place.path()),
///     _ => Flow::Continue,
/// });
/// assert_eq!(path.unwrap().to_string(), "Stmt::If[1] > Stmt::Print[0]");
/// ```
pub struct Path<U> {
    /// Which of the trees that the walk started from.
    pub(crate) root: usize,
    roots: usize,
    /// The root first.
    ancestors: Vec<Ancestor<U>>,
}

impl<U: Sorts> Path<U> {
    /// The nodes on the way, the subtree's parent first and the root last.
    pub fn ancestors(&self) -> impl DoubleEndedIterator<Item = Ancestor<U>> + ExactSizeIterator {
        self.ancestors.iter().rev().copied()
    }

    /// The same path, for the same group at other parameters. A path into an `Ast<'src>` can be kept
    /// as a `Path<Ast<'static>>`, and cast back for the next parse.
    ///
    /// # Panics
    ///
    /// If `V` has other sorts than `U`.
    pub fn recast<V: Sorts>(&self) -> Path<V> {
        assert_eq!(U::NAMES, V::NAMES, "a path can only be cast to its own group");
        let ancestors = self.ancestors.iter().map(|&Ancestor { outline, position }| {
            let Outline { sort, constructor, children } = outline;
            Ancestor {
                outline: Outline { sort: Tag::at(sort.index), constructor, children },
                position,
            }
        });
        Path { root: self.root, roots: self.roots, ancestors: ancestors.collect() }
    }

    /// `upwards` has each ancestor, the parent first. `root` is a position among `roots` trees.
    pub(crate) fn new(
        upwards: impl Iterator<Item = Ancestor<U>>,
        root: usize,
        roots: usize,
    ) -> Self {
        let mut ancestors: Vec<_> = upwards.collect();
        ancestors.reverse();
        Path { root, roots, ancestors }
    }

    /// The position of each child on the way down from the root.
    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> {
        self.ancestors.iter().map(Ancestor::position)
    }

    pub(crate) fn follow<'t, H: Signature<Sorts = U> + 't, R: Roots<'t, H, Via>, Via>(
        &self,
        roots: R,
    ) -> Result<AnyTree<'t, H>, StalePath>
    where
        U: 't,
    {
        let mut pick = Pick::<H>::new(self.root);
        never_failed(R::each(roots, &mut pick));
        let root = pick.found.filter(|_| pick.seen == self.roots).ok_or(StalePath { depth: 0 })?;
        self.ancestors.iter().enumerate().try_fold(root, |tree, (depth, ancestor)| {
            at_its_sort::<H, _>(&tree, ancestor).ok_or(StalePath { depth })
        })
    }

    /// The error for a subtree that is not of the type that was asked for.
    pub(crate) fn ends_elsewhere(&self) -> StalePath {
        StalePath { depth: self.ancestors.len() }
    }
}

/// The tree is not as it was when the [`Path`] was taken, or holds another type at its end.
#[derive(Clone, Copy, Debug, Display, Error, PartialEq, Eq)]
#[display("the tree does not fit the path at depth {depth}")]
#[non_exhaustive]
pub struct StalePath {
    /// How many steps down could still be taken.
    pub depth: usize,
}

/// A node on the way to a subtree, and which of its children leads there.
pub struct Ancestor<U> {
    pub(crate) outline: Outline<U>,
    pub(crate) position: usize,
}

impl<U> Ancestor<U> {
    /// The sort of the node.
    pub fn sort(&self) -> Tag<U> {
        self.outline.sort
    }

    /// The name of its variant, its struct or its fragment.
    pub fn constructor(&self) -> &'static str {
        self.outline.constructor
    }

    /// How many of its children come before the one that leads down, whatever their sort.
    pub fn position(&self) -> usize {
        self.position
    }
}

/// What a path remembers of a node.
pub(crate) struct Outline<U> {
    pub sort: Tag<U>,
    pub constructor: &'static str,
    pub children: usize,
}

impl<U: Sorts> Outline<U> {
    #[inline]
    pub(crate) fn of<H: Signature<Sorts = U>, A: Sort<U>>(tree: &Tree<H, A>) -> Self {
        let mut count = CountChildren(0);
        H::__visit::<A, _>(tree, &mut count);
        let shell = never_failed(H::unroll::<K<()>, A, _>(tree, &mut WithoutItems));
        let constructor = H::__constructor::<A>(&shell);
        Outline { sort: Tag::of::<A>(), constructor, children: count.0 }
    }

    /// Stands above the trees that a walk starts from.
    pub(crate) fn of_roots(children: usize) -> Self {
        Outline { sort: Tag::at(0), constructor: "", children }
    }

    pub(crate) fn of_any<'t, H: Signature<Sorts = U> + 't>(tree: &AnyTree<'t, H>) -> Self
    where
        U: 't,
    {
        struct Describe;
        impl<'t, H: Signature + 't> OnTree<'t, H> for Describe {
            type Out = Outline<H::Sorts>;

            fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
                Outline::of::<H, A>(tree)
            }
        }
        at_its_sort::<H, _>(tree, Describe)
    }
}

pub(crate) fn count_roots<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via>(roots: R) -> usize {
    let mut count = CountChildren(0);
    let _ = R::each(roots, &mut Mapping(&mut count));
    count.0
}

struct CountChildren(usize);

impl Skips for CountChildren {}

impl<'t, U: Sorts, F: Family<U> + 't> Visits<'t, U, F> for CountChildren {
    #[inline]
    fn visit<A: Sort<U>>(&mut self, _: &'t F::At<A>) -> bool {
        self.0 += 1;
        true
    }
}

/// Makes a view that is good only for the name of its constructor.
struct WithoutItems;

impl<U: Sorts, F: Family<U>> TryNat<U, F, K<()>> for WithoutItems {
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, _: F::At<A>) -> Result<(), Infallible> {
        Ok(())
    }

    #[inline]
    fn before_list(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }
}

/// One step down, if the node is still what it was.
impl<'t, H: Signature + 't> OnTree<'t, H> for &Ancestor<H::Sorts> {
    type Out = Option<AnyTree<'t, H>>;

    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
        let mut pick = Pick::<H>::new(self.position);
        never_failed(H::unroll::<K<()>, A, _>(tree, &mut pick));
        pick.found.filter(|_| Outline::of::<H, A>(tree) == self.outline)
    }
}

struct Pick<'t, H: Signature + 't> {
    position: usize,
    seen: usize,
    found: Option<AnyTree<'t, H>>,
}

impl<H: Signature> Pick<'_, H> {
    fn new(position: usize) -> Self {
        Pick { position, seen: 0, found: None }
    }
}

impl<'t, H: Signature> TryNat<H::Sorts, Subtrees<'t, H>, K<()>> for Pick<'t, H> {
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<(), Infallible> {
        if self.seen == self.position {
            self.found = Some(A::pack::<Subtrees<'t, H>>(tree));
        }
        self.seen += 1;
        Ok(())
    }
}

/// Equality and hashing by these fields. A derive would ask them of `U` too.
macro_rules! by_fields {
    ($name:ident { $($field:ident),* }) => {
        impl<U> PartialEq for $name<U> {
            fn eq(&self, other: &Self) -> bool {
                $(self.$field == other.$field)&&*
            }
        }

        impl<U> Eq for $name<U> {}

        impl<U> Hash for $name<U> {
            fn hash<S: Hasher>(&self, state: &mut S) {
                $(self.$field.hash(state);)*
            }
        }
    };
}

by_fields!(Path { root, roots, ancestors });
by_fields!(Ancestor { outline, position });
by_fields!(Outline { sort, constructor, children });

impl<U> Clone for Path<U> {
    fn clone(&self) -> Self {
        Path { ancestors: self.ancestors.clone(), ..*self }
    }
}

impl<U> Clone for Ancestor<U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Clone for Outline<U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for Ancestor<U> {}

impl<U> Copy for Outline<U> {}

impl<U: Sorts> fmt::Display for Ancestor<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sort, constructor) = (self.sort().name(), self.constructor());
        if constructor == sort || constructor.is_empty() {
            write!(f, "{sort}[{}]", self.position)
        } else {
            write!(f, "{sort}::{constructor}[{}]", self.position)
        }
    }
}

impl<U: Sorts> fmt::Debug for Ancestor<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<U: Sorts> fmt::Display for Path<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ancestors = self.ancestors.iter();
        if self.roots > 1 {
            write!(f, "[{}]", self.root)?;
        } else if let Some(root) = ancestors.next() {
            write!(f, "{root}")?;
        } else {
            f.write_str("the root")?;
        }
        ancestors.try_for_each(|ancestor| write!(f, " > {ancestor}"))
    }
}

impl<U: Sorts> fmt::Debug for Path<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
