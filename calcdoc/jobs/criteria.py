"""The design criteria of a package, gathered from what its sheets were given and found."""

import re
from collections.abc import Iterator, Mapping, Sequence

from calcdoc.formula.text import to_text
from calcdoc.jobs.kinds import find_kind
from calcdoc.jobs.project import Project
from calcdoc.loads.combination import case_in_words
from calcdoc.package import Criterion
from calcdoc.record import Record, Step
from calcdoc.record.lookup import references_in, steps_in
from calcdoc.sheet.links import LINK

NOT_GIVEN = "not given"
_BASE_SHEAR = "seismic-base-shear"
_METHODS = {"SD": "Strength design (SD)", "ASD": "Allowable stress design (ASD)"}
_CASES = {
    "D": "dead", "L": "live", "Lr": "roof live", "S": "snow", "R": "rain", "W": "wind", "E": "earthquake",
}  # fmt: skip
# Each is a label, the key of the job, and the symbol on a sheet.
_MATERIALS = (
    ("Masonry units", "unit", "material"),
    ("Masonry compressive strength", "f_m", "f'_m"),
    ("Steel yield strength", "f_y", "f_y"),
    ("Mortar type", "mortar", "mortar"),
    ("Mortar cement", "cement", "cement"),
    ("Unit density", "density", "density"),
    ("Bond", "bond", "bond"),
)
_GROUND = (
    ("Risk category", "risk_category", "risk_category"),
    ("Seismic importance factor", "I_e", "I_e"),
    ("Mapped acceleration, short period", "S_S", "S_S"),
    ("Mapped acceleration, 1 s", "S_1", "S_1"),
    ("Site class", "site_class", "site_class"),
    ("Design acceleration, short period", "S_DS", "S_DS"),
    ("Design acceleration, 1 s", "S_D1", "S_D1"),
    ("Seismic design category", "category", "SDC"),
)
_RESPONSE = (
    ("Design base shear", "V"),
    ("Seismic response coefficient", "C_s"),
    ("Response modification coefficient", "R"),
)
_UNMISTAKABLE = ("f'_m", "f_y", "S_DS", "S_D1", "SDC", "site_class", "risk_category")
"""On a .calc sheet another symbol may mean something else, as S_1 a section modulus."""
_SYMBOLS = re.compile(r"f'_m|f_y|[ISC]_\w+|rho|[VR]")
_LENGTHS = {"h": "height", "h_sx": "story height", "l": "span"}
_LIMITS = {"delta_max": "Deflection", "Delta_a": "Story drift"}

_Found = list[tuple[str, str]]
"""Values, each with the name of its sheet."""


def design_criteria(
    records: Sequence[Record], project: Project
) -> tuple[tuple[str, tuple[Criterion, ...]], ...]:
    job = _Job(records, project)
    own: Mapping[str, str] = project.inputs.get("criteria") or {}
    unused = {label.casefold(): Criterion(label, value) for label, value in own.items()}
    seismic = [
        Criterion(row.label, unused.pop(row.label.casefold()).value, row.symbol)
        if row.value == NOT_GIVEN and row.label.casefold() in unused
        else row
        for row in job.seismic()
    ]
    groups = {
        "Codes and methods": list(job.codes()),
        "Materials": [row for each in _MATERIALS for row in job.shared("materials", *each)],
        "Loads": list(job.loads()),
        "Seismic data (IBC 1603.1.5)": seismic,
        "Limits": list(job.limits()),
        "Other criteria": list(unused.values()),
    }
    return tuple((title, tuple(rows)) for title, rows in groups.items() if rows)


class _Job:
    def __init__(self, records: Sequence[Record], project: Project) -> None:
        self.records, self.project = records, project
        self.inputs = {record.name: dict(record.inputs_used) for record in records}
        self.steps = {
            record.name: {step.symbol: step for step in steps_in(record.blocks)} for record in records
        }

    def codes(self) -> Iterator[Criterion]:
        editions = self.project.library.editions
        header = self.project.header_for({})
        citing: dict[str, list[str]] = {header[key]: [] for key in ("code", "loads") if header.get(key)}
        for record in self.records:
            cited = [each.edition for each, _ in references_in(record.blocks) if each.edition]
            for name in dict.fromkeys(filter(None, cited or [record.header.code])):
                citing.setdefault(name, []).append(record.name)
        for name, sheets in citing.items():
            yield Criterion(name, editions[name].title if name in editions else name, "", tuple(sheets))
        # A .calc sheet inherits the job's word for its method, whatever its formulas do.
        methods = [
            (each.header.method, each.name) for each in self.records if each.kind and each.header.method
        ]
        yield from _rows("Design method", "", [(_METHODS.get(text, text), name) for text, name in methods])

    def shared(self, section: str, label: str, key: str, symbol: str) -> list[Criterion]:
        """As the sheets used it; failing that, as the job's table gives it."""
        found: _Found = []
        apart: dict[str, _Found] = {}
        for record in self.records:
            step, typed = self.steps[record.name].get(symbol), self.inputs[record.name].get(key)
            is_meant = symbol in _UNMISTAKABLE or record.kind == _BASE_SHEAR
            if step and section == "materials" and (own := _own_meaning(record, key)):
                apart.setdefault(own, []).append((_text(step), record.name))
            elif step and (is_meant or step.input == key):
                found.append((_text(step) + " (default)" * (step.input == key and not typed), record.name))
            elif typed:
                found.append((typed, record.name))
        typed = str(self.project.sections[section].table.get(key, ""))
        if not found and typed and not LINK.search(typed):
            found.append((typed, ""))
        return [row for words, each in {label: found, **apart}.items() for row in _rows(words, symbol, each)]

    def loads(self) -> Iterator[Criterion]:
        cases: dict[str, _Found] = {case: [] for case in _CASES}
        areas: dict[str, _Found] = {}
        for record in self.records:
            for key, typed in record.inputs_used:
                if case := re.match(r"loads\.((Lr|[DLSRWE])[^.]*)\.", key):
                    cases[case[2]].append((case_in_words(case[1]), record.name))
                if record.kind == "takedown" and (level := re.fullmatch(r"levels\.(.+)\.(Lr|[DLS])", key)):
                    label = f"{level[1]}, {_CASES[level[2]]} load"
                    areas.setdefault(label, []).append((typed, record.name))
            for step in self.steps[record.name].values():
                if case := re.fullmatch(r"loads\.(Lr|[DLSRWE])[^.]*\.pressure", step.input):
                    label = f"{_CASES[case[1]].capitalize()} pressure on a wall"
                    areas.setdefault(label, []).append((_text(step), record.name))
        if any(cases.values()):
            words = (
                f"{_CASES[case]} ({', '.join(dict.fromkeys(name for name, _ in found))})"
                for case, found in cases.items()
                if found
            )
            loaded = {sheet for found in cases.values() for _, sheet in found}
            yield Criterion(
                "Load cases", ", ".join(words), "", tuple(filter(loaded.__contains__, self.steps))
            )
        combined = [
            (f"Basic combinations of {record.header.loads}", record.name)
            for record in self.records
            if record.kind and any(each.combination for each, _ in references_in(record.blocks))
        ]
        combined += [
            ("Given already combined", record.name)
            for record in self.records
            if any(key.startswith("factored.") for key, _ in record.inputs)
        ]
        yield from _rows("Load combinations", "", combined)
        for label, found in areas.items():
            yield from _rows(label, "", found)

    def seismic(self) -> Iterator[Criterion]:
        """Every item has a row, since a plan checker looks for each even where wind governs."""
        for label, key, symbol in _GROUND:
            yield from self.shared("seismic", label, key, symbol) or _not_given(label, symbol)
        sheets = {each.name: self.steps[each.name] for each in self.records if each.kind == _BASE_SHEAR}
        systems = [
            (f"{_text(steps['framing']).capitalize()}; {_text(steps['wall_type'])} masonry shear walls", name)
            for name, steps in sheets.items()
            if {"framing", "wall_type"} <= steps.keys()
        ]
        label = "Seismic force-resisting system"
        yield from _rows(label, "", systems) or _not_given(label)
        for label, symbol in _RESPONSE:
            found = [(_text(steps[symbol]), name) for name, steps in sheets.items() if symbol in steps]
            yield from _rows(label, symbol, found) or _not_given(label, symbol)
        procedures = [
            (
                "Modal response spectrum, scaled to the equivalent lateral force"
                if any(key.startswith("modal.") for key in self.inputs[name])
                else "Equivalent lateral force",
                name,
            )
            for name, steps in sheets.items()
            if "C_s" in steps
        ]
        yield from _rows("Analysis procedure", "", procedures) or _not_given("Analysis procedure")
        yield from self.shared("seismic", "Redundancy factor", "rho", "rho")

    def limits(self) -> Iterator[Criterion]:
        found: dict[str, _Found] = {}
        for record in self.records:
            for symbol, label in _LIMITS.items():
                if record.kind and (step := self.steps[record.name].get(symbol)):
                    formula = step.working.formula
                    rule = _text(step) if formula is None else _in_words(to_text(formula))
                    found.setdefault(f"{label}, {record.kind.replace('-wall', ' wall')}", []).append(
                        (rule, record.name)
                    )
        for label, rules in found.items():
            yield from _rows(label, "", rules)


def _own_meaning(record: Record, key: str) -> str:
    """What a kind means by a key that it never takes from [materials], as a bolt by f_y."""
    fields = find_kind(record.kind).fields if record.kind else ()
    return next((each.means for each in fields if each.key == key and not each.section), "")


def _text(step: Step) -> str:
    return step.value.magnitude if isinstance(step.value.magnitude, str) else str(step.value)


def _in_words(rule: str) -> str:
    return re.sub(r"\w+", lambda name: _LENGTHS.get(name[0], name[0]), rule).replace("*", " × ")


def _not_given(label: str, symbol: str = "") -> list[Criterion]:
    return _rows(label, symbol, [(NOT_GIVEN, "")])


def _rows(label: str, symbol: str, found: _Found) -> list[Criterion]:
    """A row for each value, so that sheets that disagree are seen to."""
    sheets: dict[str, list[str]] = {}
    for value, sheet in found:
        sheets.setdefault(value, []).append(sheet)
    symbol = symbol if _SYMBOLS.fullmatch(symbol) else ""
    return [
        Criterion(label, value, symbol, tuple(dict.fromkeys(filter(None, names))))
        for value, names in sheets.items()
    ]
