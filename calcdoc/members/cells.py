"""The grouted cells of a partly grouted wall that bends out of its plane."""

from calcdoc.members.bars import MODULE
from calcdoc.members.materials import length_value, standard_unit
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

GROUTED_WIDTH = f.Field(
    "grouted_width",
    f.LENGTH,
    "Width of one grouted cell with its webs",
    "l_g",
    optional=True,
    help="For partial grouting; 8 in. for a standard concrete unit.",
)


def state_grouted_width(w: Worksheet, inputs: Inputs) -> None:
    if GROUTED_WIDTH.key in inputs:
        w.state(inputs, GROUTED_WIDTH.key)
    else:
        require_standard_unit(w, inputs, GROUTED_WIDTH.key, "partial grouting")
        w.take("l_g", length_value(w, MODULE), GROUTED_WIDTH.means)


def require_standard_unit(w: Worksheet, inputs: Inputs, key: str, need: str) -> None:
    if not standard_unit(w):
        raise inputs.error(key, f"is missing: {need} needs it, as this is not a standard concrete unit")
