//! The things that are timed on one workload. Every job drops what it made.

use std::collections::HashMap;
use std::hint::black_box;
use std::io::{self, Read};
use std::rc::Rc;

use javaser::{Document, FromJava, ObjectInputStream, ToJava};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::timing;

pub struct Jobs {
    /// What javaser writes.
    pub bytes: Rc<Vec<u8>>,
    jobs: HashMap<&'static str, Box<dyn FnMut()>>,
}

impl Jobs {
    pub fn new<T: ToJava + FromJava>(value: &Rc<T>) -> Self {
        let bytes = Rc::new(javaser::to_vec(&**value).unwrap());
        let copy: T = javaser::from_slice(&bytes).unwrap();
        assert_eq!(
            javaser::to_vec(&copy).unwrap().len(),
            bytes.len(),
            "reading must lose nothing"
        );

        let mut jobs = Self {
            bytes: Rc::clone(&bytes),
            jobs: HashMap::new(),
        };
        jobs.add("write", value, |value| javaser::to_vec(value).unwrap());
        jobs.add("read", &bytes, |bytes| {
            javaser::from_slice::<T>(bytes).unwrap()
        });
        let mut sink = Vec::with_capacity(bytes.len());
        jobs.add("stream-write", value, move |value| {
            sink.clear();
            javaser::to_writer(black_box(&mut sink), value).unwrap();
        });
        jobs.add("stream-read", &bytes, |bytes| {
            javaser::from_reader::<T>(&bytes[..]).unwrap()
        });
        for (name, size) in [("whole-read", usize::MAX), ("pieces-read", 1460)] {
            jobs.add(name, &bytes, move |bytes| read_in_pieces::<T>(bytes, size));
        }
        jobs.add("document", &bytes, |bytes| {
            Document::from_slice(bytes).unwrap()
        });
        // Only jaded's tree is built; its conversion to Rust types would come on top.
        let jaded = |bytes: &Vec<u8>| jaded::Parser::new(&bytes[..]).ok()?.read().ok();
        if jaded(&bytes).is_some() {
            jobs.add("peer-read", &bytes, jaded);
        }
        jobs
    }

    pub fn with_postcard<T: ToJava + FromJava + Serialize + DeserializeOwned>(
        value: T,
    ) -> (Self, Rc<T>) {
        let value = Rc::new(value);
        let mut jobs = Self::new(&value);
        let bytes = Rc::new(postcard::to_stdvec(&*value).unwrap());
        jobs.add("limit-write", &value, |value| {
            postcard::to_stdvec(value).unwrap()
        });
        jobs.add("limit-read", &bytes, |bytes| {
            postcard::from_bytes::<T>(bytes).unwrap()
        });
        (jobs, value)
    }

    pub fn add<T: 'static, R>(
        &mut self,
        name: &'static str,
        input: &Rc<T>,
        mut job: impl FnMut(&T) -> R + 'static,
    ) {
        let input = Rc::clone(input);
        self.jobs.insert(
            name,
            Box::new(move || drop(black_box(job(black_box(&input))))),
        );
    }

    /// Adds serde-java's writing, if its stream is as long as ours; a map's order is free.
    pub fn add_peer<T: 'static>(
        &mut self,
        value: &Rc<T>,
        write: fn(&T) -> std::io::Result<Vec<u8>>,
    ) {
        if write(value).is_ok_and(|bytes| bytes.len() == self.bytes.len()) {
            self.add("peer-write", value, write);
        }
    }

    pub fn get(&mut self, name: &str) -> Option<&mut (dyn FnMut() + 'static)> {
        self.jobs.get_mut(name).map(|job| &mut **job)
    }

    /// Nanoseconds for each of the jobs named that the workload has.
    pub fn time<const N: usize>(&mut self, names: [&'static str; N]) -> [Option<f64>; N] {
        timing::medians(
            self.jobs
                .get_disjoint_mut(names.each_ref())
                .map(|job| job.map(|job| &mut **job as &mut dyn FnMut())),
        )
    }
}

/// A source that would block after each piece, as a socket does.
struct Pieces<'a> {
    bytes: &'a [u8],
    size: usize,
    left: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.left == 0 {
            self.left = self.size;
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let length = buffer.len().min(self.left);
        let count = self.bytes.read(&mut buffer[..length])?;
        self.left -= count;
        Ok(count)
    }
}

fn read_in_pieces<T: FromJava>(bytes: &[u8], size: usize) -> T {
    let left = size;
    let mut input = ObjectInputStream::new(Pieces { bytes, size, left }).unwrap();
    loop {
        match input.read_object() {
            Err(error) if error.io_error().is_some() => {}
            outcome => return outcome.unwrap(),
        }
    }
}
