//! The two sorts that the schemes see in a term: its root, and all below.
//!
//! So a fold can give a result at the term's own sort, and work at `Erased` everywhere else.

use core::convert::Infallible;
use core::fmt::{self, Debug};

use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::index::table::{Constant, Row, Rows, Table};
use crate::index::with::With;
use crate::member::NoMember;

#[derive(Debug)]
pub enum Levels {}

/// A value at either. It prints as that value.
pub enum AtLevel<F: Family<Levels>> {
    /// Of the whole term.
    Top(F::At<Top>),
    /// Of a subterm.
    Below(F::At<Below>),
}

impl<F: Family<Levels>> Debug for AtLevel<F>
where
    F::At<Top>: Debug,
    F::At<Below>: Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            AtLevel::Top(value) => value.fmt(f),
            AtLevel::Below(value) => value.fmt(f),
        }
    }
}

macro_rules! at_either {
    ($any:expr, |$value:ident| $body:expr) => {
        match $any {
            AtLevel::Top($value) => AtLevel::Top($body),
            AtLevel::Below($value) => AtLevel::Below($body),
        }
    };
}

impl Sorts for Levels {
    type Any<F: Family<Self>> = AtLevel<F>;
    type Each<F: Family<Self>> = (F::At<Top>, F::At<Below>);

    const NAMES: &'static [&'static str] = &["Top", "Below"];

    fn open<F: Family<Self>, T>(any: AtLevel<F>, f: &mut impl Nat<Self, F, K<T>>) -> T {
        match any {
            AtLevel::Top(value) => f.apply::<Top>(value),
            AtLevel::Below(value) => f.apply::<Below>(value),
        }
    }

    fn borrow<'t, F: Family<Self> + 't>(any: &'t AtLevel<F>) -> AtLevel<Refs<'t, F>>
    where
        Self: 't,
    {
        at_either!(any, |value| value)
    }

    fn borrow_mut<'t, F: Family<Self> + 't>(any: &'t mut AtLevel<F>) -> AtLevel<Muts<'t, F>>
    where
        Self: 't,
    {
        at_either!(any, |value| value)
    }

    fn copy<'t, F: Family<Self> + 't>(any: &AtLevel<Refs<'t, F>>) -> AtLevel<Refs<'t, F>>
    where
        Self: 't,
    {
        at_either!(any, |value| *value)
    }

    fn tabulate<F: Family<Self>>(f: &mut impl Nat<Self, K<()>, F>) -> Self::Each<F> {
        (f.apply::<Top>(()), f.apply::<Below>(()))
    }
}

macro_rules! levels {
    ($($level:ident $index:tt $position:ident),*) => {$(
        #[derive(Debug)]
        pub enum $level {}

        #[diagnostic::do_not_recommend]
        impl Sort<Levels> for $level {
            type Position = typenum::$position;
            type Tree = Infallible;
            type Member = NoMember;

            const INDEX: usize = $index;

            #[inline]
            fn pack<F: Family<Levels>>(value: F::At<Self>) -> AtLevel<F> {
                AtLevel::$level(value)
            }

            #[inline]
            fn unpack<F: Family<Levels>>(any: AtLevel<F>) -> Result<F::At<Self>, AtLevel<F>> {
                if let AtLevel::$level(value) = any { Ok(value) } else { Err(any) }
            }

            fn select<F: Family<Levels>>(each: &(F::At<Top>, F::At<Below>)) -> &F::At<Self> {
                &each.$index
            }

            fn select_mut<F: Family<Levels>>(each: &mut (F::At<Top>, F::At<Below>)) -> &mut F::At<Self> {
                &mut each.$index
            }
        }
    )*};
}

levels!(Top 0 U0, Below 1 U1);

impl<C: Row<Levels, Top> + Row<Levels, Below>> Table<Levels, C> for Levels {
    fn rows<'a, 't, R: Family<Levels>>() -> Constant<'a, Levels, Rows<'t, C, R>>
    where
        Levels: 't,
    {
        const { &(<C as Row<Levels, Top>>::entry::<R> as _, <C as Row<Levels, Below>>::entry::<R> as _) }
    }
}

/// The family that is `T` for the whole term, and `U` for a subterm.
pub type ByLevel<T, U> = With<Top, T, With<Below, U>>;
