//! `for`: unrolled where its rounds are known, and else followed in doubt until nothing changes.

use gosyn::ast::{self, Expression, Statement};
use gosyn::token::Operator;

use super::branches::Cause;
use super::machine::{Flow, Frame, Machine, Run, Stop};
use super::value::{Kind, Value};
use crate::go::source::syntax::{self, Node};

/// More rounds than any codec has IDs to fill one by one.
const MAX_ROUNDS: usize = 20_000;

impl<'a> Machine<'a> {
    /// One round of a loop. `Next` goes on to the next.
    fn round(
        &mut self,
        frame: &mut Frame<'a>,
        body: &'a ast::BlockStmt,
        label: Option<&'a str>,
    ) -> Run<Flow<'a>> {
        self.step(frame, body.pos.0)?;
        let (outer, earlier) = (self.doubt.clone(), frame.exits.len());
        let flow = self.block(frame, &body.list)?;
        let ends_here =
            |flow: &Flow<'a>| [Flow::Continue(None), Flow::Continue(label)].contains(flow);
        let mut exits = frame.exits.split_off(earlier);
        let may_go_on = exits.iter().any(ends_here);
        exits.retain(|exit| !ends_here(exit));
        if may_go_on && flow != Flow::Next && !ends_here(&flow) {
            exits.push(flow);
            frame.returned.extend(
                (flow == Flow::Return)
                    .then(|| frame.results.iter().map(|result| result.get()).collect()),
            );
        }
        if exits.is_empty() {
            self.doubt = outer;
        }
        frame.exits.extend(exits);
        Ok(if may_go_on || ends_here(&flow) {
            Flow::Next
        } else {
            flow
        })
    }

    fn any_rounds(
        &mut self,
        frame: &mut Frame<'a>,
        cause: &Cause,
        round: impl Fn(&mut Self, &mut Frame<'a>) -> Run<Flow<'a>>,
    ) -> Run<Flow<'a>> {
        // What a round makes and drops again is lost anew each time, so only a fall in the count
        // of losses says that something outside the loop has changed.
        let mut last = None;
        loop {
            let before = self.losses;
            self.perhaps(frame, cause.clone(), false, &round)?;
            let lost = self.losses - before;
            if lost == 0 || last == Some((lost, true)) {
                return Ok(Flow::Next);
            }
            last = Some((lost, last.is_some_and(|(previous, _)| previous == lost)));
        }
    }

    pub fn repeat(
        &mut self,
        frame: &mut Frame<'a>,
        repeat: &'a ast::ForStmt,
        label: Option<&'a str>,
    ) -> Run<Flow<'a>> {
        self.simple(frame, repeat.init.as_deref())?;
        let condition = |this: &mut Self, frame: &mut Frame<'a>| match repeat.cond.as_deref() {
            Some(Statement::Expr(condition)) => this.evaluate(frame, &condition.expr),
            _ => Ok(Value::of_truth(Some(true))),
        };
        let round = |this: &mut Self, frame: &mut Frame<'a>| {
            let flow = this.round(frame, &repeat.body, label)?;
            this.simple(frame, repeat.post.as_deref().filter(|_| flow == Flow::Next))?;
            Ok(flow)
        };
        let (place, exits) = (frame.place(repeat.pos), frame.exits.len());
        let mut rounds = 0;
        let help = loop {
            let goes_on = condition(self, frame)?;
            match goes_on.truth() {
                Some(false) => return Ok(Flow::Next),
                _ if goes_on.is_unknown() || frame.exits.len() > exits => break goes_on.help(),
                _ if rounds < MAX_ROUNDS => rounds += 1,
                // A long count, as for a table, ends. Nothing says that `for {}` does.
                _ if repeat.post.is_some() && repeat.cond.is_some() => break None,
                _ => return Err(Stop::Endless(place)),
            }
            match round(self, frame)? {
                Flow::Next => {}
                exit => return Ok(exit),
            }
        };
        let cause = ("the number of rounds of the loop", place, help);
        self.any_rounds(frame, &cause, |this, frame| {
            condition(this, frame)?;
            round(this, frame)
        })
    }

    pub fn range(
        &mut self,
        frame: &mut Frame<'a>,
        range: &'a ast::RangeStmt,
        label: Option<&'a str>,
    ) -> Run<Flow<'a>> {
        let mut over = self.evaluate(frame, &range.expr)?;
        if over.is_unknown() && initializes_each(range) {
            over = self.fx_list();
        }
        let over = self.behind_pointer(over);
        let over = self.convert(over, None);
        let round = |this: &mut Self, frame: &mut Frame<'a>, values: [Value<'a>; 2]| {
            this.scoped(frame, |this, frame| {
                for (target, value) in [&range.key, &range.value].into_iter().zip(values) {
                    match (target, target.as_ref().and_then(syntax::ident), range.op) {
                        (_, Some(name), Some((_, Operator::Define))) => {
                            this.define(frame, name, None, value)
                        }
                        (Some(target), ..) => this.assign(frame, target, value)?,
                        _ => {}
                    }
                }
                this.round(frame, &range.body, label)
            })
        };
        let (items, mut entries) = (over.items(), Vec::new());
        let place = frame.place(range.pos.0);
        let mut cause = (
            "the number of rounds of the loop",
            place.clone(),
            over.help(),
        );
        let count = match &over.kind {
            Kind::Map(map) if map.lost.borrow().is_none() => {
                entries.clone_from(&map.known.borrow());
                cause.0 = "the order of a map, which is random, in the loop";
                Some(entries.len()).filter(|count| *count < 2)
            }
            _ => items.as_ref().map(Vec::len).or(over.integer()),
        };
        let Some(count) = count.filter(|count| *count <= MAX_ROUNDS) else {
            let any = Value::new(Kind::Unknown(self.lose(&[over], &place)?));
            return self.any_rounds(frame, &cause, |this, frame| {
                round(this, frame, [any.clone(), any.clone()])
            });
        };
        for index in 0..count {
            let item = items
                .as_ref()
                .map_or_else(Value::unknown, |items| items[index].get());
            let pair = entries.pop().unwrap_or((Value::of_len(index), item));
            match round(self, frame, pair.into())? {
                Flow::Next => {}
                exit => return Ok(exit),
            }
        }
        Ok(Flow::Next)
    }
}

/// Whether the loop is `for _, fx := range … { fx.Initialize(vm) }`.
fn initializes_each(range: &ast::RangeStmt) -> bool {
    let item = range.value.as_ref().and_then(syntax::ident);
    syntax::nodes(&range.body.list).iter().any(|node| {
        matches!(node, Node::Call(call) if call.args.len() == 1 && matches!(&*call.func, Expression::Selector(method)
            if method.sel.name == "Initialize" && item.is_some() && syntax::ident(&method.x) == item))
    })
}
