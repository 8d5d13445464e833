#![no_main]

#[path = "properties.rs"]
pub mod properties;

libfuzzer_sys::fuzz_target!(|text: &str| properties::reader(text));
