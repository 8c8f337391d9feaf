"""The small changes that `tools.mutate` makes to a syntax tree."""

import ast
import copy
from collections.abc import Iterator

OPERATORS: dict[type, list[type]] = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
OPPOSITES = {
    "min": "max",
    "max": "min",
    "index_of_min": "index_of_max",
    "index_of_max": "index_of_min",
    "rising": "falling",
    "falling": "rising",
}


def mutations(definition: ast.stmt) -> Iterator[tuple[str, ast.stmt]]:
    """Each mutated copy of a function or an assignment, with the change as `before -> after`."""
    for node, context in _places(definition, definition):
        for replacement in _replacements(node):
            # Seeding deepcopy's memo makes it put the replacement in the place of the node.
            before, after = context, copy.deepcopy(context, {id(node): replacement})
            change = f"{ast.unparse(before)} -> {ast.unparse(after)}"
            yield change, copy.deepcopy(definition, {id(node): replacement})


def _places(node: ast.AST, parent: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    """Each node outside annotations and error messages, and the code to quote for it."""
    if isinstance(node, ast.Raise | ast.arg):
        return
    quote_parent = isinstance(node, ast.Constant) and isinstance(
        parent, ast.expr | ast.Assign | ast.AugAssign | ast.Return | ast.keyword
    )
    yield node, parent if quote_parent else node
    for child in ast.iter_child_nodes(node):
        if child not in (getattr(node, "returns", None), getattr(node, "annotation", None)):
            yield from _places(child, node)


def _replacements(node: ast.AST) -> Iterator[ast.AST]:
    def but(**fields: object) -> ast.AST:
        changed = copy.copy(node)
        vars(changed).update(fields)
        return changed

    match node:
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                for other in OPERATORS.get(type(op), []):
                    yield but(ops=[*ops[:i], other(), *ops[i + 1 :]])
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op):
            yield from (but(op=other()) for other in OPERATORS.get(type(op), []))
        case ast.UnaryOp(op=ast.USub() | ast.Not(), operand=operand):
            yield operand
        case ast.Call(func=ast.Name(id="abs" | "sorted"), args=[only], keywords=[]):
            yield only
        case ast.Call(func=ast.Name(id=name)) if name in OPPOSITES:
            yield but(func=ast.Name(OPPOSITES[name], ast.Load()))
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from map(ast.Constant, (value + 1, value - 1))
        case ast.Constant(value=float(value)):
            yield from map(ast.Constant, (value * 2, value / 2) if value else (1.0,))
