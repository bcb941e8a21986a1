"""The wall's loads, the forces that they make at any height, and the height where a check is worst."""

from collections.abc import Callable, Sequence
from typing import Literal

from calcdoc.loads.cases import Loads
from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.expansion import combinations_of
from calcdoc.loads.factors import REVERSIBLE
from calcdoc.loads.fields import Component
from calcdoc.loads.redundancy import write_redundancy
from calcdoc.members import materials as m
from calcdoc.members.signs import size
from calcdoc.members.unreinforced_wall.fields import COMPONENTS, INCREASE
from calcdoc.members.unreinforced_wall.section import Wythe
from calcdoc.worksheet.base import Verdict, Worksheet
from calcdoc.worksheet.inputs import Inputs

Height = Literal["base", "top"] | float
CheckAt = Callable[[Worksheet, Height, Wythe, str], None]
"""One check at one place. The last argument multiplies allowable stresses: "k_inc*", or empty."""
_WEIGHT = Component("P_w", "kip", "Weight of the wall")
_ENDS: tuple[Height, ...] = ("base", "top")
_STATIONS = 8
AXIAL, IN_PLANE, OUT_OF_PLANE = ("P", "P_w"), ("V", "M"), ("pressure", "M_out")
_ON_THE_FACE = (*OUT_OF_PLANE, "V_out")


class WallForces:
    def __init__(self, w: Worksheet, inputs: Inputs, wythes: Sequence[Wythe]) -> None:
        self.wythes, self.inputs = wythes, inputs
        w.heading("Loads")
        write_redundancy(w, inputs, lambda group, key: key in _ON_THE_FACE or not group.number(key))
        loads = Loads(w, inputs, COMPONENTS)
        groups = inputs["factored"] if loads.is_factored else list(inputs["loads"].values())
        used = [each for each in COMPONENTS if any(each.key in group for group in groups)]
        for group in groups:
            if "V" in group and "M" not in group:
                raise group.error_here("has V but no M: give the moment at the base too, or M = 0")
        if {"P", "pressure"} <= {each.key for each in used} and "eccentricity" not in inputs:
            raise inputs.error("eccentricity", 'is missing: give that of P at the top, or "0 in"')
        w.state(inputs, "eccentricity")
        self.is_eccentric = "e" in w and w["e"] != 0
        loads.independent = _direction_matters(loads, self.is_eccentric or len(wythes) > 1)
        if not loads.is_factored and inputs["self_weight"]:
            self._write_weight(w)
            loads.add("D", _WEIGHT.key, "P_wall")
            used.insert(used[0].key == "P", _WEIGHT)
        elif "height_above" in inputs:
            raise inputs.error(
                "height_above", "only adds to the wall's own weight, which is not counted here"
            )
        self.names = {
            each.key: (each.symbol or each.key) + "_u" * (inputs["method"] == "SD") for each in used
        }
        self.envelope = Envelope(w, combinations_of(loads), {self.names[each.key]: each for each in used})
        self.bends_in_plane = "M" in self.names
        self.bends_out_of_plane = self.has(*OUT_OF_PLANE) or (self.is_eccentric and self.has("P"))
        self.is_top_fixed = self.bends_in_plane and inputs.get("top") != "free"
        if loads.is_factored:
            self._write_increase(w, groups)
        self._assume(w)

    def has(self, *keys: str) -> bool:
        return any(key in self.names for key in keys)

    def _write_weight(self, w: Worksheet) -> None:
        inputs, wythe = self.inputs, self.wythes[0]
        if "weight" in inputs or (not wythe.number and wythe.unit_type == "hollow"):
            m.state_wall_weight(w, inputs, wythe.grouting, w.values.get("s_g"))
        else:
            raise inputs.error(
                "weight", 'is missing: give it for this wall, as "80 psf", or self_weight = false'
            )
        w.state(inputs, "height_above")
        w.let("P_wall", f"w_wall*L*{_full_height(w)} -> kip", "Weight of the wall, added to D")

    def _write_increase(self, w: Worksheet, groups: Sequence[Inputs]) -> None:
        asking = [group for group in groups if group.get(INCREASE.key)]
        for group in asking:
            if self.inputs["method"] != "ASD" or not w.has("@asd.one_third_increase"):
                raise group.error(
                    INCREASE.key, f"is not allowed in {self.inputs['method']} under {w.basis.code}"
                )
            if not any(
                each.key != "P" and each.key in group and group.number(each.key) for each in COMPONENTS
            ):
                raise group.error(
                    INCREASE.key, "is for wind or earthquake, and this combination has no lateral force"
                )
        if asking:
            w.let("k_inc", "@asd.one_third_increase")
            w.assume(
                "Allowable stresses, but not the buckling load, are raised by one third in the combinations that are "
                f"said to include wind or earthquake: {', '.join(group['name'] for group in asking)}. "
                "Those combinations carry no reduction of their own for loads acting together."
            )

    def _assume(self, w: Worksheet) -> None:
        if self.is_top_fixed:
            w.assume(
                "M acts at the base, and V reduces it up the height, through zero if it is large enough."
            )
        elif self.bends_in_plane:
            w.assume("M acts at the base, and V reduces it up the height, to zero at most: the top is free.")
        else:
            w.leave_out("loads in plane")
        if self.has("pressure") or self.is_eccentric:
            w.assume("Out of plane, the wall spans vertically between pins at its base and top.")
            if "h_a" in w:
                w.leave_out("bending of the masonry above the top")
        if self.has("M_out", "V_out"):
            w.assume("The given forces out of plane act at every height, and come from lateral load.")
        elif not self.has("pressure"):
            w.leave_out("lateral loads out of plane")
        if not self.is_eccentric:
            w.assume("The axial load acts at the centroid.")

    def govern(
        self,
        heading: str,
        check: CheckAt,
        uses: Sequence[str],
        along: Literal["base", "ends", "span"],
        by_wythe: bool = True,
    ) -> None:
        """One check, under its worst combination and at its worst height and wythe."""
        wythes = self.wythes if by_wythe else [Wythe("solid", "none")]

        def work(w: Worksheet, combination: Combination) -> None:
            factor = "k_inc*" if combination.factored and combination.factored.get(INCREASE.key) else ""
            if along == "base":
                check(w, "base", wythes[0], factor)
                return
            numbers = w.screening()

            def verdict(height: Height, wythe: Wythe) -> Verdict | None:
                trial = numbers.screening()
                check(trial, height, wythe, factor)
                return trial.verdicts[0] if trial.verdicts else None

            places: list[tuple[Height, Wythe]] = [(end, each) for end in _ENDS for each in wythes]
            if along == "span" and self._acting(numbers, "pressure"):
                places += [(x, each) for each in wythes for x in _peak(numbers, verdict, each)]
            found = [(each.severity, place) for place in places if (each := verdict(*place))]
            if found:
                height, wythe = max(found, key=lambda each: each[0])[1]
                where = f"at the {height}" if isinstance(height, str) else "within the span"
                if self.has("P_w", "pressure") or self.is_eccentric or self.is_top_fixed or wythe.number:
                    w.text(f"The worst section is {where}{wythe.words.replace(',', ', in')}.")
                check(w, height, wythe, factor)

        self.envelope.govern(heading, work, [name for key, name in self.names.items() if key in uses])

    def _acting(self, w: Worksheet, key: str) -> str:
        """The name of a combined force, unless it is zero."""
        name = self.names.get(key, "")
        return name if name and w[name] else ""

    def total_axial(self, w: Worksheet) -> str:
        return " + ".join(filter(None, (self._acting(w, key) for key in AXIAL))) or "0 kip"

    def write_axial(self, w: Worksheet, height: Height) -> float:
        """N, and x for a height within the span."""
        if not isinstance(height, str):
            w.take("x", m.length_value(w, height), "Height above the base, found where this check is worst")
        weight = self._acting(w, "P_w")
        if weight and height == "top":
            weight = f"{weight}*h_a/(h + h_a)" if "h_a" in w else ""
        elif weight and height != "base":
            weight = f"{weight}*(1 - x/{_full_height(w)})"
        formula = " + ".join(filter(None, (self._acting(w, "P"), weight))) or "0 kip"
        return float(w.let("N", f"{formula} -> kip", "Axial load at this height"))

    def in_plane_moment(self, w: Worksheet, height: Height) -> str:
        """Its size as a formula, after any steps that it needs. Empty if there is none."""
        moment, shear = (size(w, name) if (name := self._acting(w, key)) else "" for key in ("M", "V"))
        if height == "base" or not shear:
            return moment
        left = f"{moment or 0} - {shear}*h"
        top = f"abs({left})" if self.is_top_fixed else f"max({left}, 0)"
        w.let("M_top", f"{top} -> kip-ft", "Moment in plane at the top")
        if height == "top":
            return "M_top"
        from_base = f"{moment}*(1 - x/h) + " if moment else ""
        w.let("M_x", f"{from_base}M_top*x/h -> kip-ft", "Moment in plane at this height")
        return "M_x"

    def out_of_plane_moment(self, w: Worksheet, height: Height) -> str:
        """Its name, after any step that it needs. Positive compresses the front face. Empty if there is none."""
        given, axial, pressure = (self._acting(w, key) for key in ("M_out", "P", "pressure"))
        terms = []
        if pressure and not isinstance(height, str):
            terms.append(f"{pressure}*L*x*(h - x)/2")
        if axial and self.is_eccentric and height != "base":
            terms.append(f"{axial}*e" if height == "top" else f"{axial}*e*x/h")
        if not terms:
            return given
        w.let(
            "M_o",
            " + ".join(filter(None, (*terms, given))) + " -> kip-ft",
            "Moment out of plane at this height",
        )
        return "M_o"

    def shears(self, w: Worksheet, height: Height) -> tuple[str, str]:
        """Their sizes in plane and out of plane at one end, as formulas. Empty where there is none."""
        in_plane, given = (size(w, name) if (name := self._acting(w, key)) else "" for key in ("V", "V_out"))
        pressure, axial = self._acting(w, "pressure"), self._acting(w, "P") * self.is_eccentric
        reaction = (" + " if height == "base" else " - ").join(
            filter(None, (pressure and f"{pressure}*L*h/2", axial and f"{axial}*e/h"))
        )
        if not reaction:
            return in_plane, given
        reaction = f"abs({reaction})" if w.peek(reaction) < 0 else reaction
        w.let(
            "V_o",
            " + ".join(filter(None, (reaction, given))) + " -> kip",
            "Shear out of plane at this height",
        )
        return in_plane, "V_o"


def _direction_matters(loads: Loads, is_lopsided: bool) -> bool:
    """Uplift may come with lateral load either way, and which way matters once the wall is loaded to one side."""
    steady = {key for case in loads.cases.values() if case.type not in REVERSIBLE for key in case.effects}
    sided = set(IN_PLANE) if steady & set(IN_PLANE) else set()
    if is_lopsided or steady & set(_ON_THE_FACE):
        sided |= set(_ON_THE_FACE)
    reversing = (case.effects for case in loads.cases.values() if case.type in REVERSIBLE)
    return any("P" in effects and sided & set(effects) for effects in reversing)


def _full_height(w: Worksheet) -> str:
    return "(h + h_a)" if "h_a" in w else "h"


def _peak(w: Worksheet, verdict: Callable[[Height, Wythe], Verdict | None], wythe: Wythe) -> list[float]:
    """Where the demand peaks within the span. It is made of parabolas, so three points near the peak find it."""
    step = w["h"] / _STATIONS
    ends: dict[int, Height] = {0: "base", _STATIONS: "top"}
    verdicts = [verdict(ends.get(station, station * step), wythe) for station in range(_STATIONS + 1)]
    demands = [each.demand for each in verdicts if each]
    if len(demands) <= _STATIONS:
        return [station * step for station in range(1, _STATIONS)]
    peaks = []
    for station in range(1, _STATIONS):
        before, here, after = demands[station - 1 : station + 2]
        if (bend := 2 * here - before - after) > 0 and abs(after - before) < 2 * bend:
            peaks.append(round((station + (after - before) / (2 * bend)) * step, 1))
    return [x for x in dict.fromkeys(peaks) if 0 < x < w["h"]]
