//! The interpreter that prints terms.

use alloc::format;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::marker::PhantomData;

use super::shared::Shared;
use super::{
    Binder, Bindings, Booleans, Conditional, Equality, Fix, Fun, Integers, Interpreter, Lambda,
    Let, LetRec, Multiplication, Ty,
};
use crate::stack::{USER_ROOM, with_room};

/// Prints terms, fully parenthesised, in time linear in the output.
///
/// Binders are numbered in the order they are met. No two share a number, so none captures.
///
/// ```
/// # use hfix::tagless::*;
/// let negate = Print::lam(|b| Print::not(&b));
/// assert_eq!(negate.to_string(), r"(\x0 -> (!x0))");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Print;

/// A term of type `A` as [`Print`] sees it. Show it with `Display`.
pub struct Doc<A>(Shared<Render>, PhantomData<fn() -> A>);

type Render = dyn Fn(&mut Printer<'_>) -> fmt::Result;

impl<A> Doc<A> {
    /// A term that prints as `render` says. This is how an operation joins [`Print`].
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// use std::fmt::Write;
    ///
    /// fn abs(x: &Doc<i64>) -> Doc<i64> {
    ///     let x = x.clone();
    ///     Doc::new(move |out| {
    ///         out.write_str("|")?;
    ///         out.print(&x)?;
    ///         out.write_str("|")
    ///     })
    /// }
    /// assert_eq!(abs(&Print::int(3)).to_string(), "|3|");
    /// ```
    pub fn new(render: impl Fn(&mut Printer<'_>) -> fmt::Result + 'static) -> Self {
        Doc(Shared::new(Rc::new(render)), PhantomData)
    }

    fn text(text: impl fmt::Display + 'static) -> Self {
        Doc::new(move |out| write!(out, "{text}"))
    }

    /// Each operand after its text, in parentheses.
    fn form<const N: usize>(parts: [(&'static str, Doc<()>); N]) -> Self {
        Doc::new(move |out| out.parenthesise(&parts))
    }

    fn infix<X, Y>(x: &Doc<X>, operator: &'static str, y: &Doc<Y>) -> Self {
        Doc::form([("", x.untyped()), (operator, y.untyped())])
    }

    fn untyped(&self) -> Doc<()> {
        Doc(self.0.clone(), PhantomData)
    }
}

impl<A> Clone for Doc<A> {
    fn clone(&self) -> Self {
        Doc(self.0.clone(), PhantomData)
    }
}

impl<A> fmt::Display for Doc<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer { out: f, names: 0, depth: 0 }.print(self)
    }
}

impl<A> fmt::Debug for Doc<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Doc({self})")
    }
}

/// Where a [`Doc`] is being written. Plain text goes in through [`fmt::Write`].
pub struct Printer<'a> {
    out: &'a mut dyn Write,
    names: usize,
    depth: usize,
}

impl Printer<'_> {
    /// Writes a subterm. Formatting it with `{}` instead would start its names again from zero.
    pub fn print<A>(&mut self, doc: &Doc<A>) -> fmt::Result {
        self.depth += 1;
        let written = with_room(USER_ROOM, || (doc.0)(self));
        self.depth -= 1;
        written
    }

    /// A variable that prints as `prefix` and a number that no other variable has.
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// use std::fmt::Write;
    ///
    /// fn exists(body: impl Fn(Doc<i64>) -> Doc<bool> + 'static) -> Doc<bool> {
    ///     Doc::new(move |out| {
    ///         let n = out.fresh("n");
    ///         write!(out, "exists {n}. ")?;
    ///         out.print(&body(n))
    ///     })
    /// }
    /// let term = exists(|a| exists(move |b| Print::ne(&a, &b)));
    /// assert_eq!(term.to_string(), "exists n0. exists n1. (n0 != n1)");
    /// ```
    pub fn fresh<A>(&mut self, prefix: &str) -> Doc<A> {
        // Otherwise `x1` numbered 1 would read as `x` numbered 11.
        let gap = if prefix.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let name = format!("{prefix}{gap}{}", self.names);
        self.names += 1;
        Doc::text(name)
    }

    fn parenthesise(&mut self, parts: &[(&str, Doc<()>)]) -> fmt::Result {
        self.write_str("(")?;
        for (text, operand) in parts {
            self.write_str(text)?;
            self.print(operand)?;
        }
        self.write_str(")")
    }
}

impl Write for Printer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text)
    }
}

impl fmt::Debug for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer").field("names", &self.names).finish_non_exhaustive()
    }
}

impl Interpreter for Print {
    type Repr<A: Ty> = Doc<A>;
}

impl Integers for Print {
    fn int(n: i64) -> Doc<i64> {
        // A bare `f -1` would read as a subtraction.
        if n < 0 { Doc::text(format!("({n})")) } else { Doc::text(n) }
    }

    fn neg(x: &Doc<i64>) -> Doc<i64> {
        Doc::form([("-", x.untyped())])
    }

    fn add(x: &Doc<i64>, y: &Doc<i64>) -> Doc<i64> {
        Doc::infix(x, " + ", y)
    }

    fn sub(x: &Doc<i64>, y: &Doc<i64>) -> Doc<i64> {
        Doc::infix(x, " - ", y)
    }
}

impl Multiplication for Print {
    fn mul(x: &Doc<i64>, y: &Doc<i64>) -> Doc<i64> {
        Doc::infix(x, " * ", y)
    }
}

impl Booleans for Print {
    fn bool(b: bool) -> Doc<bool> {
        Doc::text(b)
    }

    fn not(x: &Doc<bool>) -> Doc<bool> {
        Doc::form([("!", x.untyped())])
    }

    fn and(x: &Doc<bool>, y: &Doc<bool>) -> Doc<bool> {
        Doc::infix(x, " && ", y)
    }

    fn or(x: &Doc<bool>, y: &Doc<bool>) -> Doc<bool> {
        Doc::infix(x, " || ", y)
    }
}

impl Equality for Print {
    fn eq<A: Ty + PartialEq>(x: &Doc<A>, y: &Doc<A>) -> Doc<bool> {
        Doc::infix(x, " == ", y)
    }

    fn ne<A: Ty + PartialEq>(x: &Doc<A>, y: &Doc<A>) -> Doc<bool> {
        Doc::infix(x, " != ", y)
    }
}

impl Conditional for Print {
    fn if_<A: Ty>(condition: &Doc<bool>, yes: &Doc<A>, no: &Doc<A>) -> Doc<A> {
        Doc::form([
            ("if ", condition.untyped()),
            (" then ", yes.untyped()),
            (" else ", no.untyped()),
        ])
    }
}

impl Lambda for Print {
    fn lam<A: Ty, B: Ty>(body: impl Fn(Doc<A>) -> Doc<B> + 'static) -> Doc<Fun<A, B>> {
        Doc::new(move |out| {
            let x = out.fresh("x");
            out.parenthesise(&[("\\", x.untyped()), (" -> ", body(x).untyped())])
        })
    }

    fn app<A: Ty, B: Ty>(function: &Doc<Fun<A, B>>, argument: &Doc<A>) -> Doc<B> {
        Doc::infix(function, " ", argument)
    }
}

impl Fix for Print {
    fn fix<A: Ty>(definition: impl Fn(Doc<A>) -> Doc<A> + 'static) -> Doc<A> {
        Doc::new(move |out| {
            // As an operand it needs parentheses: `f fix (..)` would pass `f` two arguments.
            let (open, close) = if out.depth == 1 { ("", "") } else { ("(", ")") };
            let this = out.fresh("self");
            write!(out, "{open}fix ")?;
            out.parenthesise(&[("\\", this.untyped()), (" -> ", definition(this).untyped())])?;
            out.write_str(close)
        })
    }
}

impl Let for Print {
    fn let_<A: Ty, B: Ty>(value: &Doc<A>, body: impl Fn(Doc<A>) -> Doc<B> + 'static) -> Doc<B> {
        let value = value.clone();
        Doc::new(move |out| {
            let x = out.fresh("x");
            out.parenthesise(&[
                ("let ", x.untyped()),
                (" = ", value.untyped()),
                (" in ", body(x).untyped()),
            ])
        })
    }
}

impl LetRec for Print {
    fn let_rec<Bs: Bindings<Self>, R: Ty>(scope: impl Fn(Bs) -> (Bs, Doc<R>) + 'static) -> Doc<R> {
        Doc::new(move |out| {
            let mut equations = Equations { out, defined: Vec::with_capacity(Bs::LEN) };
            let body = Bs::tie(&mut equations, &scope);
            let Equations { out, defined } = equations;
            out.write_str("(let ")?;
            for (name, definition) in &defined {
                write!(out, "{name} = ")?;
                out.print(definition)?;
                out.write_str("; ")?;
            }
            out.write_str("in ")?;
            out.print(&body)?;
            out.write_str(")")
        })
    }
}

/// Names the bindings of a recursive `let`, and collects their definitions.
struct Equations<'a, 'out> {
    out: &'a mut Printer<'out>,
    defined: Vec<(Doc<()>, Doc<()>)>,
}

impl Binder<Print> for Equations<'_, '_> {
    type Slot<A: Ty> = Doc<()>;

    fn declare<A: Ty>(&mut self) -> (Doc<()>, Doc<A>) {
        let name = self.out.fresh("self");
        (name.untyped(), name)
    }

    fn define<A: Ty>(&mut self, name: Doc<()>, definition: Doc<A>) {
        self.defined.push((name, definition.untyped()));
    }
}
