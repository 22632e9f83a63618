//! `deep_clone` copies all that a value can reach. What was shared inside it is shared in the
//! copy, and nothing is shared between the two, as it would be after `Clone`.

use std::cell::RefCell;
use std::rc::Rc;

use javaser::{JavaSerializable, Result};

#[derive(JavaSerializable, Default)]
#[java(class = "com.example.Wallet")]
#[serial_version_uid(1)]
struct Wallet {
    coins: i32,
}

#[derive(JavaSerializable)]
#[java(class = "com.example.Household", record)]
pub(crate) struct Household {
    mine: Rc<RefCell<Wallet>>,
    yours: Rc<RefCell<Wallet>>,
}

pub(crate) fn household() -> Household {
    let wallet = Rc::new(RefCell::new(Wallet { coins: 10 }));
    Household {
        mine: Rc::clone(&wallet),
        yours: wallet,
    }
}

pub(crate) fn main() -> Result<()> {
    let original = household();
    let copy = javaser::deep_clone(&original)?;
    copy.mine.borrow_mut().coins -= 3;

    let coins = (original.yours.borrow().coins, copy.yours.borrow().coins);
    println!(
        "you have {} coins in the original and {} in the copy",
        coins.0, coins.1
    );
    assert_eq!(coins, (10, 7));
    Ok(())
}
