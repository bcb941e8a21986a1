"""The timing sheet at any length: as a .calc file, and as the script that each peer's user would write."""

import re
from pathlib import Path
from typing import NamedTuple

SOURCE = Path(__file__).parents[1] / "tests" / "data" / "timing.calc"
_STEP = re.compile(r"(\w+) = (.+?)(?: -> (\S+))?(?: ; (.+) \[(.+)\])?")


class Line(NamedTuple):
    """A given has a number for its formula, and no description."""

    name: str
    formula: str
    unit: str
    description: str
    reference: str


def blocks(count: int, height: float = 240) -> list[list[Line]]:
    """Copies of the 40 steps, each with its own names and a height 2 in. less than the last."""
    lines = []
    for text in SOURCE.read_text(encoding="utf-8").splitlines():
        if match := _STEP.fullmatch(text):
            line = Line(*match.groups(""))
            if not line.description:
                number, unit = line.formula.split()
                line = line._replace(formula=number, unit=unit)
            lines.append(line)
    suffixes = [str(number) for number in range(1, count + 1)] if count > 1 else [""]
    return [_copy(lines, suffix, height - 2 * index) for index, suffix in enumerate(suffixes)]


def _copy(lines: list[Line], suffix: str, height: float) -> list[Line]:
    names = {
        line.name: line.name + suffix if "_" in line.name or not suffix else f"{line.name}_{suffix}"
        for line in lines
    }
    return [
        line._replace(
            name=names[line.name],
            formula=f"{height:g}"
            if line.name == "h"
            else re.sub(r"[A-Za-z]\w*", lambda word: names.get(word[0], word[0]), line.formula),
        )
        for line in lines
    ]


def calc_file(sheet: list[list[Line]]) -> str:
    return "".join(
        f"{name} = {formula}{f' -> {unit}' if unit else ''} ; {description} [{reference}]\n"
        if description
        else f"{name} = {formula} {unit}\n"
        for block in sheet
        for name, formula, unit, description, reference in block
    )


def handcalcs_script(sheet: list[list[Line]]) -> str:
    """Writes peer.pdf in one pass of pdflatex, and prints each block's result."""
    functions = []
    for index, block in enumerate(sheet):
        givens, steps, names = "", "", []
        for name, formula, unit, description, reference in block:
            if description:
                steps += f"    {name} = {formula}  # {description}, {reference}\n"
            else:
                givens += f"    {name} = {formula} * {unit.replace('in', 'inch')}\n"
                names.append(name)
        functions.append(
            _HANDCALCS_BLOCK.format(
                index=index, givens=givens, steps=steps, names=", ".join(names), result=block[-1].name
            )
        )
    return _HANDCALCS.format(functions="".join(functions).replace("^", "**"))


_HANDCALCS_BLOCK = """
@handcalc(override="params")
def givens_{index}():
{givens}    return {names}

@handcalc()
def steps_{index}({names}):
{steps}    return {result}

table, values = givens_{index}()
working, result = steps_{index}(*values)
latex += table + "\\n" + working + "\\n"
results.append(float(result))
"""


_HANDCALCS = r"""
import subprocess
from pathlib import Path

import forallpeople
from handcalcs.decorator import handcalc

forallpeople.environment("structural")
psi, lb, inch = forallpeople.psi, forallpeople.lb, forallpeople.inch

def sqrt(x):
    return x**0.5

latex, results = "", []
{functions}
# As align*, so that it breaks across pages.
body = latex.replace("$$", "").replace("aligned", "align*")
Path("peer.tex").write_text(
    r"\documentclass{{article}}\usepackage{{amsmath}}\allowdisplaybreaks\begin{{document}}"
    + "\n".join(filter(str.strip, body.splitlines())) + r"\end{{document}}",
    encoding="utf-8",
)
subprocess.run(["pdflatex", "-interaction=batchmode", "peer.tex"], check=True, capture_output=True)
print(*results)
"""


def efficalc_script(sheet: list[list[Line]]) -> str:
    """Writes peer.html, and prints each block's result."""
    body = ""
    for block in sheet:
        for name, formula, unit, description, reference in block:
            symbol = re.sub(r"_(\w+)", r"_{\1}", name)
            if description:
                # efficalc prints only the brackets that it is told to.
                formula = re.sub(r"(?<!\w)\(", "brackets(", formula).replace("^", "**")
                formula = formula.replace("min(", "minimum(").replace("max(", "maximum(")
                body += f"    {name} = Calculation({symbol!r}, {formula}, {unit!r}, {description!r}, {reference!r})\n"
            else:
                body += f"    {name} = Input({symbol!r}, {formula}, {unit!r})\n"
        body += f"    results.append({block[-1].name}.result())\n"
    return _EFFICALC.format(body=body)


_EFFICALC = """
from efficalc import Calculation, Input, brackets, maximum, minimum, sqrt
from efficalc.report_builder import ReportBuilder

results = []

def sheet():
{body}
ReportBuilder(sheet).save_report(".", "peer")
print(*results)
"""
