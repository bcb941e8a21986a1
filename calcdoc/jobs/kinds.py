"""The kinds of sheet that a job can hold."""

from importlib import import_module

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.worksheet.kind import Kind

KINDS = {
    "shear-wall": "members.shear_wall",
    "out-of-plane-wall": "members.out_of_plane_wall",
    "lintel": "members.lintel",
    "column": "members.column",
    "unreinforced-wall": "members.unreinforced_wall",
    "anchor-bolt": "members.anchor_bolt",
    "lap-splice": "members.lap_splice",
    "seismic-base-shear": "loads.base_shear",
    "wall-anchorage": "loads.wall_anchorage",
    "takedown": "loads.takedown",
    "lateral-distribution": "loads.distribution",
}
"""Each kind's module, which has its `KIND`. A job imports only those that it uses."""


def find_kind(name: str) -> Kind:
    key = name.strip().lower().replace("_", "-").replace(" ", "-")
    if key == "pilaster":
        raise CalcError('a pilaster is kind = "column", with type = "pilaster"')
    if key not in KINDS:
        raise CalcError(
            f"{name} is not a kind of sheet" + (suggestion(key, KINDS) or f"; use {listed(KINDS)}")
        )
    kind: Kind = import_module(f"calcdoc.{KINDS[key]}").KIND
    return kind
