#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| javaser_fuzz::checks::pieces(bytes));
