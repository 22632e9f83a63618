//! Runs the examples that wrap a stream in something, against their Java halves.

#![forbid(unsafe_code)]

#[path = "../../examples/compressed.rs"]
#[expect(dead_code, reason = "its main would take the arguments of this test")]
mod compressed;
#[path = "../../examples/rmi_client.rs"]
#[expect(dead_code, reason = "its main would take the arguments of this test")]
mod rmi_client;
#[cfg(feature = "crypto")]
#[path = "../../examples/seal_and_sign.rs"]
#[expect(dead_code, reason = "its main would take the arguments of this test")]
mod seal_and_sign;

use javaser_testkit::{jdks, scratch_dir};

const AREA: &str = "transport";

#[test]
fn compressed() {
    let report = |what| format!("gzip: {what}\nzip: {what}\n");
    let ours = report("1000 readings, sum 499500, last from sensor 9");
    assert_eq!(compressed::run(&[]).unwrap(), ours);
    for jdk in jdks() {
        let dir = scratch_dir("compressed");
        let dir = dir.to_str().unwrap();
        compressed::run(&["write", dir]).unwrap();
        assert_eq!(jdk.run_text(AREA, "Compressed", &["read", dir], &[]), ours);
        jdk.run(AREA, "Compressed", &["write", dir], &[]);
        let theirs = report("500 readings, sum 124750, last from probe 2");
        assert_eq!(compressed::run(&["read", dir]).unwrap(), theirs);
    }
}

#[cfg(feature = "crypto")]
#[test]
fn seal_and_sign() {
    let ours = "2 x anvil, signed with Ed25519\n";
    assert_eq!(seal_and_sign::run(&[]).unwrap(), ours);
    for jdk in jdks() {
        let dir = scratch_dir("seal_and_sign");
        let dir = dir.to_str().unwrap();
        seal_and_sign::run(&["send", dir]).unwrap();
        assert_eq!(
            jdk.run_text(AREA, "SealAndSign", &["receive", dir], &[]),
            ours
        );
        jdk.run(AREA, "SealAndSign", &["send", dir], &[]);
        let theirs = "5 x rocket, signed with SHA256withECDSA\n";
        assert_eq!(seal_and_sign::run(&["receive", dir]).unwrap(), theirs);
    }
}

#[test]
fn rmi_client() {
    for jdk in jdks() {
        let mut server = jdk.spawn(AREA, "QuoteServer", &[]);
        let port = server.read_line().parse().unwrap();
        assert_eq!(
            rmi_client::ask(port, 3).unwrap(),
            "3 x anvil cost 3750 cents"
        );
        let thrown = "the server threw java.lang.IllegalArgumentException: nothing was ordered";
        assert_eq!(rmi_client::ask(port, 0).unwrap(), thrown);
        server.finish();
    }
}
