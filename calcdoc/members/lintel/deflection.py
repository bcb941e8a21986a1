"""A lintel's deflection under service gravity loads."""

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.expansion import combinations_of
from calcdoc.members.lintel.flexure import write_cracking_moment, write_neutral_axis
from calcdoc.members.lintel.section import Side
from calcdoc.members.lintel.statics import Span
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def check_deflection(w: Worksheet, inputs: Inputs, span: Span, sides: tuple[Side, Side]) -> None:
    if span.loads.is_factored:
        w.leave_out("deflection, for want of the service loads")
        return
    if not inputs["carries_unreinforced"]:
        w.leave_out("deflection, since the lintel carries no unreinforced masonry")
        return
    gravity = [each for each in combinations_of(span.loads, "ASD") if not each.has("W", "E")]
    bent = [
        side
        for side in sides
        if side.callout and any(span.forces(each).bending(side.sign) for each in gravity)
    ]
    if not bent:
        w.leave_out("deflection, since no gravity load puts bars in tension")
        return
    w.heading("Deflection")
    write_cracking_moment(w, inputs)
    w.let("I_n", "b*h^3/12 -> in^4", "Uncracked moment of inertia")
    for side in bent:
        write_neutral_axis(w, side)
    cracked = [f"b*(k{m}*d{m})^3/3 + n*A_s{m}*(d{m} - k{m}*d{m})^2" for m in (side.mark for side in bent)]
    w.let(
        "I_cr",
        f"{f'min({cracked[0]}, {cracked[1]})' if cracked[1:] else cracked[0]} -> in^4",
        "Cracked moment of inertia",
    )
    w.let("delta_max", "@beam.max_deflection -> in")

    def deflection(w: Worksheet, combination: Combination) -> None:
        forces = span.forces(combination)
        side = sides[forces.hogging > forces.sagging]
        span.write_moment(w, combination, side.sign, "M_a")
        if w.has("@beam.effective_inertia"):
            w.let("I_eff", f"@beam.effective_inertia(M_a = {side.size('M_a')}) -> in^4")
        else:
            inertia = f"if({side.size('M_a')} <= M_cr, I_n, min(I_cr, I_n)) -> in^4"
            w.let("I_eff", inertia, "Moment of inertia; once cracked, taken as cracked throughout")
        span.write_deflection(w, combination)
        w.check("delta <= delta_max", "deflection")

    envelope = Envelope(w, gravity, {})
    depth = bent[0].mark if len(bent) == 1 else min(("", "_top"), key=lambda mark: w[f"d{mark}"])
    waiver = f"@beam.waiver_span(d = d{depth})"
    is_waived = w.has("@beam.waiver_span") and w["l"] <= w.peek(waiver)
    if is_waived and not all(
        verdict.ok for verdict in envelope.screen(deflection, [])["deflection"].values()
    ):
        w.text("The computed deflection is more than this, but the limit is waived for so short a span.")
        with w.detailing():
            w.limit("l <=", "l_max", f"{waiver} -> ft", "deflection")
    else:
        envelope.govern("", deflection, [])
    w.leave_out("creep, and deflection under wind or earthquake")
