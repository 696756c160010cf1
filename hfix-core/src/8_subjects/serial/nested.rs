//! The form in which a term looks as the same plain enum would.
//!
//! It is what `Serialize` and `Deserialize` give for `HFix`, annotated terms and `AnyTerm`.

use core::marker::PhantomData;

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::layer::{AnyOf, Children, Reader, Reads, Write, Writes};
use super::root::Root;
use super::{HDeserialize, HSerialize, Problem, ReadError};
use crate::functor::signature::{Buildable, Signature, Subtrees, Tree, view_of};
use crate::hfix::{Fixpoint, HFix};
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::stack::{USER_ROOM, with_room};
use crate::term::any_term::AnyTerm;

/// The greatest depth that is read. A deeper term is not written either, since it could not be
/// read back. A later release may raise this.
///
/// It is 512, or 64 without the feature `stacker`, where every level is on the thread's own stack.
pub const MAX_DEPTH: usize = if cfg!(feature = "stacker") { 512 } else { 64 };

/// Reads a tree or an `AnyTerm` as `Deserialize` does, with an error that every format keeps.
///
/// It reads a derived plain type too, with the limit on depth that serde's derive lacks.
///
#[doc = typed_example!()]
/// let mut json = serde_json::Deserializer::from_str(r#"{"Add":[{"Int":1},{"IsZero":{"Int":2}}]}"#);
/// let result: Result<Expr<i64>, _> = hfix::serial::nested::read(&mut json);
/// assert_eq!(result.unwrap_err().to_string(), "in Add.1: expected the sort `Int`, found `Bool`");
/// ```
pub fn read<'de, X, H, Via, D>(deserializer: D) -> Result<X, ReadError<D::Error>>
where
    X: Root<H, Via>,
    H: Buildable + HDeserialize<'de>,
    D: Deserializer<'de>,
{
    Reader::run(|reader| X::__read_nested(reader, deserializer))
}

impl<H: Fixpoint + HSerialize, A: Sort<H::Sorts>> Serialize for HFix<H, A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        AtDepth::<H>::write::<A, S>(&(self, 1), serializer)
    }
}

impl<H: Fixpoint + HSerialize> Serialize for AnyTerm<H> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let root =
            H::Sorts::open::<Subtrees<'_, H>, _>(self.as_any(), &mut AtTop::<H>(PhantomData));
        AnyOf::<H::Sorts, Children<AtDepth<'_, H>>>::write(&root, serializer)
    }
}

impl<'de, H: Fixpoint + HDeserialize<'de>, A: Sort<H::Sorts>> Deserialize<'de> for HFix<H, A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read::<Self, H, _, D>(deserializer).map_err(ReadError::into_format)
    }
}

impl<'de, H: Fixpoint + HDeserialize<'de>> Deserialize<'de> for AnyTerm<H> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read::<Self, H, _, D>(deserializer).map_err(ReadError::into_format)
    }
}

/// The family of subtrees that are still to be written, each with its depth.
struct AtDepth<'t, H>(PhantomData<&'t H>);

impl<'t, H: Signature> Family<H::Sorts> for AtDepth<'t, H> {
    type At<A: Sort<H::Sorts>> = (&'t Tree<H, A>, usize);
}

impl<'t, H: Signature + HSerialize> Writes<H::Sorts> for AtDepth<'t, H> {
    fn write<A: Sort<H::Sorts>, S: Serializer>(
        &(tree, depth): &Self::At<A>,
        out: S,
    ) -> Result<S::Ok, S::Error> {
        if depth > MAX_DEPTH {
            return Err(ser::Error::custom(Problem::TooDeep));
        }
        with_room(USER_ROOM, || {
            H::hserialize::<Self, A, S>(&view_of::<H, Self, A>(tree, &mut Below(depth)), out)
        })
    }
}

struct Below(usize);

impl<'t, H: Signature> Nat<H::Sorts, Subtrees<'t, H>, AtDepth<'t, H>> for Below {
    fn apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) -> (&'t Tree<H, A>, usize) {
        (child, self.0 + 1)
    }
}

struct AtTop<H>(PhantomData<H>);

impl<'t, H: Signature> Nat<H::Sorts, Subtrees<'t, H>, K<Exists<H::Sorts, AtDepth<'t, H>>>>
    for AtTop<H>
{
    fn apply<A: Sort<H::Sorts>>(
        &mut self,
        root: &'t Tree<H, A>,
    ) -> Exists<H::Sorts, AtDepth<'t, H>> {
        A::pack::<AtDepth<'t, H>>((root, 1))
    }
}

/// The family of subtrees that were read whole.
pub(super) struct Whole<H>(PhantomData<H>);

impl<H: Signature> Family<H::Sorts> for Whole<H> {
    type At<A: Sort<H::Sorts>> = Tree<H, A>;
}

impl<'de, H: Buildable + HDeserialize<'de>> Reads<'de, H::Sorts> for Whole<H> {
    fn read<A: Sort<H::Sorts>, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<Tree<H, A>, D::Error> {
        let above = reader.depth.replace(reader.depth.get() + 1);
        if above >= MAX_DEPTH {
            return Err(reader.fail(Problem::TooDeep));
        }
        let node = with_room(USER_ROOM, || H::hdeserialize::<Self, A, D>((reader, input)))?;
        reader.depth.set(above);
        Ok(H::roll::<A>(H::hfmap::<Self, H::Trees, A>(node, &mut Whole(PhantomData))))
    }
}

impl<H: Signature> Nat<H::Sorts, Whole<H>, H::Trees> for Whole<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, child: Tree<H, A>) -> Tree<H, A> {
        child
    }
}
