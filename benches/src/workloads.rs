//! The values of `Workloads.java`, as ordinary derived types.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::{Rc, Weak};

use javaser::JavaSerializable;
use serde::{Deserialize, Serialize};
use serde_java::{JavaWriteable, JavaWriteableExt, ObjectWriter};
use serde_java_ext::java::lang::Long;
use serde_java_ext::java::util::{ArrayList, HashMapOwned};

use crate::jobs::Jobs;

pub const NAMES: [&str; 6] = ["message", "batch", "map", "doubles", "text", "graph"];

/// The jobs of a workload, with `scale` times its data.
pub fn jobs(name: &str, scale: usize) -> Jobs {
    match name {
        "message" => Jobs::with_postcard(order(1)).0,
        "batch" => Jobs::with_postcard(batch(scale)).0,
        "map" => {
            let (mut jobs, map) = Jobs::with_postcard(map(scale));
            let boxed: HashMap<String, Long> = map
                .iter()
                .map(|(key, &value)| (key.clone(), value.into()))
                .collect();
            jobs.add_peer(&Rc::new(HashMapOwned::from(boxed)), |map| map.to_bytes());
            jobs
        }
        "doubles" => {
            let samples = Rc::new(doubles(scale));
            let mut jobs = Jobs::new(&samples);
            for job in ["limit-write", "limit-read"] {
                jobs.add(job, &samples, |samples| samples.clone());
            }
            jobs.add_peer(&samples, |samples| {
                let mut bytes = Vec::new();
                ObjectWriter::new(&mut bytes)?.with_dyn(|writer| samples[..].write_to(writer))?;
                Ok(bytes)
            });
            jobs
        }
        "text" => {
            let (mut jobs, text) = Jobs::with_postcard(text(scale));
            jobs.add_peer(&text, |text| ArrayList::from(text).to_bytes());
            jobs
        }
        "graph" => {
            // postcard has no shared objects. No reader can beat making and dropping them directly.
            let mut jobs = Jobs::new(&Rc::new(graph(scale)));
            jobs.add("limit-read", &Rc::new(scale), |&scale| graph(scale));
            jobs
        }
        _ => panic!("no workload is named {name}"),
    }
}

#[derive(JavaSerializable, Serialize, Deserialize, Clone, Copy)]
#[java(class = "bench.Status")]
enum Status {
    New,
    Paid,
    Shipped,
}

#[derive(JavaSerializable, Serialize, Deserialize)]
#[java(class = "bench.Customer")]
#[serial_version_uid(1)]
struct Customer {
    id: i64,
    name: String,
    email: String,
    vip: bool,
}

#[derive(JavaSerializable, Serialize, Deserialize)]
#[java(class = "bench.Line")]
#[serial_version_uid(1)]
struct Line {
    sku: String,
    quantity: i32,
    price: f64,
}

#[derive(JavaSerializable, Serialize, Deserialize)]
#[java(class = "bench.Order")]
#[serial_version_uid(1)]
pub struct Order {
    pub id: i64,
    placed_at: i64,
    status: Status,
    customer: Customer,
    lines: Vec<Line>,
    note: Option<String>,
}

#[derive(JavaSerializable, Default)]
#[java(class = "bench.Team")]
#[serial_version_uid(1)]
pub struct Team {
    name: String,
    members: Vec<Rc<RefCell<Member>>>,
}

#[derive(JavaSerializable, Default)]
#[java(class = "bench.Member")]
#[serial_version_uid(1)]
struct Member {
    id: i32,
    /// Weak, so that dropping a graph frees it and that time is counted.
    team: Weak<RefCell<Team>>,
    mentor: Option<Rc<RefCell<Member>>>,
}

pub fn order(i: i64) -> Order {
    let line = |j: i32| Line {
        sku: format!("SKU-{}", i * 3 + i64::from(j)),
        quantity: j + 1,
        price: 9.5 * f64::from(j + 1),
    };
    Order {
        id: i,
        placed_at: 1_700_000_000_000 + i,
        status: [Status::New, Status::Paid, Status::Shipped][i as usize % 3],
        customer: Customer {
            id: i * 7,
            name: format!("Customer {i}"),
            email: format!("customer{i}@example.com"),
            vip: i % 5 == 0,
        },
        lines: (0..3).map(line).collect(),
        note: None,
    }
}

pub fn batch(scale: usize) -> Vec<Order> {
    (0..20_000 * scale as i64).map(order).collect()
}

pub fn map(scale: usize) -> HashMap<String, i64> {
    (0..100_000 * scale as i64)
        .map(|i| (format!("key-{i}"), 1000 + i))
        .collect()
}

pub fn doubles(scale: usize) -> Vec<f64> {
    (0..1_000_000 * scale).map(|i| i as f64 * 0.5).collect()
}

pub fn text(scale: usize) -> Vec<String> {
    let phrases = [
        "plain ascii words ",
        "größere Übung für alle ",
        "对象的序列化与反序列化 ",
        "ok \u{1F600} done ",
    ];
    (0..20_000 * scale)
        .map(|i| format!("{}{i}", phrases[i % 4].repeat(8)))
        .collect()
}

pub fn graph(scale: usize) -> Vec<Rc<RefCell<Team>>> {
    let team = |i: i32| {
        let team = Rc::new(RefCell::new(Team {
            name: format!("team-{i}"),
            members: Vec::new(),
        }));
        for j in 0..50 {
            let mentor = team.borrow().members.get(j as usize / 2).cloned();
            let member = Member {
                id: i * 50 + j,
                team: Rc::downgrade(&team),
                mentor,
            };
            team.borrow_mut()
                .members
                .push(Rc::new(RefCell::new(member)));
        }
        team
    };
    (0..1_000 * scale as i32).map(team).collect()
}
