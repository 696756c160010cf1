//! A type for each sort, found by walking the sort's position down a trie of types.
//!
//! The walk is as deep as the position has bits, so a large group meets no recursion limit.

use core::marker::PhantomData;

use typenum::{B0, B1, UInt, UTerm};

/// A binary trie of types. The children of position `n` are `2n` and `2n + 1`.
pub trait Trie {
    type Here;
    type Zero: Trie;
    type One: Trie;
}

impl Trie for () {
    type Here = ();
    type Zero = ();
    type One = ();
}

#[derive(Debug)]
pub struct Branch<Here, Zero, One>(PhantomData<(Here, Zero, One)>);

impl<Here, Zero: Trie, One: Trie> Trie for Branch<Here, Zero, One> {
    type Here = Here;
    type Zero = Zero;
    type One = One;
}

/// The trie `At` with `T` at its root.
pub type Put<T, At> = Branch<T, <At as Trie>::Zero, <At as Trie>::One>;

pub trait Position {
    /// The part of `T` that is rooted at this position.
    type Walk<T: Trie>: Trie;
    /// `T` with `Part` rooted at this position.
    type Replace<T: Trie, Part: Trie>: Trie;
}

pub(super) type Here<N, T> = <<N as Position>::Walk<T> as Trie>::Here;
type Zero<N, T> = <<N as Position>::Walk<T> as Trie>::Zero;
type One<N, T> = <<N as Position>::Walk<T> as Trie>::One;

impl Position for UTerm {
    type Walk<T: Trie> = T;
    type Replace<T: Trie, Part: Trie> = Part;
}

impl<N: Position> Position for UInt<N, B0> {
    type Walk<T: Trie> = Zero<N, T>;
    type Replace<T: Trie, Part: Trie> = N::Replace<T, Branch<Here<N, T>, Part, One<N, T>>>;
}

impl<N: Position> Position for UInt<N, B1> {
    type Walk<T: Trie> = One<N, T>;
    type Replace<T: Trie, Part: Trie> = N::Replace<T, Branch<Here<N, T>, Zero<N, T>, Part>>;
}
