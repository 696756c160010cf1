//! The tables, as Markdown.

use crate::contenders::{ALL, BY_HAND, PLAIN};
use crate::rows::Reading;
use crate::targets;

/// These have a column each. The rest take part in few rows, and share one.
const COLUMNS: [&str; 2] = [BY_HAND, PLAIN];

pub fn print(readings: &[Reading]) {
    targets::print(readings);

    println!(
        "\nThe first figure of a row is in nanoseconds a node, and the others are ratios to it."
    );
    println!("In brackets is the same for instructions.\n");
    print_header(["Job", "Tree", "Nodes"].into_iter().chain(COLUMNS).chain(["Others"]));
    let rows = || readings.chunk_by(|one, next| one.row == next.row);
    for row in rows() {
        let first = &row[0];
        let cell = |reading: &Reading| {
            let (time, count) = if reading.contender == first.contender {
                let mean = first.times.iter().sum::<f64>() / first.times.len() as f64;
                (format!("{:.1} ns", mean / f64::from(first.row.nodes)), first.instructions)
            } else {
                let counts = reading.instructions.zip(first.instructions);
                (ratio(reading.ratio(first)), counts.map(|(own, first)| own / first))
            };
            count.map_or(time.clone(), |count| format!("{time} ({})", ratio(count)))
        };
        let own = COLUMNS.map(|name| first.rival(row, name).map(cell).unwrap_or_default());
        let others = row.iter().filter(|reading| !COLUMNS.contains(&reading.contender));
        let others: Vec<_> =
            others.map(|other| format!("{} {}", other.contender, cell(other))).collect();
        let labels = [first.row.job.name(), first.row.shape.name(), grouped(first.row.nodes)];
        print_row(labels.into_iter().chain(own).chain([others.join(", ")]));
    }

    let pairs = rows().flat_map(|row| row[1..].iter().map(|reading| (reading, &row[0])));
    let agreed =
        pairs.filter_map(|(reading, first)| match Vec::from_iter(reading.ratios(first))[..] {
            [one, other] => Some((reading.contender, one.max(other) <= 1.1 * one.min(other))),
            _ => None,
        });
    let agreed: Vec<_> = agreed.collect();
    if !agreed.is_empty() {
        let share = |counts: &dyn Fn(&str) -> bool| {
            let counted = || agreed.iter().filter(|(name, _)| counts(name));
            format!("{} of {}", counted().filter(|(_, agrees)| *agrees).count(), counted().count())
        };
        let (plain, all) = (share(&|name| name == PLAIN), share(&|_| true));
        println!(
            "\nThe two runs agreed within 10% on {plain} rows for `{PLAIN}`, and on {all} ratios in all."
        );
    }
    print_memory(readings);
}

fn print_memory(readings: &[Reading]) {
    let weighed: Vec<_> = readings.iter().filter(|reading| reading.memory.is_some()).collect();
    let names = ALL.iter().map(|who| who.name);
    let names: Vec<_> = names.filter(|name| weighed.iter().any(|r| r.contender == *name)).collect();
    if names.is_empty() {
        return;
    }
    println!("\nBytes of memory for each level of a chain, with the stack and the result:\n");
    print_header(["Job"].into_iter().chain(names.iter().copied()));
    for row in weighed.chunk_by(|one, next| one.row == next.row) {
        let bytes = names.iter().map(|name| row.iter().find(|r| r.contender == *name)?.memory);
        // A chain is half as deep as it has nodes.
        let cells =
            bytes.map(|bytes| bytes.map_or(String::new(), |bytes| format!("{:.0}", 2.0 * bytes)));
        print_row([row[0].row.job.name()].into_iter().chain(cells));
    }
}

pub fn print_header<'a>(titles: impl IntoIterator<Item = &'a str>) {
    let titles: Vec<_> = titles.into_iter().map(str::to_owned).collect();
    let rule = "|---".repeat(titles.len());
    print_row(titles);
    println!("{rule}|");
}

pub fn print_row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

pub fn ratio(value: f64) -> String {
    format!("{value:.*}", if value < 10.0 { 2 } else { 0 })
}

pub fn grouped(number: u32) -> String {
    match number {
        ..1_000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1_000), number % 1_000),
    }
}
