//! Looks up an object in a JVM's RMI registry on this machine, and calls one of its methods.
//!
//! ```text
//! java tests/java/transport/QuoteServer.java    # prints the registry's port
//! cargo run --example rmi_client -- PORT
//! ```
//!
//! RMI is a few bytes of framing around one object stream for each call and one for each return.
//! This client takes no lease, so the server has to keep its object alive, as a registry does.

use std::env;
use std::io::{Read, Write};
use std::net::{IpAddr, Ipv4Addr, TcpStream};
use std::time::Duration;

use javaser::jdk::Throwable;
use javaser::{
    DataInputStream, DataOutputStream, Error, FromJava, JavaSerializable, ObjectInput,
    ObjectInputStream, ObjectOutputStream, ReadObject, ToJava,
};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(JavaSerializable)]
#[java(class = "QuoteServer$Request", record)]
struct Request {
    item: String,
    quantity: i32,
}

#[derive(JavaSerializable)]
#[java(class = "QuoteServer$Quote", record)]
struct Quote {
    description: String,
    cents: i64,
}

/// A stub is a dynamic proxy, whose class extends this one.
#[derive(JavaSerializable)]
#[java(class = "java.lang.reflect.Proxy", accept_subclasses)]
#[serial_version_uid(-2222568056686623797)]
struct Stub {
    #[java(rename = "h")]
    handler: RemoteObject,
}

/// Where a remote object is. The default is the registry's well-known identifier.
#[derive(Default, JavaSerializable)]
#[java(class = "java.rmi.server.RemoteObject", accept_subclasses, read_object)]
#[serial_version_uid(-3215090123894869218)]
struct RemoteObject {
    #[transient]
    host: String,
    #[transient]
    port: u16,
    #[transient]
    id: [u8; 22],
}

impl ReadObject for RemoteObject {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> javaser::Result<()> {
        let plain_sockets = match &*input.read_utf()? {
            "UnicastRef" => true,
            "UnicastRef2" => input.read_byte()? == 0,
            _ => false,
        };
        if !plain_sockets {
            return Err(Error::invalid_object(
                "the object is not reached by a plain socket",
            ));
        }
        self.host = input.read_utf()?;
        self.port = input
            .read_int()?
            .try_into()
            .map_err(|_| Error::invalid_object("the port is out of range"))?;
        input.read_fully(&mut self.id)
    }
}

const CALL: u8 = 0x50;
const RETURN: u8 = 0x51;

impl RemoteObject {
    fn connect(&self) -> Result<TcpStream> {
        // The server chooses the address in a stub, and RMI has no authentication.
        let host = self.host.parse().ok().filter(IpAddr::is_loopback);
        let host = host.ok_or("start the server with -Djava.rmi.server.hostname=127.0.0.1")?;
        let mut socket = TcpStream::connect((host, self.port))?;
        socket.set_read_timeout(Some(Duration::from_secs(60)))?;

        // Version 2 of the stream protocol. The server acknowledges it and says how it sees us.
        socket.write_all(b"JRMI\x00\x02\x4b")?;
        let mut input = DataInputStream::new(&socket);
        if input.read_byte()? != 0x4e {
            return Err("that is not an RMI server".into());
        }
        let (our_host, _our_port) = (input.read_utf()?, input.read_int()?);
        let mut out = DataOutputStream::new(&socket);
        out.write_utf(&our_host)?;
        out.write_int(0)?;
        out.flush()?;
        Ok(socket)
    }

    fn call<R: FromJava>(&self, operation: i32, hash: i64, argument: &impl ToJava) -> Result<R> {
        let mut socket = self.connect()?;
        socket.write_all(&[CALL])?;
        let mut out = ObjectOutputStream::new(&socket)?;
        // RMI expects every class to say where its code is. Null is "nowhere".
        out.annotate_classes(|_, out| out.write_object(&None::<String>));
        out.write_all(&self.id)?;
        out.write_int(operation)?;
        out.write_long(hash)?;
        out.write_object(argument)?;
        out.finish()?;

        let mut message = [0];
        socket.read_exact(&mut message)?;
        if message != [RETURN] {
            return Err("the server did not answer the call".into());
        }
        let mut input = ObjectInputStream::new(&socket)?;
        let succeeded = input.read_byte()? == 1;
        input.read_fully(&mut [0; 14])?; // Identifies this return to the garbage collector.
        if succeeded {
            Ok(input.read_object()?)
        } else {
            Err(input.read_object::<Throwable>()?.into())
        }
    }
}

/// RMI names a method by a hash of its name and descriptor, which `javap -s` prints.
fn method_hash(method: &str) -> i64 {
    let mut sha1 = sha1_smol::Sha1::from((method.len() as u16).to_be_bytes());
    sha1.update(method.as_bytes());
    let digest = sha1.digest().bytes();
    i64::from_le_bytes(std::array::from_fn(|index| digest[index]))
}

pub(crate) fn ask(port: u16, quantity: i32) -> Result<String> {
    let registry = RemoteObject {
        host: Ipv4Addr::LOCALHOST.to_string(),
        port,
        ..Default::default()
    };
    // The registry is older than method hashes: `lookup` is operation 2 of its interface's hash.
    let stub: Stub = registry.call(2, 0x4415_4dc9_d4e6_3bdf, &"quotes")?;

    let method = method_hash("quote(LQuoteServer$Request;)LQuoteServer$Quote;");
    let request = Request {
        item: "anvil".into(),
        quantity,
    };
    Ok(match stub.handler.call::<Quote>(-1, method, &request) {
        Ok(quote) => format!("{} cost {} cents", quote.description, quote.cents),
        Err(error) => format!("the server threw {}", error.downcast::<Throwable>()?),
    })
}

fn main() -> Result<()> {
    let port = env::args()
        .nth(1)
        .ok_or("usage: rmi_client PORT")?
        .parse()?;
    println!("{}\n{}", ask(port, 3)?, ask(port, 0)?);
    Ok(())
}
