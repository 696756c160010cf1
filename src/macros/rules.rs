/// Makes a [`Rule`](crate::Rule) of patterns, for any `rewrite` method. The first that matches a node replaces it.
///
/// The manual has [a page on it](crate::manual::rules).
///
/// ```
/// use hfix::prelude::*;
///
/// #[derive(Recursive, Debug, PartialEq)]
/// enum Expr { Num(i64), Var(char), Add(Box<Expr>, Box<Expr>) }
/// use Expr::*;
///
/// let add = |x, n| Add(Box::new(x), Box::new(Num(n)));
/// let mut expr = add(add(Var('x'), 2), -2);
/// expr.rewrite_to_fixpoint(100, hfix::rules!(Expr {
///     Add(x, Num(0)) => x,
///     Add(Add(x, Num(a)), Num(b)) => Add(x, Num(a + b)),
/// }))?;
/// assert_eq!(expr, Var('x'));
/// # Ok::<(), hfix::RewriteError>(())
/// ```
///
/// | Before the rules | Means |
/// |---|---|
/// | `Expr` | They are tried at each node of this type, and the pass returns whether any fired. |
/// | `Expr -> Result<Expr, E>` | They can fail, and the pass returns a `Result<bool, E>`. |
/// | `Expr<i64> \| Expr<bool>` | The same rules, for each of these types. |
/// | `Expr<_>` | They hold at every sort of a language whose sorts are [open](crate::open#rules). |
/// | `move Expr` | They own what they capture, as a `move` closure does. |
///
/// # Patterns
///
/// They see through `Box`, `Rc`, `Arc` and `HFix`, and through a struct that derives `Recursive` or `Container`
/// and has one child and otherwise only [spans](crate::manual::rules#spans). A `PhantomData` counts as
/// one, and so does the other half of a pair such as `struct Spanned<T>(T, Range<usize>)`, under that name.
///
/// A capitalised name is a constructor or a constant, on the right side too, and any other is a variable.
/// A string literal matches whatever is `AsRef<str>`. Under a shared pointer, a guard may run twice.
///
/// # The variables
///
/// A variable has the type of its field, such as `Box<Expr>`. A `rest @ ..` is a slice, and a `Vec` once it is moved.
/// None can be `mut`. A result is the right side, or an end of the `if`, `match` or block that it is.
///
/// | Where it stands | It is |
/// |---|---|
/// | as a result, or in one with only constructors and lists around it | moved, or cloned if it is below an `@` |
/// | in a macro other than `vec!`, `matches!` and those that format, assert or panic | a reference |
/// | anywhere else | still in the tree: it can be borrowed or copied, but a move does not compile |
///
/// A `Box` moves after a `*` too. Those moves, and an `x.clone()` in such a place, come after the rest of your code.
/// While they run, the node is apart. So a panic then, as in the `Clone` of a span or of a shared node, aborts.
///
/// A node is no pointer. So where a shared child becomes the whole result, as in `Paren(x) => x`, its root is
/// cloned, and only what lies behind further pointers stays shared. Equal new nodes are not merged.
/// A pass that fails inside a shared node keeps its copy of the path there.
///
/// A rule needs a stand-in for what it moves if its pattern has a `..` among fields, or opens a type with a `Drop`,
/// a tuple of children or a container that is neither standard nor listed in the group. That is a `Default`, a
/// constructor of defaults or a clone. The rule does not compile if there is none.
#[macro_export]
macro_rules! rules {
    ($($rules:tt)*) => {
        $crate::__macro::support::rules! { [$crate::__macro::support] $($rules)* }
    };
}
