"""Axial load and bending on the uncracked section, by either method."""

from calcdoc.members.signs import size
from calcdoc.members.unreinforced_wall.composite import depths, enclosed
from calcdoc.members.unreinforced_wall.forces import AXIAL, IN_PLANE, OUT_OF_PLANE, Height, WallForces
from calcdoc.members.unreinforced_wall.section import Wythe, call, write_modulus
from calcdoc.worksheet.base import Worksheet

_ALL = (*AXIAL, *IN_PLANE, *OUT_OF_PLANE)
_NO_TENSION = "@unreinforced.no_in_plane_tension"


def write_section_moduli(w: Worksheet, forces: WallForces) -> None:
    if forces.bends_in_plane:
        w.let("S", "A_n*L/6 -> in^3", "Section modulus in plane")
    if forces.bends_out_of_plane and len(forces.wythes) == 1:
        w.let("S_o", "2*I_n/t -> in^3", "Section modulus out of plane")


def check_allowable_compression(w: Worksheet, forces: WallForces) -> None:
    w.heading("Axial load and bending")
    write_section_moduli(w, forces)
    for wythe in forces.wythes:
        w.let(f"F_a{wythe.number}", call("@unreinforced.allowable_axial", *wythe.passing("f'_m")) + " -> psi")
        w.let(
            f"F_b{wythe.number}", call("@unreinforced.allowable_bending", *wythe.passing("f'_m")) + " -> psi"
        )

    def unity(w: Worksheet, height: Height, wythe: Wythe, factor: str) -> None:
        _write_stresses(w, forces, height, wythe, in_tension=False)
        axial = ["f_a = 0"] * (w["f_a"] < 0)
        w.check(call("@unreinforced.unity", *axial, *wythe.passing("F_a", "F_b", factor=factor)), "unity")

    def buckling(w: Worksheet, height: Height, *_: object) -> None:
        if forces.write_axial(w, height) >= 0:
            w.check("@unreinforced.buckling(P = N)", "buckling")

    forces.govern("", unity, _ALL, "span")
    if forces.has(*AXIAL):
        w.heading("Buckling")
        if "E_m" not in w:
            write_modulus(w, forces.inputs, forces.wythes[0])
        eccentricity = size(w, "e") if forces.is_eccentric else "0"
        w.let(
            "P_e",
            call("@unreinforced.buckling_load", *[f"e = {eccentricity}"] * (eccentricity != "e")) + " -> kip",
        )
        forces.govern("", buckling, AXIAL, "base")


def check_design_compression(w: Worksheet, forces: WallForces) -> None:
    w.heading("Axial load and bending")
    write_section_moduli(w, forces)

    def axial(w: Worksheet, height: Height, *_: object) -> None:
        if forces.write_axial(w, height) >= 0:
            w.check("N <= phi_P_n", "axial", "@unreinforced.nominal_axial")

    def compression(w: Worksheet, height: Height, wythe: Wythe, _: str) -> None:
        if _write_stresses(w, forces, height, wythe, in_tension=False):
            w.check("@unreinforced.factored_compression", "compression")

    if forces.has(*AXIAL):
        w.let("P_n", "@unreinforced.nominal_axial -> kip")
        w.let("phi_c", "@strength.phi_unreinforced")
        w.let("phi_P_n", "phi_c*P_n", "Design axial strength")
        forces.govern("", axial, AXIAL, "base")
    forces.govern("", compression, _ALL, "span")


def check_tension(w: Worksheet, forces: WallForces) -> None:
    is_strength = forces.inputs["method"] == "SD"
    none_in_plane = forces.bends_in_plane and w.has(_NO_TENSION)

    def uplift(w: Worksheet, height: Height, *_: object) -> None:
        if forces.write_axial(w, height) < 0:
            w.text("Unreinforced masonry is given no strength in direct tension.")
            w.check("abs(N) <= 0 kip", "axial tension")

    def in_plane(w: Worksheet, height: Height, wythe: Wythe, _: str) -> None:
        _write_stresses(w, forces, height, wythe, in_tension=True, in_plane_only=True)
        w.check(_NO_TENSION, "in-plane tension")

    def net(w: Worksheet, height: Height, wythe: Wythe, factor: str) -> None:
        if _write_stresses(w, forces, height, wythe, in_tension=True):
            allowable = call("@unreinforced.net_tension", *wythe.passing("F_t", factor=factor))
            w.check("@unreinforced.factored_tension" if is_strength else allowable, "net tension")

    forces.govern("Uplift", uplift, AXIAL, "ends", by_wythe=False)
    if none_in_plane:
        forces.govern("Tension in plane", in_plane, (*AXIAL, *IN_PLANE), "ends", by_wythe=False)
    if forces.bends_out_of_plane or (forces.bends_in_plane and not none_in_plane):
        w.heading("Net tension")
        _write_tension_limits(w, forces)
        forces.govern("", net, _ALL, "span")


def _write_tension_limits(w: Worksheet, forces: WallForces) -> None:
    inputs = forces.inputs
    is_strength = inputs["method"] == "SD"
    name, table = (
        ("f_r", "@materials.modulus_of_rupture") if is_strength else ("F_t", "@materials.flexural_tension")
    )
    if "F_t" in inputs and is_strength:
        raise inputs.error("F_t", "is an allowable stress, which strength design does not use")
    if not w.has(table):
        if "F_t" not in inputs:
            raise inputs.error(
                "F_t",
                f"is missing: the library has no table of flexural tension for {w.basis.code}; give its value",
            )
        for wythe in forces.wythes:
            w.given(name + wythe.number, inputs, "F_t", inputs.fields["F_t"].means + wythe.words)
        return
    for key in ("mortar", "cement"):
        w.given(key, inputs, key, inputs.fields[key].means)
    if "F_t" in inputs:
        w.given("F_t_given", inputs, "F_t", inputs.fields["F_t"].means)
    for wythe in forces.wythes:
        own = name + wythe.number
        grouting = [f'grouting = "{wythe.grouting}"'] * (wythe.unit_type == "hollow")
        units = [f'unit_type = "{wythe.unit_type}"', *grouting] * bool(wythe.number)
        formula = (
            f"{table}_partial(grouted = g)"
            if wythe.grouting == "partial"
            else call(table, 'direction = "normal"', *units)
        )
        w.let(own + "_table" * ("F_t" in inputs), f"{formula} -> psi")
        if "F_t" in inputs:
            w.let(own, f"min({own}_table, F_t_given)", f"Allowable flexural tension{wythe.words}")


def _write_stresses(
    w: Worksheet,
    forces: WallForces,
    height: Height,
    wythe: Wythe,
    in_tension: bool,
    in_plane_only: bool = False,
) -> bool:
    """f_a, and f_b at the worst corner. False where the wall buckles, which fails the check of axial load."""
    forces.write_axial(w, height)
    terms = [f"{moment}/S"] if (moment := forces.in_plane_moment(w, height)) else []
    if not in_plane_only and (moment := forces.out_of_plane_moment(w, height)):
        magnified = size(w, moment)
        if forces.inputs["method"] == "SD":
            magnifier = f"@unreinforced.magnifier(P_u = {forces.total_axial(w)})"
            if not w.covers(magnifier):
                return False
            w.let("psi_m", magnifier)
            magnified = f"psi_m*{magnified}"
        if wythe.number:
            _write_fibre(w, wythe, at_front=(w[moment] >= 0) != in_tension)
        terms.append(f"{magnified}*c/I_n" if wythe.number else f"{magnified}/S_o")
    w.let("f_a", f"{wythe.ratio}N/A_n -> psi", "Axial stress")
    bending = " + ".join(terms)
    bending = f"({bending})" if wythe.ratio and len(terms) > 1 else bending
    w.let("f_b", f"{wythe.ratio}{bending} -> psi" if terms else "0 psi -> psi", "Flexural stress")
    return True


def _write_fibre(w: Worksheet, wythe: Wythe, at_front: bool) -> None:
    front, back = depths(wythe)
    reach = (f"y_c - {enclosed(front)}" if front else "y_c") if at_front else f"{back} - y_c"
    # A wythe that lies wholly on the other side of the centroid is given no relief.
    reach = reach if w.peek(reach) >= 0 else f"max({reach}, 0)"
    w.let("c", f"{reach} -> in", f"Centroid to the wythe's {'front' if at_front else 'back'} face")
