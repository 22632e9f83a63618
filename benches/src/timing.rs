use std::time::{Duration, Instant};

const ROUND: Duration = Duration::from_millis(100);
const WARM_UP: usize = 2;
const ROUNDS: usize = 9;

/// Nanoseconds per run of each job: the median of 9 rounds of 100 ms, as `Workloads.java` takes it.
///
/// The jobs take turns, so that a noisy moment hits them alike.
pub fn medians<const N: usize>(mut jobs: [Option<&mut dyn FnMut()>; N]) -> [Option<f64>; N] {
    let mut rounds: [Vec<f64>; N] = std::array::from_fn(|_| Vec::new());
    for round in 0..WARM_UP + ROUNDS {
        for (job, rounds) in jobs.iter_mut().zip(&mut rounds) {
            let time = job.as_deref_mut().map(one_round);
            rounds.extend(time.filter(|_| round >= WARM_UP));
        }
    }
    rounds.map(|mut rounds| {
        rounds.sort_by(f64::total_cmp);
        rounds.get(ROUNDS / 2).copied()
    })
}

fn one_round(job: &mut (dyn FnMut() + '_)) -> f64 {
    // One run outside the clock puts the caches and the allocator back in this job's state.
    job();
    let (start, mut runs) = (Instant::now(), 0u64);
    while start.elapsed() < ROUND {
        // Reading the clock costs as much as a small job, so it is read less and less often.
        let batch = runs / 8 + 1;
        (0..batch).for_each(|_| job());
        runs += batch;
    }
    start.elapsed().as_nanos() as f64 / runs as f64
}

pub fn shown(nanoseconds: Option<f64>) -> String {
    match nanoseconds {
        None => "–".into(),
        Some(ns) if ns < 1e3 => format!("{ns:.0} ns"),
        Some(ns) if ns < 1e6 => format!("{:.1} µs", ns / 1e3),
        Some(ns) => format!("{:.2} ms", ns / 1e6),
    }
}

pub fn ratio(a: Option<f64>, b: Option<f64>) -> String {
    a.zip(b).map_or("–".into(), |(a, b)| {
        format!("{:.*}", if a / b < 3.0 { 2 } else { 1 }, a / b)
    })
}
