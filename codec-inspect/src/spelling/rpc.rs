//! Finds the messages in a node's reply, or in the request that sent one.
//!
//! A message's own JSON can have the keys of a reply, as a block has `tx`. So an object is opened
//! only if its keys show it to be a wrapper, or if it is no message and holds spelled bytes.

use std::borrow::Cow;

use codec_core::json::{self, Value};

use super::{
    error::Error,
    kind::Spelling,
    readings::{Readings, read_data},
    text::Excerpt,
};

/// The keys under which nodes put messages, or what leads to them. The first that is there counts.
const CARRIERS: [&str; 19] = [
    "result",
    "params",
    "rawblock",
    "rawtransaction",
    "blockExtraData",
    "tx",
    "block",
    "utxos",
    "stakedOutputs",
    "bytes",
    "containers",
    "signedMessage",
    "signed-message",
    "message",
    "hex",
    "data",
    "transactions",
    "transaction",
    "storageKeys",
];

/// Keys that no shipped message has.
const MARKS: [&str; 7] = [
    "jsonrpc",
    "encoding",
    "hashtype",
    "rawblock",
    "rawtransaction",
    "blockExtraData",
    "storageKeys",
];

/// Keys that stand beside a carrier in a wrapper that has no mark.
const COMPANIONS: [&str; 6] = [
    "id",
    "error",
    "method",
    "numFetched",
    "endIndex",
    "blockHeight",
];

/// What a command takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// JSON, or bytes in this spelling or else in any.
    Any(Option<Spelling>),
    /// JSON only, so a string is a value and spells no bytes.
    Json,
}

/// One message, not yet decoded.
pub(crate) struct Entry<'a> {
    pub content: Content<'a>,
    pub origin: Origin,
}

pub(crate) enum Content<'a> {
    Bytes(Readings),
    Json(Value<'a>),
}

/// What the reply round a message says of it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Origin {
    spelling: Option<Spelling>,
    /// The start of its type's name, to break a tie.
    pub family: Option<&'static str>,
    /// It has a codec version even if its type has none.
    pub is_versioned: bool,
}

pub(crate) type Entries<'a> = Vec<Result<Entry<'a>, Error>>;
type Members<'a> = Vec<(Cow<'a, str>, Value<'a>)>;

impl<'a> Entry<'a> {
    pub fn bare(content: Content<'a>) -> Self {
        Self {
            content,
            origin: Origin::default(),
        }
    }
}

pub(crate) fn into_owned(entries: Entries<'_>) -> Entries<'static> {
    let own = |Entry { content, origin }| Entry {
        content: match content {
            Content::Bytes(readings) => Content::Bytes(readings),
            Content::Json(json) => Content::Json(json.into_owned()),
        },
        origin,
    };
    entries.into_iter().map(|entry| entry.map(own)).collect()
}

/// The messages in `documents`, in order.
pub(super) fn entries<'a>(
    documents: Vec<Value<'a>>,
    wanted: Wanted,
    is_message: &dyn Fn(&Value<'_>) -> bool,
) -> Entries<'a> {
    let mut search = Search {
        wanted,
        is_message,
        found: Vec::new(),
    };
    for document in documents {
        match document {
            // Only a reply can say that it has nothing: alone, these are values.
            Value::Null => search.keep(document, Origin::default()),
            Value::Array(ref items) if !items.iter().any(|item| search.may_be_item(item)) => {
                search.keep(document, Origin::default());
            }
            _ => search.visit(document, Origin::default()),
        }
    }
    search.found
}

struct Search<'a, 's> {
    wanted: Wanted,
    is_message: &'s dyn Fn(&Value<'_>) -> bool,
    found: Entries<'a>,
}

impl<'a> Search<'a, '_> {
    fn may_be_item(&self, item: &Value<'_>) -> bool {
        self.wanted != Wanted::Json || matches!(item, Value::Object(_) | Value::String(_))
    }

    fn keep(&mut self, json: Value<'a>, origin: Origin) {
        let content = Content::Json(json);
        self.found.push(Ok(Entry { content, origin }));
    }

    fn keep_bytes(&mut self, text: &str, from: Option<Spelling>, origin: Origin) {
        let entry = match read_data(Excerpt::new(text).unquoted(), from.or(origin.spelling)) {
            Ok(readings) => Ok(Entry {
                content: Content::Bytes(readings),
                origin,
            }),
            Err(error) => Err(Error(format!("in the reply's data: {error}"))),
        };
        self.found.push(entry);
    }

    fn visit(&mut self, value: Value<'a>, origin: Origin) {
        match (value, self.wanted) {
            (Value::String(text), Wanted::Any(from)) => self.keep_bytes(&text, from, origin),
            (value, Wanted::Any(from)) if is_byte_array(&value) => {
                self.keep_bytes(&value.to_string(), from, origin);
            }
            (value @ Value::Array(_), _) if (self.is_message)(&value) => self.keep(value, origin),
            (Value::Array(items), _) => items.into_iter().for_each(|item| self.visit(item, origin)),
            (Value::Null, _) => self
                .found
                .push(Err(Error("the reply's result is null".into()))),
            (value, _) if !self.is_wrapper(&value) => self.keep(without_short_id(value), origin),
            (value, _) => match refuse_error(&value) {
                Ok(()) => self.open(value, origin),
                Err(error) => self.found.push(Err(error)),
            },
        }
    }

    fn is_wrapper(&self, value: &Value<'_>) -> bool {
        let Value::Object(members) = value else {
            return false;
        };
        let inside = carrier(value).and_then(|key| member(value, key));
        let has_error = member(value, "error").is_some_and(|error| *error != Value::Null);
        if inside.is_none() && !has_error {
            return false;
        }
        let mut keys = members.iter().map(|(key, _)| &**key);
        let is_marked = keys.clone().any(|key| MARKS.contains(&key));
        let is_bare = keys.all(|key| Some(key) == carrier(value) || COMPANIONS.contains(&key));
        let has_bytes =
            self.wanted != Wanted::Json && (has_error || inside.is_some_and(leads_to_bytes));
        (is_marked || is_bare || has_bytes) && !(self.is_message)(value)
    }

    fn open(&mut self, wrapper: Value<'a>, outer: Origin) {
        let key = carrier(&wrapper).unwrap_or_default();
        let origin = origin_of(&wrapper, key, outer);
        let Value::Object(members) = wrapper else {
            return;
        };
        match (key, take(members, key), self.wanted) {
            // Go writes an empty list as `null`, and a block without atomic transactions has no bytes.
            ("utxos" | "stakedOutputs" | "containers" | "transactions", Value::Null, _) => {}
            ("blockExtraData", Value::String(text), _) if text == "0x" => {}
            // An access list cuts one message into keys of 32 bytes.
            ("storageKeys", Value::Array(keys), Wanted::Any(from)) => {
                let keys = keys.iter().map(|key| key.expect_str().unwrap_or("?"));
                self.keep_bytes(&Vec::from_iter(keys).join(" "), from, origin);
            }
            ("params", inside, _) if !leads_to_bytes(&inside) && carrier(&inside).is_none() => {
                let message = "the request holds no message: send it, and give the node's reply";
                self.found.push(Err(Error(message.into())));
            }
            (_, inside, _) => self.visit(inside, origin),
        }
    }
}

/// The key of `object` that leads to its messages.
fn carrier(object: &Value<'_>) -> Option<&'static str> {
    // Rivine's explorer fills the keys that do not count with zeros.
    match text_of(object, "hashtype") {
        Some("blockid") => Some("block"),
        Some("transactionid") => Some("transaction"),
        Some(_) => Some("transactions"),
        None => CARRIERS
            .into_iter()
            .find(|key| member(object, key).is_some()),
    }
}

fn origin_of(wrapper: &Value<'_>, carrier: &str, outer: Origin) -> Origin {
    let spelling = match text_of(wrapper, "encoding") {
        Some("hex" | "hexc") => Some(Spelling::Hexc),
        Some("hexnc") => Some(Spelling::Hex),
        Some("cb58") => Some(Spelling::Cb58),
        Some("base64") => Some(Spelling::Base64),
        _ => outer.spelling,
    };
    let last_address = member(wrapper, "endIndex").map(|end| text_of(end, "address"));
    let service = last_address.flatten().or(text_of(wrapper, "method"));
    let family = match service.and_then(|name| name.split(['-', '.']).next()) {
        Some("P" | "platform") => Some("avalanche.p"),
        Some("avax") => Some("avalanche.c"),
        // The C-Chain's UTXOs are the X-Chain's type.
        Some("X" | "C" | "avm") => Some("avalanche.x"),
        // Only `platform.getRewardUTXOs` counts its UTXOs and has no next page.
        None if last_address.is_none()
            && carrier == "utxos"
            && member(wrapper, "numFetched").is_some() =>
        {
            Some("avalanche.p")
        }
        _ if carrier == "stakedOutputs" => Some("avalanche.p"),
        _ => outer.family,
    };
    Origin {
        spelling,
        family,
        is_versioned: carrier == "stakedOutputs",
    }
}

fn leads_to_bytes(value: &Value<'_>) -> bool {
    match value {
        Value::String(_) => true,
        Value::Array(items) => is_byte_array(value) || items.first().is_some_and(leads_to_bytes),
        _ => carrier(value)
            .and_then(|key| member(value, key))
            .is_some_and(leads_to_bytes),
    }
}

fn is_byte_array(value: &Value<'_>) -> bool {
    let is_number = |item: &Value<'_>| matches!(item, Value::Unsigned(_));
    matches!(value, Value::Array(items) if !items.is_empty() && items.iter().all(is_number))
}

/// Rivine's `/consensus/transactions` puts this key beside a transaction's own.
fn without_short_id(mut value: Value<'_>) -> Value<'_> {
    if member(&value, "version").is_some()
        && let Value::Object(members) = &mut value
    {
        members.retain(|(key, _)| key != "shortid");
    }
    value
}

pub(crate) fn member<'j, 'a>(object: &'j Value<'a>, key: &str) -> Option<&'j Value<'a>> {
    let Value::Object(members) = object else {
        return None;
    };
    let found = members.iter().rfind(|(name, _)| name == key);
    found.map(|(_, value)| value)
}

pub(crate) fn text_of<'j>(object: &'j Value<'_>, key: &str) -> Option<&'j str> {
    match member(object, key)? {
        Value::String(text) => Some(text),
        _ => None,
    }
}

fn take<'a>(members: Members<'a>, key: &str) -> Value<'a> {
    let found = members.into_iter().rfind(|(name, _)| name == key);
    found.map_or(Value::Null, |(_, value)| value)
}

/// Fails with the node's own words if `text` is a reply that holds an error.
pub fn check(text: &str) -> Result<(), Error> {
    json::parse(text).map_or(Ok(()), |reply| refuse_error(&reply))
}

fn refuse_error(reply: &Value<'_>) -> Result<(), Error> {
    let Some(error) = member(reply, "error").filter(|error| **error != Value::Null) else {
        return Ok(());
    };
    let message = match member(error, "message").unwrap_or(error) {
        Value::String(text) => text.to_string(),
        other => other.to_string(),
    };
    let message: String = message.chars().take(400).collect();
    let code = match member(error, "code") {
        Some(code @ (Value::Signed(_) | Value::Unsigned(_))) => format!(" (code {code})"),
        _ => String::new(),
    };
    Err(Error(format!(
        "the RPC reply holds an error: {message}{code}"
    )))
}
