//! Fills `fuzz/corpus/` from the vectors and the schemas. What is there already stays.

use std::{fs, io, path::Path};

use codec_tests::properties::{schema, spellings, typed_input};

fn main() -> io::Result<()> {
    let corpora = [
        ("messages", typed_input::message_seeds()),
        ("json", typed_input::json_seeds()),
        (
            "engines",
            [typed_input::message_seeds(), typed_input::json_seeds()].concat(),
        ),
        ("spellings", spellings::seeds()),
        ("schema", schema::seeds()),
    ];
    for (target, seeds) in corpora {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../fuzz/corpus")
            .join(target);
        fs::create_dir_all(&folder)?;
        for (index, seed) in seeds.iter().enumerate() {
            fs::write(folder.join(format!("seed-{index}")), seed)?;
        }
        println!("{target}: {} seeds", seeds.len());
    }
    Ok(())
}
