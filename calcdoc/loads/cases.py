"""A member's load cases, stated on its sheet."""

import re
from collections.abc import Sequence

from calcdoc.errors import listed
from calcdoc.loads.combination import LoadCase
from calcdoc.loads.factors import LOAD_SYMBOLS, REVERSIBLE
from calcdoc.loads.fields import Component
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
        cases = [corner for case in cases for corner in case.corners()] if load in REVERSIBLE else cases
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
