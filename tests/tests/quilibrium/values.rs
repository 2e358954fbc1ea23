//! Values built by hand.

use std::num::NonZeroU64;

use codec_core::{
    ErrorKind, Message,
    quilibrium::{doc, v2_1},
};
use codec_tests::catalog;

use crate::valid;

#[test]
fn each_layout_lists_its_types_and_any_message() {
    let count = |prefix| {
        catalog::types()
            .iter()
            .filter(|ty| ty.name.starts_with(prefix))
            .count()
    };
    assert_eq!(count("quilibrium.v2_1."), 93 + 1);
    assert_eq!(count("quilibrium.doc."), 85 + 1);
}

#[test]
fn a_second_tail_needs_the_first() {
    let peer = v2_1::PeerInfo {
        last_received_frame: None,
        last_global_head_frame: NonZeroU64::new(1),
        ..valid()
    };
    assert_eq!(peer.to_bytes().unwrap_err().kind(), ErrorKind::Ambiguous);
}

#[test]
fn only_the_reserved_filter_is_written() {
    let mut confirm = v2_1::ProverConfirm {
        filter: v2_1::RESERVED_FILTER,
        ..valid()
    };
    assert_eq!(confirm.to_bytes().unwrap()[4..16], *b"\0\0\0\x20reserved");

    confirm.filter[31] = 0;
    let error = confirm.to_bytes().unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path()),
        (ErrorKind::InvalidValue, "filter")
    );
}

#[test]
fn a_repeated_key_is_not_written() {
    let mut registry: v2_1::KeyRegistry = valid();
    let entry = ("purpose".into(), valid::<v2_1::KeyCollection>());
    registry.keys_by_purpose = [entry.clone(), entry].into_iter().collect();
    assert_eq!(
        registry.to_bytes().unwrap_err().kind(),
        ErrorKind::DuplicateKey
    );
}

#[test]
fn debug_hides_a_private_key() {
    let key = doc::AnyKey::X448PrivateKey(Box::new(doc::X448PrivateKey { key_value: [7; 56] }));
    assert_eq!(format!("{key:?}"), "X448PrivateKey(X448PrivateKey { .. })");
}
