//! `if`, `switch` and `select`.

use std::rc::Rc;

use gosyn::ast::{self, Expression, Statement};
use gosyn::token::{Keyword, Operator};

use super::machine::{Flow, Frame, Machine, Run, Stop};
use super::value::{Kind, Value};
use crate::go::fault::Place;
use crate::go::source::syntax;

/// Why a piece of code is followed in doubt: as [`Machine::begin_doubt`] takes it.
pub type Cause = (&'static str, Place, Option<Rc<str>>);

impl<'a> Machine<'a> {
    /// Follows code that may not run. If it leaves, all that it would skip stays in doubt, unless
    /// it fails: the node is taken to start without errors.
    pub fn perhaps(
        &mut self,
        frame: &mut Frame<'a>,
        (cause, place, help): Cause,
        after_error: bool,
        work: impl FnOnce(&mut Self, &mut Frame<'a>) -> Run<Flow<'a>>,
    ) -> Run<()> {
        let (outer, exits) = (self.begin_doubt(cause, &place, help), frame.exits.len());
        let before: Vec<_> = frame.results.iter().map(|result| result.get()).collect();
        match self.scoped(frame, work) {
            Ok(Flow::Next | Flow::Fallthrough) | Err(Stop::Panic(_)) => {}
            Ok(Flow::Return) => {
                let swapped = frame.results.iter().zip(before);
                let results: Vec<_> = swapped
                    .map(|(result, before)| result.value.replace(before))
                    .collect();
                let last = frame
                    .results
                    .last()
                    .and_then(|last| last.ty.as_ref()?.named());
                let fails = last.is_some_and(|last| last.path.is_empty())
                    && results.last().is_some_and(|error| match error.kind {
                        Kind::Nil => false,
                        Kind::Unknown(_) => after_error,
                        _ => true,
                    });
                if !fails {
                    frame.returned.push(results);
                    frame.exits.push(Flow::Return);
                }
            }
            Ok(exit) => frame.exits.push(exit),
            Err(endless) => return Err(endless),
        }
        if frame.exits.len() == exits {
            self.doubt = outer;
        }
        Ok(())
    }

    pub fn branch(&mut self, frame: &mut Frame<'a>, branch: &'a ast::IfStmt) -> Run<Flow<'a>> {
        self.simple(frame, branch.init.as_deref())?;
        let condition = self.evaluate(frame, &branch.cond)?;
        let then = |this: &mut Self, frame: &mut Frame<'a>| this.block(frame, &branch.body.list);
        let otherwise = |this: &mut Self, frame: &mut Frame<'a>| match &branch.else_ {
            Some(statement) => this.statement(frame, statement, None),
            None => Ok(Flow::Next),
        };
        match condition.truth() {
            Some(true) => then(self, frame),
            Some(false) => otherwise(self, frame),
            None => {
                let cause = ("the condition", frame.place(branch.pos), condition.help());
                let after_error = matches!(&branch.cond, Expression::Operation(test)
                    if test.op == Operator::NotEqual && test.y.as_deref().and_then(syntax::ident) == Some("nil"));
                self.perhaps(frame, cause.clone(), after_error, then)?;
                self.perhaps(frame, cause, false, otherwise)?;
                Ok(Flow::Next)
            }
        }
    }

    /// A statement that `break` can leave.
    pub fn breakable(
        &mut self,
        frame: &mut Frame<'a>,
        statement: &'a Statement,
        label: Option<&'a str>,
    ) -> Run<Flow<'a>> {
        let (outer, earlier) = (self.doubt.clone(), frame.exits.len());
        let flow = self.scoped(frame, |this, frame| match statement {
            Statement::For(repeat) => this.repeat(frame, repeat, label),
            Statement::Range(range) => this.range(frame, range, label),
            Statement::Switch(switch) => this.switch(frame, switch),
            Statement::TypeSwitch(switch) => this.type_switch(frame, switch),
            Statement::Select(select) => {
                for case in &select.body.body {
                    this.perhaps(
                        frame,
                        ("the `select`", frame.place(select.pos), None),
                        false,
                        |this, frame| {
                            this.simple(frame, case.comm.as_deref())?;
                            this.statements(frame, &case.body)
                        },
                    )?;
                }
                Ok(Flow::Next)
            }
            _ => Ok(Flow::Next),
        })?;
        let ends_here = |flow: &Flow<'a>| [Flow::Break(None), Flow::Break(label)].contains(flow);
        let mut exits = frame.exits.split_off(earlier);
        let may_have_left = exits.iter().any(ends_here);
        exits.retain(|exit| !ends_here(exit));
        // An exit that comes after a doubtful `break` is doubtful itself.
        if may_have_left && flow != Flow::Next && !ends_here(&flow) {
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
        Ok(if may_have_left || ends_here(&flow) {
            Flow::Next
        } else {
            flow
        })
    }

    fn switch(&mut self, frame: &mut Frame<'a>, switch: &'a ast::SwitchStmt) -> Run<Flow<'a>> {
        self.simple(frame, switch.init.as_deref())?;
        let tag = match &switch.tag {
            Some(tag) => self.evaluate(frame, tag)?,
            None => Value::of_truth(Some(true)),
        };
        self.cases(
            frame,
            &switch.block,
            frame.place(switch.pos),
            |this, frame, case| {
                let case = this.evaluate(frame, case)?;
                Ok(this.binary(&tag, Operator::Equal, &case))
            },
        )
    }

    fn type_switch(
        &mut self,
        frame: &mut Frame<'a>,
        switch: &'a ast::TypeSwitchStmt,
    ) -> Run<Flow<'a>> {
        self.simple(frame, switch.init.as_deref())?;
        let (name, guard) = match switch.tag.as_deref() {
            Some(Statement::Assign(assign)) => (
                assign.left.first().and_then(syntax::ident),
                assign.right.first(),
            ),
            Some(Statement::Expr(statement)) => (None, Some(&statement.expr)),
            _ => (None, None),
        };
        let value = match guard {
            Some(Expression::TypeAssert(assertion)) => self.evaluate(frame, &assertion.left)?,
            _ => Value::unknown(),
        };
        self.define(frame, name.unwrap_or("_"), None, value.clone());
        self.cases(
            frame,
            &switch.block,
            frame.place(switch.pos),
            |this, frame, case| {
                Ok(Value::of_truth(match syntax::ident(case) {
                    Some("nil") => value.equals(&Value::new(Kind::Nil)),
                    _ => this.has_type(&value, &this.resolver.ty(&frame.scope, case)),
                }))
            },
        )
    }

    fn cases(
        &mut self,
        frame: &mut Frame<'a>,
        cases: &'a ast::CaseBlock,
        place: Place,
        matches: impl Fn(&mut Self, &mut Frame<'a>, &'a Expression) -> Run<Value<'a>>,
    ) -> Run<Flow<'a>> {
        let run_from = |this: &mut Self, frame: &mut Frame<'a>, first: usize| {
            for case in &cases.body[first..] {
                match this.block(frame, &case.body)? {
                    Flow::Fallthrough => {}
                    flow => return Ok(flow),
                }
            }
            Ok(Flow::Next)
        };
        let mut last = cases
            .body
            .iter()
            .position(|case| case.tok == Keyword::Default);
        let (mut possible, mut help) = (Vec::new(), None);
        'search: for (index, case) in cases.body.iter().enumerate() {
            for expression in &case.list {
                let verdict = matches(self, frame, expression)?;
                match verdict.truth() {
                    Some(true) => {
                        last = Some(index);
                        break 'search;
                    }
                    Some(false) => {}
                    None => {
                        possible.push(index);
                        help = help.or(verdict.help());
                    }
                }
            }
        }
        if possible.is_empty() {
            return last.map_or(Ok(Flow::Next), |index| run_from(self, frame, index));
        }
        possible.dedup();
        for index in possible.into_iter().chain(last) {
            let cause = ("the `switch`", place.clone(), help.clone());
            self.perhaps(frame, cause, false, |this, frame| {
                run_from(this, frame, index)
            })?;
        }
        Ok(Flow::Next)
    }
}
