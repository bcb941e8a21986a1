"""A lintel's loads, and the forces that each combination puts on the simple span."""

from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.loads.cases import Loads
from calcdoc.loads.combination import Combination, LoadCase, case_in_words
from calcdoc.loads.fields import Component
from calcdoc.mechanics.beams import Beam, Load, Point, Uniform
from calcdoc.members.interaction import MOMENT, SHEAR, force_names
from calcdoc.members.lintel.fields import UNIFORM
from calcdoc.members.materials import length_value, state_wall_weight
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_MOST_SIGNLESS = 8
_ROUNDING = 1e-9
_POWERS = ("", "*{}", "*{}^2/2", "*{}^3/6", "*{}^4/24")


class Item(NamedTuple):
    """One load, with the names of its ends. A point load has no `end`, and the uniform load has neither."""

    component: Component
    start: str = ""
    end: str = ""

    @property
    def is_point(self) -> bool:
        return bool(self.start) and not self.end


_ONLY_UNIFORM = [Item(UNIFORM)]


@dataclass(frozen=True)
class Forces:
    shear: float
    """The greatest size."""
    reaction: float
    """The greater, upward."""
    least_reaction: float
    sagging: float
    hogging: float
    """As a size."""

    def bending(self, sign: int) -> float:
        return self.sagging if sign > 0 else self.hogging


class Span:
    """States the loads, then gives each combination's forces as numbers or as steps."""

    def __init__(self, w: Worksheet, inputs: Inputs) -> None:
        self.method: str = inputs["method"]
        _, self.shear, self.moment = force_names(self.method)
        self.loads = Loads(w, inputs, (SHEAR, MOMENT) if "factored" in inputs else (UNIFORM,))
        self.items = [Item(UNIFORM)]
        for case in self.loads.cases.values():
            self._state_items(w, case)
        if self.loads.is_factored:
            for key in "VM":
                if not any(key in group for group in inputs["factored"]):
                    raise inputs.error(
                        "factored", f"gives no {key}; a lintel needs both its shear and its moment"
                    )
            w.assume("The shear given is also the reaction, and a positive moment sags the lintel.")
        elif inputs["self_weight"]:
            state_wall_weight(w, inputs, "full", thickness="b")
            w.let("w_self", "w_wall*h -> klf", "Weight of the lintel, added to D")
            self.loads.add("D", "w", "w_self")
        self._numbers = w.screening()
        self._beams: dict[tuple[float, ...], Beam] = {}
        self._forces: dict[str, Forces] = {}

    def _state_items(self, w: Worksheet, case: LoadCase) -> None:
        assert case.inputs
        for key, letter, unit, places in (
            ("partial", "w", "klf", ("from", "to")),
            ("point", "P", "kip", ("at",)),
        ):
            for group in case.inputs.get(key) or ():
                number = len(self.items)
                means = f"{group.fields['load'].means} {number}"
                symbol = f"{letter}_{number}_{case.type}"
                w.given(symbol, group, "load", f"{means}, case {case_in_words(case.name)}")
                self.loads.add(case.name, f"{letter}_{number}", symbol)
                names = [f"{prefix}_{number}" for prefix in "ae"[: len(places)]]
                for name, place in zip(names, places, strict=True):
                    w.given(name, group, place, group.fields[place].means)
                    if not w.peek(f"{name} <= l"):
                        raise group.error(place, "is beyond the end of the span")
                if len(names) > 1 and not w.peek(" < ".join(names)):
                    raise group.error("to", "must be beyond `from`")
                self.items.append(Item(Component(f"{letter}_{number}", unit, means), *names))
        if not case.effects:
            raise case.inputs.error_here("has no loads; give w, partial or point")
        if case.signless and len(case.effects) > _MOST_SIGNLESS:
            raise case.inputs.error("signless", f"is for a case of at most {_MOST_SIGNLESS} loads")

    def beam(self, combination: Combination) -> Beam:
        numbers = self._numbers
        sizes = tuple(combination.force(item.component.key, numbers) for item in self.items)
        if sizes not in self._beams:
            loads: list[Load] = [
                Point(numbers[item.start], size)
                if item.is_point
                else Uniform(numbers[item.start] if item.start else 0.0, numbers[item.end or "l"], size)
                for item, size in zip(self.items, sizes, strict=True)
            ]
            self._beams[sizes] = Beam(numbers["l"], loads)
        return self._beams[sizes]

    def forces(self, combination: Combination) -> Forces:
        if combination.factored:
            shear, moment = (combination.force(key, self._numbers) for key in "VM")
            return Forces(abs(shear), abs(shear), 0.0, max(moment, 0.0), max(-moment, 0.0))
        if combination.label not in self._forces:
            beam = self.beam(combination)
            least, greatest = beam.moment_extremes()
            self._forces[combination.label] = Forces(
                abs(beam.peak_shear().value),
                max(beam.reactions),
                min(beam.reactions),
                greatest.value,
                -least.value,
            )
        return self._forces[combination.label]

    def write_moment(self, w: Worksheet, combination: Combination, sign: int, name: str = "") -> None:
        """The greatest moment of this sign, with the loads that cause it."""
        name = name or self.moment
        if not w.prints:
            w.values[name] = sign * self.forces(combination).bending(sign)
        elif combination.factored:
            combination.write(w, name, MOMENT)
        elif (items := self._write_loads(w, combination)) == _ONLY_UNIFORM:
            w.let(name, "w*l^2/8 -> kip-ft", "Moment at midspan")
        else:
            self._write_left_reaction(w, items)
            peak = self.beam(combination).moment_extremes()[sign > 0]
            x = self._write_place(
                w, "x", peak.position, items, "Place of the greatest moment, where the shear changes sign"
            )
            w.let(name, f"R_1*{x}{self._left_of(w, x, items, 1)} -> kip-ft", "Greatest moment")

    def write_shear(self, w: Worksheet, combination: Combination) -> None:
        """The size of the greatest shear."""
        if not w.prints:
            w.values[self.shear] = self.forces(combination).shear
        elif combination.factored:
            self._write_given_shear(w, combination, self.shear)
        elif (items := self._write_loads(w, combination)) == _ONLY_UNIFORM:
            w.let(self.shear, f"{'w' if w['w'] >= 0 else 'abs(w)'}*l/2 -> kip", "Shear at the support")
        else:
            self._write_left_reaction(w, items)
            beam = self.beam(combination)
            peak = beam.peak_shear()
            x = self._write_place(w, "x", peak.position, items, "Place of the greatest shear")
            before, after = beam.shear_sides(peak.position)
            is_after = peak.position == 0 or abs(after) > abs(before)
            shear = f"R_1{self._left_of(w, x, items, 0, is_after)}"
            w.let(self.shear, f"{shear if peak.value >= 0 else f'abs({shear})'} -> kip", "Greatest shear")

    def write_reaction(self, w: Worksheet, combination: Combination) -> None:
        """R, the greater reaction."""
        if not w.prints:
            w.values["R"] = self.forces(combination).reaction
        elif combination.factored:
            self._write_given_shear(w, combination, "R")
        elif (items := self._write_loads(w, combination)) == _ONLY_UNIFORM:
            w.let("R", "w*l/2 -> kip", "Reaction")
        else:
            self._write_left_reaction(w, items)
            w.let("R_2", f"{' + '.join(map(_resultant, items))} - R_1 -> kip", "Right reaction")
            w.let("R", "max(R_1, R_2)", "Greater reaction")

    def write_deflection(self, w: Worksheet, combination: Combination) -> None:
        """delta, the size of the greatest, after `write_moment` as M_a. Needs E_m and I_eff."""
        peak = self.beam(combination).peak_deflection(w["E_m"] * w["I_eff"])
        items = self._present(combination)
        if not w.prints:
            w.values["delta"] = abs(peak.value)
        elif items == _ONLY_UNIFORM:
            w.let(
                "delta",
                f"5*{'M_a' if w['M_a'] >= 0 else 'abs(M_a)'}*l^2/(48*E_m*I_eff) -> in",
                "Deflection at midspan",
            )
        else:
            x = self._write_place(
                w, "x_d", peak.position, items, "Place of the greatest deflection, where the slope is zero"
            )
            for name, place, where in (("K_l", "l", "the far end"), ("K_x", x, "that place")):
                integral = f"R_1*{place}^3/6{self._left_of(w, place, items, 3)}"
                unit = "kip-in^3" if w.basis.system == "US" else "kN-m^3"
                w.let(name, f"{integral} -> {unit}", f"Moment integrated twice, up to {where}")
            w.let("delta", f"abs(K_l*{x}/l - K_x)/(E_m*I_eff) -> in", "Greatest deflection")

    def _present(self, combination: Combination) -> list[Item]:
        return [item for item in self.items if combination.formula(item.component.key)] or _ONLY_UNIFORM

    def _write_loads(self, w: Worksheet, combination: Combination) -> list[Item]:
        items = self._present(combination)
        for item in items:
            combination.write(w, item.component.key, item.component, cite=item is items[0])
        return items

    def _write_given_shear(self, w: Worksheet, combination: Combination, name: str) -> None:
        if combination.force("V", self._numbers) >= 0:
            combination.write(w, name, SHEAR)
        else:
            combination.write(w, "V_0", SHEAR)
            w.let(name, "abs(V_0)", "Its size")

    def _write_left_reaction(self, w: Worksheet, items: list[Item]) -> None:
        shares = [
            f"{_resultant(item)}*(l - {f'({item.start} + {item.end})/2' if item.end else item.start})/l"
            if item.start
            else "w*l/2"
            for item in items
        ]
        w.let("R_1", f"{' + '.join(shares)} -> kip", "Left reaction")

    def _write_place(self, w: Worksheet, name: str, position: float, items: list[Item], means: str) -> str:
        landmarks = ["l", *(end for item in items for end in (item.start, item.end) if end)]
        if found := [each for each in landmarks if abs(w[each] - position) <= _ROUNDING * w["l"]]:
            w.let(name, found[0], means)
        else:
            w.take(name, w.value(position, "ft") if position else length_value(w, 0), means)
        return name

    def _left_of(self, w: Worksheet, x: str, items: list[Item], order: int, inclusive: bool = False) -> str:
        """What the loads left of x take from the shear (order 0), the moment (1) or its double integral (3)."""
        reach = w[x] + (1 if inclusive else -1) * _ROUNDING * w["l"]
        text = ""
        for item in items:
            power = order + (not item.is_point)
            for sign, end in (("-", item.start), *[("+", item.end)] * bool(item.end)):
                if (w[end] if end else 0.0) < reach and (power == 0 or w[x] > (w[end] if end else 0.0)):
                    arm = f"({x} - {end})" if end else x
                    text += f" {sign} {item.component.key}{_POWERS[power].format(arm)}"
        return text


def _resultant(item: Item) -> str:
    if item.is_point:
        return item.component.key
    return f"{item.component.key}*({item.end} - {item.start})" if item.end else "w*l"
