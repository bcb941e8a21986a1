"""The shear checks that lintels and columns share."""

from calcdoc.members.materials import length_value
from calcdoc.worksheet.base import Worksheet


def takes_shear(w: Worksheet, steel: str, depth: str) -> bool:
    """Whether steel at the spacing s is close enough to cross every crack. Says so if it is not."""
    widest = w.peek(f"@reinforced.max_shear_spacing(d = {depth})")
    if w["s"] <= widest * (1 + 1e-9):
        return True
    w.assume(f"The {steel} take no shear, since they are more than {length_value(w, widest)} apart.")
    return False


def check_shear(
    w: Worksheet, method: str, name: str, member: str, *, shear: str, width: str, depth: str, given: str
) -> None:
    """A shear's size, on the area A_nv, with the shear span ratio at its cap.

    `given` passes the clause its axial load and shear steel, where the sheet does not have them by name.
    """
    common = f'member = "{member}", grouting = "full", d_v = {depth}, {given}'
    if method == "SD":
        w.let("V_n", f"@strength.nominal_shear({common}, V_u = {shear}, M_u = {shear}*{depth}) -> kip")
        w.let("phi_V_n", "phi_v*V_n", "Design shear strength")
        w.check(f"{shear} <= phi_V_n", name, "@strength.nominal_shear")
        return
    section = f"b = {width}, d = {depth}, V = {shear}"
    w.let("f_v", f"@reinforced.shear_stress({section}) -> psi")
    w.let("F_v", f"@reinforced.allowable_shear({common}, {section}, M = {shear}*{depth}) -> psi")
    w.check("f_v <= F_v", name)


def has_capacity_rule(w: Worksheet, member: str) -> bool:
    """Whether the shear strength must match the moment strength: elsewhere the clause gives V_u back."""
    ample = "V_u = 1 lb, M_u = 1 lb-in, M_n = 9 lb-in"
    return bool(w.peek(f'@seismic.design_shear(member = "{member}", {ample})') > 1)
