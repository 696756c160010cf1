//! Lists of bindings, and the macro that names them.

use hfix::tagless::*;

use crate::example::{Lang, Test, Unary};
use crate::support::at;

type Three<L> = Cons<L, i64, Cons<L, Test, Cons<L, bool, Nil>>>;

#[test]
fn bindings_are_read_by_position() {
    fn term<L: Lang>() -> L::Repr<bool> {
        L::let_rec(|all: Three<L>| {
            assert_eq!(all.len(), 3);
            let limit = all.get::<U<0>>().clone();
            let is_limit = L::lam(move |n| L::eq(&n, &limit));
            let answer = L::app(all.get::<U<1>>(), &L::int(7));
            (Cons(L::int(7), Cons(is_limit, Cons(answer, Nil))), all.get::<U<2>>().clone())
        })
    }
    assert_eq!(term::<Eval>().run(), Ok(true));
    assert_eq!(
        term::<Print>().to_string(),
        r"(let self0 = 7; self1 = (\x3 -> (x3 == self0)); self2 = (self1 7); in self2)"
    );
    assert_eq!(<Three<Eval> as Bindings<Eval>>::LEN, 3);
}

/// Three types of binding. Two closures capture `one`, and nothing is cloned by hand.
fn last_bit<L: Lang>() -> L::Repr<Unary> {
    let_rec!(L;
        let one = L::int(1);
        let is_even: Test = L::lam(move |n| L::ne(&L::app(&bit, &n), &one));
        let bit = L::lam(move |n| {
            let after_even = L::app(&is_even, &L::sub(&n, &one));
            L::if_(&L::and(&L::ne(&n, &L::int(0)), &after_even), &one, &L::int(0))
        });
        in bit
    )
}

#[test]
fn bindings_of_different_types_call_each_other() {
    let last_bit = last_bit::<Eval>();
    for n in [0, 3, 4, 101] {
        assert_eq!(at(&last_bit, n), Ok(n % 2));
    }
}

#[test]
fn there_may_be_no_bindings() {
    assert_eq!(let_rec!(Eval; in Eval::int(1)).run(), Ok(1));
    assert_eq!(let_rec!(Print; in Print::int(1)).to_string(), "(let in 1)");
}

#[test]
fn there_may_be_more_bindings_than_any_tuple_trait_covers() {
    let next = |x: Term<i64>| Eval::add(&x, &Eval::int(1));
    let term = let_rec!(Eval;
        let a = next(b); let b = next(c); let c = next(d); let d = next(e); let e = next(f);
        let f = next(g); let g = next(h); let h = next(i); let i = next(j); let j = next(k);
        let k = next(l); let l = next(m); let m = next(n); let n = next(o); let o = next(p);
        let p = next(q); let q = next(r); let r = next(s); let s = next(t); let t = Eval::int(1);
        in a
    );
    assert_eq!(term.run(), Ok(20));
}

#[test]
fn the_macro_needs_nothing_in_scope_and_captures_no_name() {
    mod bare {
        #![no_implicit_prelude]
        pub fn term<L: ::hfix::tagless::LetRec>(variables: L::Repr<i64>) -> L::Repr<i64> {
            ::hfix::tagless::let_rec!(L; let a = ::core::clone::Clone::clone(&variables); in a)
        }
    }
    assert_eq!(bare::term::<Eval>(Eval::int(3)).run(), Ok(3));
}
