"""Mutates the examples and starters, and runs each mutant through to JSON and the page's layout.

For a longer run than the tests make: python -m tests.robustness.fuzzing FIRST_SEED COUNT [READER ...]
"""

import io
import json
import re
import sys
import tomllib
import traceback
from collections.abc import Iterator
from contextlib import redirect_stdout
from datetime import date, datetime, time
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import tomli_w

import calcdoc
from calcdoc.commands.check import print_verdicts
from calcdoc.jobs.work import package_of, records_of
from calcdoc.render.outputs import write_package

ROOT = Path(__file__).parents[2]
STARTERS = ROOT / "templates" / "starters"

NUMBERS = [
    *["0", "-0", "-1", "1", "2", "0.5", "1e-14", "1e-7", "0.001", "1e7", "1e14", "1e60", "1e-60", "1e999"],
    *["nan", "inf", "999", "9" * 29, "9" * 400, "1,5", "1/0", "٣", "²", "½", "007", "1.", "9^9^9"],
]
UNITS = [
    "in",
    "ft",
    "mm",
    "km",
    "kip",
    "psi",
    "MPa",
    "kip-ft",
    "plf",
    "deg",
    "%",
    "s",
    "in^9",
    "in^0",
    "in/in",
    "",
]
ODD = [
    *"\0\x01\x1b\x7f\x85\xa0\u2028\u202e\u200b\ufeff\uffff\u0301ßİǅγ𝛾中😀\t\n\r\f",
    *"()[]{}<>|;:=@#$%&\\^_~'\"*/+-,.?!",
    *["=?", "->", "//", " and ", " or ", "{A: x}", "[1]", "[0]", "[²]", "''", "$x$", "auto", "none"],
]
FUNCTIONS = [
    *[
        "sqrt(%s)",
        "-(%s)",
        "ln(%s)",
        "exp(%s)",
        "1/(%s)",
        "sum(%s)",
        "running_sum(%s)",
        "max(%s, 0)",
        "0*(%s)",
    ],
    *[
        "if(1 < 2, %s, 0)",
        'if("a" == "a", "b", %s)',
        "ceil(%s, 0)",
        "(%s)^0.5",
        "(%s)^-9",
        "(%s < 1)",
        "tan(%s)",
    ],
    *["interpolate(%s, 0, 0, 1, 1)", "atan2(%s, 0)", "sqrt_psi(%s)", "abs(%s)*1e59", '"%s"', "%s == 0"],
]
LINES = [
    *[
        "end",
        "trial",
        "table",
        "sum x",
        "#### x",
        ">",
        "check 1",
        "check 0 <= 0",
        'check "a" == "b"',
        'x = "a"',
    ],
    *[
        "solve x from x = x",
        "solve x from 0 = x",
        "solve x from x^2 = 1 between 0 and 2",
        "x | y",
        "units: SI",
    ],
    *["figure .", "logo: main.calc", "clauses: .", "office: main.calc", "loads: ASCE7-16", "x = 0 =? 1"],
]
VALUES = [
    *[
        True,
        False,
        0,
        -1,
        1,
        2,
        0.5,
        10**9,
        10**400,
        1e308,
        5e-324,
        float("nan"),
        float("inf"),
        -float("inf"),
    ],
    *[
        date(2026, 1, 1),
        time(1, 2),
        datetime(1, 1, 1),
        "",
        " ",
        "auto",
        "none",
        "x" * 5000,
        "0",
        "0 in",
        "-1 in",
    ],
    *[[], [[]], [1], ["a", 1], [{}], {}, {"": ""}, {"a": {"b": []}}, "{A: x}", "../x", "/", ".", "a\0b", "*"],
]
SETTINGS = [
    {"method": "ASD"},
    {"units": "SI"},
    {"code": "TMS402-22"},
    {"code": "TMS402-11", "method": "ASD"},
    {"code": "MSJC-05", "loads": "ASCE7-05"},
    {"detail": "summary", "client": "A"},
]
_SIZE = r"(?:^|(?<=^-)|(?<=@ ))\d[\d,]*(?:\.\d+)?(?= |$)"
_NUMBER = re.compile(r"(?<![\w.])\d[\d,]*(?:\.\d+)?")


def mutated_text(text: str, random: Random) -> str:
    """One change of the sort that the grammar lets through, or nearly."""
    words = re.findall(r"[A-Za-z][\w'.]*", text) or ["x"]
    pattern, replace = random.choice([
        *[(_NUMBER, lambda old: random.choice(NUMBERS))] * 4,
        (_NUMBER, lambda old: f"{float(old.replace(',', '')) * 10 ** random.uniform(-2, 2):.3g}"),
        (r"(?<=\d )[A-Za-z][\w^/-]*", lambda old: random.choice(UNITS)),
        (r"[A-Za-z][\w'.]*", lambda old: random.choice(words)),
        (r"(?<== )[^;\n]+|^\d[^\n]*$", lambda old: random.choice(FUNCTIONS) % old.strip()),
        (r"[-+*/<>^]", lambda old: random.choice("-+*/<>^")),
        (r"\b|$", lambda old: random.choice(ODD)),
        (r"\S+", lambda old: random.choice(["", old * 2, old * 200, old.upper()])),
    ])  # fmt: skip
    found = random.choice(list(re.finditer(pattern, text)) or [None])
    return text[: found.start()] + replace(found[0]) + text[found.end() :] if found else text


def mutated_lines(text: str, random: Random) -> str:
    lines = [line for line in text.split("\n") if not line.startswith("//")]
    at, other = random.randrange(len(lines)), random.randrange(len(lines))
    match random.randrange(10):
        case 0:
            del lines[at]
        case 1:
            lines.insert(at, random.choice([lines[other], random.choice(LINES)]))
        case 2:
            lines[at], lines[other] = lines[other], lines[at]
        case _:
            lines[at] = mutated_text(lines[at], random)
    return "\n".join(lines)


def places(value: object) -> Iterator[tuple]:
    """Each table or list, with each of its keys."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def mutated_toml(text: str, random: Random) -> str:
    try:
        document = tomllib.loads(text)
    except ValueError:
        return text
    if not (found := list(places(document))) or random.random() < 0.05:
        return mutated_lines(text, random)
    if isinstance(document.get("project"), dict) and random.random() < 0.5:
        document["project"] |= random.choice(SETTINGS)
    (holder, key), (other, other_key) = random.choice(found), random.choice(found)
    match random.randrange(10):
        case 0:
            del holder[key]
        case 1 if isinstance(holder, dict):
            holder[random.choice([mutated_text(key, random), str(other_key)])] = holder.pop(key)
        case 2:
            holder[key] = json.loads(json.dumps(other[other_key], default=str))
        case change if change > 4 and isinstance(holder[key], str | int | float):
            holder[key] = mutated_text(str(holder[key]), random)
        case _:
            holder[key] = random.choice(VALUES)
    return tomli_w.dumps(document)


def _with_options(starter: str, random: Random) -> str:
    """A starter with some of its commented keys in use."""
    for line in re.findall(r"(?m)^# *[\w.]+ = .*", starter):
        if random.random() < 0.25:
            try:
                tomllib.loads(changed := starter.replace(line, line.lstrip("# ")))
                starter = changed
            except ValueError:
                continue
    return starter


def _formula(random: Random, depth: int, names: list[str]) -> str:
    if depth == 0 or random.random() < 0.2:
        return random.choice([*names * 4, "0", "1", "2", "3", "0.5", "999", "1e30", "1e-30", "pi"])
    left, right = (_formula(random, depth - 1, names) for _ in range(2))
    if random.random() < 0.25:
        return random.choice(FUNCTIONS[:5] * 3 + FUNCTIONS) % left
    return f"({left}){random.choice('++--**//^')}({right})"


def _rescaled(starter: str, random: Random) -> str:
    """Inputs that are well formed, and far from any real member's."""
    document = tomllib.loads(_with_options(starter, random))
    document["project"] |= random.choice([{}, *SETTINGS])
    sized = [(holder, key) for holder, key in places(document) if re.search(_SIZE, str(holder[key]))]
    sized = [(holder, key) for holder, key in sized if isinstance(holder[key], str | int | float)]
    for holder, key in random.choices(sized, k=random.choice([1, 1, 2, 4])):
        factor = random.choice([0, -1, 1e-13, 1e-5, 0.01, 0.1, 0.5, 2, 10, 100, 1e5, 1e10])
        if found := re.search(_SIZE, text := str(holder[key])):
            size = float(found[0].replace(",", "")) * factor
            holder[key] = f"{text[: found.start()]}{size:g}{text[found.end() :]}"
    return tomli_w.dumps(document)


@cache
def _texts(folder: Path, pattern: str) -> list[str]:
    return [path.read_text(encoding="utf-8") for path in sorted(folder.glob(pattern))]


def sample(reader: str, random: Random) -> tuple[dict[str, str], str]:
    """Files that calculate, the first of them the main one, and the name of the one to mutate."""
    examples = ROOT / "examples"
    match reader:
        case "calc":
            published = random.choice(_texts(examples / "published", "*.calc"))
            text = random.choice([*_texts(examples, "*.calc"), *_texts(STARTERS, "*.calc"), published])
            return {"main.calc": text, "plan.svg": _texts(examples, "plan.svg")[0]}, "main.calc"
        case "formula":
            given = random.choice(["14'-8\"", "3 ft 4 in", "1,500 psi", "0.56 kip-ft/ft", "30 deg", "2", "0"])
            tree, other = _formula(random, 4, ["a/a", "b"]), _formula(random, 2, ["b"])
            text = f"a = {given}\nb = 0.7\nx = ({tree})*a\ncheck x <= ({other})*a"
            return {"main.calc": text}, random.choice(["", "main.calc"])
        case "solve":
            left, right = _formula(random, 4, ["x", "x", "a"]), _formula(random, 2, ["a"])
            span = random.choice(["", "", " between 0 and 10"])
            return {"main.calc": f"a = 1.5\nsolve x from {left} = {right}{span}\ncheck x <= 2"}, ""
        case "member":
            return {"job.toml": _rescaled(random.choice(_texts(STARTERS, "*.toml")), random)}, ""
        case "job":
            starter = random.choice(_texts(STARTERS, "*.toml"))
            return {"job.toml": _with_options(starter, random)}, "job.toml"
        case "callout":
            callout = random.choice(
                ['#5 @ 48" o.c.', "2-#5 @ 4'-0\" E.F.", "No. 6 @ 24 in. on center", "(2) #5"]
            )
            document = tomllib.loads(_texts(STARTERS, "shear-wall.toml")[0])
            document["sheet"][0] |= {"vertical": "#6 @ 16", "horizontal": "9 ga @ 16"}
            document["sheet"][0][random.choice(["vertical", "horizontal"])] = mutated_text(callout, random)
            return {"job.toml": tomli_w.dumps(document)}, ""
    folder = Path(__file__).with_name("samples") / reader
    paths = sorted(folder.rglob("*.*"), key=lambda path: (path.stem not in ("main", "job"), path))
    files = {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    return files, random.choice(list(files)[reader != "table" :])


READERS = ("calc", "formula", "solve", "job", "member", "callout", "clause", "office", "table")


def mutant(reader: str, seed: int) -> dict[str, str]:
    random = Random(f"{reader} {seed}")
    files, name = sample(reader, random)
    for _ in range(random.choice([1, 1, 1, 2, 3]) if name else 0):
        files[name] = (mutated_toml if name.endswith(".toml") else mutated_lines)(files[name], random)
    return files


def outcome(files: dict[str, str], folder: Path) -> str:
    """OK, NG or refused. Anything but a result or a located error is raised."""
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True, parents=True)
        (folder / name).write_bytes(text.encode(errors="surrogatepass"))
    main, screened = folder / next(iter(files)), None
    try:
        work = calcdoc.load(main)
        with redirect_stdout(io.StringIO()):
            screened = "NG" if print_verdicts(work) else "OK"
        records_of(work)
    except calcdoc.CalcError as error:
        assert error.problems and all(problem.file for problem in error.problems), f"no place: {error}"
        assert screened is None, f"{screened}, and then an error: {error}"
        return "refused"
    write_package(package_of(work), folder / "output", "a", formats=("json", "tex", "html", "csv"))
    report = json.loads((folder / "output" / "a.json").read_bytes())
    checks = [check for sheet in report["sheets"] for check in sheet["checks"]]
    assert report["status"] == screened == ("OK" if all(c["status"] == "OK" for c in checks) else "NG")
    assert all(c["ratio"] is None or c["ratio"] < 1 + 1e-9 for c in checks if c["status"] == "OK")
    return screened


if __name__ == "__main__":
    first, count, *readers = sys.argv[1:]
    for seed in range(int(first), int(first) + int(count)):
        for reader in readers or READERS:
            with TemporaryDirectory() as scratch:
                try:
                    outcome(mutant(reader, seed), Path(scratch))
                except Exception:
                    print(reader, seed, traceback.format_exc(-3))
