//! Names that are Go's where they can be, and valid and distinct in Rust.

use std::collections::BTreeSet;

use heck::{ToSnakeCase, ToUpperCamelCase};

use super::items::{Body, Item};
use crate::go::lang::Type;
use crate::go::plan::Plan;
use crate::go::source::Program;

/// What a schema or Rust means by itself.
const RESERVED: &str = "Arc BTreeMap BTreeSet Box Cow Err None Ok Option OrderedMap PhantomData Rc Self Some String Text Vec \
    alloc bool char codec_core core f32 f64 i8 i16 i32 i64 i128 ids isize std str u8 u16 u32 u64 u128 usize \
    abstract as async await become box crate do dyn enum extern false final fn gen impl in let loop macro match mod \
    move mut override priv pub ref self static super trait true try typeof unsafe unsized use virtual where while yield";

/// Go's own for a plain name, and else one made of its parts.
pub fn of_type(ty: &Type) -> String {
    let part = |ty: &Type| capitalized(&of_type(ty));
    match ty {
        Type::Named(named) => named
            .args
            .iter()
            .fold(named.name.clone(), |name, arg| name + &part(arg)),
        Type::Basic(name) => capitalized(name),
        Type::Pointer(target) => of_type(target),
        Type::Slice(item) if matches!(**item, Type::Basic("uint8")) => "Bytes".into(),
        Type::Slice(item) => format!("{}List", part(item)),
        Type::Array(len, item) => format!("{}Array{len}", part(item)),
        Type::Map(key, value) => format!("{}{}Map", part(key), part(value)),
        Type::Interface(_) => "Any".into(),
        _ => "Struct".into(),
    }
}

fn capitalized(name: &str) -> String {
    let mut letters = name.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

fn ascii(name: &str) -> String {
    let spell = |letter: char| match letter.is_ascii() {
        true => letter.to_string(),
        false => format!("U{:x}", u32::from(letter)),
    };
    name.chars().map(spell).collect()
}

/// `FxIDs` is `fx_ids`: the `s` of a plural starts no word.
fn snake_case(name: &str) -> String {
    let mut letters: Vec<_> = ascii(name).chars().collect();
    for at in 2..letters.len() {
        let ends_word = letters
            .get(at + 1)
            .is_none_or(|next| !next.is_ascii_lowercase());
        if letters[at] == 's'
            && ends_word
            && letters[at - 2..at].iter().all(char::is_ascii_uppercase)
        {
            letters[at] = 'S';
        }
    }
    let name = String::from_iter(letters);
    // Two acronyms in a row, as in `UTXOID` and `VMID`.
    match name
        .strip_suffix("ID")
        .filter(|stem| stem.len() > 1 && !["UU", "GU"].iter().any(|word| stem.ends_with(word)))
    {
        Some(stem) => format!("{stem}_ID").to_snake_case(),
        None => name.to_snake_case(),
    }
}

/// `wanted`, or that and a number.
pub fn distinct(wanted: &str, separator: &str, taken: &mut BTreeSet<String>) -> String {
    let (mut name, mut number) = (wanted.to_owned(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{wanted}{separator}{number}");
    }
    name
}

pub fn assign(items: &mut [Item], program: &Program<'_>, plan: &Plan) {
    let rank = |item: &Item| {
        let path = item.go.named().map(|named| &named.path);
        let is_given = path.is_some_and(|path| program.is_given(path));
        (
            item.max_size.is_some(),
            is_given,
            path.is_some_and(|path| plan.homes.contains(path)),
            path.is_some(),
        )
    };
    // Of namesakes, the nearest keeps the name. The others take their packages' names before it.
    let mut taken: BTreeSet<_> = RESERVED.split(' ').map(String::from).collect();
    let keeps_name = |index: usize| {
        let item = &items[index];
        let mut rivals = items
            .iter()
            .enumerate()
            .filter(|(other, rival)| *other != index && rival.name == item.name);
        rivals.all(|(_, rival)| rank(rival) < rank(item))
            && !taken.contains(&item.name)
            && !item.name.starts_with("NonZero")
    };
    let keeps: Vec<_> = (0..items.len()).map(keeps_name).collect();
    for pass in [true, false] {
        for (item, _) in items
            .iter_mut()
            .zip(&keeps)
            .filter(|(_, keeps)| **keeps == pass)
        {
            let wanted = match item.go.named().filter(|_| !pass) {
                Some(named) => format!(
                    "{}{}",
                    named.package.to_upper_camel_case(),
                    capitalized(&item.name)
                ),
                None => item.name.clone(),
            };
            item.name = distinct(&ascii(&wanted), "", &mut taken);
        }
    }

    let names: Vec<_> = items
        .iter()
        .map(|item| (item.go.identity(), item.name.clone()))
        .collect();
    for item in items {
        let (mut taken, mut keys) = (BTreeSet::from(["Self".to_owned()]), BTreeSet::new());
        for variant in item.variants_mut() {
            let own = capitalized(&of_type(&variant.go));
            let assigned = names.iter().find(|(go, _)| *go == variant.go.identity());
            variant.name = distinct(
                &assigned.map_or_else(|| ascii(&own), |(_, name)| capitalized(name)),
                "",
                &mut taken,
            );
            let outside = variant.go.named().filter(|named| {
                !plan.homes.contains(&named.path) && !program.is_given(&named.path)
            });
            variant.key = distinct(
                &outside.map_or(own.clone(), |named| format!("{}.{own}", named.package)),
                "",
                &mut keys,
            );
        }
        if let Body::Struct(structure) = &mut item.body {
            let mut taken = BTreeSet::from_iter(structure.upgrade.map(|_| "upgrade".to_owned()));
            for field in &mut structure.fields {
                field.name = distinct(&snake_case(&field.name), "_", &mut taken);
            }
        }
    }
}
