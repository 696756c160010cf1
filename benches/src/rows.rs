//! The rows of the table, and what was measured on each.

use crate::jobs::Job;
use crate::shapes::{Seed, Shape};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    pub job: Job,
    pub shape: Shape,
    pub nodes: u32,
}

impl Row {
    pub fn seed(self) -> Seed {
        Seed::new(self.shape, self.nodes)
    }

    /// The options that choose it.
    pub fn arguments(self) -> [String; 3] {
        let Row { job, shape, nodes } = self;
        [
            format!("--jobs={}", job.name()),
            format!("--trees={}", shape.name()),
            format!("--sizes={nodes}"),
        ]
    }
}

/// Each job where it has something to show.
pub fn usual() -> impl Iterator<Item = Row> {
    use {Job::*, Shape::*};
    const BOTH: &[u32] = &[1_000, 100_000];
    // One node in twenty is a statement. Fifty take 80 ns, which the clock reads in steps of ten.
    const BY_STATEMENTS: &[u32] = &[10_000, 100_000];
    const LARGE: &[u32] = &[100_000];
    const TABLE: &[(Job, &[Shape], &[u32])] = &[
        (Evaluate, &[Random], &[1_000, 100_000, 4_000_000]),
        (Evaluate, &[Lists], BOTH),
        (Evaluate, &[Balanced, Chain], LARGE),
        (Evaluate, &[Pairs, Lambdas], BOTH),
        (Count, &[Random], LARGE),
        (Names, &[Random, Program], BOTH),
        (Rewrite, &[Random, Program], BOTH),
        (TopDown, &[Random], BOTH),
        (Statements, &[Program], BY_STATEMENTS),
        (Mark, &[Program], BY_STATEMENTS),
        (Work, &[Random], BOTH),
        (Display, &[Random, Lists, Chain], LARGE),
        (Print, &[Random, Lists, Chain], LARGE),
        (Normalise, &[Church], &[100]),
        (Simplify, &[Algebra, Peano], LARGE),
        (Build, &[Random], LARGE),
        (Clone, &[Random], LARGE),
        (Lower, &[Random, Lists], LARGE),
        (LowerBorrowed, &[Random, Lists], LARGE),
        (Drop, &[Random, Lists, Program], LARGE),
    ];
    TABLE.iter().flat_map(|&(job, shapes, sizes)| {
        shapes
            .iter()
            .flat_map(move |&shape| sizes.iter().map(move |&nodes| Row { job, shape, nodes }))
    })
}

/// How often a run goes through the rows. A process keeps its luck with the cache to its end, so
/// several short ones say more than a long one.
pub const SWEEPS: usize = 5;

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// One contender on one row.
pub struct Reading {
    pub row: Row,
    pub contender: &'static str,
    /// In nanoseconds, from each sweep.
    pub times: Vec<f64>,
    /// For each node, if callgrind was there to count.
    pub instructions: Option<f64>,
    /// The bytes that the job adds for each node.
    pub memory: Option<f64>,
}

impl Reading {
    pub fn rival<'r>(&self, readings: &'r [Reading], contender: &str) -> Option<&'r Reading> {
        readings.iter().find(|other| other.row == self.row && other.contender == contender)
    }

    /// Its time over that of `other`, in each run.
    pub fn ratios(&self, other: &Reading) -> impl Iterator<Item = f64> {
        let runs = self.times.chunks(SWEEPS).zip(other.times.chunks(SWEEPS));
        runs.map(|(own, other)| median(own.iter().zip(other).map(|(x, y)| x / y).collect()))
    }

    pub fn ratio(&self, other: &Reading) -> f64 {
        self.ratios(other).sum::<f64>() / self.ratios(other).count() as f64
    }
}
