//! Runs the contenders on one row.

use std::thread;
use std::time::{Duration, Instant};

use crate::Failure;
use crate::contenders::{Contender, teams};
use crate::jobs::{Job, Team};
use crate::probe::Probe;
use crate::rows::{Row, median};
use crate::shapes::Shape;

/// How long the contenders of one heat take turns.
#[derive(Clone, Copy)]
struct Schedule {
    /// A turn has at least this many passes, lasts at least `turn`, and counts its quickest pass.
    passes: usize,
    turn: Duration,
    /// The heat goes on until it has had this many rounds, and this much time.
    rounds: usize,
    heat: Duration,
}

/// The tree stays in the cache from turn to turn. Short turns meet the host in much the same state.
const ON_ONE_TREE: Schedule = Schedule {
    passes: 2,
    turn: Duration::from_millis(1),
    rounds: 3,
    heat: Duration::from_millis(600),
};

/// Each turn must first win the cache back, which takes a large tree many passes.
const ON_TWO_TREES: Schedule = Schedule {
    passes: 2,
    turn: Duration::from_millis(20),
    rounds: 2,
    heat: Duration::from_millis(150),
};

/// Prints a line for each contender: its name, and its time in nanoseconds.
pub fn time(row: Row, contenders: &[&'static Contender]) -> Result<(), Failure> {
    let mut field = Field { row, teams: teams(row.shape) };
    for (name, time) in field.race(contenders, [ON_ONE_TREE, ON_TWO_TREES])? {
        println!("{name}\t{time}");
    }
    // The process is about to end, which frees the trees much sooner.
    std::mem::forget(field);
    Ok(())
}

/// Does the job once, and prints the KiB that it took.
pub fn once(row: Row, contender: &Contender) {
    let (mut field, mut probe) = (Field { row, teams: teams(row.shape) }, Probe::for_memory());
    // The first run makes the tree. On a chain it must not map the stack of the second.
    field.take_turn(contender, &mut Probe::off_the_clock());
    field.take_turn(contender, &mut probe);
    probe.peak.into_iter().for_each(|peak| println!("{peak}"));
    std::mem::forget(field);
}

struct Field {
    row: Row,
    teams: Vec<Box<dyn Team>>,
}

impl Field {
    fn run(&mut self, contender: &Contender, probe: &mut Probe) -> Option<()> {
        let team = self.teams.iter_mut().find(|team| team.has(contender.name))?;
        team.run(contender.name, self.row.job, self.row.seed(), probe)
    }

    fn take_turn(&mut self, contender: &Contender, probe: &mut Probe) -> Option<()> {
        // On a used stack, deep recursion would find its pages already mapped.
        if self.row.shape == Shape::Chain && self.row.nodes > 2_000 {
            on_fresh_stack(contender, || self.run(contender, probe))
        } else {
            self.run(contender, probe)
        }
    }

    /// Each team has a heat of its own against the first contender, starting with that one's team.
    /// A second tree in a heat evicts the first, and can move a ratio by half.
    fn race(
        &mut self,
        contenders: &[&'static Contender],
        [on_one_tree, on_two_trees]: [Schedule; 2],
    ) -> Result<Vec<(&'static str, f64)>, Failure> {
        let Row { job, shape, nodes } = self.row;
        let (mut answers, mut times, mut first) = (Vec::new(), Vec::new(), None);
        for team in 0..self.teams.len() {
            let mut heat = Vec::from_iter(first.map(|(contender, _)| contender));
            let guests = heat.len();
            for &contender in contenders.iter().filter(|contender| (contender.fits)(shape, nodes)) {
                let mut probe = Probe::for_answer();
                if self.teams[team].has(contender.name)
                    && self.take_turn(contender, &mut probe).is_some()
                {
                    heat.push(contender);
                    answers.push((contender.name, probe.answer));
                }
            }
            agree(job, &answers)?;
            if heat.len() == guests {
                continue;
            }
            let turns = self.heat(&heat, if guests == 0 { on_one_tree } else { on_two_trees });
            let (_, unit) = *first.get_or_insert((heat[0], median(turns[0].clone())));
            // The host's speed drifts, so each turn is compared with the first's in its round.
            times.extend(heat.iter().zip(&turns).skip(guests).map(|(contender, own)| {
                let ratios = own.iter().zip(&turns[0]).map(|(own, first)| own / first);
                (contender.name, median(ratios.collect()) * unit)
            }));
        }
        Ok(times)
    }

    /// The nanoseconds that each contender took in each round.
    fn heat(&mut self, contenders: &[&Contender], schedule: Schedule) -> Vec<Vec<f64>> {
        let (start, count, mut round) = (Instant::now(), contenders.len(), 0);
        let mut turns = vec![Vec::new(); count];
        while round < schedule.rounds || start.elapsed() < schedule.heat {
            for turn in 0..count {
                // Nobody always follows the same rival.
                let index =
                    if round % 2 == 0 { turn + round } else { count - turn + round } % count;
                let (mut probe, turn_start, mut passes) = (Probe::default(), Instant::now(), 0);
                while passes < schedule.passes || turn_start.elapsed() < schedule.turn {
                    self.take_turn(contenders[index], &mut probe);
                    passes += 1;
                }
                turns[index].extend(probe.best.map(|best| best.as_nanos() as f64));
            }
            round += 1;
        }
        turns
    }
}

fn agree(job: Job, answers: &[(&str, Option<u64>)]) -> Result<(), Failure> {
    match answers.iter().find(|(_, answer)| answer.is_none() || *answer != answers[0].1) {
        Some((name, _)) => {
            Err(format!("{name} and {} disagree on the job `{}`", answers[0].0, job.name()).into())
        }
        None => Ok(()),
    }
}

/// Contenders that guard their depth get the stack of a main thread, and the rest all they need.
fn on_fresh_stack<T: Send>(contender: &Contender, body: impl FnOnce() -> T + Send) -> T {
    let size = if contender.is_safe_at_depth { 8 << 20 } else { 2 << 30 };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(size).spawn_scoped(scope, body);
        thread.expect("a thread can be started").join().expect("the contender does not panic")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contenders::ALL;

    const ONCE: Schedule =
        Schedule { passes: 1, turn: Duration::ZERO, rounds: 1, heat: Duration::ZERO };

    #[test]
    fn all_contenders_agree_on_every_row() {
        for row in crate::rows::usual() {
            let row = Row { nodes: if row.shape == Shape::Church { 9 } else { 200 }, ..row };
            let mut field = Field { row, teams: teams(row.shape) };
            let times = field.race(&Vec::from_iter(ALL), [ONCE; 2]).unwrap();
            assert!(times.len() >= 2, "{row:?} has too few contenders");
        }
    }

    #[test]
    fn a_different_answer_is_an_error() {
        let error = agree(Job::Count, &[("one", Some(1)), ("other", Some(2))]).unwrap_err();
        assert_eq!(error.to_string(), "other and one disagree on the job `count`");
    }
}
