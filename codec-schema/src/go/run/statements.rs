//! Statements in a row: declarations, assignments and returns.

use std::rc::Rc;

use gosyn::ast::{self, DeclStmt, Expression, Statement};
use gosyn::token::{Keyword, Operator};

use super::machine::{Flow, Frame, Machine, Run};
use super::value::{Kind, Value};
use crate::go::fault::{Fault, Place};
use crate::go::lang::{Constant, Type};
use crate::go::source::syntax;

impl<'a> Machine<'a> {
    /// Runs `work` in a block of its own.
    pub fn scoped<T>(
        &mut self,
        frame: &mut Frame<'a>,
        work: impl FnOnce(&mut Self, &mut Frame<'a>) -> T,
    ) -> T {
        let (outer, locals, types) = (frame.block, frame.locals.len(), frame.scope.types.len());
        frame.block = locals;
        let result = work(self, frame);
        frame.block = outer;
        frame.locals.truncate(locals);
        frame.scope.types.truncate(types);
        result
    }

    pub fn block(&mut self, frame: &mut Frame<'a>, statements: &'a [Statement]) -> Run<Flow<'a>> {
        self.scoped(frame, |this, frame| this.statements(frame, statements))
    }

    pub fn statements(
        &mut self,
        frame: &mut Frame<'a>,
        statements: &'a [Statement],
    ) -> Run<Flow<'a>> {
        for statement in statements {
            match self.statement(frame, statement, None)? {
                Flow::Next => {}
                exit => return Ok(exit),
            }
        }
        Ok(Flow::Next)
    }

    pub fn simple(&mut self, frame: &mut Frame<'a>, statement: Option<&'a Statement>) -> Run<()> {
        statement.map_or(Ok(()), |statement| {
            self.statement(frame, statement, None).map(drop)
        })
    }

    pub fn statement(
        &mut self,
        frame: &mut Frame<'a>,
        statement: &'a Statement,
        label: Option<&'a str>,
    ) -> Run<Flow<'a>> {
        match statement {
            Statement::Block(block) => return self.block(frame, &block.list),
            Statement::Label(labelled) => {
                return self.statement(frame, &labelled.stmt, Some(&labelled.name.name));
            }
            Statement::If(branch) => {
                return self.scoped(frame, |this, frame| this.branch(frame, branch));
            }
            Statement::Switch(_)
            | Statement::TypeSwitch(_)
            | Statement::Select(_)
            | Statement::For(_)
            | Statement::Range(_) => {
                return self.breakable(frame, statement, label);
            }
            Statement::Branch(jump) => {
                let label = jump.ident.as_ref().map(|label| label.name.as_str());
                return Ok(match jump.key {
                    Keyword::Break => Flow::Break(label),
                    Keyword::Continue => Flow::Continue(label),
                    Keyword::FallThrough => Flow::Fallthrough,
                    // A function with `goto` is followed in doubt, line by line.
                    _ => Flow::Next,
                });
            }
            Statement::Return(exit) => {
                if !exit.ret.is_empty() {
                    let values = self.spread(frame, &exit.ret, frame.results.len())?;
                    for (result, value) in frame.results.iter().zip(values) {
                        result
                            .value
                            .replace(self.convert(value, result.ty.as_ref()));
                    }
                }
                return Ok(Flow::Return);
            }
            Statement::Expr(statement) => _ = self.evaluate(frame, &statement.expr)?,
            Statement::Assign(assign) => self.assignment(frame, assign)?,
            Statement::IncDec(step) => {
                self.update(frame, &step.expr, step.op, Value::of(Constant::Integer(1)))?
            }
            Statement::Declaration(declaration) => self.declaration(frame, declaration)?,
            Statement::Defer(defer) => {
                let (callee, arguments) = (
                    self.evaluate(frame, &defer.call.func)?,
                    self.arguments(frame, &defer.call)?,
                );
                frame.deferred.push((
                    callee,
                    arguments,
                    frame.place(defer.pos),
                    self.doubt.clone(),
                ));
            }
            Statement::Go(go) => {
                let outer =
                    self.begin_doubt("the timing of the goroutine", &frame.place(go.pos), None);
                let called = self.call(frame, &go.call);
                self.doubt = outer;
                called?;
            }
            Statement::Send(send) => {
                let value = self.evaluate(frame, &send.value)?;
                self.misplace(value, &frame.place(send.pos))?;
            }
            Statement::Empty(_) => {}
        }
        Ok(Flow::Next)
    }

    /// Puts a value where it cannot be found again.
    fn misplace(&mut self, value: Value<'a>, place: &Place) -> Run<()> {
        let codecs = self.lose(&[value], place)?.codecs;
        let fault = Fault::at(place, "cannot follow the codec from here")
            .help("name the function that sets up the codec with `--entry`");
        self.distrust(codecs, &fault);
        Ok(())
    }

    /// `count` values, from as many expressions or from one that gives several.
    pub fn spread(
        &mut self,
        frame: &mut Frame<'a>,
        expressions: &'a [Expression],
        count: usize,
    ) -> Run<Vec<Value<'a>>> {
        let value = match expressions {
            [Expression::TypeAssert(assertion)] if count == 2 => {
                return self.assertion(frame, assertion).map(Vec::from);
            }
            [Expression::Index(index)] if count == 2 => {
                return self.index(frame, index).map(Vec::from);
            }
            [one] if count > 1 => self.evaluate(frame, one)?,
            _ => {
                return expressions
                    .iter()
                    .map(|expression| self.evaluate(frame, expression))
                    .collect();
            }
        };
        Ok(match value.kind {
            Kind::Tuple(values) if values.len() == count => values,
            _ => vec![value.derived(); count],
        })
    }

    pub fn define(
        &mut self,
        frame: &mut Frame<'a>,
        name: &'a str,
        ty: Option<Type>,
        value: Value<'a>,
    ) {
        if name != "_" {
            let ty = ty.or_else(|| value.ty.clone().filter(|_| !value.boxed));
            frame.locals.push((name, self.variable(ty, value)));
        }
    }

    fn assignment(&mut self, frame: &mut Frame<'a>, assign: &'a ast::AssignStmt) -> Run<()> {
        let values = self.spread(frame, &assign.right, assign.left.len())?;
        // `a, b = b, a` must not see its own first half.
        let values: Vec<_> = values
            .into_iter()
            .map(|value| self.convert(value, None))
            .collect();
        for (target, value) in assign.left.iter().zip(values) {
            let is_new = |name: &&str| {
                frame.locals[frame.block..]
                    .iter()
                    .all(|(known, _)| known != name)
            };
            match (assign.op, syntax::ident(target).filter(is_new)) {
                (Operator::Define, Some(name)) => self.define(frame, name, None, value),
                (Operator::Define | Operator::Assign, _) => self.assign(frame, target, value)?,
                (operator, _) => self.update(frame, target, operator, value)?,
            }
        }
        Ok(())
    }

    fn update(
        &mut self,
        frame: &mut Frame<'a>,
        target: &'a Expression,
        operator: Operator,
        right: Value<'a>,
    ) -> Run<()> {
        let left = self.evaluate(frame, target)?;
        let value = self.binary(&left, operator, &right);
        self.assign(frame, target, value)
    }

    pub fn assign(
        &mut self,
        frame: &mut Frame<'a>,
        target: &'a Expression,
        value: Value<'a>,
    ) -> Run<()> {
        let place = frame.scope.place(target);
        if syntax::ident(target) == Some("_") {
            return Ok(());
        }
        let variable = match target {
            Expression::Index(index) => {
                let (holder, key) = (
                    self.evaluate(frame, &index.left)?,
                    self.evaluate(frame, &index.index)?,
                );
                if let Kind::Map(entries) = &holder.kind {
                    let value = match holder.ty.as_ref().map(|ty| self.resolver.underlying(ty)) {
                        Some(Type::Map(_, item)) => self.convert(value, Some(&item)),
                        _ => value,
                    };
                    return self.set_entry(entries, key, Some(value), &place);
                }
                let items = self.behind_pointer(holder).items().unwrap_or_default();
                let item = key
                    .integer()
                    .and_then(|index: usize| items.get(index).cloned());
                if item.is_none() && !items.is_empty() {
                    let outer = self.begin_doubt("the index", &place, key.help());
                    let stored = items
                        .iter()
                        .try_for_each(|item| self.store(item, value.clone(), &place));
                    self.doubt = outer;
                    return stored;
                }
                item
            }
            _ => self.address(frame, target)?.ok(),
        };
        match variable {
            Some(variable) => self.store(&variable, value, &place),
            None => self.misplace(value, &place),
        }
    }

    fn declaration(&mut self, frame: &mut Frame<'a>, declaration: &'a DeclStmt) -> Run<()> {
        match declaration {
            DeclStmt::Variable(group) => {
                for spec in &group.specs {
                    let ty = spec
                        .typ
                        .as_ref()
                        .map(|ty| self.resolver.ty(&frame.scope, ty));
                    let mut values = self
                        .spread(frame, &spec.values, spec.name.len())?
                        .into_iter();
                    for name in &spec.name {
                        let value = values.next().or_else(|| Some(self.zero(ty.as_ref()?)));
                        self.define(
                            frame,
                            &name.name,
                            ty.clone(),
                            value.unwrap_or_else(Value::unknown),
                        );
                    }
                }
            }
            DeclStmt::Const(group) => {
                for (name, value, ty, iota) in syntax::constants(group) {
                    let value = self.scoped(frame, |this, frame| {
                        this.define(frame, "iota", None, Value::of_len(iota));
                        value.map_or_else(
                            || Ok(Value::unknown()),
                            |value| this.evaluate(frame, value),
                        )
                    })?;
                    let ty = ty.map(|ty| self.resolver.ty(&frame.scope, ty));
                    self.define(frame, &name.name, ty, value);
                }
            }
            DeclStmt::Type(group) => {
                for spec in &group.specs {
                    let name = spec.name.name.as_str();
                    let fault = Fault::at(
                        &frame.place(spec.name.pos),
                        format!("`{name}` is declared inside a function"),
                    );
                    let ty = match spec.alias {
                        true => self.resolver.ty(&frame.scope, &spec.typ),
                        false => Type::Faulty(Rc::new(
                            fault.help("declare it at the top of its package"),
                        )),
                    };
                    frame.scope.types.push((name, ty));
                }
            }
        }
        Ok(())
    }
}
