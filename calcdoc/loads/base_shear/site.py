"""The design accelerations, the importance factor and the seismic design category."""

import math

from calcdoc.errors import listed
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_ROUNDING = 0.005
"""How far a value typed from a hazard report may be from the one found here."""


def write_site(w: Worksheet, inputs: Inputs) -> None:
    w.heading("Ground motion")
    w.state(inputs, "risk_category", "site_class", "S_1", "T_L")
    _acceleration(w, inputs, "S_DS", "@elf.short_period_acceleration")
    _acceleration(w, inputs, "S_D1", "@elf.one_second_acceleration")
    if w.has("@elf.soft_site_factor"):
        _require_covered_site(w, inputs)
    w.let("I_e", "@elf.importance_factor")
    _require_agreement(w, inputs, "I_e")
    found = w.peek("@elf.design_category")
    if inputs.get("category") in (None, found):
        w.let("SDC", "@elf.design_category")
    elif inputs["category"] > found:
        w.let("SDC_min", "@elf.design_category", "Least seismic design category")
        w.state(inputs, "category")
    else:
        raise inputs.error("category", f"is {inputs['category']}, but the accelerations give {found}")
    w.publish("category", "SDC")
    w.assume("The mapped accelerations and any site coefficients are right for the site.")


def _acceleration(w: Worksheet, inputs: Inputs, key: str, clause: str) -> None:
    sources = sorted(w.clause(clause).inputs, reverse=True)
    if all(source in inputs for source in sources):
        w.state(inputs, *(source for source in sources if source not in w))
        w.let(key, clause)
        _require_agreement(w, inputs, key)
    elif key in inputs:
        w.state(inputs, key)
    else:
        keys = listed([f"`{source}`" for source in sources], "and")
        raise inputs.error(key, f"is missing: under {w.basis.loads} give it, or {keys} to find it from")


def _require_agreement(w: Worksheet, inputs: Inputs, key: str) -> None:
    """Other sheets would go on with the typed value."""
    if key in inputs and not math.isclose(
        inputs.number(key), w[key], rel_tol=_ROUNDING, abs_tol=_ROUNDING / 10
    ):
        raise inputs.error(
            key,
            f"is {inputs[key].value}, but the base shear sheet finds {w[key]:.4g}; "
            "leave it out, or under [seismic] link it to that sheet",
        )


def _require_covered_site(w: Worksheet, inputs: Inputs) -> None:
    site = inputs["site_class"]
    if site not in w.clause("@elf.soft_site_factor").variables["site_class"].choices:
        raise inputs.error("site_class", f"is {site}, which {w.basis.loads} does not have")
    if not w.covers("@elf.soft_site_factor"):
        raise inputs.error(
            "site_class",
            f'is {site}, which here needs a site study: give its S_DS and S_D1, with site_class = "site-specific"',
        )
