"""The forces on one bolt under each combination, and their checks."""

from collections.abc import Mapping

from calcdoc.errors import CalcError
from calcdoc.loads.cases import Loads
from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.expansion import combinations_of
from calcdoc.loads.redundancy import earthquake_forces, write_redundancy
from calcdoc.members.anchor_bolt.capacity import SHEAR, TENSION
from calcdoc.members.anchor_bolt.fields import PER_BOLT, PER_LENGTH
from calcdoc.members.signs import size
from calcdoc.sheet.links import LINK
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_TOWARD = {"V": ("above", "below"), "H": ("left", "right")}
"""The side that a negative shear pushes toward, and a positive one."""


class BoltForces:
    """States the loads. T, V and H are each the force per bolt plus that per length over the spacing."""

    def __init__(self, w: Worksheet, inputs: Inputs) -> None:
        self.method, self.has_ledger = inputs["method"], "ledger" in inputs
        write_redundancy(w, inputs, lambda group, key: _anchorage_sheet(group, key) is not None)
        _require_the_anchorage_spacing(w, inputs)
        # Wind or earthquake may pull on the bolt while shearing it either way.
        loads = Loads(w, inputs, (*PER_BOLT, *PER_LENGTH), independent=True)
        groups = inputs["factored"] if loads.is_factored else inputs["loads"].values()
        used = [each for each in (*PER_BOLT, *PER_LENGTH) if any(each.key in group for group in groups)]
        if "s" not in w and set(used) & set(PER_LENGTH):
            raise inputs.error("spacing", 'is missing: loads per length need it; give a length, or "auto"')
        names = {each.key: each.key + "_u" * (self.method == "SD") for each in used}
        self.envelope = Envelope(w, combinations_of(loads), {names[each.key]: each for each in used})
        self.formulas = {
            key: " + ".join(
                names[part] + times for part, times in ((key, ""), (f"w_{key}", "*s")) if part in names
            )
            for key in ("T", "V", "H")
        }
        self.spacing = {"s": w["s"]} if "s" in w else {}

    def loaded_sides(self, w: Worksheet) -> dict[str, list[str]]:
        """For each shear that there is, the sides that it pushes toward in any combination."""
        found: dict[str, list[str]] = {}
        for key, (negative, positive) in _TOWARD.items():
            values = [
                w.basis.formulas.value(self.formulas[key] or "0", {**forces, **self.spacing})
                for forces in self.envelope.forces
            ]
            if sides := [negative] * (min(values) < 0) + [positive] * (max(values) > 0):
                # Nothing says which way along a wall is positive.
                found[key] = [negative, positive] if key == "H" else sides
        return found

    def check(self, shear_capacities: Mapping[str, str]) -> None:
        tension, shear = ("b_au", "b_vu") if self.method == "SD" else ("b_a", "b_v")
        (tension_limit, tension_clause), (usual_limit, shear_clause) = (
            TENSION[self.method],
            SHEAR[self.method],
        )
        interaction = "@anchor.design_interaction" if self.method == "SD" else "@anchor.allowable_interaction"

        def work(w: Worksheet, _: Combination) -> None:
            acting = self._write_per_bolt(w)
            shears = [name for key, name in acting.items() if key != "T"]
            pulls = self._write_tension(w, tension, acting)
            if shears:
                resultant = f"sqrt({shears[0]}^2 + {shears[1]}^2)" if len(shears) > 1 else size(w, shears[0])
                w.let(shear, f"{resultant} -> lb", "Shear on the bolt")
            if pulls or not shear_capacities:
                w.check(f"{tension if pulls else 0} <= {tension_limit}", "tension", tension_clause)
            if shears:
                limit = min((shear_capacities[key] for key in acting if key != "T"), key=w.__getitem__)
                w.check(f"{shear} <= {limit}", "shear", shear_clause)
                # With no capacity in shear, that check has failed and there is no ratio to add.
                if pulls and w[limit] > 0:
                    passed = "" if limit == usual_limit else f"({usual_limit} = {limit})"
                    w.check(interaction + passed, "interaction")

        self.envelope.govern("Forces on one bolt", work)
        self.envelope.table()

    def _write_per_bolt(self, w: Worksheet) -> dict[str, str]:
        """The names of the forces that act. Compression goes into the wall by bearing, not through the bolt."""
        acting = {}
        for component in PER_BOLT:
            key, formula = component.key, self.formulas[component.key]
            force = w.peek(formula or "0")
            if force > 0 or (force < 0 and key != "T"):
                acting[key] = f"{key}_b" if "*" in formula else formula
                if "*" in formula:
                    w.let(acting[key], f"{formula} -> lb", f"{component.means}, per bolt")
        return acting

    def _write_tension(self, w: Worksheet, name: str, acting: Mapping[str, str]) -> bool:
        parts = [acting["T"]] if "T" in acting else []
        if self.has_ledger:
            arms = [key for key in ("V", "T") if key in acting and w[f"e_{key}"]]
            if moments := " + ".join(f"{size(w, acting[key])}*e_{key}" for key in arms):
                w.let("T_pry", f"({moments})/z -> lb", "Tension from the ledger's prying")
                parts.append("T_pry")
        if parts:
            w.let(name, " + ".join(parts) + " -> lb", "Tension on the bolt")
        return bool(parts)


def _anchorage_sheet(case: Inputs, key: str) -> str | None:
    """The wall-anchorage sheet that this force is a link to, if it is one."""
    link = LINK.fullmatch(str(case.source.table[key]).strip())
    if not link or link[2] != ("F_p" if key.startswith("w_") else "F_anchor"):
        return None
    try:
        # Another sheet may have an F_p, but only an anchorage has these too.
        case.links(link[1], "k_a")
        case.links(link[1], "rho")
    except CalcError:
        return None
    return link[1]


def _require_the_anchorage_spacing(w: Worksheet, inputs: Inputs) -> None:
    """The force on one anchor was found for that sheet's spacing, and is too small for a wider one."""
    for case, key in earthquake_forces(inputs):
        if "s" in w and not key.startswith("w_") and (sheet := _anchorage_sheet(case, key)):
            spacing = case.links(sheet, "s")[0]
            if round(w["s"] / float(spacing.magnitude), 3) > 1:
                raise inputs.error(
                    "spacing",
                    f"is more than the {spacing} that {sheet} found F_anchor for; "
                    f'give the force per length, w_{key} = "{{{sheet}: F_p}}"',
                )
