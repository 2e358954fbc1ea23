//! The properties of a shipped type, from bytes, from JSON and from a value.

use codec_core::{Error, ErrorKind, Explanation, Role};

use crate::catalog::{Boxed, Type, Value};

/// Decodes `bytes` in every way, and returns the verdict that all of them must give.
///
/// `old` is any value of the type, to decode over. It is left as that decode leaves it.
pub fn check_bytes(ty: &Type, bytes: &[u8], old: &mut Option<Boxed>) -> Result<Boxed, Error> {
    let owned = (ty.from_bytes)(bytes);
    assert_eq!((ty.from_view)(bytes), owned, "view differs from from_bytes");
    if let Some(old) = old {
        let in_place = old.decode_in_place(bytes).map(|()| &*old);
        assert_eq!(
            in_place.as_ref().copied(),
            owned.as_ref(),
            "decode_in_place differs"
        );
    }
    check_explanation(&(ty.explain)(bytes), bytes, owned.as_ref().err());

    match &owned {
        Ok(value) => {
            assert_eq!(
                value.to_bytes().as_deref(),
                Ok(bytes),
                "it encodes to other bytes"
            );
            check_decoded(ty, &**value, bytes);
        }
        Err(error) => {
            let is_inside = error.offset().is_some_and(|offset| offset <= bytes.len());
            assert!(is_inside, "the error has no place in the input: {error}");
        }
    }
    owned
}

/// Reads `text` as JSON, and returns the verdict.
pub fn check_json(ty: &Type, text: &str) -> Result<Boxed, Error> {
    let ours = (ty.from_json)(text);
    let through_tree = codec_core::json::parse(text).and_then(|tree| (ty.from_tree)(&tree));
    assert_eq!(ours, through_tree, "the fast path reads something else");
    // serde_json refuses more than we do: deep nesting, and integers past 64 bits.
    if let Ok(value) = (ty.from_serde)(text) {
        assert_eq!(
            Ok(&value),
            ours.as_ref(),
            "serde's trait reads something else"
        );
    }
    if let Ok(value) = &ours {
        check_value(ty, &**value);
    }
    ours
}

/// Encodes a value that was not decoded. That may be refused, but may not give another's bytes.
///
/// Returns whether it could be encoded.
pub fn check_value(ty: &Type, value: &(dyn Value + 'static)) -> bool {
    let Ok(bytes) = value.to_bytes() else {
        check_rules_and_id(ty, value);
        drop(value.to_json());
        return false;
    };
    match check_bytes(ty, &bytes, &mut None) {
        Ok(decoded) => assert_eq!(&*decoded, value, "it decodes as another value"),
        // The limits belong to the reader, who can raise them.
        Err(error) => assert_eq!(
            error.kind(),
            ErrorKind::DepthLimit,
            "its own bytes: {error}"
        ),
    }
    true
}

fn check_decoded(ty: &Type, value: &(dyn Value + 'static), bytes: &[u8]) {
    check_rules_and_id(ty, value);
    // Both of these speak of the type's own encoding.
    if ty.is_rivbin() {
        return;
    }
    assert_eq!(value.encoded_len(), bytes.len(), "encoded_len is not exact");

    let text = value.to_json().expect("what decodes has JSON");
    let read_back = (ty.from_json)(&text);
    let is_same = read_back.as_deref() == Ok(value);
    assert!(
        is_same || json_loses_part_of(ty, value, bytes),
        "{value:?}\nis written as {text}\nwhich reads as {read_back:?}"
    );
}

fn check_rules_and_id(ty: &Type, value: &(dyn Value + 'static)) {
    let is_encodable = || value.to_bytes().is_ok();
    if let Err(error) = value.validate() {
        let is_named = error.kind() == ErrorKind::Rule && error.rule().is_some();
        assert!(
            is_named || !is_encodable(),
            "validate names no rule: {error}"
        );
    }
    if let Some(Err(error)) = ty.id.map(|id| id(value)) {
        assert!(!is_encodable(), "it has bytes but no ID: {error}");
    }
}

/// Rivine's JSON is the node's, which drops the hash of a nil address, and the zero fields of a
/// legacy swap's contract.
fn json_loses_part_of(ty: &Type, value: &(dyn Value + 'static), bytes: &[u8]) -> bool {
    if ty.network() != "rivine" {
        return false;
    }
    let has_legacy_swap = format!("{value:?}").contains("LegacySwap {");
    (ty.explain)(bytes).rows.iter().any(|row| {
        let field = &bytes[row.offset..][..row.len];
        let is_zero = field.iter().all(|byte| *byte == 0);
        if row.type_name == Some("UnlockHash") {
            field[0] == 0 && (has_legacy_swap || !is_zero)
        } else {
            has_legacy_swap && is_zero && matches!(&*row.label, "hashed_secret" | "time_lock")
        }
    })
}

fn check_explanation(explanation: &Explanation, bytes: &[u8], error: Option<&Error>) {
    assert_eq!(
        explanation.error.as_ref(),
        error,
        "explain differs from from_bytes"
    );
    let mut covered = 0;
    for row in &explanation.rows {
        assert_eq!(row.offset, covered, "a gap or an overlap before {row:?}");
        assert_eq!(
            row.len == 0,
            row.role == Role::Group,
            "only headings are empty: {row:?}"
        );
        covered += row.len;
    }
    let fault = &explanation.fault;
    assert_eq!(
        covered, fault.start,
        "the rows do not end where the fault begins"
    );
    assert!(
        fault.start <= fault.end && fault.end <= bytes.len(),
        "the fault is at {fault:?}"
    );
    if error.is_none() {
        assert_eq!(covered, bytes.len(), "some bytes are in no row");
    }
}
