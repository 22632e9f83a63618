//! Signs an order, seals it, and opens it again.
//!
//! `cargo run --features crypto --example seal_and_sign` does both. With `send DIR` or
//! `receive DIR` it does one half, and `tests/java/transport/SealAndSign.java` can do the other.

use std::path::Path;
use std::{env, fs};

use javaser::JavaSerializable;
use javaser::crypto::{Cipher, PrivateKey, PublicKey, SealedObject, SecretKey, SignedObject};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Debug, JavaSerializable)]
#[java(class = "SealAndSign$Order", record)]
struct Order {
    item: String,
    quantity: i32,
}

fn send(secret: &SecretKey, sender: &PrivateKey) -> Result<Vec<u8>> {
    let order = Order {
        item: "anvil".into(),
        quantity: 2,
    };
    let signed = SignedObject::sign(&order, sender)?;
    Ok(javaser::to_vec(&SealedObject::seal(&signed, secret)?)?)
}

fn receive(message: &[u8], secret: &SecretKey, sender: &PublicKey) -> Result<String> {
    let sealed: SealedObject = javaser::from_slice(message)?;
    let signed: SignedObject = sealed.open_as(secret, Cipher::AesGcm)?;
    let order: Order = signed.open(sender)?;
    Ok(format!(
        "{} x {}, signed with {}\n",
        order.quantity,
        order.item,
        signed.algorithm()
    ))
}

pub(crate) fn run(args: &[&str]) -> Result<String> {
    let (secret, sender) = (SecretKey::generate()?, PrivateKey::generate()?);
    match args {
        [] => receive(&send(&secret, &sender)?, &secret, &sender.public_key()),
        ["send", dir] => {
            // A real program has its keys beforehand, and never stores them beside the message.
            let dir = Path::new(dir);
            fs::write(dir.join("secret.key"), secret.as_bytes())?;
            fs::write(dir.join("sender.x509"), sender.public_key().as_x509_der())?;
            fs::write(dir.join("order.ser"), send(&secret, &sender)?)?;
            Ok(String::new())
        }
        ["receive", dir] => {
            let read = |name| fs::read(Path::new(dir).join(name));
            let secret = SecretKey::from_bytes(&read("secret.key")?)?;
            let sender = PublicKey::from_x509_der(&read("sender.x509")?)?;
            receive(&read("order.ser")?, &secret, &sender)
        }
        _ => Err("usage: seal_and_sign [send DIR | receive DIR]".into()),
    }
}

fn main() -> Result<()> {
    let args: Vec<_> = env::args().skip(1).collect();
    print!("{}", run(&Vec::from_iter(args.iter().map(String::as_str)))?);
    Ok(())
}
