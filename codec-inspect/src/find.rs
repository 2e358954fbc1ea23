//! Finds each message in an input, and its type.

use std::{borrow::Cow, iter};

use codec_core::json;

use crate::{
    failure::{Failure, Result},
    identify::Identifier,
    lists,
    outcome::{Fit, Found, Outcome},
    spelling::{
        self, Readings, Spelling,
        rpc::{self, Content, Entries, Entry, Origin, Wanted},
        text,
    },
};

impl<'c> Identifier<'c> {
    /// The messages in any input: bytes in any spelling, JSON, a node's reply or a `curl` command.
    pub fn find<'a>(&'a self, input: &'a [u8]) -> Result<Found<'c, 'a>> {
        let as_text = |text| match text {
            Cow::Borrowed(text) => self.entries(text),
            Cow::Owned(text) => self.entries(&text).map(rpc::into_owned),
        };
        let as_raw = |readings| vec![Ok(Entry::bare(Content::Bytes(readings)))];
        let entries = spelling::text_or_raw(input, self.from, as_text, as_raw)?;
        // A character that was lost from a comment does no harm, but from a name it changes the bytes.
        let is_json = |entry: &Entry<'_>| matches!(entry.content, Content::Json(_));
        if entries.iter().flatten().any(is_json) && !text::is_unicode(input) {
            return Err(spelling::not_unicode().into());
        }
        self.found(entries)
    }

    /// The same for input that is known to be text.
    pub fn find_in_text<'a>(&'a self, text: &'a str) -> Result<Found<'c, 'a>> {
        // A whole message cannot be a shorter one with a checksum, which saves hashing it. A node's
        // hex has a checksum, and `0x` in front.
        if let Some(ty) = self
            .prefix_free
            .filter(|_| self.from.is_none() && !text.starts_with("0x"))
            && let Some(readings) = spelling::read_clean(text, Some(Spelling::Hex))
            && let bytes = &readings.candidates[0].bytes
            && let Some(value) = ty.try_decode(bytes, self.limits)
        {
            let fit = Fit::new(ty, bytes, value);
            return Ok(Found::One(Outcome::Fits(vec![fit])));
        }
        match spelling::read_clean(text, self.from) {
            Some(readings) => self.in_bytes(readings, Origin::default()),
            None => self.found(self.entries(text)?),
        }
    }

    /// The messages in JSON, where a string is a value and spells no bytes.
    pub fn find_in_json<'a>(&'a self, text: &'a str) -> Result<Found<'c, 'a>> {
        // The usual line of a long stream needs no tree.
        if let Some(ty) = self.named()
            && let Ok(fit) = ty
                .parse_json(text)
                .and_then(|value| self.encoded(ty, value))
        {
            return Ok(Found::One(Outcome::Fits(vec![fit])));
        }
        match spelling::json_entries(text, &|json| self.is_message(json))? {
            Ok(entries) => self.found(entries),
            Err(error) => match self.spelled_value(text) {
                Some(entries) => self.found(entries),
                None if ["0x", "00"]
                    .iter()
                    .any(|start| text::unfence(text).trim_start().starts_with(start)) =>
                {
                    Err(Failure::from(error)
                        .hint("the input looks like bytes, which `codec decode` takes"))
                }
                None => Err(error.into()),
            },
        }
    }

    /// What one message's bytes are. A counted list is one message here.
    pub fn identify(&self, readings: Readings) -> Result<Outcome<'c>> {
        let fits = self.fits(&readings)?;
        if fits.is_empty() {
            return self.likeliest(readings).map(Outcome::Miss);
        }
        Ok(Outcome::Fits(fits))
    }

    fn entries<'a>(&self, text: &'a str) -> Result<Entries<'a>, spelling::Error> {
        match self.spelled_value(text).filter(|_| self.from.is_none()) {
            Some(entries) => Ok(entries),
            None => spelling::entries(text, Wanted::Any(self.from), &|json| self.is_message(json)),
        }
    }

    /// An Avalanche ID or address as people write it, such as `NodeID-…`: its JSON without the quotes.
    fn spelled_value<'a>(&self, text: &'a str) -> Option<Entries<'a>> {
        let ty = self
            .named()
            .filter(|ty| ty.is_in("avalanche") && ty.version().is_none())?;
        let json = json::Value::from(text::unquote(text::unfence(text)));
        ty.read_json(&json).ok()?;
        Some(vec![Ok(Entry::bare(Content::Json(json)))])
    }

    fn found<'a>(&'a self, mut entries: Entries<'a>) -> Result<Found<'c, 'a>> {
        if entries.len() == 1 {
            return self.in_entry(entries.remove(0)?);
        }
        let outcomes = entries.into_iter().flat_map(|entry| {
            match entry
                .map_err(Failure::from)
                .and_then(|entry| self.in_entry(entry))
            {
                Ok(Found::Many(outcomes)) => outcomes,
                Ok(Found::One(outcome)) => Box::new(iter::once(Ok(outcome))),
                Err(failure) => Box::new(iter::once(Err(failure))),
            }
        });
        Ok(Found::Many(Box::new(outcomes)))
    }

    fn in_entry<'a>(&'a self, Entry { content, origin }: Entry<'_>) -> Result<Found<'c, 'a>> {
        match content {
            Content::Bytes(readings) => self.in_bytes(readings, origin),
            Content::Json(json) => Ok(Found::One(of_family(self.json_fits(&json)?, origin))),
        }
    }

    fn in_bytes<'a>(&'a self, mut readings: Readings, origin: Origin) -> Result<Found<'c, 'a>> {
        if origin.is_versioned && self.named().is_some_and(|ty| ty.version().is_none()) {
            for reading in &mut readings.candidates {
                if reading.bytes.starts_with(&[0, 0]) {
                    reading.bytes.drain(..2);
                }
            }
        }
        let mut fits = self.fits(&readings)?;
        let mut may_be_list = self.named().is_none();
        if fits.is_empty()
            && let Some(list) = self.named().and_then(|ty| lists::list_of(ty.name()))
            && let Ok(list) = self.catalog.find(list, self.format)
        {
            (fits, may_be_list) = (self.fits_among(&[list], None, &readings)?, true);
        }
        match &fits[..] {
            [] => Ok(Found::One(Outcome::Miss(self.likeliest(readings)?))),
            [only] if may_be_list && lists::is_list(&only.value) => self.items(fits.remove(0)),
            _ => Ok(Found::One(of_family(fits, origin))),
        }
    }

    fn items<'a>(&'a self, list: Fit<'c>) -> Result<Found<'c, 'a>> {
        let name = lists::item_of(list.attempt.ty.name()).expect("a list's type");
        let ty = self.catalog.find(name, self.format)?;
        let values = (0..).map_while(move |index| lists::item(&list.value, index));
        let outcomes = values.map(move |value| Ok(Outcome::Fits(vec![self.encoded(ty, value)?])));
        Ok(Found::Many(Box::new(outcomes)))
    }
}

/// Keeps the fits of the chain that the reply came from, if there are such.
fn of_family(mut fits: Vec<Fit<'_>>, origin: Origin) -> Outcome<'_> {
    let is_of_it = |fit: &Fit<'_>| {
        origin
            .family
            .is_some_and(|family| fit.attempt.ty.is_in(family))
    };
    if fits.iter().any(is_of_it) {
        fits.retain(is_of_it);
    }
    Outcome::Fits(fits)
}
