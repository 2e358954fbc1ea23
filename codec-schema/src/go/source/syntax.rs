//! Ways through the parser's tree.

use std::collections::BTreeSet;
use std::rc::Rc;

use gosyn::ast::{self, Element, Expression, Statement};
use gosyn::token::Operator;

pub fn ident(expression: &Expression) -> Option<&str> {
    match expression {
        Expression::Ident(ident) => Some(&ident.name),
        _ => None,
    }
}

/// Where an expression starts.
pub fn start(expression: &Expression) -> usize {
    match expression {
        Expression::Call(call) => start(&call.func),
        Expression::Selector(selector) => start(&selector.x),
        Expression::Index(index) => start(&index.left),
        Expression::List(list) => list.first().map_or(0, start),
        _ => expression.pos(),
    }
}

/// `T` of `*T`, however the parser took the star.
pub fn starred(expression: &Expression) -> Option<&Expression> {
    match expression {
        Expression::TypePointer(pointer) => Some(&pointer.typ),
        Expression::Star(star) => Some(&star.right),
        Expression::Operation(operation)
            if operation.op == Operator::Star && operation.y.is_none() =>
        {
            Some(&operation.x)
        }
        _ => None,
    }
}

/// `T` and its arguments, of `T[A, B]`.
pub fn indexed(expression: &Expression) -> Option<(&Expression, &[Expression])> {
    match expression {
        Expression::Index(index) => match &*index.index {
            Expression::List(list) => Some((&index.left, list)),
            one => Some((&index.left, std::slice::from_ref(one))),
        },
        Expression::IndexList(index) => Some((&index.left, &index.indices)),
        _ => None,
    }
}

/// `T` of `*pkg.T[A]`, or `f` of `x.f`.
pub fn base_name(expression: &Expression) -> Option<&str> {
    match expression {
        Expression::Ident(ident) => Some(&ident.name),
        Expression::Selector(selector) => Some(&selector.sel.name),
        Expression::Paren(paren) => base_name(&paren.expr),
        _ => base_name(starred(expression).or_else(|| Some(indexed(expression)?.0))?),
    }
}

pub fn import_path(import: &ast::Import) -> &str {
    import.path.value.trim_matches(['"', '`'])
}

/// Each parameter's name, if it has one, and its type.
pub fn parameters(list: &ast::FieldList) -> impl Iterator<Item = (Option<&str>, &Expression)> {
    list.list.iter().flat_map(|field| {
        let names = field.name.iter().map(|name| Some(name.name.as_str()));
        names
            .chain(field.name.is_empty().then_some(None))
            .map(|name| (name, &field.typ))
    })
}

type Constant<'a> = (
    &'a ast::Ident,
    Option<&'a Expression>,
    Option<&'a Expression>,
    usize,
);

/// Each name with its value, type and `iota`. A line without values repeats the one before.
pub fn constants(group: &ast::Decl<ast::ConstSpec>) -> Vec<Constant<'_>> {
    let (mut constants, mut last) = (Vec::new(), None);
    for (iota, spec) in group.specs.iter().enumerate() {
        let model = last.filter(|_| spec.values.is_empty()).unwrap_or(spec);
        last = Some(model);
        for (index, name) in spec.name.iter().enumerate() {
            constants.push((name, model.values.get(index), model.typ.as_ref(), iota));
        }
    }
    constants
}

pub fn comment_text(comments: &[Rc<ast::Comment>]) -> String {
    let bodies = comments
        .iter()
        .map(|comment| match comment.text.strip_prefix("//") {
            Some(line) => line,
            None => comment.text.trim_start_matches("/*").trim_end_matches("*/"),
        });
    let lines = bodies.filter(|body| !body.starts_with("go:") && !body.starts_with("nolint"));
    let lines: Vec<_> = lines
        .flat_map(|body| body.split('\n'))
        .map(str::trim)
        .collect();
    lines.join("\n").trim().into()
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Statement(&'a Statement),
    Expression(&'a Expression),
    /// Also those of `go` and `defer`.
    Call(&'a ast::Call),
}

/// Every node of some statements, in source order. Types are not entered.
pub fn nodes(statements: &[Statement]) -> Vec<Node<'_>> {
    let mut walk = Walk(Vec::new());
    walk.statements(statements);
    walk.0
}

pub fn body(decl: &ast::FuncDecl) -> Vec<Node<'_>> {
    decl.body
        .as_ref()
        .map_or_else(Vec::new, |body| nodes(&body.list))
}

pub fn expression_nodes(expressions: &[Expression]) -> Vec<Node<'_>> {
    let mut walk = Walk(Vec::new());
    walk.expressions(expressions);
    walk.0
}

/// The names after a dot.
pub fn selected<'a>(nodes: &[Node<'a>]) -> BTreeSet<&'a str> {
    let names = nodes.iter().filter_map(|node| match node {
        Node::Expression(Expression::Selector(selector)) => Some(selector.sel.name.as_str()),
        _ => None,
    });
    names.collect()
}

/// The plain names, less those that `:=`, `var`, `range` or the parameters have declared by then.
pub fn free_names<'a>(
    nodes: &[Node<'a>],
    signature: Option<&'a ast::FuncType>,
) -> BTreeSet<&'a str> {
    let names_of = |signature: &'a ast::FuncType| {
        parameters(&signature.params)
            .chain(parameters(&signature.result))
            .filter_map(|(name, _)| name)
    };
    let mut local: BTreeSet<_> = signature.into_iter().flat_map(names_of).collect();
    let mut free = BTreeSet::new();
    for node in nodes {
        match node {
            Node::Statement(Statement::Assign(assign)) if assign.op == Operator::Define => {
                local.extend(assign.left.iter().filter_map(ident));
            }
            Node::Statement(Statement::Range(range)) => {
                local.extend(range.key.iter().chain(&range.value).filter_map(ident));
            }
            Node::Statement(Statement::Declaration(ast::DeclStmt::Variable(group))) => {
                local.extend(
                    group
                        .specs
                        .iter()
                        .flat_map(|spec| &spec.name)
                        .map(|name| name.name.as_str()),
                );
            }
            Node::Expression(Expression::FuncLit(literal)) => local.extend(names_of(&literal.typ)),
            Node::Expression(Expression::Ident(name)) if !local.contains(name.name.as_str()) => {
                free.insert(name.name.as_str());
            }
            _ => {}
        }
    }
    free
}

struct Walk<'a>(Vec<Node<'a>>);

impl<'a> Walk<'a> {
    fn statements(&mut self, statements: impl IntoIterator<Item = &'a Statement>) {
        statements
            .into_iter()
            .for_each(|statement| self.statement(statement));
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        expressions
            .into_iter()
            .for_each(|expression| self.expression(expression));
    }

    fn statement(&mut self, statement: &'a Statement) {
        self.0.push(Node::Statement(statement));
        match statement {
            Statement::Go(ast::GoStmt { call, .. })
            | Statement::Defer(ast::DeferStmt { call, .. }) => self.call(call),
            Statement::If(branch) => {
                self.statements(branch.init.as_deref());
                self.expression(&branch.cond);
                self.statements(branch.body.list.iter().chain(branch.else_.as_deref()));
            }
            Statement::For(repeat) => {
                let head = [&repeat.init, &repeat.cond, &repeat.post];
                self.statements(
                    head.into_iter()
                        .filter_map(Option::as_deref)
                        .chain(&repeat.body.list),
                );
            }
            Statement::Range(range) => {
                self.expression(&range.expr);
                self.statements(&range.body.list);
            }
            Statement::Switch(switch) => {
                self.statements(switch.init.as_deref());
                self.expressions(&switch.tag);
                for case in &switch.block.body {
                    self.expressions(&case.list);
                    self.statements(case.body.iter());
                }
            }
            Statement::TypeSwitch(switch) => {
                self.statements(
                    [&switch.init, &switch.tag]
                        .into_iter()
                        .filter_map(Option::as_deref),
                );
                self.statements(switch.block.body.iter().flat_map(|case| case.body.iter()));
            }
            Statement::Select(select) => {
                for case in &select.body.body {
                    self.statements(case.comm.as_deref().into_iter().chain(case.body.iter()));
                }
            }
            Statement::Send(send) => self.expressions([&send.chan, &send.value]),
            Statement::Expr(ast::ExprStmt { expr })
            | Statement::IncDec(ast::IncDecStmt { expr, .. }) => self.expression(expr),
            Statement::Block(block) => self.statements(&block.list),
            Statement::Label(label) => self.statement(&label.stmt),
            Statement::Assign(assign) => self.expressions(assign.right.iter().chain(&assign.left)),
            Statement::Return(exit) => self.expressions(&exit.ret),
            Statement::Declaration(ast::DeclStmt::Variable(group)) => {
                self.expressions(group.specs.iter().flat_map(|spec| &spec.values));
            }
            Statement::Declaration(_) | Statement::Empty(_) | Statement::Branch(_) => {}
        }
    }

    fn call(&mut self, call: &'a ast::Call) {
        self.0.push(Node::Call(call));
        self.expression(&call.func);
        self.expressions(&call.args);
    }

    fn expression(&mut self, expression: &'a Expression) {
        self.0.push(Node::Expression(expression));
        match expression {
            Expression::Call(call) => self.call(call),
            Expression::Index(index) => self.expressions([&*index.left, &index.index]),
            Expression::IndexList(index) => self.expression(&index.left),
            Expression::Slice(slice) => {
                self.expression(&slice.left);
                self.expressions(slice.index.iter().filter_map(Option::as_deref));
            }
            Expression::FuncLit(literal) => self.statements(&literal.body.list),
            Expression::Selector(selector) => self.expression(&selector.x),
            Expression::Star(star) => self.expression(&star.right),
            Expression::Paren(paren) => self.expression(&paren.expr),
            Expression::TypeAssert(assertion) => self.expression(&assertion.left),
            Expression::CompositeLit(literal) => self.elements(&literal.val),
            Expression::Operation(operation) => {
                self.expression(&operation.x);
                self.expressions(operation.y.as_deref());
            }
            _ => {}
        }
    }

    fn elements(&mut self, literal: &'a ast::LiteralValue) {
        for element in &literal.values {
            match &element.val {
                Element::Expr(expression) => self.expression(expression),
                Element::LitValue(inner) => self.elements(inner),
            }
        }
    }
}
