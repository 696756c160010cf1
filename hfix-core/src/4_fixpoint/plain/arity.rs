//! From the ordinary maps that a derive writes to the higher-order ones that schemes call.
//!
//! A node with two types of children is an ordinary functor in two parameters, and its `map` takes
//! two functions. Written like that, with no sorts or families, it is much quicker to check. The
//! step to a [`Member`](crate::member::Member) is the same for every such type, so it is made here,
//! once for each number of parameters. A derive for more than eight calls the macro itself.
//!
//! Safe Rust cannot make a map by reference out of one by value, so each public method has its own:
//!
//! | A derive writes | For |
//! |---|---|
//! | `map` | `HFunctor::try_hfmap` |
//! | `view`, `split`, `each_mut` | `HFoldable::try_view`, `split_view`, `for_each_mut` |
//! | `to_node` | `HClone::hclone` |
//! | `unroll`, `edit_fields`, `roll`, `open` | `Signature`, `Mutable`, `Buildable`, `Consumable` |
//! | `visit` | walks, which build no view and pass over the lists that they skip |
//! | `drain` | `dismantle` |
//! | `constructor`, `lay_out` | a `Path`, and the order of a map's keys |

/// Declares the traits that a derive implements, and the `Lift` that makes a member of them.
///
/// For each type of child it takes names for: that type, its sort, what stands for it before a
/// map, after it, and in the second half of a split, and the function that maps it.
#[doc(hidden)]
#[macro_export]
macro_rules! __arity {
    ($module:ident $([$C:ident $S:ident $X:ident $Y:ident $Z:ident $f:ident])*) => {
        #[allow(clippy::too_many_arguments)]
        pub mod $module {
            use $crate::__macro::support::*;

            /// An ordinary functor. `#[derive(Recursive)]` and `#[derive(Fragment)]` both write one.
            pub trait Maps {
                type Node<$($X),*>;
                type View<'t, $($X),*> where Self: 't;

                fn map<N, E, $($X, $Y),*>(
                    node: Self::Node<$($X),*>, state: &mut N, $($f: TryApply<N, $X, $Y, E>,)*
                ) -> Result<Self::Node<$($Y),*>, E>;

                fn view<'t, N, E, $($X, $Y),*>(
                    node: &'t Self::Node<$($X),*>, state: &mut N, before: BeforeList<N, E>,
                    $($f: TryApply<N, &'t $X, $Y, E>,)*
                ) -> Result<Self::View<'t, $($Y),*>, E> where Self: 't, $($X: 't),*;

                fn split<'t, N, $($X, $Y, $Z),*>(
                    view: Self::View<'t, $($X),*>, state: &mut N, $($f: Apply<N, $X, ($Y, $Z)>,)*
                ) -> (Self::View<'t, $($Y),*>, Self::View<'t, $($Z),*>) where Self: 't;

                fn each_mut<'t, N, $($X),*>(
                    node: &'t mut Self::Node<$($X),*>, state: &mut N, $($f: OnChild<'t, N, $X>,)*
                ) where Self: 't, $($X: 't),*;

                #[inline]
                fn lay_out<'t, R, L: Layout>(_: &mut Self::View<'t, $($crate::__first!(R, $C)),*>, _: &mut L)
                where Self: 't {}
            }

            /// The user's own type, as one of those nodes with children of these types.
            pub trait Layer<$($C),*>: Maps {
                type Tree;

                /// `Self`, or `NoNames`.
                type Names: Naming;

                /// Whether a child may be behind a pointer that has other owners.
                const MAY_SHARE: bool = false;

                const PAYLOADS: &'static Payloads = &Payloads::NONE;
                const SUMMARY: Summary = Summary::SIMPLE;

                fn expand(_: &Self::Tree) -> Option<Self::Tree> {
                    None
                }

                const STAND_IN: Option<fn(&Self::Tree) -> Self::Tree> = None;

                fn constructor<'t>(shell: &Self::View<'t, $($crate::__first!((), $C)),*>) -> &'static str where Self: 't;

                fn unroll<'t, N, E, $($Y),*>(
                    tree: &'t Self::Tree, state: &mut N, before: BeforeList<N, E>,
                    $($f: TryApply<N, &'t $C, $Y, E>,)*
                ) -> Result<Self::View<'t, $($Y),*>, E> where Self: 't, $($C: 't),*;

                /// `sorts` has the index of the sort of each type of child.
                fn visit<'t, N: Skips>(
                    tree: &'t Self::Tree, state: &mut N, sorts: &[usize], $($f: Visit<'t, N, $C>,)*
                ) -> bool where Self: 't, $($C: 't),*;

                fn drain<U: Sorts>(tree: Self::Tree, pile: &mut Pile<U>, $($f: Apply<Pile<U>, $C, ()>,)*);

                /// Prints a node as its view, which spares a derive one `match`.
                fn print<'t, $($X: 't),*>(node: &'t Self::Node<$($X),*>, f: &mut fmt::Formatter<'_>) -> fmt::Result
                where Self: 't, Self::View<'t, $(&'t $X),*>: Debug {
                    let Ok(view) = Self::view(node, &mut (), go_on::<(), Infallible>, $(keep::<&$X>),*);
                    view.fmt(f)
                }
            }

            pub trait LayerMut<$($C),*>: Layer<$($C),*> {
                fn edit_fields<N: Progress>(tree: &mut Self::Tree, state: &mut N, $($f: EditChild<N, $C>,)*);
            }

            #[diagnostic::on_unimplemented(message = "a payload of `{Self}` is not `Clone`")]
            pub trait CloneMaps: Maps {
                fn to_node<'t, $($X),*>(view: Self::View<'t, $($X),*>) -> Self::Node<$($X),*> where Self: 't;
            }

            pub trait InspectMaps<Q: Class>: Maps {
                fn inspect<'t>() -> Dictionary<Q, Self::View<'t, $($crate::__first!(Q::Child<'t>, $C)),*>> where Self: 't;
            }

            /// The layer `L`, whose children have these sorts.
            pub struct Lift<L, $($S),*>(PhantomData<(L, $($S),*)>);

            impl<U: Sorts, L: Maps, $($S: Sort<U>),*> MemberMaps<U> for Lift<L, $($S),*> {
                type Node<R: Family<U>> = L::Node<$(R::At<$S>),*>;
                type View<'t, R: Family<U>> = L::View<'t, $(R::At<$S>),*> where Self: 't, U: 't;

                #[inline]
                fn map<F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
                    node: Self::Node<F>, f: &mut N,
                ) -> Result<Self::Node<G>, N::Error> {
                    L::map(node, f, $(N::try_apply::<$S>),*)
                }

                #[inline]
                fn view<'t, F: Family<U> + 't, G: Family<U>, N: TryNat<U, Refs<'t, F>, G>>(
                    node: &'t Self::Node<F>, f: &mut N,
                ) -> Result<Self::View<'t, G>, N::Error> where Self: 't, U: 't {
                    L::view(node, f, N::before_list, $(N::try_apply::<$S>),*)
                }

                #[inline]
                fn split<'t, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>(
                    view: Self::View<'t, F>, f: &mut N,
                ) -> (Self::View<'t, G1>, Self::View<'t, G2>) where Self: 't, U: 't {
                    L::split(view, f, $(N::apply::<$S>),*)
                }

                #[inline]
                fn each_mut<'t, F: Family<U> + 't, N: OnChildren<'t, U, F>>(
                    node: &'t mut Self::Node<F>, f: &mut N,
                ) where Self: 't, U: 't {
                    L::each_mut(node, f, $(OnChild { apply: N::apply::<$S>, on_list: N::on_list::<$S> }),*);
                }

                #[inline]
                fn lay_out<'t, R, N: Layout>(view: &mut Self::View<'t, K<R>>, layout: &mut N) where Self: 't, U: 't {
                    L::lay_out::<R, N>(view, layout);
                }
            }

            impl<U: Sorts, L: Layer<$($S::Tree),*>, $($S: Sort<U>),*> Member<U> for Lift<L, $($S),*> {
                type Layer = L;
                type Tree = L::Tree;
                type Stored = L::Tree;
                type Names = L::Names;

                const CHILDREN: &'static [usize] = &[$($S::INDEX),*];
                const PAYLOADS: &'static Payloads = L::PAYLOADS;
                const SUMMARY: Summary = Summary { names: <L::Names as Naming>::FACTS, ..L::SUMMARY };

                fn expand(tree: &L::Tree) -> Option<L::Tree> {
                    L::expand(tree)
                }

                const STAND_IN: Option<fn(&L::Tree) -> L::Tree> = L::STAND_IN;

                #[inline]
                fn constructor<'t>(shell: &Self::View<'t, K<()>>) -> &'static str where Self: 't, U: 't {
                    L::constructor(shell)
                }

                #[inline]
                fn unroll<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
                    tree: &'t L::Tree, f: &mut N,
                ) -> Result<Self::View<'t, G>, N::Error> where Self: 't, U: 't {
                    L::unroll(tree, f, N::before_list, $(N::try_apply::<$S>),*)
                }

                #[inline]
                fn visit<'t, N: Visits<'t, U, Plain<U>>>(tree: &'t L::Tree, f: &mut N) -> bool where Self: 't, U: 't {
                    L::visit(tree, f, <Self as Member<U>>::CHILDREN, $(N::visit::<$S>),*)
                }

                #[inline]
                fn unroll_stored<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
                    tree: &'t L::Tree, f: &mut N,
                ) -> Result<Self::View<'t, G>, N::Error> where Self: 't, U: 't {
                    <Self as Member<U>>::unroll::<G, N>(tree, f)
                }

                #[inline]
                fn drain(tree: L::Tree, pile: &mut Pile<U>) {
                    L::drain(tree, pile, $(Pile::take::<$S>),*);
                }
            }

            impl<U: Sorts, L: LayerMut<$($S::Tree),*>, $($S: Sort<U>),*> MemberMut<U> for Lift<L, $($S),*> {
                #[inline]
                fn edit_children<E: Editor<U, Plain<U>>>(tree: &mut L::Tree, editor: &mut E) {
                    L::edit_fields(tree, editor, $(const { edit_of::<U, Plain<U>, $S, E>(L::MAY_SHARE) }),*);
                }
            }

            impl<U: Sorts, L: CloneMaps, $($S: Sort<U>),*> MemberClone<U> for Lift<L, $($S),*> {
                #[inline]
                fn to_node<'t, R: Family<U>>(view: Self::View<'t, R>) -> Self::Node<R> where Self: 't, U: 't {
                    L::to_node::<$(R::At<$S>),*>(view)
                }
            }

            impl<U: Sorts, Q: Class, L, $($S: Sort<U>),*> MemberInspect<U, Q> for Lift<L, $($S),*>
            where L: Layer<$($S::Tree),*> + InspectMaps<Q>
            {
                #[inline]
                fn inspect<'t>() -> Dictionary<Q, Self::View<'t, K<Q::Child<'t>>>> where Self: 't, U: 't {
                    L::inspect()
                }
            }
        }
    };
}

/// Repeats a type once for each of the names that it is paired with.
#[doc(hidden)]
#[macro_export]
macro_rules! __first {
    ($ty:ty, $name:ident) => {
        $ty
    };
}

/// Calls the macro for each prefix of the names.
macro_rules! up_to {
    ([$($done:tt)*] $module:ident $($next:tt $($rest:tt)*)?) => {
        __arity!($module $($done)*);
        up_to!(@then [$($done)*] $($next $($rest)*)?);
    };
    (@then [$($done:tt)*] $next:tt $($rest:tt)*) => { up_to!([$($done)* $next] $($rest)*); };
    (@then $done:tt) => {};
}

up_to! {
    [] arity0
    [C0 S0 X0 Y0 Z0 f0] arity1
    [C1 S1 X1 Y1 Z1 f1] arity2
    [C2 S2 X2 Y2 Z2 f2] arity3
    [C3 S3 X3 Y3 Z3 f3] arity4
    [C4 S4 X4 Y4 Z4 f4] arity5
    [C5 S5 X5 Y5 Z5 f5] arity6
    [C6 S6 X6 Y6 Z6 f6] arity7
    [C7 S7 X7 Y7 Z7 f7] arity8
}
