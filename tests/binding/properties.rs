//! Each operation against the de Bruijn form, on terms whose few names clash all the time.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};

use hfix::binding::*;
use hfix::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::de_bruijn::{Converter, Space, Variable, facts, nameless};
use crate::language::*;

/// The last three are what a fresh `x` would be called.
fn names() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&["x", "x", "y", "x1", "x2", "x11"][..])
}

fn types() -> impl Strategy<Value = Type> {
    names().prop_map(ty).prop_recursive(2, 4, 2, |ty| {
        prop_oneof![
            (ty.clone(), ty.clone()).prop_map(|(x, y)| Type::Arrow(x.into(), y.into())),
            (names(), ty).prop_map(|(name, body)| Type::Forall(name.into(), body.into())),
        ]
    })
}

fn pats() -> impl Strategy<Value = Pat> {
    prop_oneof![1 => Just(Pat::Any), 5 => vec(names(), 1..4).prop_map(|names| pat(&names.join(" ")))]
}

fn exprs(levels: u32) -> impl Strategy<Value = Expr> {
    let leaf =
        prop_oneof![1 => (0..2_u8).prop_map(|n| expr(Kind::Num(n))), 6 => names().prop_map(var)];
    leaf.prop_recursive(levels, 60, 2, |e| {
        let stmt = prop_oneof![
            3 => (pats(), e.clone()).prop_map(|(pat, value)| Stmt::Let(pat, value)),
            1 => (names(), types()).prop_map(|(name, ty)| Stmt::Alias(name.into(), ty)),
            1 => (names(), e.clone()).prop_map(|(name, value)| Stmt::Set(name.into(), value)),
        ];
        prop_oneof![
            (e.clone(), e.clone()).prop_map(|(f, x)| app(f, x)),
            (vec(names(), 1..3), e.clone()).prop_map(|(names, body)| lam(&names.join(" "), body)),
            (names(), e.clone(), e.clone()).prop_map(|(name, value, body)| let_(name, value, body)),
            (vec((names(), e.clone()), 0..3), e.clone()).prop_map(|(defs, body)| rec(defs, body)),
            (vec(stmt, 0..4), e.clone()).prop_map(|(stmts, tail)| block(stmts, tail)),
            (e.clone(), vec((pats(), e.clone()), 0..3)).prop_map(|(x, arms)| match_(x, arms)),
            (names(), e.clone()).prop_map(|(name, body)| generic(name, body)),
            (e, types()).prop_map(|(x, ty)| cast(x, ty)),
        ]
    })
}

fn hash(expr: &Expr) -> u64 {
    let mut state = DefaultHasher::new();
    expr.alpha_hash(&mut state);
    state.finish()
}

fn first_uses(free: &[Variable], space: Space) -> Vec<&String> {
    let mut seen = HashSet::new();
    let first = free.iter().filter(|variable| variable.0 == space && seen.insert(*variable));
    first.map(|(_, name)| name).collect()
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn free_vars_come_in_order_of_first_use(term in exprs(5)) {
        let free = facts(&term).free;
        prop_assert_eq!(Vec::from_iter(term.free_vars()), first_uses(&free, Space::Terms));
        prop_assert_eq!(Vec::from_iter(term.free_vars_in::<Type>()), first_uses(&free, Space::Types));
    }

    #[test]
    fn substituting_terms(before in exprs(5), pairs in vec((names(), exprs(2)), 1..3)) {
        let mut pairs: Vec<_> = pairs.into_iter().map(|(name, x)| (name.to_owned(), x)).collect();
        for (_, value) in &mut pairs {
            value.rewrite(|x: &mut Expr| x.span = Span(1));
        }
        let mut after = before.clone();
        let outcome = after.substitute_all(pairs.iter().map(|(name, value)| (name, value)));
        let value_of = |name: &String| pairs.iter().rfind(|(wanted, _)| wanted == name).map(|(_, x)| &x.kind);
        let fits = |(_, name): &Variable| matches!(value_of(name), None | Some(Kind::Var(_)));
        prop_assert_eq!(outcome.is_ok(), facts(&before).assigned.iter().all(fits));
        if outcome.is_err() {
            prop_assert_eq!(after, before);
            return Ok(());
        }

        let variable = |name: &String| (Space::Terms, name.clone());
        let values: Vec<_> = pairs.iter().map(|(name, x)| (variable(name), nameless(x))).collect();
        prop_assert_eq!(nameless(&after), nameless(&before).substitute(&values));

        // A binder is renamed exactly if a value would bring its name into its scope.
        let brings = |replaced: &Variable, name: &Variable| {
            let found = pairs.iter().rfind(|(wanted, _)| variable(wanted) == *replaced);
            found.is_some_and(|(_, value)| facts(value).free.contains(name))
        };
        let kept = facts(&after).binders.into_iter().filter(|binder| binder.span == Span(0));
        for (old, new) in facts(&before).binders.into_iter().zip(kept) {
            let must = old.over.iter().any(|replaced| brings(replaced, &old.variable));
            prop_assert_eq!(old.variable != new.variable, must);
        }
    }

    #[test]
    fn substituting_a_type(before in exprs(5), name in names(), value in types()) {
        let mut after = before.clone();
        after.substitute(&name.to_owned(), &value).unwrap();
        let values = [((Space::Types, name.to_owned()), Converter::default().ty(&value, Span(0)))];
        prop_assert_eq!(nameless(&after), nameless(&before).substitute(&values));
    }

    #[test]
    fn distinct_binders_mean_the_same(before in exprs(5)) {
        let mut after = before.clone();
        after.make_binders_distinct();
        prop_assert_eq!(nameless(&after), nameless(&before));
        prop_assert!(after.alpha_eq(&before));
        prop_assert_eq!(hash(&after), hash(&before));

        let Converter { binders, free, .. } = facts(&after);
        let mut taken = HashSet::<_>::from_iter(free);
        prop_assert!(binders.into_iter().all(|binder| taken.insert(binder.variable)));
    }

    #[test]
    fn renamed_binders_mean_the_same_and_forget_their_old_names(before in exprs(5)) {
        let (mut after, mut other) = (before.clone(), before.clone());
        other.make_binders_distinct();
        // Some of these are free in the term.
        for term in [&mut after, &mut other] {
            term.rename_binders(|number| format!("x{number}"));
        }
        prop_assert_eq!(nameless(&after), nameless(&before));
        prop_assert_eq!(after, other);
    }

    #[test]
    fn one_changed_name_may_or_may_not_matter(
        left in exprs(4), place in any::<prop::sample::Index>(), name in names(),
    ) {
        let (mut right, mut count) = (left.clone(), 0..);
        let place = place.index(left.descendants::<Kind>().count());
        right.rewrite(|kind: &mut Kind| match kind {
            _ if count.next() != Some(place) => {}
            Kind::Var(old) | Kind::Let(old, ..) | Kind::Generic(old, _) => *old = name.into(),
            Kind::Lam { names, .. } => names.push(name.into()),
            Kind::Rec { defs, .. } => defs.reverse(),
            Kind::Block { stmts, .. } => stmts.truncate(1),
            Kind::Num(n) => *n += 1,
            _ => {}
        });
        let same = nameless(&left) == nameless(&right);
        prop_assert_eq!(left.alpha_eq(&right), same);
        prop_assert_eq!(hash(&left) == hash(&right), same);
    }

    #[test]
    fn each_use_is_tied_to_its_binder(term in exprs(5)) {
        let (found, expected) = (term.resolve(), facts(&term));
        prop_assert_eq!(found.binders.len(), expected.binders.len());
        for binder in &found.binders {
            let at = |mention: &Mention<'_, Ast, String>| std::ptr::from_ref(mention.name);
            let same = expected.binders.iter().find(|other| other.address == at(&binder.declared));
            prop_assert_eq!(&Vec::from_iter(binder.uses.iter().map(at)), &same.unwrap().uses);
        }
        let space = |is_type| if is_type { Space::Types } else { Space::Terms };
        let free = found.free.iter().map(|free| (space(free.is_in::<Type>()), free.name.clone()));
        prop_assert_eq!(Vec::from_iter(free), expected.free);
    }
}
