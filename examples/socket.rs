//! A server and a client exchange several objects over one loopback socket.
//!
//! `cargo run --example socket` runs both. With `server` it prints its port and serves one client,
//! and with `client PORT` it calls one. Either can be Java's `com.example.Peer`, which takes the
//! same arguments.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::thread;

use javaser::{JavaSerializable, ObjectInputStream, ObjectOutputStream, Result};

#[derive(JavaSerializable)]
#[java(class = "com.example.Peer$Request", record)]
struct Request {
    numbers: Vec<i32>,
}

#[derive(JavaSerializable)]
#[java(class = "com.example.Peer$Reply", record)]
struct Reply {
    sum: i64,
}

/// An input stream waits for the peer's header, so each side must open its output first.
fn open(
    socket: &TcpStream,
) -> Result<(
    ObjectOutputStream<&TcpStream>,
    ObjectInputStream<&TcpStream>,
)> {
    Ok((
        ObjectOutputStream::new(socket)?,
        ObjectInputStream::new(socket)?,
    ))
}

pub(crate) fn serve(listener: &TcpListener) -> Result<()> {
    let (socket, _) = listener.accept()?;
    let (mut out, mut input) = open(&socket)?;
    for request in input.objects::<Request>() {
        let sum = request?.numbers.into_iter().map(i64::from).sum();
        out.write_object(&Reply { sum })?;
        out.flush()?;
    }
    Ok(())
}

pub(crate) fn call(port: u16) -> Result<Vec<i64>> {
    let socket = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
    let (mut out, mut input) = open(&socket)?;
    let mut sums = Vec::new();
    for numbers in [vec![1, 2, 3], vec![], vec![i32::MAX, 1]] {
        out.write_object(&Request { numbers })?;
        out.flush()?;
        sums.push(input.read_object::<Reply>()?.sum);
    }
    Ok(sums)
}

pub(crate) fn listen() -> Result<(TcpListener, u16)> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let port = listener.local_addr()?.port();
    Ok((listener, port))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    match &args[..] {
        [] => {
            let (listener, port) = listen()?;
            let server = thread::spawn(move || serve(&listener));
            println!("{:?}", call(port)?);
            server.join().expect("the server does not panic")?;
        }
        [role] if role == "server" => {
            let (listener, port) = listen()?;
            println!("{port}");
            serve(&listener)?;
        }
        [role, port] if role == "client" => println!("{:?}", call(port.parse()?)?),
        _ => return Err("usage: socket [server | client PORT]".into()),
    }
    Ok(())
}
