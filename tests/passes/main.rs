//! Passes that skip, carry a scope, know their place or change lists, against recursion by hand.

mod backtraces;
mod borrowing;
mod by_hand;
mod comparing;
mod descent;
mod kinds;
#[path = "../support/languages.rs"]
mod languages;
mod lazy;
mod lists;
mod maps;
mod places;
mod printing;
mod roots;
mod separated;
mod sharing;
mod skipping;
mod skipping_terms;
mod traces;
#[path = "../support/random_group.rs"]
mod trees;
mod walks;
#[cfg(feature = "std")]
mod zip;

fn panics(body: impl FnOnce()) -> bool {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(body)).is_err()
}
