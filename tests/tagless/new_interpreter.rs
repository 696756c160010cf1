//! Interpreters written with the public API alone.

use std::cell::OnceCell;
use std::rc::Rc;

use hfix::tagless::*;

use crate::example::sum;

/// Folds constants: a term is its value, where that is known without running anything.
struct Fold;

impl Interpreter for Fold {
    type Repr<A: Ty> = Rc<dyn Fn() -> Option<A>>;
}

type Known<A> = <Fold as Interpreter>::Repr<A>;

fn both<A: Ty, B: Ty>(x: &Known<A>, y: &Known<A>, combine: fn(A, A) -> Option<B>) -> Known<B> {
    let (x, y) = (x.clone(), y.clone());
    Rc::new(move || combine(x()?, y()?))
}

impl Integers for Fold {
    fn int(n: i64) -> Known<i64> {
        Rc::new(move || Some(n))
    }

    fn neg(x: &Known<i64>) -> Known<i64> {
        Fold::sub(&Fold::int(0), x)
    }

    fn add(x: &Known<i64>, y: &Known<i64>) -> Known<i64> {
        both(x, y, i64::checked_add)
    }

    fn sub(x: &Known<i64>, y: &Known<i64>) -> Known<i64> {
        both(x, y, i64::checked_sub)
    }
}

impl Equality for Fold {
    fn eq<A: Ty + PartialEq>(x: &Known<A>, y: &Known<A>) -> Known<bool> {
        both(x, y, |x, y| Some(x == y))
    }

    fn ne<A: Ty + PartialEq>(x: &Known<A>, y: &Known<A>) -> Known<bool> {
        both(x, y, |x, y| Some(x != y))
    }
}

/// Folds the definitions in order, so a binding is known to those that come after it.
struct InOrder;

impl Binder<Fold> for InOrder {
    type Slot<A: Ty> = Rc<OnceCell<A>>;

    fn declare<A: Ty>(&mut self) -> (Rc<OnceCell<A>>, Known<A>) {
        let slot = Rc::new(OnceCell::new());
        (slot.clone(), Rc::new(move || slot.get().cloned()))
    }

    fn define<A: Ty>(&mut self, slot: Rc<OnceCell<A>>, definition: Known<A>) {
        if let Some(value) = definition() {
            assert!(slot.set(value).is_ok(), "a binding was defined twice");
        }
    }
}

impl LetRec for Fold {
    fn let_rec<Bs: Bindings<Self>, R: Ty>(scope: impl Fn(Bs) -> (Bs, Known<R>)) -> Known<R> {
        Bs::tie(&mut InOrder, scope)
    }
}

#[test]
fn an_interpreter_needs_only_the_traits_that_a_term_uses() {
    assert_eq!(sum::<Fold>()(), Some(0));
}

#[test]
fn an_interpreter_ties_typed_bindings_in_order() {
    fn backward<L: Integers + Equality + LetRec>() -> L::Repr<bool> {
        let_rec!(L; let n = L::int(2); let b = L::eq(&L::add(&n, &n), &L::int(4)); in b)
    }
    fn forward<L: Integers + Equality + LetRec>() -> L::Repr<bool> {
        let_rec!(L; let b = L::ne(&n, &L::int(4)); let n = L::int(2); in b)
    }
    assert_eq!((backward::<Fold>()(), backward::<Eval>().run()), (Some(true), Ok(true)));
    assert_eq!((forward::<Fold>()(), forward::<Eval>().run()), (None, Ok(true)));
}

/// Counts the nodes of a term, going under each binder once.
struct Size;

impl Interpreter for Size {
    type Repr<A: Ty> = usize;
}

impl Lambda for Size {
    fn lam<A: Ty, B: Ty>(body: impl Fn(usize) -> usize) -> usize {
        1 + body(1)
    }

    fn app<A: Ty, B: Ty>(function: &usize, argument: &usize) -> usize {
        1 + function + argument
    }
}

impl Fix for Size {
    fn fix<A: Ty>(definition: impl Fn(usize) -> usize) -> usize {
        1 + definition(1)
    }
}

#[test]
fn an_interpreter_looks_under_binders() {
    fn spin<L: Lambda + Fix>() -> L::Repr<Fun<i64, bool>> {
        L::fix(|this| L::lam(move |n| L::app(&this, &n)))
    }
    assert_eq!(spin::<Size>(), 5);
}
