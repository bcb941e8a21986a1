"""Flexure with axial load, in the span and at the top support, and the service deflection."""

from collections.abc import Sequence
from functools import partial

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.interaction import DesignSection
from calcdoc.members.out_of_plane_wall.forces import Forces
from calcdoc.members.out_of_plane_wall.second_order import SecondOrder
from calcdoc.members.out_of_plane_wall.stations import Station, worst_station
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet

_FAR = 0.5
"""A ratio up to this is far from governing, and gets no second full proof."""
_UNSTABLE = "No deflection balances the load: the wall is unstable."


class Flexure:
    """`second_order` is None in allowable stress design, which works on first-order moments."""

    def __init__(self, forces: Forces, section: DesignSection, second_order: SecondOrder | None) -> None:
        self.forces, self.section, self.second_order = forces, section, second_order
        self.axial, self.moment = ("P_u", "M_u") if isinstance(section, StrengthSection) else ("P", "M")
        self.stations: dict[str, Station] = {}
        """By combination, the section of the span that governs."""
        self.demands: dict[str, tuple[float, float]] = {}
        """By combination, the axial load and moment there; first-order where the wall is unstable."""

    def check(self, w: Worksheet, envelope: Envelope) -> None:
        envelope.govern("Flexure in the span", self._in_span, [])
        if not self.forces.are_given and "flexure" in envelope.governing:
            self._draw(w, envelope.combinations[envelope.governing["flexure"]])
        envelope.govern("Flexure at the top support", self._at_top, [])

    def _in_span(self, w: Worksheet, combination: Combination) -> None:
        work, label = partial(self._span_section, combination), combination.label
        if label not in self.stations:
            self.stations[label] = worst_station(w, self.forces.in_span(combination), work)
        if w.keeps("flexure") or not self._stability_in_brief(w, combination, self.stations[label]):
            work(w, self.stations[label])
        if not w.prints:
            self.demands[label] = w[self.axial], w[self.moment if self.moment in w else "M_u0"]

    def _stability_in_brief(self, w: Worksheet, combination: Combination, station: Station) -> bool:
        """Without its moments, which only say whether it cracks. False, with nothing written, if it is close."""
        self._span_section(combination, numbers := w.screening(), station)
        if not self.second_order or "P_e" not in numbers or numbers["P_u"] > _FAR * numbers["P_e"]:
            return False
        self.forces.locate(w, station)
        self.forces.write_axial(w, combination, station, "P_u")
        cracked = self.second_order.shape.face(numbers["M_u0"]) if "I_cr" in numbers else None
        if not cracked:
            moment, cracking = (w.value(abs(numbers[name]), "kip-ft") for name in ("M_u", "M_cr"))
            w.text(f"The moment here, {moment}, is within the cracking moment, {cracking}.")
        self.second_order.write_buckling_load(w, "P_u", cracked)
        w.check("P_u < P_e", "stability")
        return True

    def _span_section(self, combination: Combination, w: Worksheet, station: Station) -> None:
        second = self.second_order
        self._write_forces(w, combination, station, "M_u0" if second else "M")
        if second and w["P_u"] > 0:
            second.write_stiffness(w, "P_u", "M_u0")
            if not w.check("P_u < P_e", "stability"):
                w.text(_UNSTABLE)
                w.check("P_u < P_e", "flexure")
                return
        if not w.keeps("flexure"):
            return
        if second and w["P_u"] > 0:
            second.write_moment(w, "P_u", "M_u0", "M_u", "delta_u")
        elif second:
            w.let("M_u", "M_u0", "With no compression, P-delta adds nothing")
        self.section.check(w)

    def _write_forces(self, w: Worksheet, combination: Combination, station: Station, moment: str) -> None:
        self.forces.locate(w, station)
        self.forces.write_axial(w, combination, station, self.axial)
        self.forces.write_moment(w, combination, station, moment, self.axial)

    def _at_top(self, w: Worksheet, combination: Combination) -> None:
        def work(w: Worksheet, station: Station) -> None:
            self._write_forces(w, combination, station, self.moment)
            if not w[self.moment] and w[self.axial] >= 0:
                return
            if w.prints and isinstance(self.section, StrengthSection):
                self.section.check(w, "flexure at top", briefly=self._is_minor(w))
            else:
                self.section.check(w, "flexure at top")

        if stations := self.forces.at_top(combination):
            work(w, worst_station(w, stations, work))

    def _is_minor(self, w: Worksheet) -> bool:
        """Whether flexure at this section is far from failing, and less than that proved in the span."""
        self.section.check(trial := w.screening())
        ratio = trial.verdicts[-1].ratio
        span = next((each.ratio for each in w.verdicts if each.name == "flexure"), None)
        return ratio is not None and span is not None and ratio <= min(_FAR, span)

    def _draw(self, w: Worksheet, combination: Combination) -> None:
        beam = self.forces.beam(combination)

        def draw() -> Picture:
            from calcdoc.render.drawings.diagrams import beam_diagrams

            return beam_diagrams(
                beam.shear_points(), beam.moment_points(), system=w.basis.system, supports=beam.supports
            )

        w.figure(draw, f"First-order shear and moment under {combination.label}; the base is at the left")


def check_deflection(
    w: Worksheet, forces: Forces, second: SecondOrder, service: Sequence[Combination]
) -> None:
    w.let("delta_max", "@slender.max_deflection -> in")

    def deflection(w: Worksheet, combination: Combination) -> None:
        def work(w: Worksheet, station: Station) -> None:
            forces.locate(w, station)
            forces.write_axial(w, combination, station, "P_ser")
            forces.write_moment(w, combination, station, "M_ser0", "P_ser")
            second.write_stiffness(w, "P_ser", "M_ser0")
            if second.is_stable(w, "P_ser"):
                second.write_moment(w, "P_ser", "M_ser0", "M_ser", "delta_s", briefly=True)
                w.check("delta_s <= delta_max", "deflection")
            else:
                w.text(_UNSTABLE)
                w.check("P_ser < P_e", "deflection")

        work(w, worst_station(w, forces.in_span(combination), work))

    Envelope(w, service, {}).govern("", deflection)
