//! Runs the contenders on one row.

use std::thread;
use std::time::{Duration, Instant};

use crate::Failure;
use crate::contenders::{Contender, teams};
use crate::jobs::{Job, Team};
use crate::probe::Probe;
use crate::rows::{Row, median};
use crate::shapes::Shape;

/// A turn lasts at least this long, so that a tree that fits the cache is timed in it.
const TURN: Duration = Duration::from_millis(2);

/// The first passes of a turn find the cache and the heap as a rival left them.
const PASSES: usize = 3;

/// Prints a line for each contender: its name, and its time in nanoseconds.
pub fn time(row: Row, contenders: &[&'static Contender]) -> Result<(), Failure> {
    let mut field = Field { row, teams: teams(row.shape) };
    for (name, time) in field.race(contenders, (3, Duration::from_millis(500)))? {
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

    /// It goes on until it has had this many rounds, and this much time.
    fn race(
        &mut self,
        contenders: &[&'static Contender],
        (rounds, budget): (usize, Duration),
    ) -> Result<Vec<(&'static str, f64)>, Failure> {
        let (Row { job, shape, nodes }, mut entries, mut answers) =
            (self.row, Vec::new(), Vec::new());
        for &contender in contenders.iter().filter(|contender| (contender.fits)(shape, nodes)) {
            let mut probe = Probe::for_answer();
            if self.take_turn(contender, &mut probe).is_some() {
                entries.push((contender, Vec::new()));
                answers.push((contender.name, probe.answer));
            }
        }
        agree(job, &answers)?;

        let (start, count, mut round) = (Instant::now(), entries.len(), 0);
        while count > 0 && (round < rounds || start.elapsed() < budget) {
            for turn in 0..count {
                // Nobody always follows the same rival.
                let index =
                    if round % 2 == 0 { turn + round } else { count - turn + round } % count;
                let (contender, turns) = &mut entries[index];
                let (mut probe, turn_start) = (Probe::default(), Instant::now());
                for _ in (0..).take_while(|pass| *pass < PASSES || turn_start.elapsed() < TURN) {
                    self.take_turn(contender, &mut probe);
                }
                turns.extend(probe.best.map(|best| best.as_nanos() as f64));
            }
            round += 1;
        }
        // The host's speed drifts, so each turn is compared with the first contender's in its round.
        let first = entries.first().map_or(&[][..], |(_, turns)| turns);
        let times = entries.iter().map(|(contender, turns)| {
            let ratios = turns.iter().zip(first).map(|(own, first)| own / first);
            (contender.name, median(ratios.collect()) * median(first.to_vec()))
        });
        Ok(times.collect())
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

    #[test]
    fn all_contenders_agree_on_every_row() {
        for row in crate::rows::usual() {
            let row = Row { nodes: if row.shape == Shape::Church { 9 } else { 200 }, ..row };
            let mut field = Field { row, teams: teams(row.shape) };
            let times = field.race(&Vec::from_iter(ALL), (1, Duration::ZERO)).unwrap();
            assert!(times.len() >= 2, "{row:?} has too few contenders");
        }
    }

    #[test]
    fn a_different_answer_is_an_error() {
        let error = agree(Job::Count, &[("one", Some(1)), ("other", Some(2))]).unwrap_err();
        assert_eq!(error.to_string(), "other and one disagree on the job `count`");
    }
}
