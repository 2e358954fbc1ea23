//! The work on a workload's strings alone: checksums, IDs and digits.

use std::{
    fmt::{Display, Write},
    str::FromStr,
};

use codec_core::{
    avalanche::{Id, p},
    rivine::UnlockHash,
};

use crate::row::{Row, Run, over};

/// The strings in the texts that `parse` takes, with their values. None has an escape.
fn strings<T>(texts: &[String], parse: impl Fn(&str) -> Option<T>) -> (Vec<String>, Vec<T>) {
    let quoted = texts
        .iter()
        .flat_map(|text| text.split('"').skip(1).step_by(2));
    quoted
        .filter_map(|string| Some((string.to_owned(), parse(string)?)))
        .unzip()
}

fn print_and_parse<T: Display + FromStr + 'static>(texts: &[String]) -> (Run, Run) {
    let (strings, values) = strings(texts, |string| string.parse::<T>().ok());
    let mut room = String::new();
    let print = over(values, move |value| {
        room.clear();
        write!(room, "{value}")
    });
    (print, over(strings, |string| string.parse::<T>().ok()))
}

/// Each transaction's own ID is computed when it is written, and not read.
pub fn ids(name: &str, txs: Vec<p::Tx>, texts: &[String]) -> Row {
    let without_id = |text: &String| text.rsplit_once("\"id\"").unwrap().0.to_owned();
    let (mut print, _) = print_and_parse::<Id>(texts);
    let (_, parse) = print_and_parse::<Id>(&texts.iter().map(without_id).collect::<Vec<_>>());
    let mut hash = over(txs, p::Tx::id);
    let write = move || {
        print();
        hash();
    };
    Row::new(name, texts.len(), Box::new(write), parse)
}

pub fn addresses(name: &str, texts: &[String]) -> Row {
    let (print, parse) = print_and_parse::<UnlockHash>(texts);
    Row::new(name, texts.len(), print, parse)
}

/// What is read needs a `Vec` for each string.
pub fn hex(name: &str, texts: &[String]) -> Row {
    let (strings, bytes) = strings(texts, |string| const_hex::decode(string).ok());
    let mut room = vec![0; strings.iter().map(String::len).max().unwrap()];
    let write = over(bytes, move |bytes| {
        const_hex::encode_to_slice(bytes, &mut room[..2 * bytes.len()])
    });
    Row::new(
        name,
        texts.len(),
        write,
        over(strings, |string| const_hex::decode(string)),
    )
}
