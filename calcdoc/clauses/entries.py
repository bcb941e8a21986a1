"""One [[clause]] entry of a file, built into the Clause of one edition."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from sympy import Expr, Symbol

from calcdoc.clauses.citations import NUMBERS, Source, part_entry, read_reference
from calcdoc.clauses.extent import Extent, measured
from calcdoc.clauses.model import Clause, Form, Limit, Part, Rule, Variable
from calcdoc.clauses.variables import read_variable
from calcdoc.errors import CalcError, listed, located, suggestion
from calcdoc.files.toml_tables import Table, expect, only_keys, optional, required, texts
from calcdoc.formula import nodes as n
from calcdoc.formula.names import canonical
from calcdoc.formula.parser import parse_clause_call, parse_formula, parse_name
from calcdoc.formula.units import parse_unit
from calcdoc.record.reference import Reference

MAX_CELLS = 1000
BODIES = ("formula", "least", "greatest", "cases", "lookup", "check")
KEYS = (
    "name",
    "title",
    "symbol",
    *BODIES,
    "where",
    "valid",
    "set",
    "empirical",
    "symbols",
    "note",
    "keywords",
)
_EDITION_KEYS = (*NUMBERS, "seen", "set", "lettered", "parts", "note")


@dataclass(frozen=True)
class Entry:
    table: Table
    symbols: Mapping[str, Any]
    """Those of its file and folder."""
    file: str
    line: int | None

    def place_in(self, edition: str) -> Table:
        place = self.table[edition]
        return {"section": place} if isinstance(place, str) else expect(place, dict, f"`{edition}`")


class ClauseBuilder:
    def __init__(
        self, entry: Entry, edition: str, sources: Mapping[str, Source], find: Callable[[str], Clause]
    ) -> None:
        self.table, self.edition, self.sources, self.find = entry.table, edition, sources, find
        self.name: str = entry.table["name"]
        self.place = entry.place_in(edition)
        only_keys(self.place, _EDITION_KEYS)
        self.symbols = {
            **entry.symbols,
            **{canonical(k): v for k, v in optional(self.table, "symbols", dict).items()},
        }
        self.coefficients = {
            parse_name(name): parse_formula(expect(text, str, f"set.{name}"))
            for name, text in (optional(self.table, "set", dict) | optional(self.place, "set", dict)).items()
        }
        self.used: set[str] = set()
        self.variables: dict[str, Variable] = {}
        self.where: dict[str, Rule] = {}
        self.extents: dict[str, Extent] = {}
        self.notes = [*texts(self.table, "note"), *texts(self.place, "note")]

    def build(self) -> Clause:
        for name, text in optional(self.table, "where", dict).items():
            self._add_where(parse_name(name), expect(text, str, f"where.{name}"))
        rule = self._main_rule()
        measured(rule, self.extents)
        if unused := [name for name in self.coefficients if name not in self.used]:
            raise CalcError(f"`set` gives {listed(unused, 'and')}, which no formula uses")
        for each in (*self.where.values(), rule):
            for name in each.names:
                if name not in self.where:
                    self._variable(name)
        title = required(self.table, "title", str)
        return Clause(
            self.name, title, self.edition, rule, self.where, self.variables, tuple(dict.fromkeys(self.notes))
        )

    def _formula(self, text: str) -> Expr:
        tree = parse_formula(text)
        self.used.update(n.names_in(tree))
        return n.renamed(tree, self.coefficients)

    def _variable(self, name: str) -> Variable:
        if name not in self.variables or name in self.symbols:
            if name not in self.symbols:
                raise CalcError(f"{name} is not listed under [symbols]{suggestion(name, self.symbols)}")
            with located(None, prefix=f"symbol {name}: "):
                self.variables[name] = read_variable(name, self.symbols[name])
        return self.variables[name]

    def _main_rule(self) -> Rule:
        bodies = [key for key in BODIES if key in self.table]
        if len(bodies) != 1:
            raise CalcError(f"give exactly one of {listed(BODIES)}")
        (body,) = bodies
        symbol = "" if body == "check" else parse_name(required(self.table, "symbol", str))
        if symbol:
            self._variable(symbol)
        if body in ("formula", "check"):
            parts = [Part("", self._formula(required(self.table, body, str)))]
        else:
            parts = self._lookup() if body == "lookup" else self._branches(body)
        labels = [part.label for part in parts]
        if len(set(labels)) < len(labels):
            raise CalcError("two branches have the same label")
        only_keys(optional(self.place, "parts", dict), labels)
        for index, part in enumerate(parts):
            if part.label and (text := optional(part_entry(self.place, part.label), "formula", str)):
                parts[index] = replace(part, formula=self._formula(text))
        parts = [
            replace(
                part,
                formula=self._empirical(part.formula, symbol),
                notes=tuple(texts(optional(self.place, "parts", dict).get(part.label, {}), "note")),
                reference=self._reference(part_entry(self.place, part.label) if part.label else self.place),
            )
            for part in parts
        ]
        limits = (text.partition(";") for text in texts(self.table, "valid"))
        form: Form = "cases" if body == "lookup" else body  # type: ignore[assignment]
        return Rule(
            symbol,
            form,
            tuple(parts),
            self._reference(self.place),
            tuple(Limit(self._formula(test), reason.strip()) for test, _, reason in limits),
        )

    def _reference(self, place: Table) -> Reference:
        reference = read_reference(self.name, self.edition, place, self.sources)
        return replace(reference, title=required(self.table, "title", str))

    def _branches(self, body: str) -> list[Part]:
        branches = required(self.table, body, list)
        if not 0 < len(branches) <= len(ascii_lowercase):
            raise CalcError(f"`{body}` needs from 1 to 26 branches")
        parts = []
        for letter, branch in zip(ascii_lowercase, branches, strict=False):
            branch = {"formula": branch} if isinstance(branch, str) else expect(branch, dict, "a branch")
            only_keys(branch, ("label", "formula", "when", "means"))
            when = self._formula(required(branch, "when", str)) if "when" in branch else None
            formula = self._formula(required(branch, "formula", str))
            parts.append(
                Part(optional(branch, "label", str) or letter, formula, when, optional(branch, "means", str))
            )
        return parts

    def _lookup(self) -> list[Part]:
        """A table becomes a case for each cell."""
        table = required(self.table, "lookup", dict)
        only_keys(table, ("by", "across", "unit", "rows"))
        keys = [parse_name(name) for name in texts(table, "by")]
        across = [parse_name(name) for name in texts(table, "across")[:1]]
        heads = [[choice] for choice in self._variable(across[0]).choices] if across else [[]]
        if len(required(table, "rows", list)) * len(heads) > MAX_CELLS:
            raise CalcError(f"a `lookup` has at most {MAX_CELLS:,} cells")
        parts = []
        for row in required(table, "rows", list):
            if not keys or len(expect(row, list, "a row")) != len(keys) + len(heads):
                raise CalcError(f"the row {row} needs {len(keys)} keys (see `by`), then {len(heads)} values")
            for head, cell in zip(heads, row[len(keys) :], strict=True):
                choices = [texts({"by": key}, "by") for key in (*row[: len(keys)], *head)]
                tests = [
                    _joined("or", [n.Compare.of("==", Symbol(name), n.Text(choice)) for choice in options])
                    for name, options in zip(keys + across, choices, strict=True)
                    if options
                ]
                if not tests or isinstance(cell, float):
                    raise CalcError(f'the row {row} needs a key, and its decimals in quotes, as "0.20"')
                label = ", ".join(" or ".join(options) for options in choices if options)
                if cell != "-":
                    formula = self._formula(f"{cell} {optional(table, 'unit', str)}")
                    parts.append(Part(label, formula, _joined("and", tests)))
        return parts

    def _empirical(self, formula: Expr, symbol: str) -> Expr:
        """An empirical formula takes plain numbers of its declared units, and gives one."""
        units = {
            parse_name(name): parse_unit(expect(unit, str, f"empirical.{name}"))
            for name, unit in optional(self.table, "empirical", dict).items()
        }
        inputs = {name: units[name] for name in n.names_in(formula) if name in units}
        if not inputs:
            return formula
        self.notes.append(
            f"Empirical: takes {listed([f'{name} in {unit}' for name, unit in inputs.items()], 'and')}."
        )
        plain = n.renamed(
            formula, {name: n.NumberOf(n.Literal("1", unit), Symbol(name)) for name, unit in inputs.items()}
        )
        return n.InUnit(n.Literal("1", units[symbol]), plain) if units.get(symbol) else plain

    def _add_where(self, symbol: str, text: str) -> None:
        if not text.lstrip().startswith("@"):
            self._define(Rule(symbol, "formula", (Part("", self._formula(text)),)))
            return
        call = parse_clause_call(text)
        other = self.find(call.name)
        if other.rule.form == "check":
            raise CalcError(f"@{other.name} is a check, and has no value")
        passed = {name: n.renamed(tree, self.coefficients) for name, tree in call.arguments}
        self.used.update(name for _, tree in call.arguments for name in n.names_in(tree))
        only_keys(passed, other.inputs)
        for rule in other.where.values():
            self._define(rule.changed(lambda tree: n.renamed(tree, passed)))
        limits = [limit for name in other.inputs for limit in other.variables[name].limits]
        result = replace(other.rule, symbol=symbol, limits=(*limits, *other.rule.limits))
        self._define(result.changed(lambda tree: n.renamed(tree, passed)))
        self.variables = {
            name: other.variables[name] for name in other.inputs if name not in passed
        } | self.variables
        self.notes += other.notes

    def _define(self, rule: Rule) -> None:
        self.extents[rule.symbol] = measured(rule, self.extents)
        if self.where.get(rule.symbol) == rule:
            return
        if (
            any(rule.symbol in (each.symbol, *each.names) for each in self.where.values())
            or rule.symbol in rule.names
        ):
            raise CalcError(f"under `where`, {rule.symbol} is defined twice, or after its first use")
        self.where[rule.symbol] = rule


def _joined(word: str, tests: list[Expr]) -> Expr:
    return n.Logic.of(word, *tests) if len(tests) > 1 else tests[0]
