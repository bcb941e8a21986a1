"""Shear on the bed joints, in plane and out of plane together, and in a collar joint."""

from calcdoc.members.unreinforced_wall.composite import write_first_moments
from calcdoc.members.unreinforced_wall.forces import AXIAL, Height, WallForces
from calcdoc.members.unreinforced_wall.section import Wythe, call
from calcdoc.worksheet.base import Worksheet

_USES = (*AXIAL, "V", "pressure", "V_out")


def check_shear(w: Worksheet, forces: WallForces) -> None:
    inputs, wythes = forces.inputs, forces.wythes
    out_of_plane = forces.has("pressure", "V_out") or (forces.is_eccentric and forces.has("P"))
    if forces.has("M_out") and not forces.has("pressure", "V_out"):
        w.leave_out("shear out of plane, which is not given")
    if not (out_of_plane or forces.has("V")):
        return
    w.heading("Shear")
    is_composite = len(wythes) > 1
    grouting = wythes[0].grouting
    if is_composite:
        is_solid = all(wythe.unit_type == "solid" or wythe.grouting == "full" for wythe in wythes)
        grouting = "full" if is_solid and w.values["collar"] == "grouted" else "none"
    w.state(inputs, "bond", *["unit_ends"] * (inputs.get("bond") == "stack" and grouting == "full"))
    filled = [] if "grouting" in w else [f'grouting = "{grouting}"']
    if out_of_plane and any(wythe.unit_type == "hollow" and wythe.grouting != "full" for wythe in wythes):
        w.leave_out("shear in the webs of hollow units")

    def by_strength(w: Worksheet, height: Height, *_: object) -> None:
        if shear := _resultant(w, "V_r", *forces.shears(w, height), "Resultant shear"):
            forces.write_axial(w, height)
            w.let("V_n", call("@unreinforced.nominal_shear", "A_nv = A_n", "N_u = N", *filled) + " -> kip")
            w.let("phi_V_n", "phi_v*V_n", "Design shear strength")
            w.check(f"{shear} <= phi_V_n", "shear", "@unreinforced.nominal_shear")

    def by_stress(w: Worksheet, height: Height, wythe: Wythe, factor: str) -> None:
        shears = forces.shears(w, height)
        if not any(shears):
            return
        if is_composite:
            _write_layered_stress(w, *shears, wythe.ratio, "Q", is_hollow=f"t_fs{wythe.number}" in w)
        else:
            w.let(
                "f_v",
                f"@unreinforced.shear_stress(V = {_resultant(w, 'V_r', *shears, 'Resultant shear')}) -> psi",
            )
        forces.write_axial(w, height)
        arguments = (f"N_v = {wythe.ratio}N", *wythe.passing("f'_m"), *filled)
        allowable = call("@unreinforced.allowable_shear", *arguments)
        if w["N"] < 0 and not w.covers(allowable):
            w.take("F_v", w.value(0.0, "psi"), "Allowable shear stress; this much uplift leaves none")
        else:
            w.let("F_v", f"{allowable} -> psi")
        w.check(f"f_v <= {factor}F_v", "shear", "@unreinforced.allowable_shear" * bool(factor))

    def collar(w: Worksheet, height: Height, _: Wythe, factor: str) -> None:
        if any(shears := forces.shears(w, height)):
            _write_layered_stress(w, *shears, "", "Q_c", is_hollow=False)
            w.check(f"f_v <= {factor}F_vc", "collar joint", "@composite.allowable_collar_shear")

    if inputs["method"] == "SD":
        w.let("phi_v", "@strength.phi_shear")
    if is_composite and out_of_plane:
        write_first_moments(w, wythes)
    forces.govern("", by_strength if inputs["method"] == "SD" else by_stress, _USES, "ends")
    if is_composite:
        w.heading("Collar joint")
        w.let("F_vc", "@composite.allowable_collar_shear -> psi")
        forces.govern("", collar, _USES, "ends", by_wythe=False)
        if forces.has("V"):
            w.assume("The collar joint takes the peak shear stress in plane, as well as that out of plane.")


def _resultant(w: Worksheet, name: str, in_plane: str, out_of_plane: str, description: str) -> str:
    if not (in_plane and out_of_plane):
        return in_plane or out_of_plane
    w.let(name, f"sqrt({in_plane}^2 + {out_of_plane}^2)", description)
    return name


def _write_layered_stress(
    w: Worksheet, in_plane: str, out_of_plane: str, ratio: str, first_moment: str, is_hollow: bool
) -> None:
    """f_v in one layer of a composite wall."""
    first, second = ("f_vi", "f_vo") if in_plane and out_of_plane else ("f_v", "f_v")
    if in_plane:
        w.let(first, f"@unreinforced.shear_stress(V = {ratio}{in_plane}) -> psi")
    if out_of_plane:
        general = f"@unreinforced.shear_stress_general(V = {out_of_plane}, Q = {first_moment}, b = L) -> psi"
        w.let("f_v1" if is_hollow else second, general)
        if is_hollow:
            # The face shells also carry what the empty cells cannot.
            w.let("f_v2", f"@unreinforced.shear_stress(V = {ratio}{out_of_plane}) -> psi")
            w.let(second, "max(f_v1, f_v2)", "Shear stress out of plane")
    if first != second:
        _resultant(w, "f_v", first, second, "Resultant shear stress")
