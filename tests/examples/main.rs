//! Runs the examples, and holds them to the Java classes in `tests/java/examples`.

#[path = "../../examples/deep_clone.rs"]
mod deep_clone;
#[path = "../../examples/externalizable.rs"]
mod externalizable;
#[path = "../../examples/married_couple.rs"]
mod married_couple;
#[path = "../../examples/non_serializable_superclass.rs"]
mod non_serializable_superclass;
#[path = "../../examples/obscured_field.rs"]
mod obscured_field;
#[path = "../../examples/quickstart.rs"]
#[expect(dead_code, reason = "its main would take the arguments of this test")]
mod quickstart;
#[path = "../../examples/serialization_proxy.rs"]
mod serialization_proxy;
#[path = "../../examples/socket.rs"]
#[expect(dead_code, reason = "its main would take the arguments of this test")]
mod socket;
#[path = "../../examples/transient_password.rs"]
mod transient_password;
#[path = "../../examples/validation.rs"]
mod validation;
#[path = "../../examples/versioning.rs"]
mod versioning;

use std::{fs, thread};

use javaser::{FromJava, Result, ToJava};
use javaser_testkit::{Cases, assert_bytes_eq, fixture_path, jdks, scratch_dir};

static JAVA: Cases = Cases::new("examples");

/// The value has Java's bytes, Java reads them, and so does the example's type.
#[track_caller]
fn exchange<T: ToJava + FromJava>(case: &str, value: &T) -> Result<()> {
    let ours = javaser::to_vec(value)?;
    JAVA.assert_written(case, &ours);
    let read: T = javaser::from_slice(&JAVA.bytes(case))?;
    assert_bytes_eq(&javaser::to_vec(&read)?, &ours);
    Ok(())
}

#[test]
fn quickstart() -> Result<()> {
    let output = scratch_dir("quickstart").join("order.ser");
    quickstart::update(&fixture_path("examples", "order"), &output)?;
    JAVA.assert_written("order-changed", &fs::read(output)?);
    Ok(())
}

#[test]
fn transient_password() -> Result<()> {
    transient_password::main()?;
    exchange("login", &transient_password::login())
}

#[test]
fn externalizable() -> Result<()> {
    externalizable::main()?;
    exchange("colour", &externalizable::orange())
}

#[test]
fn obscured_field() -> Result<()> {
    obscured_field::main()?;
    exchange("card", &obscured_field::card())
}

#[test]
fn married_couple() -> Result<()> {
    married_couple::main()?;
    exchange("couple", &married_couple::couple())
}

#[test]
fn serialization_proxy() -> Result<()> {
    serialization_proxy::main()?;
    let marie = serialization_proxy::Partner::marry("Marie".into(), "Pierre".into());
    exchange("marriage", &marie)
}

#[test]
fn validation() -> Result<()> {
    validation::main()?;
    let refusal = "java.io.InvalidObjectException: 200 is not a percentage";
    JAVA.assert_answer("percentage", &validation::tampered()?, refusal);
    exchange("percentage", &validation::Percentage(15))
}

#[test]
fn versioning() -> Result<()> {
    versioning::main()?;
    let next: versioning::NextContact = javaser::from_slice(&JAVA.bytes("contact"))?;
    JAVA.assert_answer("show-contact", &javaser::to_vec(&next)?, "Ada, fax null");
    exchange("contact", &versioning::old())
}

#[test]
fn non_serializable_superclass() -> Result<()> {
    non_serializable_superclass::main()?;
    exchange("printer", &non_serializable_superclass::printer(true))
}

#[test]
fn deep_clone() -> Result<()> {
    deep_clone::main()?;
    exchange("household", &javaser::deep_clone(&deep_clone::household())?)
}

const SUMS: [i64; 3] = [6, 0, 1 << 31];

#[test]
fn socket_with_a_rust_server() -> Result<()> {
    let (listener, port) = socket::listen()?;
    let jdks = jdks();
    let clients = 1 + jdks.len();
    let server = thread::spawn(move || (0..clients).try_for_each(|_| socket::serve(&listener)));
    assert_eq!(socket::call(port)?, SUMS);
    for jdk in jdks {
        let printed = jdk.run_text(
            "examples",
            "com.example.Peer",
            &["client", &port.to_string()],
            &[],
        );
        assert_eq!(printed, format!("{SUMS:?}\n"));
    }
    server.join().unwrap()
}

#[test]
fn socket_with_a_java_server() -> Result<()> {
    for jdk in jdks() {
        let mut server = jdk.spawn("examples", "com.example.Peer", &["server"]);
        assert_eq!(socket::call(server.read_line().parse().unwrap())?, SUMS);
        server.finish();
    }
    Ok(())
}
