//! The program that is built around generated modules. `modules.rs` declares them, and `run`.

use std::fmt::Debug;

use javaser::document::Kind;
use javaser::{
    Document, ErrorKind, FromJava, ObjectInputStream, ObjectOutputStream, Result, ToJava,
};

include!("modules.rs");

/// Reads all of a stream with `T` for its objects, writes it again, and prints what came of it.
fn exercise<T: FromJava + ToJava + Debug>(name: &str) {
    let bytes = std::fs::read(format!("{name}.ser")).unwrap();
    let mut objects = Vec::<T>::new();
    let read = replay(&bytes, &mut |input, _| {
        input.read_object().map(|object| objects.push(object))
    });
    let mut objects = objects.iter();
    let verdict = read.map(|_| {
        let written = replay(&bytes, &mut |input, out| {
            input.skip_object()?;
            let object = objects.next().unwrap();
            assert!(!format!("{object:?}").is_empty());
            out.write_object(object)
        });
        written.map(|written| {
            std::fs::write(format!("{name}.out"), &written).unwrap();
            if written == bytes {
                "identical"
            } else {
                "rewritten"
            }
        })
    });
    match verdict {
        Ok(Ok(verdict)) => println!("{name} {verdict}"),
        Ok(Err(error)) => println!("{name} unwritten {error}"),
        Err(error) => println!("{name} unread {error}"),
    }
}

/// Writes a value that was never read.
#[allow(dead_code)]
fn fresh<T: ToJava + Default>(name: &str) {
    match javaser::to_vec(&T::default()) {
        Ok(written) => {
            std::fs::write(format!("{name}.out"), written).unwrap();
            println!("{name} written");
        }
        Err(error) => println!("{name} unwritten {error}"),
    }
}

type Step<'a> =
    dyn FnMut(&mut ObjectInputStream<&[u8]>, &mut ObjectOutputStream<Vec<u8>>) -> Result<()> + 'a;

/// Copies the top-level data and resets, as a user who knows the writer's order would.
fn replay(bytes: &[u8], object: &mut Step<'_>) -> Result<Vec<u8>> {
    let document = Document::from_slice(bytes)?;
    let (mut input, mut out) = (
        ObjectInputStream::new(bytes)?,
        ObjectOutputStream::new(Vec::new())?,
    );
    for item in document.items().iter().map(|&id| document.node(id)) {
        match item.kind() {
            Kind::Header => {}
            Kind::Reset => out.reset()?,
            Kind::Block => {
                let mut data = vec![0; item.as_bytes().unwrap().len()];
                input.read_fully(&mut data)?;
                out.write_all(&data)?;
            }
            Kind::Aborted => assert_eq!(
                input.skip_object().unwrap_err().kind(),
                ErrorKind::WriteAborted
            ),
            _ => object(&mut input, &mut out)?,
        }
    }
    out.finish()
}

fn main() {
    run();
}
