"""The combinations that a member's load cases expand to, each with its label."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice, product

from calcdoc.errors import listed
from calcdoc.loads.cases import Loads
from calcdoc.loads.combination import Combination, LoadCase, Term, case_in_words
from calcdoc.loads.factors import REVERSIBLE, Factors, combination_factors
from calcdoc.loads.fields import MAX_COMBINATIONS, Component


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


def combinations_of(
    loads: Loads, method: str | None = None, dead_factor: str = "standard"
) -> list[Combination]:
    """Under the sheet's method, unless another is asked for, as ASD is for service deflections."""
    if loads.is_factored:
        return _factored(loads)
    choices = {"dead_factor": dead_factor, "live_factor": "full", "roof_snow": "retained"}
    method = method or loads.inputs["method"]
    if method == "SD" and loads.of_type("L"):
        choices["live_factor"] = loads.inputs["live_factor"]
    if (
        method == "SD"
        and loads.of_type("S")
        and loads.of_type("E")
        and loads.w.has("@combination.snow_factor")
    ):
        choices["roof_snow"] = loads.inputs["roof_snow"]
    types = frozenset(case.type for case in loads.cases.values())
    found: list[Combination] = []
    for factors in combination_factors(loads.w.basis, method, types, choices):
        # `product` lists each in full, and 40 live cases can enter in 2^40 ways.
        ways = (islice(_terms(loads, load, factors), MAX_COMBINATIONS + 1) for load in factors.by_type)
        for terms in product(*ways):
            flat = tuple(term for each in terms for term in each)
            found.append(
                Combination(
                    _label(factors, flat, loads.components),
                    factors.label,
                    flat,
                    factors.reference,
                    None,
                    "E" in factors.by_type,
                )
            )
            if len(found) > MAX_COMBINATIONS:
                raise loads.inputs.error("loads", f"expands to more than {MAX_COMBINATIONS:,} combinations")
    loads.w.combined = max(loads.w.combined, len(found))
    return found


def _factored(loads: Loads) -> list[Combination]:
    found: dict[str, Combination] = {}
    for group in loads.inputs["factored"]:
        name = group["name"]
        if name in found:
            raise group.error("name", f"is {name} in two combinations")
        if not any(key in group for key in loads.components):
            raise group.error_here(f"has no forces; give {listed(loads.components)}")
        found[name] = Combination(name, name, factored=group, is_seismic=group.get("seismic") is not False)
    loads.w.combined = len(found)
    return list(found.values())


def _terms(loads: Loads, load: str, factors: Factors) -> Iterator[tuple[Term, ...]]:
    """Each way that one type of load can enter. Wind and earthquake cases are alternatives; others add."""
    factor = factors.by_type[load]
    written = _digits(factor)
    if load == "D" and factors.vertical:
        factor += factors.vertical * loads.w["S_DS"]
        written = f"({written} {'-' if factors.vertical < 0 else '+'} {_digits(abs(factors.vertical))}*S_DS)"
        if factor < 0:
            raise loads.inputs.error(
                "S_DS", "is so large that it reverses the dead load; it is a share of g, such as 1.0"
            )
    if load == "E":
        factor, written = factor * loads.w["rho"], "rho" if factor == 1 else f"{written}*rho"
    cases = loads.of_type(load)
    if load in REVERSIBLE:
        for case in (corner for each in cases for corner in each.corners()):
            if case.signless or (loads.independent and len(case.effects) > 1):
                yield from ((term,) for term in _pairings(case, factor, written))
            else:
                yield from ((Term(case, sign * factor, written),) for sign in (1, -1))
        return
    options = [
        [
            term
            for corner in case.corners()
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
