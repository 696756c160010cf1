//! Terms whose sort is known only at run time, and what the constructors that check them call.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Deref;

use derive_more::{Display, Error};

use super::erased::Erased;
use super::sort::Type;
use super::term::{Term, Untyped, into_root, trusted};
use super::value::{Known, Value};
use super::var::{AnySort, Var};

/// A term with its sort as a value: what a type checker makes. For `ExprF` the derive declares the alias
/// `AnyExpr`, and `ExprCheck`, whose constructors check their operands.
///
/// It derefs to its root as a [`Term`] does. `hcata` and its like take it, and give their result at [`Erased`].
#[derive(Clone, Debug, Display, PartialEq)]
#[display("{term}")]
#[display(bound(N: core::fmt::Display))]
pub struct AnyTerm<N: Untyped> {
    sort: Type,
    pub(super) term: Term<N, Erased>,
}

impl<N: Untyped> AnyTerm<N> {
    /// The sort of the term.
    pub fn sort(&self) -> &Type {
        &self.sort
    }

    /// The term if it has the sort `A`, and otherwise `self` again.
    pub fn downcast<A: Known>(self) -> Result<Term<N, A>, Self> {
        if self.sort == Type::of::<A>() { Ok(self.term.at()) } else { Err(self) }
    }
}

impl<N: Untyped, A: Known> From<Term<N, A>> for AnyTerm<N> {
    fn from(term: Term<N, A>) -> Self {
        AnyTerm { sort: Type::of::<A>(), term: term.at() }
    }
}

impl<N: Untyped> Deref for AnyTerm<N> {
    type Target = N;

    fn deref(&self) -> &Self::Target {
        &self.term
    }
}

/// A literal with its sort as a value. Any [`Known`] value turns into one.
#[derive(Clone, Debug, PartialEq)]
pub struct AnyValue(Type, Erased);

impl<A: Known> From<A> for AnyValue {
    fn from(value: A) -> Self {
        AnyValue(Type::of::<A>(), value.__erase())
    }
}

/// A [`Var`] with its sort as a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnyVar(Type, Var<AnySort>);

impl AnyVar {
    /// A new variable.
    pub fn new(name: &str, sort: Type) -> Self {
        AnyVar(sort, Var::new(name))
    }

    /// The sort of the variable.
    pub fn sort(&self) -> &Type {
        &self.0
    }
}

impl<A: Known> From<&Var<A>> for AnyVar {
    fn from(var: &Var<A>) -> Self {
        AnyVar(Type::of::<A>(), var.__at())
    }
}

/// Why a constructor does not take its operands.
#[derive(Clone, Debug, Display, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypeError {
    /// An operand has the wrong sort.
    #[non_exhaustive]
    #[display("`{constructor}` expected `{expected}`, and found `{found}`")]
    Mismatch {
        /// The name of the variant.
        constructor: &'static str,
        /// Which of its fields, from 0 and without the proof. A checker can point at that operand.
        field: usize,
        /// With `_` wherever any sort would do. Only print it.
        expected: Type,
        /// The sort of the operand.
        found: Type,
    },
    /// The constructor bounds a sort by `Ord`.
    #[display("`{constructor}` needs an order, which `{found}` does not have")]
    Unordered {
        /// The name of the variant.
        constructor: &'static str,
        /// The sort.
        found: Type,
    },
}

/// One call of a constructor with `COUNT` parameters. Each `Expected` spells those as wildcards.
#[derive(Debug)]
pub struct Checking<const COUNT: usize, N: Untyped> {
    constructor: &'static str,
    /// The one that is being checked.
    pub field: usize,
    /// Kept until all is checked, since only a term drops safely.
    children: Vec<Term<N, Erased>>,
    found: [Option<Type>; COUNT],
}

#[allow(missing_docs)]
impl<const COUNT: usize, N: Untyped> Checking<COUNT, N> {
    pub fn new(constructor: &'static str) -> Self {
        Checking { constructor, field: 0, children: Vec::new(), found: [const { None }; COUNT] }
    }

    pub fn sort<Expected: Known>(&mut self, found: &Type) -> Result<(), TypeError> {
        let (expected, before) = (Type::of::<Expected>(), self.found.clone());
        if expected.matches(found, &mut self.found) {
            return Ok(());
        }
        Err(TypeError::Mismatch {
            constructor: self.constructor,
            field: self.field,
            expected: expected.filled(&before),
            found: found.clone(),
        })
    }

    pub fn child<Expected: Known>(&mut self, child: AnyTerm<N>) -> Result<Arc<N>, TypeError> {
        self.sort::<Expected>(&child.sort)?;
        self.children.push(child.term.clone());
        Ok(into_root(child.term))
    }

    pub fn var<Expected: Known>(&mut self, var: &AnyVar) -> Result<Var<AnySort>, TypeError> {
        self.sort::<Expected>(&var.0).map(|()| var.1.clone())
    }

    pub fn payload<Expected: Known, Stored: Value>(
        &mut self,
        value: AnyValue,
    ) -> Result<Stored, TypeError> {
        self.sort::<Expected>(&value.0).map(|()| Stored::__restore(value.1))
    }

    /// `ordered` has the numbers of the parameters that are bounded by `Ord`.
    pub fn finish<Made: Known>(&self, ordered: &[usize], node: N) -> Result<AnyTerm<N>, TypeError> {
        match ordered
            .iter()
            .filter_map(|number| self.found[*number].clone())
            .find(|sort| !sort.is_ordered())
        {
            Some(found) => Err(TypeError::Unordered { constructor: self.constructor, found }),
            None => {
                Ok(AnyTerm { sort: Type::of::<Made>().filled(&self.found), term: trusted(node) })
            }
        }
    }
}
