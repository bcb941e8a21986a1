"""Axial load with flexure under every combination, by either method, and the interaction diagram."""

from itertools import pairwise

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.fields import Component
from calcdoc.members.flexure_allowable import AllowableSection
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.shapes import Shape
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet

AXIAL = Component("P", "kip", "Axial load")
SHEAR = Component("V", "kip", "Shear")
MOMENT = Component("M", "kip-ft", "Moment")
DesignSection = StrengthSection | AllowableSection


def force_names(method: str) -> tuple[str, str, str]:
    """What the combined axial load, shear and moment are called."""
    return ("P_u", "V_u", "M_u") if method == "SD" else ("P", "V", "M")


def design_section(w: Worksheet, shape: Shape, method: str) -> DesignSection:
    return StrengthSection(w, shape) if method == "SD" else AllowableSection(w, shape)


def write_axial_limit(w: Worksheet, section: DesignSection, height: str = "h") -> tuple[str, str, str]:
    """Needs A_n, A_st and r on the sheet. Returns the names of the load and its limit, and the clause."""
    w.heading("Axial load")
    slender = "" if height == "h" else f"(h = {height})"
    if isinstance(section, StrengthSection):
        w.let("P_n_max", f"@strength.nominal_axial{slender} -> kip")
        squashed = "(epsilon_t = 0)" if section.phi_varies else ""
        w.let("phi_c", f"@strength.phi_flexure{squashed}", "Reduction factor, axial compression")
        w.let("phi_P_n", "phi_c*P_n_max", "Design axial strength")
        force, limit, cites = "P_u", "phi_P_n", "@strength.nominal_axial"
    else:
        w.let("P_a", f"@reinforced.allowable_axial{slender} -> kip")
        force, limit, cites = "P", "P_a", "@reinforced.allowable_axial"
    return force, limit, cites


def check_axial(w: Worksheet, envelope: Envelope, section: DesignSection, height: str = "h") -> None:
    """Needs A_n, A_st and r on the sheet. Leaves the greatest load allowed as phi_P_n or P_a."""
    force, limit, cites = write_axial_limit(w, section, height)

    def axial(w: Worksheet, _: Combination) -> None:
        if w[force] >= 0:
            w.check(f"{force} <= {limit}", "axial", cites)

    envelope.govern("", axial, [force])
    if any(forces[force] < 0 for forces in envelope.forces):
        w.text("Net tension is checked with flexure.")


def draw_interaction(
    w: Worksheet,
    envelope: Envelope,
    section: DesignSection,
    points: list[tuple[float, float]] | None = None,
    check: str = "flexure",
    moment_name: str = "",
) -> None:
    """Every combination's point: `points` gives (axial, moment) where they are not the envelope's own forces."""
    is_strength = isinstance(section, StrengthSection)
    axial, _, moment = force_names("SD" if is_strength else "ASD")

    def draw() -> Picture:
        from calcdoc.render.drawings.interaction import Curve, Demand, interaction_drawing

        checks = [envelope.verdicts.get(name, {}) for name in ("axial", check)]
        demands = [
            Demand(
                combination.label,
                *point,
                all(each[index].ok for each in checks if index in each),
                index == envelope.governing.get(check),
            )
            for index, (combination, point) in enumerate(
                zip(
                    envelope.combinations,
                    points or [(forces[axial], forces[moment]) for forces in envelope.forces],
                    strict=True,
                )
            )
        ]
        cap = "phi_P_n" if is_strength else "P_a"
        curve = list(section.design_curve())
        label = "Design strength" if is_strength else "Allowable"
        curves = [Curve(label, _capped(curve, w[cap]) if cap in w else curve)]
        return interaction_drawing(
            curves, demands, system=w.basis.system, axial_label=axial, moment_label=moment_name or moment
        )

    w.figure(draw, "Interaction diagram, with every combination")


def _capped(curve: list[tuple[float, float]], cap: float) -> list[tuple[float, float]]:
    """The curve cut off at the greatest axial load allowed."""
    kept = curve[:1]
    for (p0, m0), (p1, m1) in pairwise(curve):
        if (p0 > cap) != (p1 > cap):
            kept.append((cap, m0 + (m1 - m0) * (cap - p0) / (p1 - p0)))
        if p1 <= cap:
            kept.append((p1, m1))
    return kept
