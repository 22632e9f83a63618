//! Runs the Redis example against the server on loopback whose port is in `JAVASER_REDIS_PORT`.

#[path = "../../examples/redis_session.rs"]
#[expect(dead_code, reason = "its main would take the arguments of this test")]
mod redis_session;

use javaser_testkit::{jdks, skip_notice};

#[test]
fn java_reads_the_session_that_rust_updated() {
    let Ok(port) = std::env::var("JAVASER_REDIS_PORT") else {
        return skip_notice("JAVASER_REDIS_PORT does not name a Redis on loopback");
    };
    let port = port
        .parse::<u16>()
        .expect("JAVASER_REDIS_PORT is a port number")
        .to_string();
    let id = format!("javaser-test-{}", std::process::id());
    for jdk in jdks() {
        jdk.run("redis", "Session", &["write", &port, &id], &[]);
        redis_session::update(&format!("redis://127.0.0.1:{port}"), &id).unwrap();
        assert_eq!(
            jdk.run_text("redis", "Session", &["read", &port, &id], &[]),
            "touched: true\n\
             cart: [tea, scones] 750\n\
             lastSeenBy: Rust String\n\
             locale: fr_CA Locale\n\
             name: Ann String\n\
             roles: [buyer]\n\
             since: 2024-02-29 LocalDate\n\
             visits: 42 Integer\n"
        );
    }
}
