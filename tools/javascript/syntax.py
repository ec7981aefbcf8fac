"""One Python function as JavaScript. Every operator becomes a call of the runtime, named `$`."""

import ast
import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Protocol

Function = ast.FunctionDef | ast.Lambda
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_RESERVED = """arguments case catch const debugger default delete do enum eval export extends false
    function implements instanceof interface let new null package private protected public static
    super switch this throw true typeof undefined var void Infinity NaN"""
UNKNOWN = object()


class Untranslatable(Exception):
    """Python that the page could not run."""


class Surroundings(Protocol):
    """What a function's source does not say."""

    def look_up(self, name: str) -> object: ...

    def member(self, owner: object, name: str) -> object:
        """An attribute of a module or a class; of anything else, UNKNOWN."""

    def imported(self, module: str, name: str) -> object: ...

    def inherited(self, name: str) -> object: ...

    def refer(self, value: object) -> str: ...

    def uses(self, attribute: str) -> None: ...


def identifier(name: str) -> str:
    return f"{name}$" if name in _RESERVED.split() else name


def _assigned(node: ast.AST) -> Iterator[str]:
    """The names that a function's body binds."""
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    if isinstance(node, ast.FunctionDef | ast.ExceptHandler) and node.name:
        yield node.name
    if not isinstance(node, Function):
        own = node.target if isinstance(node, ast.comprehension) else None
        for child in ast.iter_child_nodes(node):
            if child is not own:
                yield from _assigned(child)


class Translator:
    def __init__(self, around: Surroundings) -> None:
        self.around = around
        self.local: frozenset[str] = frozenset()
        self.imports: dict[str, object] = {}
        self.depth = 0

    def function(self, node: Function, defaults: dict[str, str] | None = None) -> str:
        spec = node.args
        positional = [a.arg for a in (*spec.posonlyargs, *spec.args)]
        keywords = [a.arg for a in spec.kwonlyargs]
        if defaults is None:
            given = [*zip(positional[::-1], spec.defaults[::-1], strict=False)]
            given += [(n, d) for n, d in zip(keywords, spec.kw_defaults, strict=True) if d]
            defaults = {name: self.value(default) for name, default in given}
        star, stars = ([a.arg] if a else [] for a in (spec.vararg, spec.kwarg))
        names = [*positional, *star, *keywords, *stars]
        body = node.body if isinstance(node.body, list) else [ast.Return(node.body)]
        outer = {name for line in body if isinstance(line, ast.Nonlocal) for name in line.names}
        own = sorted({name for line in body for name in _assigned(line)} - {*names} - outer)

        before, self.local = self.local, self.local | {*names, *own}
        code = self.block(body) + "return null;\n" * (not isinstance(body[-1], ast.Return))
        self.local = before
        head = (identifier(n) + (f" = {defaults[n]}" if n in defaults else "") for n in names)
        signature = [*positional, *["*"] * len(star), *keywords, *["**"] * len(stars)]
        return (
            f"$.def({json.dumps(signature)}, ({', '.join(head)}) => {{\n"
            f"let {', '.join(['$t', *map(identifier, own)])};\n{code}}})"
        )

    def block(self, lines: Sequence[ast.stmt]) -> str:
        return "".join(f"{code}\n" for line in lines if (code := self.statement(line)))

    def statement(self, node: ast.stmt) -> str:
        value, block = self.value, self.block
        match node:
            case ast.Expr(ast.Constant()) | ast.Pass() | ast.Nonlocal() | ast.AnnAssign(value=None):
                return ""
            case ast.Expr(expression):
                return f"{value(expression)};"
            case ast.Return(result):
                return f"return {value(result) if result else 'null'};"
            case ast.Assign([target], source) | ast.AnnAssign(target, _, ast.expr() as source):
                return self.assign(target, value(source))
            case ast.Assign(targets, source):
                each = " ".join(self.assign(target, "$all") for target in targets)
                return f"{{ const $all = {value(source)}; {each} }}"
            case ast.AugAssign(target, op, source):
                operator = f"$.{type(op).__name__}"
                return self.assign(target, f"$.update({operator}, {self.values(target, source)})")
            case ast.If(test, body, orelse):
                otherwise = f" else {{\n{block(orelse)}}}" if orelse else ""
                return f"if ({self.test(test)}) {{\n{block(body)}}}{otherwise}"
            case ast.While(test, body, []):
                return f"while ({self.test(test)}) {{\n{block(body)}}}"
            case ast.For(target, items, body, []):
                return self.loop(target, value(items), lambda: block(body))
            case ast.Break() | ast.Continue():
                return f"{ast.unparse(node)};"
            case ast.FunctionDef(name, decorator_list=[]):
                return f"{identifier(name)} = {self.function(node)};"
            case ast.Raise(error):
                return f"throw {value(error) if error else '$error'};"
            case ast.Assert(test):
                return f"$.insist({self.test(test)}, {json.dumps(ast.unparse(test))});"
            case ast.Try(body, handlers, [], []):
                cases = "".join(
                    f"if ($.isinstance($error, {value(h.type)})) {{\n"
                    f"{f'{identifier(h.name)} = $error;' if h.name else ''}{block(h.body)}}} else "
                    for h in handlers
                    if h.type
                )
                return f"try {{\n{block(body)}}} catch ($error) {{ {cases}throw $error; }}"
            case ast.With([item], body):
                entered = (
                    self.assign(item.optional_vars, "$with.value") if item.optional_vars else ""
                )
                return (
                    f"{{ const $with = {value(item.context_expr)}; {entered} "
                    f"try {{\n{block(body)}}} finally {{ $with.leave(); }} }}"
                )
            case ast.ImportFrom(str(module), aliases, 0):
                for alias in aliases:
                    found = self.around.imported(module, alias.name)
                    self.imports[alias.asname or alias.name] = found
                return ""
        raise Untranslatable(f"`{ast.unparse(node).splitlines()[0]}` is not translated")

    def loop(self, target: ast.expr, items: str, body: Callable[[], str], let: str = "") -> str:
        head = f"for (const $item of $.items({items}))"
        return f"{head} {{ {let}{self.assign(target, '$item')}\n{body()}}}"

    def assign(self, target: ast.expr, source: str) -> str:
        match target:
            case ast.Name(name):
                return f"{identifier(name)} = {source};"
            case ast.Attribute(owner, name):
                return f"$.setattr({self.value(owner)}, {json.dumps(name)}, {source});"
            case ast.Subscript(owner, index):
                return f"$.setitem({self.values(owner, index)}, {source});"
            case ast.Starred(inner):
                return self.assign(inner, source)
            case ast.Tuple(parts) | ast.List(parts):
                star = next((i for i, p in enumerate(parts) if isinstance(p, ast.Starred)), -1)
                self.depth += 1
                whole = f"$parts{self.depth}"
                each = " ".join(self.assign(part, f"{whole}[{i}]") for i, part in enumerate(parts))
                self.depth -= 1
                return f"{{ const {whole} = $.unpack({source}, {len(parts)}, {star}); {each} }}"
        raise Untranslatable(f"`{ast.unparse(target)}` cannot be assigned to")

    def test(self, node: ast.expr) -> str:
        return f"$.truth({self.value(node)})"

    def values(self, *nodes: ast.expr | None) -> str:
        return ", ".join("null" if node is None else self.value(node) for node in nodes)

    def known(self, node: ast.expr) -> object:
        """What a name such as `np.exp` stands for, if that is settled before the function runs."""
        match node:
            case ast.Name(name) if name not in self.local:
                return self.imports[name] if name in self.imports else self.around.look_up(name)
            case ast.Attribute(owner, name):
                return self.around.member(self.known(owner), name)
        return UNKNOWN

    def value(self, node: ast.expr) -> str:
        value, values = self.value, self.values
        if (found := self.known(node)) is not UNKNOWN:
            return self.around.refer(found)
        match node:
            case ast.Constant(constant):
                return self.around.refer(constant)
            case ast.Name(name):
                return identifier(name)
            case ast.Attribute(owner, name):
                self.around.uses(name)
                return f"$.attr({value(owner)}, {json.dumps(name)})"
            case ast.Subscript(ast.Name("list") as kind):  # a type, as in list[float]()
                return value(kind)
            case ast.Subscript(owner, index):
                return f"$.getitem({values(owner, index)})"
            case ast.Slice(lower, upper, step):
                return f"new $.Slice({values(lower, upper, step)})"
            case ast.BinOp(left, op, right):
                return f"$.{type(op).__name__}({values(left, right)})"
            case ast.UnaryOp(op, operand):
                return f"$.{type(op).__name__}({value(operand)})"
            case ast.BoolOp(op, [*firsts, last]):
                keep = "" if isinstance(op, ast.Or) else "!"
                tries = "".join(f"{keep}$.truth($t = {value(x)}) ? $t : " for x in firsts)
                return f"({tries}{value(last)})"
            case ast.Compare(left, ops, rights):
                pairs = zip(ops, [left, *rights], rights, strict=False)
                each = (f"$.{type(op).__name__}({values(a, b)})" for op, a, b in pairs)
                return f"({' && '.join(each)})"
            case ast.IfExp(test, yes, no):
                return f"({self.test(test)} ? {value(yes)} : {value(no)})"
            case ast.NamedExpr(ast.Name(name), source):
                return f"({identifier(name)} = {value(source)})"
            case ast.Starred(inner):
                return f"...$.items({value(inner)})"
            case ast.Tuple(parts):
                return f"$.tuple([{values(*parts)}])"
            case ast.List(parts):
                return f"[{values(*parts)}]"
            case ast.Set(parts):
                return f"new Set([{values(*parts)}])"
            case ast.Dict(keys, items):
                return self.mapping([value(k) if k else None for k in keys], items)
            case ast.JoinedStr(parts):
                return f'[{values(*parts)}].join("")'
            case ast.FormattedValue(inner, conversion, spec):
                shown = f"$.repr({value(inner)})" if conversion == ord("r") else value(inner)
                return f"$.format({shown}, {value(spec) if spec else 'null'})"
            case ast.Lambda():
                return self.function(node)
            case ast.Call():
                return self.call(node)
        if isinstance(node, _COMPREHENSIONS):
            return self.comprehension(node)
        raise Untranslatable(f"`{ast.unparse(node)}` is not translated")

    def mapping(self, keys: Sequence[str | None], items: Sequence[ast.expr]) -> str:
        entries = (
            f"[{key}, {self.value(item)}]" if key else f"...{self.value(item)}.items()"
            for key, item in zip(keys, items, strict=True)
        )
        return f"new $.Dict([{', '.join(entries)}])"

    def call(self, node: ast.Call) -> str:
        given = self.values(*node.args)
        found = self.known(node.func)
        if getattr(found, "__name__", "") == "cast":  # its first argument is for mypy alone
            return self.value(node.args[1])
        match node.func:
            case ast.Attribute(ast.Call(ast.Name("super")), name):
                function = f"$.bind({self.around.refer(self.around.inherited(name))}, self)"
            case ast.Attribute(owner, name) if found is UNKNOWN and not node.keywords:
                self.around.uses(name)
                return f"$.invoke({self.value(owner)}, {json.dumps(name)}, [{given}])"
            case other:
                function = f"$.callable({self.value(other)})"
        if not node.keywords:
            return f"{function}({given})"
        keys = [keyword.arg and json.dumps(keyword.arg) for keyword in node.keywords]
        named = self.mapping(keys, [keyword.value for keyword in node.keywords])
        return f"$.call({function}, [{given}], {named})"

    def comprehension(self, node: Any) -> str:
        """Always a whole list at once, even for a generator."""
        before = self.local

        def nest(loops: list[ast.comprehension]) -> str:
            if not loops:
                is_dict = isinstance(node, ast.DictComp)
                item = f"[{self.values(node.key, node.value)}]" if is_dict else self.value(node.elt)
                return f"$made.push({item});"
            first, *rest = loops
            items, names = self.value(first.iter), dict.fromkeys(_assigned(first.target))
            self.local |= {*names}
            tests = "".join(f"if ({self.test(test)}) " for test in first.ifs)
            let = f"let {', '.join(map(identifier, names))}; "
            return self.loop(first.target, items, lambda: tests + nest(rest), let)

        made = f"(() => {{ const $made = []; {nest(node.generators)} return $made; }})()"
        self.local = before
        kinds = {ast.DictComp: "new $.Dict", ast.SetComp: "new Set"}
        return f"{kinds.get(type(node), '')}({made})"
