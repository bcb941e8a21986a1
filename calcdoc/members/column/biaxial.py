"""Moments about both axes at once."""

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope, Work
from calcdoc.mechanics.biaxial import Triple, biaxial_state
from calcdoc.mechanics.strength import State, state_for
from calcdoc.members.column.flexure import Axis
from calcdoc.members.column.section import Cage, bar_places
from calcdoc.members.flexure_allowable import AllowableSection
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.materials import length_value
from calcdoc.members.signs import size
from calcdoc.members.stress_block import write_sums
from calcdoc.worksheet.base import Worksheet

_SUMS = (
    ("C_m", "kip", "F_i", "P_sum", "force"),
    ("M_xm", "kip-ft", "M_xi", "M_sum", "moment"),
    ("M_ym", "kip-ft", "M_yi", "M_side_sum", "moment across the width"),
)


def check_biaxial(w: Worksheet, envelope: Envelope, cage: Cage, main: Axis, side: Axis) -> None:
    if isinstance(main.section, AllowableSection):
        work = _by_stresses(main.section, bar_places(w, cage))
    else:
        work = _by_shares((main, side))

    def biaxial(w: Worksheet, combination: Combination) -> None:
        if w[main.moment] and w[side.moment]:
            work(w, combination)

    envelope.govern("Flexure about both axes", biaxial, [main.axial, main.moment, side.moment])


def _by_shares(axes: tuple[Axis, Axis]) -> Work:
    """Where phi varies with strain, an inclined neutral axis can have a lower one than either axis alone."""

    def biaxial(w: Worksheet, _: Combination) -> None:
        w.text(
            "The shares of the two moment strengths are added, with the reduction factor of axial compression."
        )
        axial = w.let("P_n", "P_u/phi_c", "Nominal axial load")
        states = [state for axis in axes if (state := _nominal_state(axis, axial)) and state.moment > 0]
        if len(states) < len(axes):
            w.text("This load leaves no strength for moment.")
            w.check(f"{size(w, axes[1].moment)} <= 0", "biaxial")
            return
        for axis, state in zip(axes, states, strict=True):
            assert isinstance(axis.section, StrengthSection)
            if w.prints:
                w.text("Across the width:" if axis.is_sideways else "Across the depth:")
                write_sums(w, axis.section.model, axis.section.shape.front, state, axis.mark)
            else:
                w.take(f"M_n{axis.mark}", w.value(state.moment, "kip-ft"))
        shares = (f"{size(w, axis.moment)}/(phi_c*M_n{axis.mark})" for axis in axes)
        w.check(f"{' + '.join(shares)} <= 1", "biaxial")

    return biaxial


def _nominal_state(axis: Axis, axial: float) -> State | None:
    assert isinstance(axis.section, StrengthSection)
    return state_for(axis.section.shape.front.section, axis.section.model, axial)


def _by_stresses(section: AllowableSection, places: list[tuple[float, float]]) -> Work:
    """Adding the shares of two allowable moments can understate the stress at a cracked section's corner."""

    def biaxial(w: Worksheet, _: Combination) -> None:
        depth, width, area = w["t"], w["b"], w["A_st"] / len(places)
        loads = (w["P"], abs(w["M"]), abs(w["M_side"]))
        state = biaxial_state(depth, width, [(x, y, area) for x, y in places], section.model, loads)
        center, along, across = state.plane
        w.text("The plane of stress is found by iteration; the sums below give back the sizes of the loads.")
        w.take("f_0", w.value(center, "psi"), "Stress of the plane at the center")
        w.take("f_1", w.value(along * depth / 2, "psi"), "Its rise over half the depth")
        w.take("f_2", w.value(across * width / 2, "psi"), "Its rise over half the width")
        if w.prints:
            _prove(w, places, state.masonry, section.model.tied)
        w.let("f_b", "max(f_0 + f_1 + f_2, 0) -> psi", "Masonry stress at the corner")
        w.check("f_b <= F_b", "biaxial")
        sideways = " + f_2*(1 - 2*d_1/b)" * any(y for _, y in places)
        if w.peek(tension := f"n*(f_1*(1 - 2*d_1/t){sideways} - f_0)") > 0 and w.keeps("biaxial steel"):
            w.let("f_s", f"{tension} -> psi", "Tension in the farthest bar")
            w.check("f_s <= F_s", "biaxial steel")

    return biaxial


def _prove(w: Worksheet, places: list[tuple[float, float]], masonry: Triple, tied: bool) -> None:
    force = "f_i*if(f_i > 0, (n - 1)/n, 1)" if tied else "min(f_i, 0)"
    w.table(
        "Bars, placed from the center; compression is positive",
        {
            name: [str(length_value(w, place[axis])) for place in places]
            for axis, name in enumerate(("x_i", "y_i"))
        },
        [
            ("f_i", "n*(f_0 + 2*f_1*x_i/t + 2*f_2*y_i/b) -> psi", "Elastic stress"),
            ("F_i", f"A_st/{len(places)}*{force} -> kip", "Force"),
            ("M_xi", "F_i*x_i -> kip-ft", "Moment"),
            ("M_yi", "F_i*y_i -> kip-ft", "Moment across the width"),
        ],
        ["F_i", "M_xi", "M_yi"],
    )
    for value, (name, unit, column, total, what) in zip(masonry, _SUMS, strict=True):
        w.take(name, w.value(value, unit), f"The masonry's {what}, over the part in compression")
        w.let(total, f"{name} + sum({column}) -> {unit}", f"Total {what}")
