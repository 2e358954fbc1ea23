//! Answers as JSON, in the shapes that `site/codec/types.ts` declares.

use codec_core::{Error, Explanation, Role, Row, json::Value};
use codec_inspect::{Attempt, Failure, Fit, table, terminal};
use wasm_bindgen::JsValue;

type Json = Value<'static>;

/// A failure on its way to JavaScript, which catches it as JSON text.
pub struct Thrown(Failure);

impl From<Failure> for Thrown {
    fn from(failure: Failure) -> Self {
        Self(failure)
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        problem(&thrown.0).to_string().into()
    }
}

/// Leaves out the keys whose value is null.
fn object(members: Vec<(&'static str, Json)>) -> Json {
    let present = members.into_iter().filter(|member| member.1 != Value::Null);
    Value::Object(present.map(|(key, value)| (key.into(), value)).collect())
}

/// It may quote the input, whose control codes could reorder the text round it.
fn text(text: &str) -> Json {
    terminal::escape_lines(text).into_owned().into()
}

fn texts(all: &[String]) -> Json {
    Value::Array(all.iter().map(|each| text(each)).collect())
}

fn number(number: usize) -> Json {
    Value::Unsigned(number as u64)
}

fn problem(failure: &Failure) -> Json {
    let path = Some(failure.path()).filter(|path| !path.is_empty());
    object(vec![
        ("message", text(failure.message())),
        ("hints", texts(failure.hints())),
        ("offset", failure.offset().map_or(Value::Null, number)),
        ("path", path.map_or(Value::Null, text)),
        ("rule", failure.rule().map_or(Value::Null, text)),
    ])
}

fn reading(attempt: &Attempt<'_>) -> Vec<(&'static str, Json)> {
    let note = attempt.repair.map(|repair| repair.remark().into());
    vec![
        ("type", attempt.ty.name().to_owned().into()),
        ("bytes", const_hex::encode(&attempt.bytes).into()),
        ("note", note.unwrap_or(Value::Null)),
    ]
}

pub fn fits(fits: &[Fit<'_>]) -> Json {
    let others = fits[1..].iter().map(|fit| object(reading(&fit.attempt)));
    let mut members = reading(&fits[0].attempt);
    members.push(("others", Value::Array(others.collect())));
    object(members)
}

pub fn refusal(nearest: Option<&Attempt<'_>>, failure: &Failure) -> Json {
    let nearest = nearest.map(|attempt| object(reading(attempt)));
    object(vec![
        ("error", problem(failure)),
        ("nearest", nearest.unwrap_or(Value::Null)),
    ])
}

pub fn verdict(not_run: Result<Vec<String>, Error>) -> Json {
    object(match not_run {
        Ok(rules) if rules.is_empty() => vec![("status", "ok".into())],
        Ok(rules) => vec![("status", "not checked".into()), ("rules", texts(&rules))],
        Err(error) => vec![
            ("status", "broken".into()),
            ("error", problem(&error.into())),
        ],
    })
}

pub fn explanation(
    attempt: &Attempt<'_>,
    Explanation { rows, fault, .. }: &Explanation,
    failure: Option<&Failure>,
) -> Json {
    let rows = rows.iter().map(|each| row(each, &attempt.bytes));
    let mut members = reading(attempt);
    members.push(("rows", Value::Array(rows.collect())));
    members.extend(failure.map(|failure| {
        let fault = object(vec![
            ("offset", number(fault.start)),
            ("length", number(fault.len())),
            ("error", problem(failure)),
        ]);
        ("fault", fault)
    }));
    object(members)
}

fn row(row: &Row, bytes: &[u8]) -> Json {
    let role = match row.role {
        Role::Group => "group",
        Role::Version => "version",
        Role::TypeId => "typeId",
        Role::Count => "count",
        Role::Length => "length",
        Role::Flag => "flag",
        Role::Value => "value",
        _ => "bytes",
    };
    let value = table::describe(row, &bytes[row.offset..row.offset + row.len], true);
    object(vec![
        ("offset", number(row.offset)),
        ("length", number(row.len)),
        ("depth", number(row.depth)),
        ("label", text(&row.label)),
        ("role", role.into()),
        ("value", text(&value)),
    ])
}
