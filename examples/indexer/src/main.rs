//! Sums what a file of P-Chain blocks, back to back, pays to each address.
//!
//! Beside the totals it holds one block and one chunk at a time, however long the file is.

use std::{collections::BTreeMap, env, error::Error, fs::File, io::Read};

use codec_core::Message;
use codec_core::avalanche::{Address, Id, p};

#[cfg(test)]
mod tests;

const CHUNK: u64 = 64 << 10;

/// By address and asset. An output with several owners counts for each.
type Totals = BTreeMap<(Address, Id), u128>;

fn add(block: p::BlockView<'_>, totals: &mut Totals) {
    for output in block.txs().flat_map(|tx| tx.unsigned.outputs()) {
        for address in output.owners().addresses {
            let key = (address.to_owned(), output.asset_id.to_owned());
            *totals.entry(key).or_default() += u128::from(output.amount());
        }
    }
}

fn index(mut file: impl Read) -> Result<Totals, Box<dyn Error>> {
    let (mut totals, mut buffer) = (Totals::new(), Vec::new());
    loop {
        let at_end = file.by_ref().take(CHUNK).read_to_end(&mut buffer)? == 0;
        let mut rest = &buffer[..];
        while !rest.is_empty() {
            match p::Block::view_prefix(rest) {
                Ok((block, after)) => {
                    add(block, &mut totals);
                    rest = after;
                }
                // The block goes on in the next chunk.
                Err(error) if error.needed().is_some() && !at_end => break,
                Err(error) => return Err(error.into()),
            }
        }
        if at_end {
            return Ok(totals);
        }
        buffer.drain(..buffer.len() - rest.len());
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: indexer-example FILE")?;
    for ((address, asset), amount) in index(File::open(path)?)? {
        println!("{address} {asset} {amount}");
    }
    Ok(())
}
