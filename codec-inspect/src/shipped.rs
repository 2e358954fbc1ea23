//! The types of the three networks, from the lists that they generate. All the code that is
//! generated for each type comes from here, so keep what changes often out of this file.

use codec_core::{Message, format::Rivbin};

use crate::{
    compiled::{Compiled, own},
    message_type::Guess,
};

macro_rules! tagged {
    ($entry:expr, $type:ty,) => { $entry };
    ($entry:expr, $type:ty, whole $($rest:ident)*) => {
        tagged!($entry.guessed(Guess::First), $type, $($rest)*)
    };
    ($entry:expr, $type:ty, fallback $($rest:ident)*) => {
        tagged!($entry.guessed(Guess::Fallback), $type, $($rest)*)
    };
    ($entry:expr, $type:ty, id $($rest:ident)*) => {
        tagged!($entry.with_id(|value| Ok(own::<$type>(value).id()?.to_string())), $type, $($rest)*)
    };
    ($entry:expr, $type:ty, $other:ident $($rest:ident)*) => { tagged!($entry, $type, $($rest)*) };
}

macro_rules! in_own_format {
    ($($name:literal => $type:ty, [$($tag:ident),*];)*) => {
        &[$(tagged!(Compiled::of::<$type, <$type as Message>::Format>($name), $type, $($tag)*)),*]
    };
}

macro_rules! in_rivbin {
    ($($name:literal => $type:ty, [$($tag:ident),*];)*) => {
        &[$(tagged!(Compiled::of::<$type, Rivbin>($name), $type, $($tag)*)),*]
    };
}

pub static AVALANCHE: &[Compiled] = codec_core::avalanche_types!(in_own_format);
pub static QUILIBRIUM: &[Compiled] = codec_core::quilibrium_types!(in_own_format);
pub static RIVINE: &[Compiled] = codec_core::rivine_types!(in_own_format);
pub static RIVINE_RIVBIN: &[Compiled] = codec_core::rivine_types!(in_rivbin);
