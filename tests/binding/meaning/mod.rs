//! Random programs run the same before and after each operation. Each language has an interpreter
//! that knows its scoping, and nothing of the attributes.

mod javascript;
mod lua;
mod machine;
mod ml;
mod python;

use proptest::prelude::*;

/// The last is what a fresh `x` would be called.
fn name() -> impl Strategy<Value = String> + Clone {
    prop::sample::select(&["x", "x", "y", "z", "x1"][..]).prop_map(String::from)
}

/// The tests of a module with `programs()` and `values()`, which give its `Expr`.
macro_rules! keeps_the_meaning {
    () => {
        use hfix::binding::*;
        use hfix::prelude::*;

        proptest! {
            #![proptest_config(crate::seeded())]

            #[test]
            fn renaming(before in programs()) {
                let (mut distinct, mut minified) = (before.clone(), before.clone());
                distinct.make_binders_distinct();
                minified.rename_binders(|number| format!("x{number}"));
                for after in [&distinct, &minified] {
                    prop_assert_eq!(Machine::run(after, None).output, Machine::run(&before, None).output);
                    prop_assert!(after.alpha_eq(&before));
                }
                let mut taken = std::collections::HashSet::<_>::from_iter(distinct.free_vars());
                prop_assert!(distinct.resolve().binders.iter().all(|it| taken.insert(it.declared.name)));
            }

            #[test]
            fn substitution(before in programs(), name in name(), value in values()) {
                let mut after = before.clone();
                match after.substitute(&name, &value) {
                    Ok(()) => {
                        let expected = Machine::run(&before, Some((&name, &value))).output;
                        prop_assert_eq!(Machine::run(&after, None).output, expected);
                    }
                    Err(error) => {
                        prop_assert!(value.as_variable().is_none() && before.subtree_at(&error.path).is_ok());
                        prop_assert_eq!(after, before);
                    }
                }
            }

            #[test]
            fn resolution(program in programs()) {
                let (names, free) = (program.resolve(), Vec::from_iter(program.free_vars()));
                let binder = |name| names.binder_of(name).map(std::ptr::from_ref);
                for (used, declared) in Machine::run(&program, None).uses {
                    prop_assert_eq!(binder(used), declared.map(|name| binder(name).unwrap()));
                    prop_assert!(declared.is_some() || free.contains(&used));
                }
                prop_assert!(free.iter().all(|name| names.free.iter().any(|it| it.name == *name)));
            }

            #[test]
            fn alpha_equal_programs_run_alike(left in programs(), right in programs(), name in name()) {
                // Most pairs differ in shape, so one also differs by a single use.
                let (mut close, mut name) = (left.clone(), Some(name));
                close.rewrite(|expr: &mut Expr| if let Expr::Var(old) = expr && let Some(new) = name.take() { *old = new });
                for other in [right, close].iter().filter(|other| other.alpha_eq(&left)) {
                    prop_assert_eq!(Machine::run(other, None).output, Machine::run(&left, None).output);
                }
            }
        }
    };
}
use keeps_the_meaning;
