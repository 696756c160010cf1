//! What hfix aims for, and how a run compares.

use crate::contenders::{BY_HAND, COMPILED, OPEN, PLAIN, VISITORS};
use crate::jobs::Job::{self, *};
use crate::report::{print_header, print_row, ratio};
use crate::rows::Reading;

struct Target {
    what: &'static str,
    jobs: &'static [Job],
    ours: &'static [&'static str],
    /// The time is divided by that of the quickest of these.
    rivals: &'static [&'static str],
    limit: f64,
}

const TARGETS: [Target; 6] = [
    Target {
        what: "A fold of 100,000 nodes, to by-hand",
        jobs: &[Evaluate],
        ours: &[PLAIN],
        rivals: &[BY_HAND],
        limit: 1.15,
    },
    Target {
        what: "A query or rewrite of 100,000 nodes, to by-hand",
        jobs: &[Count, Names, Rewrite, TopDown, Statements, Mark],
        ours: &[PLAIN],
        rivals: &[BY_HAND],
        limit: 1.15,
    },
    Target {
        what: "A query for statements, to the quickest visitor crate",
        jobs: &[Statements],
        ours: &[PLAIN],
        rivals: &VISITORS,
        limit: 0.33,
    },
    Target {
        what: "A lowering of 100,000 nodes, to by-hand",
        jobs: &[Lower, LowerBorrowed],
        ours: &[PLAIN],
        rivals: &[BY_HAND],
        limit: 1.25,
    },
    Target {
        what: "`rules!` to a fixed point, to by-hand",
        jobs: &[Simplify],
        ours: &[PLAIN],
        rivals: &[BY_HAND],
        limit: 1.25,
    },
    Target {
        what: "Evaluating a term at any type, to a tagged interpreter",
        jobs: &[Evaluate],
        ours: &[OPEN, COMPILED],
        rivals: &[BY_HAND],
        limit: 1.25,
    },
];

pub fn print(readings: &[Reading]) {
    print_header(["Ratio of time", "At most", "Measured", "Rows met"]);
    for target in TARGETS {
        let counts = |r: &&Reading| {
            target.ours.contains(&r.contender)
                && target.jobs.contains(&r.row.job)
                && r.row.nodes == 100_000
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
