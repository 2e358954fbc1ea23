//! Unary and binary operators.

use gosyn::ast;
use gosyn::token::Operator;

use super::expressions::value_of;
use super::machine::{Frame, Machine, Run};
use super::value::{Kind, Value};
use crate::go::source::syntax;

impl<'a> Machine<'a> {
    pub fn operation(
        &mut self,
        frame: &mut Frame<'a>,
        operation: &'a ast::Operation,
    ) -> Run<Value<'a>> {
        let (operator, operand) = (operation.op, self.address(frame, &operation.x)?);
        let Some(right) = operation.y.as_deref() else {
            return Ok(match (operator, operand) {
                (Operator::And, Ok(variable)) => self.pointer(variable),
                (Operator::And, Err(value)) => {
                    let variable = self.variable(None, value);
                    self.pointer(variable)
                }
                (_, operand) => {
                    let value = value_of(operand);
                    let result = value
                        .constant()
                        .and_then(|constant| constant.clone().unary(operator));
                    self.convert(
                        result.map_or_else(|| value.derived(), Value::of),
                        value.ty.as_ref().filter(|_| operator != Operator::Arrow),
                    )
                }
            });
        };
        let left = value_of(operand);
        if let Operator::AndAnd | Operator::OrOr = operator {
            let decides = Some(operator == Operator::OrOr);
            return match left.truth() {
                truth if truth == decides => Ok(left),
                Some(_) => self.evaluate(frame, right),
                None => {
                    let outer =
                        self.begin_doubt("the condition", &frame.place(operation.pos), left.help());
                    let right = self.evaluate(frame, right);
                    self.doubt = outer;
                    Ok(Some(right?)
                        .filter(|right| right.truth() == decides)
                        .unwrap_or(left))
                }
            };
        }
        // An error that cannot be told is taken to be nil.
        let is_error = |name: &str| {
            name.starts_with("err") || name.ends_with("Err") || name.ends_with("Error")
        };
        if left.is_unknown()
            && syntax::ident(right) == Some("nil")
            && syntax::base_name(&operation.x).is_some_and(is_error)
        {
            return Ok(Value::of_truth(Some(operator == Operator::Equal)));
        }
        let right = self.evaluate(frame, right)?;
        Ok(self.binary(&left, operator, &right))
    }

    pub fn binary(&self, left: &Value<'a>, operator: Operator, right: &Value<'a>) -> Value<'a> {
        let typed = |value: &Value<'a>| Some((value.constant()?.clone(), value.ty.clone()));
        let result = || match operator {
            Operator::Equal | Operator::NotEqual => Some(Value::of_truth(Some(
                left.equals(right)? == (operator == Operator::Equal),
            ))),
            _ => {
                let (constant, ty) =
                    self.resolver
                        .operate(typed(left)?, operator, typed(right)?)?;
                Some(Value::typed(ty, Kind::Constant(constant)))
            }
        };
        let help = left.help().or_else(|| right.help());
        result().unwrap_or_else(|| {
            help.map_or_else(Value::unknown, |help| {
                Value::unknown_without(help.to_string())
            })
        })
    }
}
