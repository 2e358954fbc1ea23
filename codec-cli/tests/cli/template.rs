//! `codec template`

use std::collections::BTreeSet;

use crate::tool::codec;

#[test]
fn every_template_encodes_as_printed() {
    for name in codec("types", "").ok().lines() {
        let template = codec(&format!("template -t {name}"), "");
        let encoded = codec(&format!("encode -t {name} --to hexc"), template.ok());
        assert_eq!(
            codec(&format!("decode -t {name} --from hexc"), encoded.ok()).ok(),
            template.ok()
        );
    }
}

#[test]
fn every_transaction_can_be_picked() {
    for (name, count) in [
        ("avalanche.x.UnsignedTx", 5),
        ("avalanche.p.UnsignedTx", 23),
        ("rivine.Transaction", 5),
    ] {
        let list = codec(&format!("template -t {name} --list"), "");
        let variants: Vec<_> = list
            .ok()
            .lines()
            .next()
            .unwrap()
            .split(' ')
            .skip(1)
            .collect();
        assert_eq!(variants.len(), count, "{variants:?}");
        let type_ids: BTreeSet<_> = variants
            .iter()
            .map(|variant| {
                let template = codec(&format!("template -t {name} --variant {variant}"), "");
                codec(&format!("encode -t {name}"), template.ok()).ok()[..12].to_owned()
            })
            .collect();
        assert_eq!(type_ids.len(), count);
    }
}

#[test]
fn lists_have_one_item_and_inner_variants_can_be_picked() {
    let tx = codec(
        "template -t avalanche.p.UnsignedTx --variant basetx --variant LockOut",
        "",
    )
    .json();
    assert_eq!(tx["outputs"].as_array().unwrap().len(), 1);
    assert_eq!(tx["outputs"][0]["output"]["type"], "stakeable.LockOut");
    assert_eq!(
        tx["inputs"][0]["input"]["signatureIndices"],
        serde_json::json!([0])
    );
}

#[test]
fn an_unknown_variant_gets_a_suggestion() {
    codec("template -t avalanche.x.UnsignedTx --variant Exprt", "")
        .fails(2, &["did you mean ExportTx?"]);
}
