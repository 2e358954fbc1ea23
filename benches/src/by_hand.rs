//! The limits to compare with: a safe codec written by hand for these structs alone, with no
//! limits and no error detail, and a plain copy of the bytes.

use std::{hint::black_box, rc::Rc};

use codec_core::Message;

use crate::{
    Case, DECODE, ENCODE, VIEW,
    staking::{Credential, Input, Output, Owner, TransferInput, TransferOutput, Tx},
};

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    #[inline(always)]
    fn array<const N: usize>(&mut self) -> Option<&'a [u8; N]> {
        let (bytes, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(bytes)
    }

    #[inline(always)]
    fn u32(&mut self) -> Option<u32> {
        Some(u32::from_be_bytes(*self.array()?))
    }

    #[inline(always)]
    fn u64(&mut self) -> Option<u64> {
        Some(u64::from_be_bytes(*self.array()?))
    }

    #[inline(always)]
    fn expect(&mut self, type_id: u32) -> Option<()> {
        (self.u32()? == type_id).then_some(())
    }

    #[inline(always)]
    fn chunks<const N: usize>(&mut self) -> Option<&'a [[u8; N]]> {
        let len = (self.u32()? as usize).checked_mul(N)?;
        Some(self.0.split_off(..len)?.as_chunks().0)
    }

    #[inline(always)]
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let count = self.u32()? as usize;
        let mut items = Vec::with_capacity(count.min(self.0.len()));
        for _ in 0..count {
            items.push(item(self)?);
        }
        Some(items)
    }

    /// Steps over a list whose items are `BEFORE` bytes, a type ID, `AFTER` bytes and a list.
    #[inline(always)]
    fn skip_list<const BEFORE: usize, const AFTER: usize, const ITEM: usize>(
        &mut self,
        type_id: u32,
    ) -> Option<&'a [u8]> {
        let start = self.0;
        for _ in 0..self.u32()? {
            self.array::<BEFORE>()?;
            self.expect(type_id)?;
            self.array::<AFTER>()?;
            self.chunks::<ITEM>()?;
        }
        Some(&start[..start.len() - self.0.len()])
    }
}

#[inline(always)]
fn read_output(reader: &mut Reader<'_>) -> Option<Output> {
    let asset_id = *reader.array()?;
    reader.expect(7)?;
    let (amount, locktime, threshold) = (reader.u64()?, reader.u64()?, reader.u32()?);
    Some(Output {
        asset_id,
        transfer: TransferOutput {
            amount,
            locktime,
            threshold,
            addresses: reader.chunks()?.to_vec(),
        },
    })
}

fn decode(bytes: &[u8]) -> Option<Tx> {
    let reader = &mut Reader(bytes.strip_prefix(&[0, 0, 0, 0, 0, 26])?);
    let tx = Tx {
        network_id: reader.u32()?,
        blockchain_id: *reader.array()?,
        outputs: reader.list(read_output)?,
        inputs: reader.list(|reader| {
            let (tx_id, output_index, asset_id) =
                (*reader.array()?, reader.u32()?, *reader.array()?);
            reader.expect(5)?;
            let amount = reader.u64()?;
            let signature_indices = reader
                .chunks()?
                .iter()
                .map(|index| u32::from_be_bytes(*index))
                .collect();
            Some(Input {
                tx_id,
                output_index,
                asset_id,
                transfer: TransferInput {
                    amount,
                    signature_indices,
                },
            })
        })?,
        memo: reader.chunks::<1>()?.as_flattened().to_vec(),
        node_id: *reader.array()?,
        start: reader.u64()?,
        end: reader.u64()?,
        weight: reader.u64()?,
        subnet_id: *reader.array()?,
        stake: reader.list(read_output)?,
        rewards_owner: {
            reader.expect(11)?;
            Owner {
                locktime: reader.u64()?,
                threshold: reader.u32()?,
                addresses: reader.chunks()?.to_vec(),
            }
        },
        credentials: reader.list(|reader| {
            reader.expect(9)?;
            Some(Credential {
                signatures: reader.chunks()?.to_vec(),
            })
        })?,
    };
    reader.0.is_empty().then_some(tx)
}

/// Checks the bytes, and returns the fields.
fn view(bytes: &[u8]) -> Option<impl Sized> {
    let reader = &mut Reader(bytes.strip_prefix(&[0, 0, 0, 0, 0, 26])?);
    let base = (reader.u32()?, reader.array::<32>()?);
    let lists = (
        reader.skip_list::<32, 20, 20>(7)?,
        reader.skip_list::<68, 8, 4>(5)?,
        reader.chunks::<1>()?,
    );
    let validator = (
        reader.array::<20>()?,
        reader.u64()?,
        reader.u64()?,
        reader.u64()?,
        reader.array::<32>()?,
    );
    let stake = reader.skip_list::<32, 20, 20>(7)?;
    let owner = (
        reader.expect(11)?,
        reader.u64()?,
        reader.u32()?,
        reader.chunks::<20>()?,
    );
    let credentials = reader.skip_list::<0, 0, 65>(9)?;
    reader
        .0
        .is_empty()
        .then_some((base, lists, validator, stake, owner, credentials))
}

struct Writer<'a>(&'a mut [u8]);

impl Writer<'_> {
    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> &mut Self {
        self.0
            .split_off_mut(..bytes.len())
            .unwrap()
            .copy_from_slice(bytes);
        self
    }

    #[inline(always)]
    fn u32(&mut self, value: u32) -> &mut Self {
        self.put(&value.to_be_bytes())
    }

    #[inline(always)]
    fn u64(&mut self, value: u64) -> &mut Self {
        self.put(&value.to_be_bytes())
    }

    #[inline(always)]
    fn list<T>(
        &mut self,
        items: &[T],
        write: impl for<'w, 'b> Fn(&'w mut Writer<'b>, &T) -> &'w mut Writer<'b>,
    ) -> &mut Self {
        self.u32(items.len() as u32);
        for item in items {
            write(self, item);
        }
        self
    }

    #[inline(always)]
    fn arrays<const N: usize>(&mut self, items: &[[u8; N]]) -> &mut Self {
        self.list(items, |writer, item| writer.put(item))
    }

    #[inline(always)]
    fn outputs(&mut self, outputs: &[Output]) -> &mut Self {
        self.list(outputs, |writer, Output { asset_id, transfer }| {
            writer
                .put(asset_id)
                .u32(7)
                .u64(transfer.amount)
                .u64(transfer.locktime)
                .u32(transfer.threshold)
                .arrays(&transfer.addresses)
        })
    }
}

fn encode(tx: &Tx) -> Vec<u8> {
    let outputs = |outputs: &[Output]| {
        outputs
            .iter()
            .map(|output| 60 + 20 * output.transfer.addresses.len())
            .sum::<usize>()
    };
    let inputs: usize = tx
        .inputs
        .iter()
        .map(|input| 84 + 4 * input.transfer.signature_indices.len())
        .sum();
    let credentials: usize = tx
        .credentials
        .iter()
        .map(|credential| 8 + 65 * credential.signatures.len())
        .sum();
    let owner = &tx.rewards_owner;
    let len = 158
        + outputs(&tx.outputs)
        + inputs
        + tx.memo.len()
        + outputs(&tx.stake)
        + 20 * owner.addresses.len()
        + credentials;
    #[expect(
        clippy::slow_vector_initialization,
        reason = "`calloc` skips the allocator's cache of small blocks"
    )]
    let mut bytes = Vec::with_capacity(len);
    bytes.resize(len, 0);
    let writer = &mut Writer(&mut bytes);
    writer
        .put(&[0, 0])
        .u32(26)
        .u32(tx.network_id)
        .put(&tx.blockchain_id)
        .outputs(&tx.outputs);
    writer.list(&tx.inputs, |writer, input| {
        writer
            .put(&input.tx_id)
            .u32(input.output_index)
            .put(&input.asset_id)
            .u32(5)
            .u64(input.transfer.amount);
        writer.list(&input.transfer.signature_indices, |writer, index| {
            writer.u32(*index)
        })
    });
    writer
        .u32(tx.memo.len() as u32)
        .put(&tx.memo)
        .put(&tx.node_id)
        .u64(tx.start)
        .u64(tx.end)
        .u64(tx.weight);
    writer
        .put(&tx.subnet_id)
        .outputs(&tx.stake)
        .u32(11)
        .u64(owner.locktime)
        .u32(owner.threshold)
        .arrays(&owner.addresses);
    writer.list(&tx.credentials, |writer, credential| {
        writer.u32(9).arrays(&credential.signatures)
    });
    bytes
}

pub fn cases(values: &Rc<[Tx]>) -> Vec<Case> {
    let wire: Rc<[Vec<u8>]> = values.iter().map(encode).collect();
    for (value, bytes) in values.iter().zip(&*wire) {
        assert_eq!(*bytes, value.to_bytes().unwrap());
        assert_eq!(decode(bytes).as_ref(), Some(value));
    }
    vec![
        Case::each(VIEW, "by hand", &wire, &wire, |_, bytes| {
            assert!(black_box(&view(bytes)).is_some())
        }),
        Case::each(DECODE, "by hand", &wire, &wire, |_, bytes| decode(bytes)),
        Case::each(ENCODE, "by hand", &wire, values, |_, value| encode(value)),
        Case::each(ENCODE, "plain copy", &wire, &wire, |_, bytes| bytes.clone()),
    ]
}
