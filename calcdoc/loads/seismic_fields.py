"""The keys of a job's [seismic] table that several kinds read."""

from calcdoc.worksheet import fields as f

ACCELERATION = f.Quantity("", "not negative")

S_DS = f.Field("S_DS", ACCELERATION, "Short-period design acceleration", "S_DS", section="seismic")
RHO = f.Field("rho", f.NUMBER, "Redundancy factor", "rho", default=1.3, section="seismic")
I_E = f.Field("I_e", f.NUMBER, "Importance factor", "I_e", section="seismic")
CATEGORY = f.Field(
    "category", f.Choice(tuple("ABCDEF")), "Seismic design category", "SDC", optional=True, section="seismic"
)
BUILDING_HEIGHT = f.Field(
    "building_height", f.LENGTH, "Height of the building", "h_n", optional=True, section="seismic"
)
SYSTEM = f.Field(
    "system",
    f.Choice(("bearing wall", "building frame")),
    "Seismic system",
    "framing",
    default="bearing wall",
    section="seismic",
)
