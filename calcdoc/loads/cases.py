"""A member's load cases on its sheet, and the combinations that they expand to."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice, product

from calcdoc.errors import listed
from calcdoc.loads.combination import Combination, LoadCase, Term, case_in_words
from calcdoc.loads.factors import LOAD_SYMBOLS, REVERSIBLE, Factors, combination_factors
from calcdoc.loads.fields import MAX_COMBINATIONS, Component
from calcdoc.loads.own_weight import require_weight_once
from calcdoc.worksheet.base import Worksheet, literal
from calcdoc.worksheet.inputs import Inputs

_LOAD_WORDS = {
    "D": "dead",
    "L": "live",
    "Lr": "roof live",
    "S": "snow",
    "R": "rain",
    "W": "wind",
    "E": "earthquake",
}
CASE_NAME = re.compile(r"(D|Lr|L|S|R|W|E)(?:_?([0-9]{1,3}|[xyXY][0-9]{0,2})|_([A-Za-z0-9]{1,12}))?")

_EITHER = "is one of two ways to give the forces: give either `loads`, by case, or `factored`"


class Loads:
    """States a member's loads on its sheet. `independent` takes every sign pairing within W and E."""

    def __init__(
        self, w: Worksheet, inputs: Inputs, components: Sequence[Component], independent: bool = False
    ) -> None:
        self.w, self.inputs, self.independent = w, inputs, independent
        self.components = {component.key: component for component in components}
        self.cases: dict[str, LoadCase] = {}
        self.is_factored = "factored" in inputs
        if self.is_factored == ("loads" in inputs):
            raise inputs.error("factored" if self.is_factored else "loads", _EITHER)
        if not inputs["factored" if self.is_factored else "loads"]:
            raise inputs.error("factored" if self.is_factored else "loads", "is empty")
        if inputs.source.about_loads:
            w.text(literal(inputs.source.about_loads))
        if self.is_factored:
            w.assume(
                "The forces were combined elsewhere, and include the member's weight and every governing combination."
            )
            return
        if not w.basis.loads:
            raise inputs.error(
                "loads", 'needs an edition to combine by: under [project], give loads = "ASCE7-16" or another'
            )
        for name, group in inputs["loads"].items():
            require_weight_once(inputs, group)
            self._state(name, group)
        if self.of_type("E"):
            if "S_DS" not in inputs:
                raise inputs.error(
                    "S_DS",
                    "is missing: an E load needs it for the vertical earthquake; give it under [seismic]",
                )
            w.state(inputs, *(key for key in ("S_DS", "rho") if key not in w))
            if not w.peek("rho >= 1"):
                raise inputs.error("rho", "must be at least 1")

    def _state(self, name: str, group: Inputs) -> None:
        match = CASE_NAME.fullmatch(name)
        if not match:
            types = listed(LOAD_SYMBOLS, "and")
            raise group.error_here(
                f"is not a load case; the cases are {types}, or several of a type, such as Wx and Wy"
            )
        suffix = match[2] or match[3]
        case = LoadCase(
            name, match[1], group, signless=bool(group.get("signless")), source=group.get("source") or ""
        )
        given = [component for component in self.components.values() if component.key in group]
        if not any(key not in ("signless", "source") for key in group.source.table):
            raise group.error_here(f"has no forces; give {listed(self.components)}")
        for component in given:
            symbol = "_".join(filter(None, (component.symbol or component.key, case.type, suffix)))
            if symbol in self.w:
                raise group.error_here("names the same case as another")
            words = f"{component.means}, {_LOAD_WORDS[case.type]}"
            words += f" {suffix}" if suffix and suffix.lower() != _LOAD_WORDS[case.type] else ""
            self.w.given(symbol, group, component.key, words)
            case.effects[component.key] = [symbol]
        if "min" in group.source.table:
            self._state_least(case, group["min"])
        self.cases[name] = case

    def _state_least(self, case: LoadCase, least: Inputs) -> None:
        for key in least.source.table:
            if key not in case.effects:
                raise least.error(key, f"needs the envelope's other end, loads.{case.name}.{key}")
            most = case.effects[key][0]
            if f"{most}_min" in self.w:
                raise least.error(key, "names the same force as another case")
            self.w.given(f"{most}_min", least, key, f"{self.components[key].means}, least of the envelope")
            if self.w[f"{most}_min"] > self.w[most]:
                raise least.error(key, f"is greater than loads.{case.name}.{key}")
            case.least[key] = f"{most}_min"

    def add(self, case: str, component: str, name: str) -> None:
        """Count a value on the sheet, such as self-weight, in a case. A bare type makes the case if need be."""
        self.cases.setdefault(case, LoadCase(case, case)).effects.setdefault(component, []).append(name)

    def require_moment(self, shear: str, moment: str) -> None:
        """A moment left out would count as zero, which passes flexure and raises the shear strength."""
        for group in self.inputs["factored"] if self.is_factored else self.inputs["loads"].values():
            # A table of forces leaves out its zeros.
            is_tabled = self.inputs.source.about_loads and "source" in group
            if shear in group and group.number(shear) and moment not in group and not is_tabled:
                raise group.error(
                    moment,
                    f'is missing: give the moment that goes with {shear}, or "0 kip-ft" if it has none',
                )

    def state_reversal(self) -> None:
        """What reversing W and E leaves out, for a member whose two faces or axes can differ."""
        for load in REVERSIBLE:
            cases = self.of_type(load)
            if len(cases) > 1:
                self.w.leave_out(f"two {_LOAD_WORDS[load]} cases acting together")
            if any("P" in case.effects and len(case.effects) > 1 and not case.signless for case in cases):
                self.w.assume(f"The axial load of {load} reverses along with its other forces.")

    def of_type(self, load: str) -> list[LoadCase]:
        return [case for case in self.cases.values() if case.type == load]

    def total(self, load: str, component: str) -> str:
        """All of one type as a formula, "0" if there is none. For W and E, the greatest size."""
        cases = self.of_type(load)
        cases = [corner for case in cases for corner in _corners(case)] if load in REVERSIBLE else cases
        sums = [" + ".join(names) for case in cases if (names := case.effects.get(component))]
        if load in REVERSIBLE and sums:
            sizes = [f"abs({each})" for each in sums]
            return sizes[0] if len(sizes) == 1 else f"max({', '.join(sizes)})"
        return " + ".join(sums) or "0"

    def compression(self, load: str) -> str:
        """The axial load of one type as a formula, less any case that lifts: that may be absent."""
        if load in REVERSIBLE:
            return self.total(load, "P")
        names = [(name, case.signless) for case in self.of_type(load) for name in case.effects.get("P", ())]
        pressing = (name if self.w[name] > 0 else signless * f"abs({name})" for name, signless in names)
        return " + ".join(filter(None, pressing)) or "0"

    def combinations(self, method: str | None = None, dead_factor: str = "standard") -> list[Combination]:
        """Under the sheet's method, unless another is asked for, as ASD is for service deflections."""
        if self.is_factored:
            return self._factored()
        choices = {"dead_factor": dead_factor, "live_factor": "full", "roof_snow": "retained"}
        method = method or self.inputs["method"]
        if method == "SD" and self.of_type("L"):
            choices["live_factor"] = self.inputs["live_factor"]
        if (
            method == "SD"
            and self.of_type("S")
            and self.of_type("E")
            and self.w.has("@combination.snow_factor")
        ):
            choices["roof_snow"] = self.inputs["roof_snow"]
        types = frozenset(case.type for case in self.cases.values())
        found: list[Combination] = []
        for factors in combination_factors(self.w.basis, method, types, choices):
            # `product` lists each in full, and 40 live cases can enter in 2^40 ways.
            ways = (islice(self._terms(load, factors), MAX_COMBINATIONS + 1) for load in factors.by_type)
            for terms in product(*ways):
                flat = tuple(term for each in terms for term in each)
                found.append(
                    Combination(
                        _label(factors, flat, self.components),
                        factors.label,
                        flat,
                        factors.reference,
                        None,
                        "E" in factors.by_type,
                    )
                )
                if len(found) > MAX_COMBINATIONS:
                    raise self.inputs.error(
                        "loads", f"expands to more than {MAX_COMBINATIONS:,} combinations"
                    )
        self.w.combined = max(self.w.combined, len(found))
        return found

    def _factored(self) -> list[Combination]:
        found: dict[str, Combination] = {}
        for group in self.inputs["factored"]:
            name = group["name"]
            if name in found:
                raise group.error("name", f"is {name} in two combinations")
            if not any(key in group for key in self.components):
                raise group.error_here(f"has no forces; give {listed(self.components)}")
            found[name] = Combination(
                name, name, factored=group, is_seismic=group.get("seismic") is not False
            )
        self.w.combined = len(found)
        return list(found.values())

    def _terms(self, load: str, factors: Factors) -> Iterator[tuple[Term, ...]]:
        """Each way that one type of load can enter. Wind and earthquake cases are alternatives; others add."""
        factor = factors.by_type[load]
        written = _digits(factor)
        if load == "D" and factors.vertical:
            factor += factors.vertical * self.w["S_DS"]
            written = (
                f"({written} {'-' if factors.vertical < 0 else '+'} {_digits(abs(factors.vertical))}*S_DS)"
            )
            if factor < 0:
                raise self.inputs.error(
                    "S_DS", "is so large that it reverses the dead load; it is a share of g, such as 1.0"
                )
        if load == "E":
            factor, written = factor * self.w["rho"], "rho" if factor == 1 else f"{written}*rho"
        cases = self.of_type(load)
        if load in REVERSIBLE:
            for case in (corner for each in cases for corner in _corners(each)):
                if case.signless or (self.independent and len(case.effects) > 1):
                    yield from ((term,) for term in _pairings(case, factor, written))
                else:
                    yield from ((Term(case, sign * factor, written),) for sign in (1, -1))
            return
        options = [
            [
                term
                for corner in _corners(case)
                for term in (
                    _pairings(corner, factor, written) if case.signless else [Term(corner, factor, written)]
                )
            ]
            for case in cases
        ]
        if load != "D" and len(cases) > 1:
            # Any of several live or snow cases may be absent.
            chosen = product(*([*each, None] for each in options))
            yield from (present for terms in chosen if (present := tuple(filter(None, terms))))
        else:
            yield from product(*options)


def _corners(case: LoadCase) -> Iterator[LoadCase]:
    """An envelope at each pairing of its forces' two ends. Any other case is its own one corner."""
    for ends in product(("max", "min"), repeat=len(case.least)):
        chosen = dict(zip(case.least, ends, strict=True))
        least = {key: [case.least[key], *case.effects[key][1:]] for key in chosen if chosen[key] == "min"}
        words = ", ".join(f"{end} {key}" for key, end in chosen.items())
        yield replace(case, name=f"{case.name}({words})", effects=case.effects | least) if chosen else case


def _pairings(case: LoadCase, factor: float, written: str) -> Iterator[Term]:
    for signs in product((1, -1), repeat=len(case.effects)):
        yield Term(case, factor, written, dict(zip(case.effects, signs, strict=True)))


def _digits(factor: float) -> str:
    return f"{factor:.4f}".rstrip("0").removesuffix(".") if factor != round(factor) else f"{factor:.1f}"


def _label(factors: Factors, terms: Sequence[Term], components: Mapping[str, Component]) -> str:
    """A case whose forces differ in sign takes the sign of most, and names the others."""
    text = ""
    for term in terms:
        is_reversed, others = term.factor < 0, ""
        if term.signs:
            is_reversed = sum(term.signs.values()) < 0
            if keys := [key for key, sign in term.signs.items() if (sign < 0) != is_reversed]:
                names = _force_names(
                    tuple((k, components[k].means if k in components else "") for k in term.signs)
                )
                others = f" [{listed([names[key] for key in keys], 'and')} {'not ' * is_reversed}reversed]"
        factor = _digits(round(abs(term.factor), 3))
        text += f" {'-' if is_reversed else '+'} {factor}{case_in_words(term.case.name)}{others}"
    return f"{factors.label}: {text.removeprefix(' + ').strip()}"


@lru_cache(maxsize=256)
def _force_names(meanings: tuple[tuple[str, str], ...]) -> dict[str, str]:
    """By key, the fewest words that tell a case's forces apart."""
    full = {key: means.lower() or f"{key.replace('_', ' ')} load" for key, means in meanings}
    short = {key: re.split(",| at | from ", words)[0] for key, words in full.items()}
    keys = {key: key.replace("_", " ") for key in full}
    return next(names for names in (short, full, keys) if len(set(names.values())) == len(names))
