//! The messages in an input that comes with no word on how many it holds.

use crate::{
    failure::Result,
    identify::Identifier,
    outcome::{Found, Outcome},
    spelling::{Spelling, text},
    stream::Stream,
};

type Outcomes<'c> = Vec<Result<Outcome<'c>>>;

impl<'c> Identifier<'c> {
    /// As [`find`](Self::find), and where that finds none, messages one a line or back to back.
    pub fn find_all(&self, input: &[u8]) -> Outcomes<'c> {
        let whole = listed(self.find(input));
        if whole.iter().any(fits) {
            return whole;
        }
        self.one_a_line(input)
            .or_else(|| self.back_to_back(input))
            .unwrap_or(whole)
    }

    fn one_a_line(&self, input: &[u8]) -> Option<Outcomes<'c>> {
        if self.from == Some(Spelling::Raw) || !text::is_unicode(input) {
            return None;
        }
        let input = text::decode(input);
        let lines: Vec<&str> = input
            .split(['\n', '\r'])
            .filter(|line| !line.chars().all(text::is_blank) && !text::is_fence(line))
            .collect();
        let [first, .., last] = lines[..] else {
            return None;
        };
        // A line in the middle may be a message by itself and still be part of a damaged reply.
        let read = |line| listed(self.find_in_text(line));
        let is_list = read(first).iter().any(fits) || read(last).iter().any(fits);
        is_list.then(|| lines.into_iter().flat_map(read).collect())
    }

    /// Only if all fit, or else one message with bytes left over would pass for a good and a bad one.
    fn back_to_back(&self, input: &[u8]) -> Option<Outcomes<'c>> {
        let mut stream = Stream::new(self);
        stream.push(input);
        stream.push(&[]);
        let outcomes = Vec::from_iter(std::iter::from_fn(|| stream.next_message()));
        (outcomes.len() > 1 && outcomes.iter().all(fits)).then_some(outcomes)
    }
}

fn listed<'c>(found: Result<Found<'c, '_>>) -> Outcomes<'c> {
    match found {
        Ok(Found::One(outcome)) => vec![Ok(outcome)],
        Ok(Found::Many(outcomes)) => outcomes.collect(),
        Err(failure) => vec![Err(failure)],
    }
}

fn fits(outcome: &Result<Outcome<'_>>) -> bool {
    matches!(outcome, Ok(Outcome::Fits(_)))
}
