//! A tokio server for Java clients, with one task for each connection.
//!
//! `cargo run --features tokio --example async_server` prints its port and serves until it is
//! stopped. The example `socket` and Java's `com.example.Peer` call it with `client PORT`.

use std::net::Ipv4Addr;

use javaser::tokio::{AsyncObjectInputStream, AsyncObjectOutputStream};
use javaser::{JavaSerializable, ReadOptions, Result};
use tokio::net::{TcpListener, TcpStream};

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

async fn answer(mut socket: TcpStream) -> Result<()> {
    let (reading, writing) = socket.split();
    // The client waits for our header, so the output comes first.
    let mut out = AsyncObjectOutputStream::new(writing).await?;
    // A client that never resets its stream makes us keep all of it, so bound that.
    let limits = ReadOptions::new().max_bytes(1 << 20);
    let mut input = AsyncObjectInputStream::with_options(reading, &limits).await?;

    let mut requests = input.objects::<Request>();
    while let Some(request) = requests.next().await {
        let sum = request?.numbers.into_iter().map(i64::from).sum();
        out.write_object(&Reply { sum }).await?;
        // That lets the client free the reply.
        out.reset().await?;
    }
    Ok(())
}

pub(crate) async fn serve(listener: TcpListener) -> Result<()> {
    loop {
        let (socket, client) = listener.accept().await?;
        tokio::spawn(async move {
            if let Err(error) = answer(socket).await {
                eprintln!("{client}: {error}");
            }
        });
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    println!("{}", listener.local_addr()?.port());
    serve(listener).await
}
