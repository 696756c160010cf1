//! Each program that must not compile has a twin that does, so it fails for the reason meant.
//!
//! `TRYBUILD=overwrite cargo test --workspace --test ui` writes the snapshots anew.
// Each twin is a whole program, and several include the same example.
#![allow(clippy::duplicate_mod)]

use std::fs;

#[rustversion::attr(not(stable(1.95)), ignore = "the snapshots are of the messages of Rust 1.95")]
#[test]
fn misuse_is_refused_with_a_clear_message() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("*/*.rs");
    // With one program to run, trybuild builds them all. Some errors do not come with a mere check.
    cases.pass("plain/twins/unclaimed_under_bounds.rs");
}

/// The twins are modules, since a program for each would take most of this suite's time.
macro_rules! twins {
    ($($folder:ident { $($name:ident)* })*) => {
        $(mod $folder {$(
            #[allow(unused, reason = "a twin keeps all that its program declares")]
            mod $name {
                include!(concat!(stringify!($folder), "/twins/", stringify!($name), ".rs"));

                #[test]
                fn runs() {
                    main();
                }
            }
        )*})*

        const TWINS: &[(&str, &[&str])] = &[$((stringify!($folder), &[$(stringify!($name)),*])),*];
    };
}

twins! {
    plain {
        annotated_equality child_of_the_wrong_type container_hides_members does_not_derive
        does_not_name_its_group hidden_by_alias hidden_in_group input_of_a_partial_step
        missing_sort misuse moved_out_of_drop no_container_in_a_group not_a_container not_listed
        own_drop same_name ignored_children visit_a_payload
        built_in_an_arena misdeclared_module misplaced_binders unclaimed_binder unclaimed_under_bounds
        names_without_variants names_with_spans
        shared_without_clone wrong_arguments unknown_in_a_group unknown_beside_a_lone_type
        unknown_in_a_module unknown_under_bounds unknown_in_a_container_under_bounds hidden_in_a_guest
        leaf_out_of_reach hidden_id wrong_belief group_not_in_scope mistake_beside_the_tree
        rule_on_a_payload hidden_in_a_default hidden_in_a_leaf lower_twice_or_under_cfg  lower_child_left_out lower_closed_container lower_captured_parameter lower_misspelt_constructor parameter_out_of_reach rule_on_a_parameter lower_without_conversion lower_field_without_source lower_dropped_field lower_partial_case lower_missing_constructor several_variables doubtful_binders defeated_serial_guard list_with_more_than_items list_that_is_never_met list_out_of_reach invalid_rust
        key_without_a_hash
        lower_within_one_type
        rules_with_wrong_names_and_types
        rules_that_would_lose_a_variable
        rules_without_a_span
        by_value_without_a_stand_in
        rules_with_another_span
        rule_without_a_stand_in
        rules_through_a_field_with_a_meaning
        lower_through_a_field_with_a_meaning
        rules_that_would_lose_a_variable_to_a_panic
    }
    sums {
        child_of_wrong_sort declarations fragment_under_wrong_sort missing_case
        missing_case_in_a_pass missing_fragment missing_rule missing_sort sort_removed sugar_left
        unfinished_analysis unlisted_rule widening_loses_a_fragment wrong_scheme
        failure_with_nowhere_to_go misdeclared_extension listed_mistakes
        list_that_is_never_met_in_a_sum
    }
    typed {
        add_a_boolean algebra_of_the_wrong_sort algebra_with_a_missing_case
        arms_of_different_sorts compare_across_sorts forged_proof integer_as_condition
        misdeclared_enums misdeclared_sorts misplaced_fields beyond_a_closed_set
        variable_at_the_wrong_type
        list_that_is_never_met_in_a_term
        rule_of_the_wrong_sort
        open_term_at_the_wrong_sort
        open_algebra_at_the_wrong_sort
        open_rule_at_the_wrong_sort
        misdeclared_open_sorts
        open_sorts_confused
        open_rule_with_an_unknown_constant
        open_rule_without_a_constructor
    }
}

#[test]
fn every_program_has_its_twin_listed() {
    for (folder, twins) in TWINS {
        for file in fs::read_dir(folder).unwrap() {
            let name = file.unwrap().file_name().into_string().unwrap();
            assert!(name.strip_suffix(".rs").is_none_or(|name| twins.contains(&name)), "{name}");
        }
    }
}
