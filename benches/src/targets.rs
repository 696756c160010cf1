//! What hfix aims for, and how a run compares.

use crate::contenders::{BY_HAND, PEERS, PLAIN, TREES};
use crate::jobs::Job;
use crate::report::{Reading, print_header, print_row, ratio};
use crate::shapes::Shape;

struct Target {
    what: &'static str,
    covers: fn(&Reading) -> bool,
    ours: &'static [&'static str],
    /// The time is divided by that of the quickest of these.
    rivals: &'static [&'static str],
    limit: f64,
}

fn is_fold(reading: &Reading) -> bool {
    matches!(reading.job, Job::Evaluate | Job::Print)
}

fn is_query_or_rewrite(reading: &Reading) -> bool {
    matches!(reading.job, Job::Count | Job::Names | Job::Rewrite)
}

fn is_small(reading: &Reading) -> bool {
    reading.nodes < 100_000
}

const TARGETS: [Target; 12] = [
    Target {
        what: "Fold, 100,000 nodes and up, to by-hand",
        covers: |r| is_fold(r) && r.shape != Shape::Lists && !is_small(r),
        ours: TREES,
        rivals: &[BY_HAND],
        limit: 1.10,
    },
    Target {
        what: "Fold, 1,000 nodes, to by-hand",
        covers: |r| is_fold(r) && r.shape != Shape::Lists && is_small(r),
        ours: TREES,
        rivals: &[BY_HAND],
        limit: 1.25,
    },
    Target {
        what: "Fold of lists, to by-hand",
        covers: |r| is_fold(r) && r.shape == Shape::Lists,
        ours: TREES,
        rivals: &[BY_HAND],
        limit: 1.25,
    },
    Target {
        what: "Fold, chains aside, to `recursion`",
        covers: |r| is_fold(r) && r.shape != Shape::Chain,
        ours: TREES,
        rivals: &["recursion"],
        limit: 1.0 / 3.0,
    },
    Target {
        what: "Fold of a chain, to `recursion`",
        covers: |r| is_fold(r) && r.shape == Shape::Chain,
        ours: TREES,
        rivals: &["recursion"],
        limit: 1.0,
    },
    Target {
        what: "Query and rewrite, to by-hand",
        covers: is_query_or_rewrite,
        ours: TREES,
        rivals: &[BY_HAND],
        limit: 1.25,
    },
    Target {
        what: "Query and rewrite, to the quickest crate",
        covers: is_query_or_rewrite,
        ours: TREES,
        rivals: PEERS,
        limit: 1.0,
    },
    Target {
        what: "A changing walk, to `rewrite`",
        covers: |r| r.job == Job::Rewrite,
        ours: &["walk"],
        rivals: &[PLAIN],
        limit: 1.05,
    },
    Target {
        what: "A changing walk with context, to `rewrite`",
        covers: |r| r.job == Job::Rewrite,
        ours: &["place", "descent"],
        rivals: &[PLAIN],
        limit: 1.3,
    },
    Target {
        what: "Fold of a store, 4,000,000 nodes, to by-hand",
        covers: |r| is_fold(r) && r.nodes >= 4_000_000,
        ours: &["store"],
        rivals: &[BY_HAND],
        limit: 1.0 / 1.5,
    },
    Target {
        what: "Parallel fold, to sequential",
        covers: |r| r.job == Job::Work && r.shape != Shape::Chain && !is_small(r),
        ours: &["parallel"],
        rivals: &[PLAIN],
        limit: 1.0 / 1.6,
    },
    Target {
        what: "Parallel fold of a chain or a small tree, to sequential",
        covers: |r| r.job == Job::Work && (r.shape == Shape::Chain || is_small(r)),
        ours: &["parallel"],
        rivals: &[PLAIN],
        limit: 1.1,
    },
];

pub fn print(times: &[Reading], peaks: &[Reading]) {
    println!("### Targets\n");
    println!("Ratios of time, so lower is better: the median and the range over the rows below.\n");
    print_header(["Target", "At most", "Of", "Median", "Range", "Rows met"]);
    for Target { what, covers, ours, rivals, limit } in TARGETS {
        for name in ours {
            let ratios =
                times.iter().filter(|r| r.contender == *name && covers(r)).filter_map(|r| {
                    Some(
                        r.value
                            / rivals
                                .iter()
                                .filter_map(|rival| r.rival(times, rival))
                                .reduce(f64::min)?,
                    )
                });
            print_verdict(what, limit, name, ratios.collect());
        }
    }
    for name in TREES.iter().chain(&["store"]) {
        let folds = peaks.iter().filter(|r| r.contender == *name && r.job == Job::Evaluate);
        let mib = folds.filter(|r| r.shape != Shape::Chain).map(|r| r.value / 1024.0);
        print_verdict(
            "MiB that `evaluate` adds at any size, chains aside",
            1.0,
            name,
            mib.collect(),
        );
    }
}

fn print_verdict(what: &str, limit: f64, name: &str, mut values: Vec<f64>) {
    values.sort_by(f64::total_cmp);
    let (Some(&least), Some(&most)) = (values.first(), values.last()) else { return };
    let median = values[(values.len() - 1) / 2].midpoint(values[values.len() / 2]);
    let met = values.iter().filter(|value| **value <= limit).count();
    print_row([
        what.to_owned(),
        ratio(limit),
        name.to_owned(),
        ratio(median),
        format!("{} to {}", ratio(least), ratio(most)),
        if met == values.len() {
            format!("all {met}")
        } else {
            format!("{met} of {}", values.len())
        },
    ]);
}
