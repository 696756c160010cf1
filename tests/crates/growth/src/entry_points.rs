use hfix::monoid::Sum;
use hfix::serial::{flat, nested};
use hfix::{Fixed, Flow, Holed, Holes, Next, Node, Signature, Tree, View, prelude::*};
use proptest::strategy::{Strategy, ValueTree};

/// A group in which each type holds the next.
macro_rules! ring {
    ($($name:ident $method:ident $next:ident $next_id:ident),*) => {
        hfix::group!(#[hfix(derive(PartialEq, Eq, PartialOrd, Ord, Hash))] Ast { $($name),* });
        $(
            #[derive(Recursive)]
            #[hfix(group = Ast, deep(Clone, PartialEq, Debug))]
            enum $name { Leaf, Fork(Vec<$next>, #[hfix(binds(0))] Option<std::sync::Arc<$next>>), Var(#[hfix(var)] String) }
        )*

        impl<'t> AstStep<Fold<'t>> for PerSort {$(
            type $name = usize;
            fn $method(&mut self, _: AstInput<Self, $name, Fold<'t>>) -> usize { 1 }
        )*}

        impl<'t> AstStep<Lazy<'t, ()>> for PerSort {$(
            type $name = usize;
            fn $method(&mut self, _: AstInput<Self, $name, Lazy<'t, ()>>) -> usize {
                None::<&$next>.map_or(1, |child| hlazy(child, (), self))
            }
        )*}

        mod by_id {
            hfix::group!(pub Ids { $(#[hfix(id = super::ids::$method)] $name),* });
            $(
                #[derive(hfix::Recursive)]
                #[hfix(group = Ids)]
                pub enum $name { Leaf, Next(super::ids::$next_id) }

                impl std::ops::Index<super::ids::$method> for super::Leaves {
                    type Output = $name;
                    fn index(&self, _: super::ids::$method) -> &$name { &$name::Leaf }
                }
            )*
        }

        #[expect(non_camel_case_types)]
        mod ids {$(
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct $method;
        )*}
    };
}

/// An arena with a leaf for every id.
struct Leaves;

type Trees = <Ast as Signature>::Trees;

struct PerSort;

struct Defaults;

impl<'t> AstPartial<Combine<'t, Sum<usize>>> for Defaults {}

impl AstPartial<Rebuild> for Defaults {}

impl<'t> AstPartial<hfix::scheme::Annotate<'t, K<i32>, ()>> for Defaults {}

/// Work that is the same at every sort.
struct Generic;

impl<'t> Step<Ast, Fold<'t>> for Generic {
    type Carrier = K<usize>;
    fn at_node<A: Sort<Ast>>(&mut self, node: View<'t, Ast, K<usize>, A>) -> usize {
        1 + Ast::hfold_map::<K<usize>, A, _>(node, &mut Sum).0
    }
}

impl hfix::Rule<Ast> for Generic {
    type Report = bool;
    fn apply<A: Sort<Ast>>(&mut self, _: &mut Tree<Ast, A>) -> bool {
        false
    }
}

/// Only the root, a `T0`, is ever asked for.
fn leaf<R: Family<Ast>, A: Sort<Ast>>() -> Node<Ast, R, A> {
    A::unpack::<hfix::Nodes<Ast, R>>(AnyAst::T0(T0Owned::Leaf)).ok().unwrap()
}

macro_rules! unfold {
    ($($scheme:ty => $children:ty),*) => {$(
        impl Step<Ast, $scheme> for Generic {
            type Carrier = K<()>;
            fn at_node<A: Sort<Ast>>(&mut self, (): ()) -> Node<Ast, $children, A> {
                leaf::<$children, A>()
            }
        }
    )*};
}
unfold!(Unfold => K<()>, Apo => Next<Trees, K<()>>, Futu => Fixed<Holes<Ast, K<()>>>);

struct Fill;

impl Nat<Ast, K<()>, Trees> for Fill {
    fn apply<A: Sort<Ast>>(&mut self, (): ()) -> Tree<Ast, A> {
        unreachable!("the term has no holes")
    }
}

fn queries(tree: &T0) {
    let counts = [
        tree.node_count(),
        tree.depth(),
        tree.children().count() + 1,
        tree.preorder().count(),
        tree.postorder().count(),
        tree.descendants::<T0>().count(),
        tree.descendants::<T0>().map(|_| 1).sum(),
        tree.descendants::<T0>().collect::<Vec<_>>().len(),
        tree.query(|_: &T0| Sum(1)).0,
        tree.find(|_: &T0| true).map_or(0, T0::depth),
        tree.walk(|_| Flow::Stop(1)).unwrap(),
        tree.picture().to_string().lines().count(),
        tree.display_with((), |node, (), show, f| write!(f, ".{}", show.children(node, ()))).to_string().len(),
    ];
    assert_eq!(counts, [1; 13]);
    tree.descendants::<T0>().for_each(|found| assert_eq!(found, tree));
}

fn rewrites(tree: &mut T0) {
    let changed = [
        tree.rewrite(|_: &mut T0| false),
        tree.rewrite(|_: &T0| None::<T0>),
        tree.rewrite((|_: &T0| None::<T0>, |_: &T1| None::<T1>)),
        tree.rewrite(Generic),
        tree.rewrite_top_down(|_: &mut T0| false),
        tree.rewrite_to_fixpoint(1, |_: &mut T0| false).unwrap(),
    ];
    assert_eq!(changed, [false; 6]);
}

fn passes(tree: &mut T0) {
    let path = tree.walk_with_place(|_, place| Flow::Stop(place.path())).unwrap();
    let any = tree.subtree_at(&path).unwrap();
    let counts = [
        any.node_count(),
        any.children().count() + any.children_of::<T0>().count() + 1,
        tree.distinct_descendants::<T0>().count(),
        std::collections::HashSet::from([tree.comparable()]).len(),
        tree.first_difference(tree).map_or(1, |_| 0),
        hlazy(tree, (), &mut Defaults).depth(),
        tree.walk_mut(|_| Flow::Stop(1)).unwrap(),
        tree.walk_mut_with_place(|_, place| Flow::Stop(place.remove::<T0>().map_or(1, |()| 0))).unwrap(),
        tree.edit_at(&path, |_: &mut T0| 1).unwrap(),
    ];
    assert_eq!(counts, [1; 9]);
    let changed = [
        tree.descend(&mut (), |node, env, down| -> bool { down.children(node, env) }),
        tree.descend_mut(&mut (), |node, env, down| -> bool { down.children(node, env) }),
        tree.for_each_child_mut(|_: &mut T0| true),
        tree.rewrite(|_: &mut Vec<T0>| true),
        tree.rewrite(hfix::pass::KeepShared(|_: &mut T0| false)),
        std::slice::from_mut(tree).rewrite(|_: &mut T0| false),
    ];
    assert_eq!(changed, [false; 6]);
}

fn variables(tree: &mut T0) {
    use hfix::binding::*;
    tree.substitute(&"x".to_owned(), &T0::Leaf).unwrap();
    tree.make_binders_distinct();
    tree.alpha_hash(&mut std::hash::DefaultHasher::new());
    assert!(tree.alpha_eq(&T0::Leaf) && tree.free_vars().count() == tree.resolve().free.len());
}

fn folds(tree: &T0) {
    let results = [
        tree.fold(|_| 1),
        tree.fold_memo(|_| 1),
        *tree.fold_trace(|_| 1).value(),
        tree.fold_para(|_, _| 1),
        tree.fold_lazy((), |_, (), _| 1),
        tree.fold_zygo(|_| (), |_| 1),
        tree.fold_histo(|_| 1),
        tree.par_fold(|_| 1),
        tree.clone().into_fold(|_| 1),
        hcata(tree, PerSort),
        hlazy(tree, (), &mut PerSort),
        hcata(tree, (Generic, Defaults)).0,
        hfix::hcata_memo(tree, PerSort),
        hcata_owned(tree.clone(), Defaults).depth(),
    ];
    assert_eq!(results, [1; 14]);
}

fn unfolds(tree: &T0) {
    let holed = Holed::<Ast, K<()>, T0>::layer(T0Owned::Leaf);
    let built = [
        T0::hana((), Generic),
        T0::hapo((), Generic),
        T0::hfutu((), Generic),
        T0::hhylo((), Generic, Defaults),
        holed.hfill(&mut Fill),
    ];
    assert!(built.iter().all(|built| built == tree));
    built.into_iter().for_each(hfix::dismantle);

    let grammar = hfix::strategy::Grammar::<Ast>::new().node(|| AnyAst::T0(T0Owned::Leaf));
    let drawn = grammar.terms::<T0>(1).new_tree(&mut Default::default());
    assert_eq!(&drawn.unwrap().current(), tree);
}

fn annotations(tree: &T0) {
    let (up, down) = (tree.annotate(|_| 1), tree.annotate_top_down(0, |_, n, _| n + 1));
    assert!(up.cmp(&down).is_eq() && std::collections::HashSet::from([up.clone()]).contains(&down));
    assert_eq!(format!("{up:?}"), "1 @ Leaf");
    assert_eq!(&up.map_annotations(|n| n + 1).strip(), tree);
}

fn storage(tree: &T0) {
    let mut store = hfix::store::Store::interning();
    let id = store.insert(tree).unwrap();
    assert_eq!(store.insert_shared(tree), Ok(id));
    let stored = store.get(id).unwrap();
    assert_eq!((stored.fold(|_| 1), stored.fold_memo(|_| 1), &stored.to_tree()), (1, 1, tree));

    let bytes = postcard::to_allocvec(&flat::of(tree)).unwrap();
    assert_eq!(flat::read(&mut postcard::Deserializer::from_bytes(&bytes)).as_ref(), Ok(tree));
    assert_eq!(nested::read(&mut postcard::Deserializer::from_bytes(&[0])).as_ref(), Ok(tree));
    let bytes = postcard::to_allocvec(&store).unwrap();
    let roots = flat::read_into(&mut store, &mut postcard::Deserializer::from_bytes(&bytes));
    assert_eq!(roots.unwrap().len(), 0);
}

fn main() {
    let mut tree = T0::Leaf;
    rewrites(&mut tree);
    passes(&mut tree);
    variables(&mut tree);
    assert_eq!(hfix::arena::tree(&Leaves, &ids::t0).unwrap().fold(|_| 1), 1);
    [queries, folds, unfolds, annotations, storage].iter().for_each(|check| check(&tree));
}
