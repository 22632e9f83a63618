//! Reads and updates a web session that a Java application keeps in Redis.
//!
//! Spring Session stores a session as a Redis hash, each of whose values is a stream of its own.
//! `tests/java/redis/Session.java` writes one and reads it back.
//!
//! ```text
//! cargo run --example redis_session -- redis://127.0.0.1:6379 SESSION_ID
//! ```

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::time::{SystemTime, UNIX_EPOCH};

use javaser::{JavaSerializable, Value};

#[derive(JavaSerializable)]
#[java(class = "com.example.shop.Cart")]
#[serial_version_uid(1)]
struct Cart {
    items: Vec<String>,
    total_cents: i64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, url, id] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: redis_session REDIS_URL SESSION_ID".into());
    };
    update(url, id)
}

/// Prints the session, adds to its cart and counts a visit.
pub fn update(url: &str, id: &str) -> Result<(), Box<dyn Error>> {
    let mut redis = redis::Client::open(url)?.get_connection()?;
    let key = format!("spring:session:sessions:{id}");
    let session: BTreeMap<String, Vec<u8>> = redis::cmd("HGETALL").arg(&key).query(&mut redis)?;
    let field = |name: &str| session.get(name).ok_or(format!("{key} has no {name}"));

    // `Value` holds an object of any class.
    for (name, bytes) in &session {
        println!("{name} = {}", javaser::from_slice::<Value>(bytes)?);
    }

    let mut cart: Cart = javaser::from_slice(field("sessionAttr:cart")?)?;
    cart.items.push("scones".into());
    cart.total_cents += 300;

    // The entries that we do not touch go back as the objects they were.
    let mut profile: HashMap<String, Value> = javaser::from_slice(field("sessionAttr:profile")?)?;
    let visits: i32 = profile.get("visits").map_or(Ok(0), Value::to)?;
    profile.insert("visits".into(), Value::from(visits + 1));
    profile.insert("lastSeenBy".into(), Value::from("Rust"));

    let now = i64::try_from(SystemTime::now().duration_since(UNIX_EPOCH)?.as_millis())?;
    redis::cmd("HSET")
        .arg(&key)
        .arg(("sessionAttr:cart", javaser::to_vec(&cart)?))
        .arg(("sessionAttr:profile", javaser::to_vec(&profile)?))
        .arg(("lastAccessedTime", javaser::to_vec(&now)?))
        .exec(&mut redis)?;
    Ok(())
}
