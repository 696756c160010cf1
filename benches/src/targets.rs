//! What hfix aims for, and how a run compares.

use crate::contenders::{BY_HAND, PLAIN, VISITORS};
use crate::jobs::Job::{self, *};
use crate::report::{print_header, print_row, ratio};
use crate::rows::{Reading, Row};
use crate::shapes::Shape;

struct Target {
    what: &'static str,
    jobs: &'static [Job],
    covers: fn(Row) -> bool,
    ours: &'static [&'static str],
    /// The time is divided by that of the quickest of these.
    rivals: &'static [&'static str],
    limit: f64,
}

const fn target(what: &'static str, jobs: &'static [Job], limit: f64) -> Target {
    Target { what, jobs, covers: |_| true, ours: &[PLAIN], rivals: &[BY_HAND], limit }
}

fn is_large_and_has_few_lists(row: Row) -> bool {
    row.nodes >= 100_000 && row.shape != Shape::Lists
}

const IN_DEBUG: &[Target] =
    &[target("A query in a debug build, to by-hand", &[Count, Names, Statements], 3.0)];

const OPTIMISED: &[Target] = &[
    target(
        "A query or rewrite, to by-hand",
        &[Count, Names, Rewrite, TopDown, Statements, Mark],
        1.15,
    ),
    Target {
        ours: &["for"],
        ..target("A query as a `for` loop, to by-hand", &[Names, Statements], 2.0)
    },
    Target {
        rivals: &VISITORS,
        ..target("A query for statements, to the quickest visitor crate", &[Statements], 0.33)
    },
    Target {
        rivals: &VISITORS,
        ..target(
            "A query or rewrite of every node, to the quickest visitor crate",
            &[Count, Names, Rewrite, TopDown],
            1.05,
        )
    },
    Target {
        ours: &["walk"],
        rivals: &[PLAIN],
        ..target("`walk_mut`, to `rewrite`", &[Rewrite], 1.05)
    },
    Target {
        ours: &["place", "descent"],
        rivals: &[PLAIN],
        ..target("A changing walk with context, to `rewrite`", &[Rewrite], 1.3)
    },
    Target {
        covers: is_large_and_has_few_lists,
        ..target("A fold of 100,000 nodes and more, to by-hand", &[Evaluate], 1.1)
    },
    Target {
        covers: |row| !is_large_and_has_few_lists(row),
        ..target("A fold of 1,000 nodes or of lists, to by-hand", &[Evaluate], 1.2)
    },
    target("A fold that builds a `String` at each node, to by-hand", &[Print], 1.2),
    target("`display_with`, to `Display` by hand", &[Display], 1.1),
    target("`dismantle`, to the compiler's drop", &[Drop], 1.3),
    target("Substitution, to by-hand", &[Normalise], 1.25),
    Target { rivals: &["unbound"], ..target("Substitution, to `unbound`", &[Normalise], 1.0) },
];

pub fn print(readings: &[Reading]) {
    print_header(["Ratio of time", "At most", "Measured", "Rows met"]);
    for target in if cfg!(debug_assertions) { IN_DEBUG } else { OPTIMISED } {
        let counts = |r: &&Reading| {
            target.ours.contains(&r.contender)
                && target.jobs.contains(&r.row.job)
                && (target.covers)(r.row)
        };
        let to_quickest = |ours: &Reading| {
            let rivals = target.rivals.iter().filter_map(|rival| ours.rival(readings, rival));
            rivals.map(|rival| ours.ratio(rival)).reduce(f64::max)
        };
        let mut ratios: Vec<_> = readings.iter().filter(counts).filter_map(to_quickest).collect();
        ratios.sort_by(f64::total_cmp);
        let range = match ratios[..] {
            [] => continue,
            [only] => ratio(only),
            [least, .., most] => format!("{} to {}", ratio(least), ratio(most)),
        };
        let met = ratios.iter().filter(|value| **value <= target.limit).count();
        print_row([
            target.what.to_owned(),
            ratio(target.limit),
            range,
            format!("{met} of {}", ratios.len()),
        ]);
    }
}
