//! The structs that every library derives. In our format they are the bytes of a P-Chain
//! delegation; the peers write no type IDs.

use std::rc::Rc;

/// SCALE's derive claims `#[codec(…)]` too, so the structs are stamped out twice.
macro_rules! structs {
    ($(#[codec($($ours:tt)*)] $item:item)*) => {
        $(
            #[derive(Clone, Debug, PartialEq, codec_core::Codec)]
            #[derive(binrw::BinRead, binrw::BinWrite, borsh::BorshDeserialize, borsh::BorshSerialize)]
            #[derive(speedy::Readable, speedy::Writable, wincode::SchemaRead, wincode::SchemaWrite)]
            #[derive(bitcode::Decode, bitcode::Encode, rkyv::Archive, rkyv::Deserialize, rkyv::Serialize)]
            #[codec($($ours)*)]
            $item
        )*

        pub mod scale {
            use super::{read_list, write_list};

            $(
                #[derive(PartialEq, binrw::BinRead, binrw::BinWrite, borsh::BorshDeserialize)]
                #[derive(parity_scale_codec::Decode, parity_scale_codec::Encode)]
                $item
            )*
        }
    };
}

use crate::binrw_lists::{read_list, write_list};

structs! {
    #[codec(view, format = "avalanche", version = 0, type_id = 26)]
    pub struct Tx {
        pub network_id: u32,
        pub blockchain_id: [u8; 32],
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub outputs: Vec<Output>,
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub inputs: Vec<Input>,
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub memo: Vec<u8>,
        pub node_id: [u8; 20],
        pub start: u64,
        pub end: u64,
        pub weight: u64,
        pub subnet_id: [u8; 32],
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub stake: Vec<Output>,
        pub rewards_owner: Owner,
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub credentials: Vec<Credential>,
    }

    #[codec(view)]
    pub struct Output {
        pub asset_id: [u8; 32],
        pub transfer: TransferOutput,
    }

    #[codec(view, type_id = 7)]
    pub struct TransferOutput {
        pub amount: u64,
        pub locktime: u64,
        pub threshold: u32,
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub addresses: Vec<[u8; 20]>,
    }

    #[codec(view)]
    pub struct Input {
        pub tx_id: [u8; 32],
        pub output_index: u32,
        pub asset_id: [u8; 32],
        pub transfer: TransferInput,
    }

    #[codec(view, type_id = 5)]
    pub struct TransferInput {
        pub amount: u64,
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub signature_indices: Vec<u32>,
    }

    #[codec(view, type_id = 11)]
    pub struct Owner {
        pub locktime: u64,
        pub threshold: u32,
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub addresses: Vec<[u8; 20]>,
    }

    #[codec(view, type_id = 9)]
    pub struct Credential {
        #[br(parse_with = read_list)] #[bw(write_with = write_list)]
        pub signatures: Vec<[u8; 65]>,
    }
}

fn bytes<const N: usize>() -> [u8; N] {
    std::array::from_fn(|_| fastrand::u8(..))
}

fn list<T>(len: usize, item: fn() -> T) -> Vec<T> {
    (0..len).map(|_| item()).collect()
}

fn output() -> Output {
    let transfer = TransferOutput {
        amount: fastrand::u64(..),
        locktime: 0,
        threshold: 1,
        addresses: vec![bytes()],
    };
    Output {
        asset_id: bytes(),
        transfer,
    }
}

fn input() -> Input {
    let transfer = TransferInput {
        amount: fastrand::u64(..),
        signature_indices: vec![0],
    };
    Input {
        tx_id: bytes(),
        output_index: fastrand::u32(..4),
        asset_id: bytes(),
        transfer,
    }
}

fn transaction() -> Tx {
    let inputs = fastrand::usize(1..=3);
    Tx {
        network_id: 1,
        blockchain_id: bytes(),
        // With the stake that makes one or two outputs.
        outputs: list(usize::from(fastrand::u8(..4) > 0), output),
        inputs: list(inputs, input),
        memo: Vec::new(),
        node_id: bytes(),
        start: fastrand::u64(..),
        end: fastrand::u64(..),
        weight: fastrand::u64(..),
        subnet_id: bytes(),
        stake: list(1, output),
        rewards_owner: Owner {
            locktime: 0,
            threshold: 1,
            addresses: vec![bytes()],
        },
        credentials: list(inputs, || Credential {
            signatures: vec![bytes()],
        }),
    }
}

/// The same 200 transactions on every run.
pub fn sample() -> Rc<[Tx]> {
    fastrand::seed(7);
    list(200, transaction).into()
}
