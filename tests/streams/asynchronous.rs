//! The streams and the codec for tokio.

#[path = "../../examples/async_server.rs"]
#[expect(dead_code, reason = "its main would serve for ever")]
mod async_server;

use std::cell::RefCell;
use std::sync::Arc;
use std::thread;

use allocation_counter::measure;
use futures_util::{FutureExt, SinkExt, StreamExt};
use javaser::tokio::{AsyncObjectInputStream, AsyncObjectOutputStream, ObjectCodec};
use javaser::{ErrorKind, JavaSerializable, Result, to_vec};
use javaser_testkit::jdks;
use tokio::io::{AsyncReadExt, AsyncWriteExt, BufWriter, duplex};
use tokio::net::{TcpListener, TcpStream};
use tokio_util::codec::{Framed, FramedRead, FramedWrite};

use crate::JAVA;
use crate::model::{HOOKS, Longs};

#[tokio::test]
async fn every_call_gives_and_takes_javas_bytes() -> Result<()> {
    let shared = Arc::<str>::from("shared");
    let mut out = AsyncObjectOutputStream::new(Vec::new()).await?;
    out.write_object(&shared).await?;
    out.write_unshared(&shared).await?;
    assert!(
        out.write_object(&vec![Some('é'), Some('😀')])
            .await
            .is_err()
    );
    out.write_object(&shared).await?;
    out.write_int(7).await?;
    out.write_utf("é").await?;
    out.write_all(&[0; 3000]).await?;
    AsyncWriteExt::write_all(&mut out, b"line\r\n").await?;
    out.reset().await?;
    out.write_object(&shared).await?;
    let bytes = out.finish().await?;
    JAVA.assert_written("every-call", &bytes);

    let mut input = AsyncObjectInputStream::new(&bytes[..]).await?;
    let first: Arc<str> = input.read_object().await?;
    assert_eq!(input.read_unshared::<String>().await?, "shared");
    assert!(Arc::ptr_eq(&first, &input.read_object().await?));
    assert_eq!(
        (input.read_int().await?, &*input.read_utf().await?),
        (7, "é")
    );
    input.read_exact(&mut [0; 2000]).await?;
    assert_eq!(input.skip_bytes(1000).await?, 1000);
    assert_eq!(input.read_line().await?.as_deref(), Some("line"));
    let rest: Vec<_> = input
        .objects::<String>()
        .map(Result::unwrap)
        .collect()
        .await;
    assert!(rest == ["shared"] && !input.has_more().await?);
    Ok(())
}

#[tokio::test]
async fn the_header_goes_out_at_once() -> Result<()> {
    let (ours, mut theirs) = duplex(100);
    let _out = AsyncObjectOutputStream::new(BufWriter::new(ours)).await?;
    assert_eq!(theirs.read_u32().now_or_never().unwrap()?, 0xACED_0005);
    Ok(())
}

#[tokio::test]
async fn a_cancelled_read_has_consumed_nothing() -> Result<()> {
    let list = vec![Longs { a: 1, b: 2 }; 3];
    let bytes = [to_vec(&list)?, JAVA.bytes("across-resets")[11..].to_vec()].concat();
    let (ours, mut theirs) = duplex(bytes.len());
    theirs.write_all(&bytes[..4]).await?;
    let mut input = AsyncObjectInputStream::new(ours).await?;
    let (mut read, mut data) = (None, [0; 12]);
    for (index, &byte) in bytes.iter().enumerate().skip(4) {
        theirs.write_u8(byte).await?;
        // A task that has not yielded for long is told that all is pending.
        tokio::task::yield_now().await;
        if read.is_none() {
            read = input
                .read_object::<Vec<Longs>>()
                .now_or_never()
                .transpose()?;
        } else {
            let filled = input.read_fully(&mut data).now_or_never().transpose()?;
            assert_eq!(filled.is_some(), index + 1 == bytes.len());
        }
    }
    assert_eq!((read, &data, HOOKS.get()), (Some(list), b"AAAABBBBCCCC", 3));
    Ok(())
}

#[tokio::test]
async fn a_cancelled_write_is_finished_by_the_next() -> Result<()> {
    let (ours, theirs) = duplex(16);
    let mut out = AsyncObjectOutputStream::new(ours).await?;
    let long = "x".repeat(100);
    assert!(out.write_object(&long).now_or_never().is_none());
    let writing = async move { out.write_object("next").await };
    let reading = FramedRead::new(theirs, ObjectCodec::<String>::new()).map(Result::unwrap);
    let (written, read) = tokio::join!(writing, reading.collect::<Vec<_>>());
    assert_eq!(read, [&*long, "next"]);
    written
}

/// `RefCell` is `Send` and not `Sync`, and `spawn` takes only futures that are `Send`.
#[tokio::test]
async fn the_futures_are_send() -> Result<()> {
    let (ours, theirs) = duplex(16);
    tokio::spawn(async move {
        let (mut out, value) = (AsyncObjectOutputStream::new(ours).await?, RefCell::new(7));
        out.write_object(&value).await
    });
    let reading = tokio::spawn(async move {
        let mut input = AsyncObjectInputStream::new(theirs).await?;
        input.objects::<RefCell<i32>>().next().await.unwrap()
    });
    assert_eq!(reading.await.unwrap()?.into_inner(), 7);
    Ok(())
}

#[tokio::test]
async fn a_peer_that_closes_inside_an_object_is_an_error() -> Result<()> {
    let bytes = to_vec(&Longs { a: 1, b: 2 })?;
    for cut in 0..=bytes.len() {
        let frames = FramedRead::new(&bytes[..cut], ObjectCodec::<Longs>::new());
        let kinds = frames.map(|frame| frame.err().map(|error| error.kind()));
        let expected = match cut {
            0 | 4 => vec![],
            _ => vec![(cut < bytes.len()).then_some(ErrorKind::Eof)],
        };
        assert_eq!(kinds.collect::<Vec<_>>().await, expected, "cut at {cut}");
    }
    Ok(())
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "com.example.Peer$Request", record)]
struct Request {
    numbers: Vec<i32>,
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "com.example.Peer$Reply", record)]
struct Reply {
    sum: i64,
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(one_of)]
enum Message {
    Request(Request),
    Reply(Reply),
}

const SUMS: &str = "[6, 0, 2147483648]";

#[tokio::test]
async fn a_codec_calls_a_java_server() -> Result<()> {
    for jdk in jdks() {
        let mut server = jdk.spawn("examples", "com.example.Peer", &["server"]);
        let port: u16 = server.read_line().parse().unwrap();
        let mut framed = Framed::new(
            TcpStream::connect(("127.0.0.1", port)).await?,
            ObjectCodec::new(),
        );
        for sum in 0..3 {
            let numbers = vec![1; sum as usize * 50_000];
            framed.send(&Message::Request(Request { numbers })).await?;
            assert_eq!(
                framed.next().await.unwrap()?,
                Message::Reply(Reply { sum: sum * 50_000 })
            );
            framed.codec_mut().reset()?;
        }
        drop(framed);
        server.finish();
    }
    Ok(())
}

/// The client opens its `ObjectInputStream` before it sends a request.
#[tokio::test]
async fn a_codec_serves_a_java_client() -> Result<()> {
    for jdk in jdks() {
        let listener = TcpListener::bind("127.0.0.1:0").await?;
        let port = listener.local_addr()?.port().to_string();
        let client = jdk.spawn("examples", "com.example.Peer", &["client", &port]);
        let (reading, mut writing) = listener.accept().await?.0.into_split();
        let mut codec = ObjectCodec::<Reply>::new();
        codec.send_header(&mut writing).await?;
        let mut replies = FramedWrite::new(writing, codec);
        let mut requests = FramedRead::new(reading, ObjectCodec::<Request>::new());
        while let Some(request) = requests.next().await {
            let sum = request?.numbers.into_iter().map(i64::from).sum();
            replies.send(&Reply { sum }).await?;
        }
        assert_eq!(client.finish().trim(), SUMS);
    }
    Ok(())
}

/// The server runs on this thread alone, so all its memory is counted here.
#[test]
fn a_thousand_connections_take_no_more_memory_than_a_hundred() -> Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_io()
        .build()?;
    let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0"))?;
    let port = listener.local_addr()?.port().to_string();
    runtime.spawn(async_server::serve(listener));
    for jdk in jdks() {
        let [few, many] = [100, 1000].map(|count| {
            let (jdk, port) = (jdk.clone(), port.clone());
            let (done, finished) = tokio::sync::oneshot::channel();
            thread::spawn(move || {
                let arguments = ["crowd", &port, &count.to_string()];
                done.send(jdk.run_text("examples", "com.example.Peer", &arguments, &[]))
            });
            measure(|| {
                let answers = runtime.block_on(finished).unwrap();
                assert_eq!(answers, format!("{{{SUMS}={count}}}\n"));
            })
        });
        assert!(many.bytes_max < 2 * few.bytes_max, "{many:?} {few:?}");
        assert!(many.bytes_current < 50_000, "{many:?}");
    }
    Ok(())
}
