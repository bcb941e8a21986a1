"""Text to the as-written tree. Nothing that a user types is ever run as Python."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput, UnexpectedToken, v_args
from sympy import Expr, Symbol

from calcdoc.errors import CalcError, suggestion
from calcdoc.formula import nodes as n
from calcdoc.formula.literals import LITERAL_PATTERN, read_literal, refuse_unclear_lengths
from calcdoc.formula.names import CELL_PATTERN, NAME_PATTERN, canonical
from calcdoc.formula.units import PLAIN, UNIT_WORDS, suggest_unit

MAX_LENGTH = 4000
MAX_DEPTH = 50
RESERVED = frozenset({"pi", "and", "or", "from", "between"})

_LITERAL = re.compile(LITERAL_PATTERN)
_TOO_DEEP = f"this formula nests more than {MAX_DEPTH} levels deep; split it into steps"
_MANY = 1000
FUNCTIONS: dict[str, range] = {
    **dict.fromkeys(("sqrt", "sqrt_psi", "abs", "ln", "log10", "exp", "running_sum"), range(1, 2)),
    **dict.fromkeys(("sin", "cos", "tan", "asin", "acos", "atan"), range(1, 2)),
    **dict.fromkeys(("min", "max", "sum"), range(1, _MANY)),
    **dict.fromkeys(("ceil", "floor"), range(1, 3)),
    "atan2": range(2, 3),
    "if": range(3, 4),
    "interpolate": range(5, _MANY, 2),
}
"""Each function, with the numbers of arguments that it takes."""
_USAGE = {
    "if": "if(test, a, b)",
    "interpolate": "interpolate(x, x1, y1, x2, y2, ...)",
    "atan2": "atan2(y, x)",
    "ceil": "ceil(x) or ceil(x, step)",
    "floor": "floor(x) or floor(x, step)",
}


def _terminal(pattern: str) -> str:
    return "/" + pattern.replace("/", r"\/") + "/"


_GRAMMAR = rf"""
?formula: both ("or" both)* -> either
?both: comparison ("and" comparison)*
?comparison: sum (RELATION sum)*
?sum: signed (SIGN signed)*
?signed: SIGN signed | product
?product: power (TIMES factor)*
?factor: SIGN factor -> signed | power
?power: atom (_RAISED factor)?
?atom: LITERAL -> literal
     | NAME -> name
     | TEXT -> text
     | NAME "(" formula ("," formula)* ")" -> call
     | "(" formula ")" -> group
clause: CLAUSE ("(" (argument ("," argument)* ","?)? ")")?
argument: NAME "=" formula

RELATION: /<=|>=|==|!=|<|>|=/
SIGN: /[-+]/
_RAISED.2: /\^|\*\*/
TIMES: /[*\/]/
TEXT: /"[^"]*"|'[^']*'/
CLAUSE: /@[A-Za-z][\w.]*/
NAME: {_terminal(CELL_PATTERN)}
LITERAL: {_terminal(LITERAL_PATTERN)}
%ignore " "
"""

# What word processors and other keyboards put in place of plain characters.
_TYPOGRAPHY = str.maketrans({
    **dict.fromkeys("‘’′´", "'"), **dict.fromkeys("“”″„", '"'), **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("×·⋅∙", "*"), **dict.fromkeys("\u200b\u200e\u200f\u00ad\u2060", ""),
    "÷": "/", "⁄": "/", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "°": " deg",
    "ϕ": "φ", "ϵ": "ε", "\u00b5": "μ", "\u2206": "Δ", "\u2126": "Ω",
    "¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8",
})  # fmt: skip
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


@dataclass(frozen=True)
class ClauseCall:
    name: str
    arguments: tuple[tuple[str, Expr], ...]


def plain(text: str) -> str:
    """Formula text with typographic characters and odd spaces replaced."""
    if not text.isascii():
        text = re.sub(
            "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text.translate(_TYPOGRAPHY)
        )
    text = " ".join(text.split())
    return re.sub(r"(?<=\d)''", '"', text) if "''" in text else text


def parse_name(text: str) -> str:
    """The canonical spelling of a name that is being defined."""
    text = plain(text)
    if not re.fullmatch(NAME_PATTERN, text) or len(text) > 60:
        raise CalcError(
            f"`{text[:60]}` is not a name; use letters, digits and subscripts, as in A_s_min or f'_m"
        )
    if canonical(text) in RESERVED:
        raise CalcError(f"{text} is a word of the formula language; choose another name")
    return canonical(text)


@lru_cache(maxsize=4096)
def parse_formula(text: str) -> Expr:
    text = plain(text)
    tree = _parse(text, "formula")
    _inspect(text, tree)
    return tree


@lru_cache(maxsize=4096)
def parse_clause_call(text: str) -> ClauseCall:
    text = plain(text)
    call: ClauseCall = _parse(text, "clause")
    for _, argument in call.arguments:
        _inspect(text, argument)
    return call


def _parse(text: str, start: str) -> Any:
    if len(text) > MAX_LENGTH:
        raise CalcError(f"this formula is longer than {MAX_LENGTH} characters; split it into steps")
    # Most of a job's inputs are one quantity, which needs no grammar.
    if start == "formula" and (literal := _LITERAL.match(text)) and literal[0] == text:
        return read_literal(text)
    try:
        return _parser().parse(text, start=start)
    except UnexpectedInput as error:
        raise CalcError(_syntax_cause(text, error)) from None
    except RecursionError:  # in quoting a part of it
        raise CalcError(_TOO_DEEP) from None


def _inspect(text: str, tree: Expr) -> None:
    level = [tree]
    for _ in range(MAX_DEPTH):
        if not (level := [operand for node in level for operand in node.args]):
            break
    else:
        raise CalcError(_TOO_DEEP)
    refuse_unclear_lengths(text, tree)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start=["formula", "clause"], parser="lalr", transformer=_Builder())


@v_args(inline=True)
class _Builder(Transformer[Token, Any]):
    def literal(self, token: Token) -> Expr:
        return read_literal(str(token))

    def name(self, token: Token) -> Expr:
        name = canonical(str(token))
        return n.Pi() if name == "pi" else Symbol(name)

    def text(self, token: Token) -> Expr:
        return n.Text(token[1:-1].replace('"', "''"))

    def group(self, inner: Expr) -> Expr:
        return n.Group(inner)

    def signed(self, sign: Token, operand: Expr) -> Expr:
        return n.Negative(operand) if sign == "-" else operand

    def sum(self, first: Expr, *rest: Any) -> Expr:
        terms = zip(rest[::2], rest[1::2], strict=True)
        return n.Sum(first, *(n.Subtracted(term) if sign == "-" else term for sign, term in terms))

    def product(self, first: Expr, *rest: Any) -> Expr:
        factors = [first]
        for operator, factor in zip(rest[::2], rest[1::2], strict=True):
            if operator == "*":
                factors.append(factor)
                continue
            _refuse_unclear_fraction(factors[-1], factor)
            factors = [n.Quotient(n.Product(*factors) if len(factors) > 1 else factors[0], factor)]
        return n.Product(*factors) if len(factors) > 1 else factors[0]

    def power(self, base: Expr, exponent: Expr) -> Expr:
        if isinstance(base, n.Literal) and base.unit:
            raise CalcError(
                f"in {base}^{exponent} the power could belong to the unit or to the whole quantity; "
                f"write ({base})^{exponent}, or a unit with a whole power and no spaces, such as in^2"
            )
        return n.Power(base, exponent)

    def comparison(self, *parts: Any) -> Expr:
        links = zip(parts[1::2], pairwise(parts[::2]), strict=True)
        tests = [
            n.Compare.of("==" if relation == "=" else str(relation), *sides) for relation, sides in links
        ]
        return self.both(*tests)

    def both(self, *tests: Expr) -> Expr:
        return n.Logic.of("and", *tests) if len(tests) > 1 else tests[0]

    def either(self, *tests: Expr) -> Expr:
        return n.Logic.of("or", *tests) if len(tests) > 1 else tests[0]

    def call(self, token: Token, *arguments: Expr) -> Expr:
        function = str(token)
        if function == "log":
            raise CalcError("log could be to either base; write ln(...) or log10(...)")
        if function not in FUNCTIONS:
            hint = suggestion(function, FUNCTIONS) or f"; to multiply, write {function}*(...)"
            raise CalcError(f"{function} is not a function{hint}")
        if FUNCTIONS[function].stop > 2:
            for argument in arguments:
                _refuse_unclear_comma(argument)
        if len(arguments) not in FUNCTIONS[function]:
            usage = _USAGE.get(function, f"{function}(x)")
            raise CalcError(f"{function} cannot take {len(arguments)} arguments; write {usage}")
        return n.Call.of(function, *arguments)

    def argument(self, name: Token, value: Expr) -> tuple[str, Expr]:
        return canonical(str(name)), value

    def clause(self, name: Token, *arguments: tuple[str, Expr]) -> ClauseCall:
        return ClauseCall(name[1:], arguments)


def _refuse_unclear_fraction(above: Expr, below: Expr) -> None:
    if isinstance(above, n.Literal) and isinstance(below, n.Literal) and below.unit and not above.unit:
        raise CalcError(
            f"{above}/{below} could be a fraction of a unit or a division by the quantity; "
            f"write {above}/{below.digits}*(1 {below.unit}), or {above}/({below})"
        )


def _refuse_unclear_comma(argument: Expr) -> None:
    """min(50,120). A whole argument with a unit is safe: split in two, its dimensions would clash."""
    if isinstance(argument, n.Literal) and argument.unit.dimension != PLAIN:
        return
    parts = [argument]
    while parts:
        part = parts.pop()
        if isinstance(part, n.Literal) and "," in part.typed:
            raise CalcError(
                f"the comma in {part.typed} could separate arguments or group digits; "
                f"write {part.typed.replace(',', ', ')} for separate values, or {part.typed.replace(',', '')} for one"
            )
        if not isinstance(part, n.Group | n.Call):
            parts += part.args


def _syntax_cause(text: str, error: UnexpectedInput) -> str:
    if not text:
        return "a formula is missing here"
    if text.count("(") != text.count(")"):
        return f"a bracket is {'never closed' if text.count('(') > text.count(')') else 'closed twice'} in {text[:80]}"
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return f"{text[-60:]} ends too soon"
    at = error.pos_in_stream or 0
    before, rest = text[:at].rstrip(), text[at:]
    word = match[0] if (match := re.match(r"\w+|.", rest)) else ""
    if word == "@" or text.startswith("@"):
        return "a clause stands alone after the = sign, with its inputs named: F = @topic.name(x = 1 in)"
    if word == "," and before[-1:].isdigit() and rest[1:2].isdigit():
        return f"the comma in {text[:60]} does not group thousands; write decimals with a point"
    if word == "/" and before.endswith("/"):
        return "a // comment needs a line of its own"
    if word == "{":
        return "a link to another sheet's result is written {Sheet: name}, with a colon"
    if word.upper() == "CMU":
        return 'a nominal size stands alone on its line, as in t = 8" CMU; then use its name'
    if word == "[":
        return "use round brackets in a formula; a [reference] goes at the end, after the semicolon"
    if (word[:1].isalnum() or word == "(") and re.search(r"""[\w)'"]$""", before):
        last = re.split(r"[ (*/+^-]", before)[-1]
        if word[0].isalpha() and re.fullmatch(r"[\d.,]+", last):
            return (
                f"{word} is not a unit{suggest_unit(word) or ';'} to multiply, write {last}*{word}".replace(
                    "? to", "? To"
                )
            )
        if word in UNIT_WORDS:
            return (
                f"a unit follows a number, with no space inside it (kip-ft); multiply by (1 {word}) elsewhere"
            )
        return f"an operator is missing between {last} and {word}; multiplication needs a *"
    kind = "the character " if isinstance(error, UnexpectedCharacters) else ""
    return f"{kind}`{word}` is not expected " + (f"after {before[-40:]}" if before else "at the start")
