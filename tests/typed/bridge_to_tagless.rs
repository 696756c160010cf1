//! An indexed enum meets the traits and interpreters of `hfix::tagless`, in both directions.

use std::marker::PhantomData;

use hfix::prelude::*;
use hfix::tagless::{self, Conditional, Equality, Eval, Integers, Interpreter, Print};
use hfix::{Fixed, With, cast};
use proptest::prelude::*;

use crate::lang::{AnyTy, Ty};

#[derive(HFunctor, HFoldable)]
enum CalcF<R: Family<Ty>, A: Sort<Ty>> {
    Int(Is<A, i64>, i64),
    Neg(Is<A, i64>, R::At<i64>),
    Add(Is<A, i64>, R::At<i64>, R::At<i64>),
    Sub(Is<A, i64>, R::At<i64>, R::At<i64>),
    Compare { is: Is<A, bool>, equal: bool, operands: Exists<Ty, (R, R)> },
    If(R::At<bool>, R::At<A>, R::At<A>),
}

use CalcSig as C;

trait Language: Integers + Equality + Conditional {}

impl<L: Integers + Equality + Conditional> Language for L {}

type Repr<L, A> = <L as Interpreter>::Repr<A>;

/// `Repr` needs a `Clone` type and a sort need not be one, so the family lists the sorts.
type Reprs<L> = With<i64, Repr<L, i64>, With<bool, Repr<L, bool>>>;

type At<L, A> = <Reprs<L> as Family<Ty>>::At<A>;

/// The algebra that runs a tree in the interpreter `L`.
struct In<L>(PhantomData<L>);

impl<L: Language> CalcAlgebra<'_> for In<L> {
    type Carrier = Reprs<L>;

    fn int(&mut self, n: &i64) -> Repr<L, i64> {
        L::int(*n)
    }
    fn neg(&mut self, x: Repr<L, i64>) -> Repr<L, i64> {
        L::neg(&x)
    }
    fn add(&mut self, x: Repr<L, i64>, y: Repr<L, i64>) -> Repr<L, i64> {
        L::add(&x, &y)
    }
    fn sub(&mut self, x: Repr<L, i64>, y: Repr<L, i64>) -> Repr<L, i64> {
        L::sub(&x, &y)
    }

    fn compare<B: Sort<Ty>>(&mut self, equal: &bool, x: At<L, B>, y: At<L, B>) -> Repr<L, bool> {
        match (B::pack::<(Reprs<L>, Reprs<L>)>((x, y)), equal) {
            (AnyTy::Int((x, y)), true) => L::eq::<i64>(&x, &y),
            (AnyTy::Int((x, y)), false) => L::ne::<i64>(&x, &y),
            (AnyTy::Bool((x, y)), true) => L::eq::<bool>(&x, &y),
            (AnyTy::Bool((x, y)), false) => L::ne::<bool>(&x, &y),
        }
    }

    fn if_<A: Sort<Ty>>(&mut self, test: Repr<L, bool>, yes: At<L, A>, no: At<L, A>) -> At<L, A> {
        match A::witness() {
            AnyTy::Int(is) => {
                let is = cast::<Ty, Reprs<L>, A, i64>(is);
                is.to_left(L::if_::<i64>(&test, &is.to_right(yes), &is.to_right(no)))
            }
            AnyTy::Bool(is) => {
                let is = cast::<Ty, Reprs<L>, A, bool>(is);
                is.to_left(L::if_::<bool>(&test, &is.to_right(yes), &is.to_right(no)))
            }
        }
    }
}

fn run_in<L: Language>(tree: &Calc<i64>) -> Repr<L, i64> {
    hcata(tree, In::<L>(PhantomData))
}

/// The interpreter that builds a tree.
struct Build;

/// A final term may have any type, so a tree comes with the proof that its type is a sort.
#[derive(Clone)]
enum Built<A> {
    Int(Is<A, i64>, Calc<i64>),
    Bool(Is<A, bool>, Calc<bool>),
}

impl<A: Clone> Built<A> {
    /// The tree, given which sort `A` is.
    fn at<B: Sort<Ty>>(&self, sort: Is<A, B>) -> Calc<B> {
        match self.clone() {
            Built::Int(is, tree) => cast::<Ty, Fixed<C>, _, _>(is.flip().join(sort)).to_right(tree),
            Built::Bool(is, tree) => {
                cast::<Ty, Fixed<C>, _, _>(is.flip().join(sort)).to_right(tree)
            }
        }
    }

    fn compare(&self, equal: bool, other: &Self) -> Built<bool> {
        let tree = match *self {
            Built::Int(is, _) => C::compare(equal, self.at(is), other.at(is)),
            Built::Bool(is, _) => C::compare(equal, self.at(is), other.at(is)),
        };
        Built::Bool(Is::NEW, tree)
    }
}

impl Interpreter for Build {
    type Repr<A: tagless::Ty> = Built<A>;
}

impl Integers for Build {
    fn int(n: i64) -> Built<i64> {
        Built::Int(Is::NEW, C::int(n))
    }
    fn neg(x: &Built<i64>) -> Built<i64> {
        Built::Int(Is::NEW, C::neg(x.at(Is::NEW)))
    }
    fn add(x: &Built<i64>, y: &Built<i64>) -> Built<i64> {
        Built::Int(Is::NEW, C::add(x.at(Is::NEW), y.at(Is::NEW)))
    }
    fn sub(x: &Built<i64>, y: &Built<i64>) -> Built<i64> {
        Built::Int(Is::NEW, C::sub(x.at(Is::NEW), y.at(Is::NEW)))
    }
}

impl Equality for Build {
    fn eq<A: tagless::Ty>(x: &Built<A>, y: &Built<A>) -> Built<bool> {
        x.compare(true, y)
    }
    fn ne<A: tagless::Ty>(x: &Built<A>, y: &Built<A>) -> Built<bool> {
        x.compare(false, y)
    }
}

impl Conditional for Build {
    fn if_<A: tagless::Ty>(test: &Built<bool>, yes: &Built<A>, no: &Built<A>) -> Built<A> {
        let test = test.at(Is::NEW);
        match *yes {
            Built::Int(is, _) => Built::Int(is, C::if_(test, yes.at(is), no.at(is))),
            Built::Bool(is, _) => Built::Bool(is, C::if_(test, yes.at(is), no.at(is))),
        }
    }
}

/// Each list of bytes makes this a different final term. Some of them overflow.
fn final_term<L: Language>(choices: &[u8]) -> Repr<L, i64> {
    let [choice, rest @ ..] = choices else { return L::int(1) };
    let [x, y] = [&rest[..rest.len() / 2], &rest[rest.len() / 2..]].map(final_term::<L>);
    let (same, differ) = (L::eq::<i64>(&x, &L::int(1)), L::ne::<i64>(&y, &L::int(1)));
    let test = match choice % 8 {
        0 => return L::int(i64::MAX),
        1 => return L::neg(&x),
        2 | 3 => return L::add(&x, &y),
        4 => return L::sub(&x, &y),
        5 => L::eq::<bool>(&same, &differ),
        6 => L::ne::<bool>(&same, &differ),
        _ => L::if_::<bool>(&same, &differ, &same),
    };
    L::if_::<i64>(&test, &x, &L::int((*choice).into()))
}

#[test]
fn a_tree_runs_in_the_shipped_interpreters() {
    let tree =
        C::if_(C::compare(true, C::add(C::int(1), C::int(2)), C::int(3)), C::int(1), C::int(2));
    assert_eq!(run_in::<Eval>(&tree).run(), Ok(1));
    assert_eq!(run_in::<Print>(&tree).to_string(), "(if ((1 + 2) == 3) then 1 else 2)");
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn both_round_trips_keep_the_meaning(choices in prop::collection::vec(any::<u8>(), 0..12)) {
        let tree = final_term::<Build>(&choices).at(Is::NEW);
        prop_assert_eq!(run_in::<Eval>(&tree).run(), final_term::<Eval>(&choices).run());
        prop_assert_eq!(run_in::<Print>(&tree).to_string(), final_term::<Print>(&choices).to_string());
        prop_assert_eq!(run_in::<Build>(&tree).at(Is::NEW), tree);
    }
}
