"""One sheet of a job, computed for print: a .calc file, or a kind from its inputs."""

from dataclasses import replace

from calcdoc.errors import CalcError, located
from calcdoc.files.reading import is_file
from calcdoc.jobs.entries import Entry
from calcdoc.jobs.project import Project
from calcdoc.readers.calc import Setting, read_calc
from calcdoc.record import Header
from calcdoc.sheet.calculation import Calculation
from calcdoc.sheet.links import Links
from calcdoc.worksheet.base import Basis, literal
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import write_kind
from calcdoc.worksheet.printed import PrintedWorksheet


def calc_sheet(entry: Entry, project: Project, links: Links) -> Calculation:
    assert entry.file
    allow = [project.folder, *(project.options.allow or ())]
    header = {**project.header, **entry.header}
    setting = Setting(
        project.options.code, allow, project.paths, header, project.logo, project.library, links
    )
    with located(*entry.place):
        if not is_file(entry.file):
            raise CalcError(f"there is no file {entry.file}")
    calculation = read_calc(entry.file, replace(setting, givens=entry.givens))
    calculation.header = replace(
        calculation.header, title=entry.header.get("title") or calculation.header.title
    )
    calculation.about["name"] = entry.name
    return calculation


def kind_sheet(entry: Entry, project: Project, basis: Basis, inputs: Inputs) -> Calculation:
    assert entry.kind
    header = project.header_for(entry.header)
    if "method" in inputs.fields and "method" in inputs:
        header["method"] = inputs["method"]
    header |= {"title": f"{entry.name}: {header.get('title') or entry.kind.title}", "units": basis.system}
    calculation = Calculation(Header(**header, logo=project.logo), project.library)
    calculation.links = inputs.links
    calculation.about |= {"name": entry.name, "kind": entry.kind.name}
    w = PrintedWorksheet(basis, calculation)
    if entry.row:
        w.text(literal(f"Inputs are from {entry.row}, and from the job file."))
    write_kind(entry.kind, w, inputs)
    if entry.forces:
        w.assumed += entry.forces.assumed
        w.not_checked += entry.forces.not_checked
    w.close(inputs)
    calculation.about |= {"inputs": tuple(inputs.typed()), "inputs_used": tuple(inputs.used())}
    return calculation
