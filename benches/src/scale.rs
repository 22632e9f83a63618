//! What ten times the data costs.

use crate::timing::ratio;
use crate::{Outcome, memory, row, table, workloads};

const JOBS: [&str; 5] = ["write", "limit-write", "read", "limit-read", "document"];

pub fn run() -> Outcome {
    let columns = [
        "workload",
        "write",
        "postcard",
        "read",
        "postcard",
        "Document",
        "memory to write",
        "to read",
        "for a Document",
    ];
    table("Ten times the data", &columns);
    for workload in &workloads::NAMES[1..] {
        let [small, large] = [1, 10].map(|scale| workloads::jobs(workload, scale).time(JOBS));
        let mut cells = vec![workload.to_string()];
        cells.extend(
            large
                .into_iter()
                .zip(small)
                .map(|(large, small)| ratio(large, small)),
        );
        for job in ["write", "read", "document"] {
            let [small, large] = [1, 10].map(|scale| memory::of_job(workload, job, scale));
            cells.push(ratio(Some(large?.0), Some(small?.0)));
        }
        row(&cells);
    }
    Ok(())
}
