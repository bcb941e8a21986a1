"""The unit that an engineer would expect a result in."""

from collections.abc import Mapping

from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import Kind, kind_of
from calcdoc.formula.units import LENGTH, NO_UNIT, PLAIN, STRESS, Dimension, Unit, parse_unit, unit_of

_PSI = parse_unit("psi")
_LONG_WORDS = frozenset(
    {"ft", "yd", "mi", "sqft", "psf", "ksf", "plf", "klf", "pcf", "kcf", "m", "km", "kPa", "Pa"}
)
_SHORT_WORDS = frozenset({"in", "psi", "ksi", "pli", "pci", "mm", "cm", "MPa", "GPa"})
_KIP_WORDS = frozenset({"kip", "ksi", "ksf", "klf", "kcf", "ton"})


def result_unit(
    node: Expr,
    dimension: Dimension,
    magnitude: float,
    units: Mapping[str, Unit],
    kinds: Mapping[str, Kind],
    system: str,
) -> Unit:
    """A sum or a multiple keeps its inputs' unit; a new dimension takes the customary one."""
    kept = _kept_unit(node, units, kinds)
    if kept is not None and kept.dimension == dimension and (not system or kept.system in (system, None)):
        return kept
    if dimension == PLAIN:
        return NO_UNIT
    used = [unit for part in n.walk(node) if (unit := _own_unit(part, units))]
    words = {word for unit in used for word, _ in unit.terms}
    if (system or ("SI" if {unit.system for unit in used} - {None} == {"SI"} else "US")) == "SI":
        return _si_unit(dimension, abs(magnitude), words)
    return _us_unit(dimension, abs(magnitude), words)


def _own_unit(node: Expr, units: Mapping[str, Unit]) -> Unit | None:
    if isinstance(node, Symbol):
        return units[node.name]
    if isinstance(node, n.Literal | n.InUnit):
        return node.unit
    if n.is_call(node, "asin", "acos", "atan", "atan2"):
        return parse_unit("deg")
    return _PSI if n.is_call(node, "sqrt_psi") else None


def _kept_unit(node: Expr, units: Mapping[str, Unit], kinds: Mapping[str, Kind]) -> Unit | None:
    if (own := _own_unit(node, units)) is not None:
        return own
    if isinstance(node, n.Product | n.Quotient):
        carriers = [factor for factor in node.args if kind_of(factor, kinds) != PLAIN] or [
            factor for factor in node.args if _kept_unit(factor, units, kinds)
        ]
        if len(carriers) != 1 or (isinstance(node, n.Quotient) and carriers[0] is not node.args[0]):
            return None
        return _kept_unit(carriers[0], units, kinds)
    if n.is_call(node, "if", "interpolate"):
        terms = node.operands[1:] if node.tag == "if" else node.operands[2::2]
    elif isinstance(node, n.Group | n.Negative | n.Sum | n.OverRows) or n.is_call(
        node, "min", "max", "sum", "abs", "ceil", "floor"
    ):
        terms = node.operands
    else:
        return None
    kept = [unit for term in terms if (unit := _kept_unit(term, units, kinds))]
    if not kept or (kept[0].dimension == PLAIN and isinstance(node, n.Sum) and len(kept) < len(terms)):
        return None
    # 2 ft + 6 in is in feet, but min(L/3, 48 in) is a spacing, in inches. Of equals, ksi beats kip/in^2.
    sign = -1 if isinstance(node, n.Call) and kept[0].dimension == LENGTH else 1
    return max(kept, key=lambda unit: (sign * float(f"{unit.factor:.9g}"), -len(unit.terms)))


def _us_unit(dimension: Dimension, magnitude: float, words: set[str]) -> Unit:
    some_feet = bool(words & _LONG_WORDS)
    all_feet = some_feet and not words & _SHORT_WORDS
    kips = bool(words & _KIP_WORDS)
    if dimension == STRESS:
        if all_feet:
            return parse_unit("ksf" if kips and magnitude >= 1000 / 144 else "psf")
        return parse_unit("ksi" if "ksi" in words and "psi" not in words else "psi")
    customary: dict[Dimension, str] = {
        (1, 0, 0): "kip" if magnitude >= (100 if kips else 10_000) or (kips and not magnitude) else "lb",
        (1, 1, 0): "kip-ft" if kips or magnitude >= 120_000 else "lb-ft" if some_feet else "lb-in",
        (1, -1, 0): ("klf" if kips else "plf") if some_feet else ("kip/in" if kips else "lb/in"),
        (1, -3, 0): "pcf" if some_feet else "pci",
    }
    return _composed(dimension, customary, "kip" if kips else "lb", "ft" if all_feet else "in")


def _si_unit(dimension: Dimension, magnitude: float, words: set[str]) -> Unit:
    all_metres = bool(words & _LONG_WORDS) and not words & _SHORT_WORDS
    customary: dict[Dimension, str] = {
        STRESS: "kPa" if all_metres else "MPa",
        (1, 0, 0): "N" if 0 < magnitude < 100 * parse_unit("N").factor else "kN",
        (1, 1, 0): "kN-m",
        (1, -1, 0): "kN/m",
        (1, -3, 0): "kN/m^3",
        (1, -1, 2): "kg",
    }
    return _composed(dimension, customary, "kN", "m" if all_metres else "mm")


def _composed(dimension: Dimension, customary: Mapping[Dimension, str], force: str, length: str) -> Unit:
    if not all(-9 <= exponent <= 9 for exponent in dimension):
        raise CalcError("the result's unit has an exponent above 9; check the formula")
    exponents = (int(dimension[0]), int(dimension[1]), int(dimension[2]))
    if exponents in customary:
        return parse_unit(customary[exponents])
    return unit_of([term for term in zip((force, length, "s"), exponents, strict=True) if term[1]])
