"""A column's limits of size and steel, and its ties, which decide whether its bars take compression."""

from calcdoc.formula.values import Value
from calcdoc.members.bars import check_bar_size, state_diameter, steel_area
from calcdoc.members.callouts import Callout
from calcdoc.members.column.section import Cage
from calcdoc.members.materials import area_value, length_value
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_CORNERS = 4


def check_limits(w: Worksheet, inputs: Inputs, cage: Cage) -> None:
    w.heading("Limits of size and steel")
    is_column = inputs["type"] == "column"
    side = "t_least" if is_column else "t"
    w.check(f'@column.slenderness(t = {side}, method = "{inputs["method"]}")', "slenderness")
    if is_column:
        joint = length_value(w, w.peek("@cmu.joint"))
        w.limit(f"t_least + {joint} >=", "t_min", "@column.min_side", "least side")
        w.take("n_b", Value(cage.callout.count, digits=str(cage.callout.count)), "Number of bars")
        w.limit("n_b >=", "n_min", "@column.min_bars", "number of bars")
        w.limit("A_st >=", "A_min", "@column.min_steel -> in^2", "minimum steel")
    else:
        w.assume(
            "A column's limits of slenderness, greatest steel and least eccentricity hold for the pilaster."
        )
    w.limit("A_st <=", "A_max", "@column.max_steel -> in^2", "maximum steel")
    if inputs["method"] == "SD":
        check_bar_size(w, "t_least" if is_column else "min(b, t)", None)


def check_ties(w: Worksheet, inputs: Inputs, cage: Cage) -> None:
    """tied; and with ties, s and A_v."""
    w.heading("Ties")
    ties: Callout | None = inputs["ties"]
    is_column, holds = inputs["type"] == "column", False
    if ties:
        if ties.spacing is None or ties.count > 1 or ties.each_face:
            raise inputs.error("ties", "must be one closed tie and its spacing, as in #3 @ 8 in")
        state_diameter(w, "d_tie", ties, "Tie diameter")
        w.take("s", length_value(w, ties.spacing), "Spacing of the ties")
        w.take("A_v", area_value(w, 2 * steel_area(w, ties)), "Area of a tie's two legs")
        w.let("d_min", "@column.min_tie_diameter")
        w.let("s_max", f"@column.max_tie_spacing(t = {'t_least' if is_column else 'min(b, t)'}) -> in")
        holds = w.peek("d_tie >= d_min and s <= s_max")
        if is_column or holds:
            w.check("d_tie >= d_min", "tie size")
            w.check("s <= s_max", "tie spacing")
        w.leave_out("the hooks and end spacing of ties, and the closer ties of seismic design")
    elif is_column:
        w.take("d_tie", length_value(w, 0), "Tie diameter: there are none, and a column needs them")
        w.limit("d_tie >=", "d_min", "@column.min_tie_diameter", "tie size")
    if holds and cage.lines > 1:
        w.take("tied", Value("yes"), "Bars are tied, to take compression")
        if cage.callout.count > _CORNERS:
            w.assume("Cross-ties hold the bars between the corners.")
    else:
        w.take(
            "tied",
            Value("no"),
            "Bars are tied at four corners, within the rules, to take compression",
        )
