use core::marker::PhantomData;

use super::hfoldable::{HFoldable, Views};
use super::hfunctor::HFunctor;
use crate::index::family::{Family, K, Refs};
use crate::index::nat::{Nat, NeverFails, TryNat, never_failed};
use crate::index::sort::{Is, Sort, Sorts};
use crate::member::editor::Editor;
use crate::member::visit::{Mapping, Visits};

/// A language of trees: its nodes, and the types that tie them together.
///
/// | The trees | Their signature |
/// |---|---|
/// | a derived type in no group | that type |
/// | the members of a group | the group |
/// | `HFix<H, _>` | `H` |
///
/// Do not implement this by hand: implement [`Fixpoint`](crate::Fixpoint).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the signature of any trees",
    note = "name a group, a derived type that is in no group, or the signature of an indexed enum"
)]
pub trait Signature: HFoldable {
    /// The type of the trees of each sort.
    type Trees: Family<Self::Sorts>;

    /// `hfmap f . project`, in one step so that a list is walked once.
    #[doc(hidden)]
    fn unroll<'t, G, A, N>(
        tree: &'t Tree<Self, A>,
        f: &mut N,
    ) -> Result<Self::View<'t, G, A>, N::Error>
    where
        Self: 't,
        G: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
        N: TryNat<Self::Sorts, Subtrees<'t, Self>, G>;

    /// Whether `f` went through all the children.
    #[doc(hidden)]
    #[inline(always)]
    fn __visit<'t, A, N>(tree: &'t Tree<Self, A>, f: &mut N) -> bool
    where
        Self: 't,
        A: Sort<Self::Sorts>,
        N: Visits<'t, Self::Sorts, Self::Trees>,
    {
        Self::unroll::<K<()>, A, _>(tree, &mut Mapping(f)).is_ok()
    }
}

/// Trees that can be changed in place.
///
/// All are, unless a child is behind `&`, or a shared pointer holds something that is not `Clone`.
#[diagnostic::on_unimplemented(
    message = "the trees of `{Self}` cannot be changed",
    note = "what an `Rc` or `Arc` holds must be `Clone`, and no child may be behind `&`"
)]
pub trait Mutable: Signature {
    #[doc(hidden)]
    fn edit_children<A: Sort<Self::Sorts>, E: Editor<Self::Sorts, Self::Trees>>(
        tree: &mut Tree<Self, A>,
        editor: &mut E,
    );
}

/// Trees that can be built from nodes, as well as changed in place.
///
/// [`Mutable`] trees are, unless a child is behind `&mut` or a foreign pointer, or in a foreign list
/// or map that `only_items` does not name. An arena's types are like that, since making one takes the allocator.
#[diagnostic::on_unimplemented(
    message = "the trees of `{Self}` cannot be built",
    note = "a node cannot be made if its children are behind `&`, `&mut` or a foreign pointer: that would take an allocator",
    note = "a foreign list or map is built by `FromIterator`, which could lose a trailing comma or the like; if it holds nothing but its items, add `#[hfix(only_items(Name))]`, or `only_items` on the field",
    note = "what an `Rc` or `Arc` holds must be `Clone`"
)]
pub trait Buildable: Signature + Mutable {
    #[doc(hidden)]
    fn roll<A: Sort<Self::Sorts>>(node: Self::Node<Self::Trees, A>) -> Tree<Self, A>;
}

/// Trees that can be taken apart by value, as [`into_fold`](crate::Folds::into_fold) does.
///
/// No member may implement `Drop`. A child behind `&mut` or a foreign pointer must be `Default`,
/// since something has to stay in its place.
#[diagnostic::on_unimplemented(
    message = "the trees of `{Self}` cannot be taken apart by value",
    note = "Rust cannot move out of a type that implements `Drop`, or from behind `&`; use the scheme that borrows",
    note = "what `&mut` or a foreign pointer holds must be `Default`, which is left in its place; what an `Rc` or `Arc` holds must be `Clone`"
)]
pub trait Consumable: Signature {
    #[doc(hidden)]
    fn open<A: Sort<Self::Sorts>>(tree: Tree<Self, A>) -> Self::Node<Self::Trees, A>;
}

/// The tree of the sort `A` in the signature `H`.
pub type Tree<H, A> = <<H as Signature>::Trees as Family<<H as HFunctor>::Sorts>>::At<A>;

/// The family of references to the trees of `H`.
pub type Subtrees<'t, H> = Refs<'t, <H as Signature>::Trees>;

/// A reference to a tree of any sort. For a single derived type it is a plain reference.
pub type AnyTree<'t, H> = <<H as HFunctor>::Sorts as Sorts>::Any<Subtrees<'t, H>>;

/// The family of mutable references to the trees of `H`.
// Not `Muts`, whose impl needs a bound that a closure for any `'t` could not meet.
#[derive(Debug)]
pub struct SubtreesMut<'t, H>(PhantomData<&'t mut H>);

impl<'t, H: Signature> Family<H::Sorts> for SubtreesMut<'t, H> {
    type At<A: Sort<H::Sorts>> = &'t mut Tree<H, A>;
}

/// A mutable reference to a tree of any sort. For a single derived type it is a plain reference.
pub type AnyTreeMut<'t, H> = <<H as HFunctor>::Sorts as Sorts>::Any<SubtreesMut<'t, H>>;

/// A view of any sort with a `T` for each child. For a single derived type it is the view itself.
pub type AnyView<'t, H, T> = <<H as HFunctor>::Sorts as Sorts>::Any<Views<'t, H, K<T>>>;

/// The type of the trees of one sort in `H`. The macros implement this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of the trees of `{H}`",
    note = "name a type that derives `Recursive` and is listed in the group; to ask for a wrapper or a payload, list it too, as in `At<Expr> as AtExpr` or `#[hfix(leaf)] String`",
    note = "in an `HFix` or `Annotated` term, name the term's type at that sort, as in `Annotated<Ast, F, Expr>`"
)]
pub trait TreeOf<H: Signature>: Sized {
    /// Its sort: the type itself for a member of a group that has no parameters.
    type Sort: Sort<H::Sorts>;

    #[doc(hidden)]
    const IS: Is<Self, Tree<H, Self::Sort>>;
}

/// The sort of the tree type `X` in `H`.
pub type SortOf<H, X> = <X as TreeOf<H>>::Sort;

/// A tree that a scheme with a step can start from. Unlike [`Recursive`], it holds of a member that
/// lacks its group's type parameter at every argument, since the step says which is meant.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tree that hfix knows",
    note = "add `#[derive(Recursive)]` to a plain type, or use an `HFix` term",
    note = "pass the tree itself, and not a `Box` or another wrapper around it"
)]
pub trait RootOf<H: Signature>: TreeOf<H> {}

/// A tree that schemes can start from. It brings the methods of [`Folds`](crate::Folds),
/// [`Unfolds`](crate::Unfolds), [`Queries`](crate::Queries) and [`Rewrites`](crate::Rewrites).
///
/// `#[derive(Recursive)]` implements this, and so does `HFix`. `H` is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tree that hfix knows",
    note = "add `#[derive(Recursive)]` to a plain type, or use an `HFix` term",
    note = "pass the tree itself, and not a `Box` or another wrapper around it"
)]
pub trait Recursive<H: Signature>: RootOf<H> {
    /// The root node, with references to its payloads and children.
    ///
    #[doc = plain_example!()]
    /// assert!(matches!(Neg(Box::new(Num(1))).as_view(), ExprF::Neg(Num(1))));
    /// ```
    #[doc(alias = "project")]
    fn as_view<'t>(&'t self) -> H::View<'t, Subtrees<'t, H>, Self::Sort>
    where
        H: 't,
    {
        view_of::<H, Subtrees<'t, H>, Self::Sort>(
            as_tree::<H, _>(self),
            &mut crate::index::nat::Keep,
        )
    }

    /// The root node, with its children moved out of their boxes.
    ///
    #[doc = plain_example!()]
    /// assert!(matches!(Neg(Box::new(Num(1))).into_node(), ExprOwned::Neg(Num(1))));
    /// ```
    fn into_node(self) -> H::Node<H::Trees, Self::Sort>
    where
        H: Consumable,
    {
        H::open::<Self::Sort>(Self::IS.to_right(self))
    }

    /// The tree whose root is `node`.
    ///
    #[doc = plain_example!()]
    /// assert_eq!(Expr::from_node(ExprOwned::Neg(Num(1))), Neg(Box::new(Num(1))));
    /// ```
    #[doc(alias = "embed")]
    fn from_node(node: H::Node<H::Trees, Self::Sort>) -> Self
    where
        H: Buildable,
    {
        Self::IS.to_left(H::roll::<Self::Sort>(node))
    }
}

/// Drops a tree of any depth.
///
/// The drop that the compiler writes for a plain type recurses, and overflows on a deep tree. A
/// member that has its own `Drop` cannot be taken apart, and is dropped by that.
///
#[doc = plain_example!()]
/// let deep = (0..1_000_000).fold(Num(0), |e, _| Neg(Box::new(e)));
/// hfix::dismantle(deep);
/// ```
pub fn dismantle<H: Signature, X: Recursive<H>>(tree: X) {
    H::Trees::discard::<X::Sort>(X::IS.to_right(tree));
}

#[inline]
pub(crate) fn as_tree<H: Signature, X: TreeOf<H>>(tree: &X) -> &Tree<H, X::Sort> {
    X::IS.in_ref().to_right(tree)
}

#[inline]
pub(crate) fn view_of<'t, H, G, A>(
    tree: &'t Tree<H, A>,
    f: &mut impl Nat<H::Sorts, Subtrees<'t, H>, G>,
) -> H::View<'t, G, A>
where
    H: Signature + 't,
    G: Family<H::Sorts>,
    A: Sort<H::Sorts>,
{
    never_failed(H::unroll::<G, A, _>(tree, &mut NeverFails(f)))
}
