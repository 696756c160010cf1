use super::class::CloneFamily;
use super::family::Family;
use super::nat::Nat;
use super::sort::{Sort, Sorts};

/// Gives each value to two [`Nat`]s and pairs their results: `&&&` in Haskell.
///
#[doc = typed_example!()]
/// let node = ExprF::<K<i64>, bool>::IsZero(Is::NEW, 3);
/// let both = ExprSig::hfmap::<_, (K<i64>, K<String>), _>(
///     node,
///     &mut hfix::FanOut(|n: i64| n + 1, |n: i64| n.to_string()),
/// );
/// assert!(matches!(both, ExprF::IsZero(_, (4, text)) if text == "3"));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FanOut<First, Second>(pub First, pub Second);

impl<U, F, G1, G2, First, Second> Nat<U, F, (G1, G2)> for FanOut<First, Second>
where
    U: Sorts,
    F: Family<U> + CloneFamily<U>,
    G1: Family<U>,
    G2: Family<U>,
    First: Nat<U, F, G1>,
    Second: Nat<U, F, G2>,
{
    fn apply<A: Sort<U>>(&mut self, value: F::At<A>) -> (G1::At<A>, G2::At<A>) {
        let first = self.0.apply::<A>(F::clone_at::<A>(&value));
        (first, self.1.apply::<A>(value))
    }
}
