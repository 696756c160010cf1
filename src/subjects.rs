//! The items of the crate's root, sorted into modules so that a reader can find them.

/// Sorts, and the types that vary with them.
///
/// A *sort* is a kind of node, such as an expression or a statement. A [`Family`](crate::Family)
/// gives a type for each sort: `I` the sort itself, and `K<T>` always `T`. A [`Nat`](crate::Nat) is a
/// function that works at every sort. Plain types seldom need these, and
/// [typed terms](crate::sorts) are written with them.
pub mod sort {
    pub use hfix_core::{
        CloneFamily, Exists, Family, FanOut, I, Is, K, Muts, Nat, OfSort, OneSort, Only, Proofs,
        Refs, SameFamily, Sort, Sorts, Tag, TryNat, With, cast, of_sort, same_sort,
    };
}

/// One layer of a tree: a node with something else where its children were.
///
/// A *view* borrows its payloads, and a *node* owns them. The derives implement these traits.
pub mod functor {
    pub use hfix_core::{
        HClone, HDebug, HEq, HFoldable, HFunctor, HHash, HOrd, HPartialEq, List, ListIntoIter,
        Node, Nodes, Shell, View, Views,
    };

    pub use crate::macros::{HFoldable, HFunctor};
}

/// Bounds and aliases for code that is generic over the tree.
///
/// Such code takes an `X: Recursive<H>`, where the [`Signature`](crate::Signature) `H` is a group, a
/// type in no group, or the language of an [`HFix`](crate::HFix) term.
pub mod tree {
    pub use hfix_core::{
        AnyTree, AnyTreeMut, AnyView, Consumable, Editable, Mutable, Recursive, Signature, SortOf,
        Subtrees, SubtreesMut, Tree, TreeOf,
    };
}

/// Kinds of [`HFix`](crate::HFix) term: annotated, with holes, and of a sort that is not known.
pub mod term {
    pub use hfix_core::{Annotated, Annotations, AnyTerm, Fixed, Fixpoint, Holed, Holes, Slot};
}

/// Drawings of a tree, for a terminal and for Graphviz.
pub mod picture {
    pub use hfix_core::{Picture, Pictures};
}
