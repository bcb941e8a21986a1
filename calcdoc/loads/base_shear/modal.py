"""Scaling a modal analysis to the static base shear, and combining the two directions."""

from calcdoc.errors import listed
from calcdoc.loads.base_shear.fields import EFFECTS, PARTS
from calcdoc.loads.building import Cells, cell, names_of, publish_rows
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def scale_modal(w: Worksheet, modal: Inputs) -> None:
    """Leaves scale_x and scale_y, the factors on the results as the analysis gave them."""
    w.heading("Scaling of the modal analysis")
    w.state(modal, "spectrum", "V_x", "V_y")
    for axis in "xy":
        given, scale, words = f"V_m{axis}", f"scale_{axis}", f"Factor on the results along {axis}"
        is_elastic = modal["spectrum"] == "elastic"
        reduced, factor = (f"V_t{axis}", f"k_{axis}") if is_elastic else (given, scale)
        if is_elastic:
            w.let(
                reduced, f"@elf.modal_design_effect(Q_elastic = {given})", f"Design modal shear along {axis}"
            )
        if modal.get("full"):
            w.let(factor, f"max(V/{reduced}, 1)", f"Scale factor along {axis}, to the whole static shear")
        else:
            w.let(factor, f"@elf.modal_scale_factor(V_t = {reduced})", f"Scale factor along {axis}")
        if is_elastic:
            w.let(scale, f"{factor}/(R/I_e)", words)
    w.leave_out("the modal analysis itself, and the scaling of its drifts")


def combine_directions(w: Worksheet, members: list[Inputs]) -> None:
    w.heading("Both directions together")
    for member in members:
        if not any(key in member for key in EFFECTS):
            raise member.error_here(f"has no forces; give {listed(EFFECTS)}")
    x, y = ("scale_x*", "scale_y*") if "scale_x" in w else ("", "")
    for key, (unit, means) in EFFECTS.items():
        if not (rows := [member for member in members if key in member]):
            continue
        groups = [row[key] for row in rows]
        has_torsion = [any(part.startswith("torsion") for part in group.source.table) for group in groups]
        given: dict[str, Cells] = {f"Member_{key}": names_of(rows)}
        for part, suffix in zip(PARTS, ("X", "Y", "TX", "TY"), strict=True):
            if any(has_torsion) or not part.startswith("torsion"):
                given[f"{key}_{suffix}"] = [cell(w, group, part, f"{key}_{suffix}") for group in groups]
        both = f"@elf.orthogonal_combination(Q_X = {x}{key}_X, Q_Y = {y}{key}_Y) -> {unit}"
        computed = [(f"{key}_XY" if any(has_torsion) else f"{key}_E", both, "100/30")]
        if any(has_torsion):
            torsion = f"{key}_XY + max({x}abs({key}_TX), {y}abs({key}_TY)) -> {unit}"
            computed.append((f"{key}_E", torsion, "With torsion"))
        if any(has_torsion) and x:
            w.assume(
                "The forces from accidental torsion are at the modal analysis's level, and take its factors."
            )
        if not all(has_torsion):
            w.assume("Forces given with no accidental torsion include it already.")
        w.table(f"{means} from the earthquakes along x and y", given, computed)
        publish_rows(w, rows, **{key: f"{key}_E"})
