//! Constant expressions.

use gosyn::ast::Expression;
use gosyn::token::Operator;

use super::constant::Constant;
use super::resolve::{Resolver, Scope, Typed};
use super::types::Type;
use crate::go::fault::{Fault, Place};
use crate::go::source::{Decl, Symbol, syntax};

impl<'a> Resolver<'a> {
    /// The value that the options give to a name.
    pub fn given_value(&self, symbol: &Symbol<'a>) -> Option<Constant> {
        let mut values = self.program.options.values.iter();
        let (_, value) =
            values.find(|(written, _)| symbol.package.is_meant(written, symbol.name))?;
        Some(Constant::parse(value))
    }

    pub fn named_constant(&self, symbol: &Symbol<'a>, place: &Place) -> Result<Typed, Fault> {
        let key = (symbol.package.path.clone(), symbol.name);
        if let Some(known) = self.constants.borrow().get(&key) {
            return Ok(known.clone());
        }
        if let Some(given) = self.given_value(symbol) {
            return Ok((given, None));
        }
        let evaluate = |decl: Option<Decl<'a>>| {
            let Some(Decl::Const {
                file,
                value: Some(value),
                ty,
                iota,
            }) = decl
            else {
                let flag = format!("--value {}.{}=VALUE", symbol.package.name, symbol.name);
                return Err(self
                    .program
                    .undeclared(&symbol.package, symbol.name, place, &flag));
            };
            let scope = Scope::of(file);
            let (constant, inferred) = self.constant(&scope, value, Some(iota))?;
            let ty = ty.map(|ty| self.ty(&scope, ty)).or(inferred);
            self.typed(constant, ty)
                .ok_or_else(|| not_constant(&scope.place(value)))
        };
        // Some lengths end in C, so the table is asked even where there is source.
        let from_table = |fault| {
            let table = self.program.builtin(&symbol.package.path);
            evaluate(table.decls.get(symbol.name).copied()).map_err(|_| fault)
        };
        let found = evaluate(symbol.decl).or_else(from_table)?;
        self.constants.borrow_mut().insert(key, found.clone());
        Ok(found)
    }

    /// `constant` as a value of `ty`; `None` for a float.
    pub fn typed(&self, constant: Constant, ty: Option<Type>) -> Option<Typed> {
        match ty.as_ref().map(|ty| self.underlying(ty)) {
            Some(Type::Basic(name)) => Some((constant.convert(name)?, ty)),
            _ => Some((constant, ty)),
        }
    }

    pub fn operate(&self, left: Typed, operator: Operator, right: Typed) -> Option<Typed> {
        use Operator::{Shl, ShlAssign, Shr, ShrAssign};
        let result = left.0.binary(operator, &right.0)?;
        let is_shift = matches!(operator, Shl | Shr | ShlAssign | ShrAssign);
        let ty = left.1.or(right.1.filter(|_| !is_shift));
        let keeps_type = !matches!(result, Constant::Bool(_));
        self.typed(result, ty.filter(|_| keeps_type))
    }

    pub fn constant(
        &self,
        scope: &Scope<'a>,
        expression: &'a Expression,
        iota: Option<usize>,
    ) -> Result<Typed, Fault> {
        let place = scope.place(expression);
        let inner = |expression| self.constant(scope, expression, iota);
        let untyped = |constant| (constant, None);
        self.nested(&place, || {
            let found = match expression {
                Expression::BasicLit(literal) => Constant::literal(literal).map(untyped),
                Expression::Paren(paren) => Some(inner(&paren.expr)?),
                Expression::Operation(operation) => match (inner(&operation.x)?, &operation.y) {
                    (left, Some(right)) => self.operate(left, operation.op, inner(right)?),
                    ((value, ty), None) => value
                        .unary(operation.op)
                        .and_then(|value| self.typed(value, ty)),
                },
                Expression::Call(call) => match (syntax::ident(&call.func), &call.args[..]) {
                    (Some("len" | "cap"), [argument]) => {
                        Some(untyped(Constant::Integer(self.len(scope, argument)?)))
                    }
                    (Some(name @ ("min" | "max")), arguments) => {
                        let values = arguments.iter().map(inner).collect::<Result<Vec<_>, _>>()?;
                        values.into_iter().reduce(|best, next| {
                            if (next.0 < best.0) == (name == "min") {
                                next
                            } else {
                                best
                            }
                        })
                    }
                    (_, [argument]) => {
                        let ty = self.ty(scope, &call.func);
                        if let Type::Faulty(fault) = self.underlying(&ty) {
                            return Err((*fault).clone());
                        }
                        self.typed(inner(argument)?.0, Some(ty))
                    }
                    _ => None,
                },
                _ => match (
                    self.program.symbol(scope.file, expression),
                    syntax::ident(expression),
                ) {
                    (Some(symbol), _) => Some(self.named_constant(&symbol, &place)?),
                    (None, Some("iota")) => {
                        iota.map(|iota| untyped(Constant::Integer(iota as i128)))
                    }
                    (None, word) => word
                        .and_then(|word| word.parse().ok())
                        .map(Constant::Bool)
                        .map(untyped),
                },
            };
            found.ok_or_else(|| not_constant(&place))
        })
    }

    /// Of a constant string, or of an array that is a literal or a package's variable.
    fn len(&self, scope: &Scope<'a>, argument: &'a Expression) -> Result<i128, Fault> {
        let place = scope.place(argument);
        let array = match (
            argument,
            self.program
                .symbol(scope.file, argument)
                .and_then(|symbol| symbol.decl),
        ) {
            (Expression::CompositeLit(literal), _) => self.ty(scope, &literal.typ),
            (_, Some(Decl::Var(file, spec))) => match (&spec.typ, &spec.values[..]) {
                (Some(ty), _) => self.ty(&Scope::of(file), ty),
                (None, [value]) => {
                    return self.nested(&place, || self.len(&Scope::of(file), value));
                }
                _ => return Err(not_constant(&place)),
            },
            _ => match self.constant(scope, argument, None)?.0 {
                Constant::String(text) => return Ok(text.len() as i128),
                _ => return Err(not_constant(&place)),
            },
        };
        match self.underlying(&array) {
            Type::Array(len, _) => Ok(len.into()),
            Type::Faulty(fault) => Err((*fault).clone()),
            _ => Err(not_constant(&place)),
        }
    }
}

fn not_constant(place: &Place) -> Fault {
    Fault::at(place, "cannot work out this constant")
        .help("give a named constant's value with `--value NAME=VALUE`")
}
