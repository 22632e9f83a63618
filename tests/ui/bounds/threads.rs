//! An `Rc` cannot cross threads inside a stream.

use std::rc::Rc;

use javaser::{ObjectInputStream, ObjectOutputStream};

fn main() {
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap().into_send();
    out.write_object(&Rc::new(1)).unwrap();

    let mut input = ObjectInputStream::new(&[][..]).unwrap().into_send();
    input.read_object::<Rc<i32>>().unwrap();
}
