from pathlib import Path

import pytest

import calcdoc
from calcdoc.record import Figure, Paragraph

PIER = (Path(__file__).parents[1] / "data" / "pier.calc").read_text(encoding="utf-8")
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


def blocks(tmp_path, text, **options):
    (tmp_path / "a.calc").write_text(text, encoding="utf-8")
    return calcdoc.load(tmp_path / "a.calc", **options)._record().blocks


def test_all_independent_errors_come_in_one_run(calc):
    run = calc("""
        titel: Wall
        code: TMS 402-99
        L = 10 fet
        A = L^2
        t = 8 in
        t = 9 in
        The wall is thick
        w = t + 1 kip
        F_b = @unreinforced.allowable_bending
        x = later
        later = 2
        check A <= w
    """)
    assert run.status == 2
    assert [line.split(":")[1] for line in run.err.splitlines()] == ["1", "2", "3", "6", "7", "8", "10"]
    for said in ("did you mean title", "did you mean feet", "already defined at line 5", "comes at line 11"):
        assert said in run.err


def test_a_line_goes_on_inside_brackets(calc):
    step = calc("x = min(3,\n  // the next one governs\n  2,\n  4) ; Least [R1]\ny = x").steps["x"]
    assert (step["value"], step["description"], step["line"]) == (2, "Least", 1)


def test_an_unclosed_bracket_does_not_swallow_the_file(calc):
    assert [line.split(":")[1] for line in calc("x = (1\ny = 2 +\nz = 3").err.splitlines()] == ["1", "2"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x <= 3", "begins with `check`"),
        ("chek 1 <= 2", "did you mean check"),
        ("check 3", "compares two sides"),
        ("check 1 < 2 or 3 < 2", "cannot use `or`"),
        ("2x = 3", "not a name"),
        ("pi = 3", "word of the formula language"),
        ("x = 7 // 2", "line of its own"),
        ("x =", "missing"),
        ("x = 2*3 ; Product =? 7", "a claim goes before the semicolon"),
        ("check 2 <= 1 ; Shear =? OK", "a claim goes before the semicolon"),
        ('t = 2*8" CMU', "a nominal size stands alone"),
        ('t = 7" CMU', 'not "7 in"'),
        ("x = 3 in ->", "unit is missing"),
        ("#### Deep", "levels 1 to 3"),
        ("> With {P}", "P is not defined"),
        ("> With $a +* b$", "plain dollar sign"),
        ("paper: legal", "letter or a4"),
        ("loads: MSJC-92", "not a standard for loads"),
        ("figure none.png", "there is no file"),
        ("figure sheet.calc", "not a PNG"),
        ("F = @unreinforced.allowable_bending", "needs an edition"),
        ("// only a comment", "nothing to calculate"),
    ],
)
def test_a_line_that_is_not_understood_is_an_error(calc, line, cause):
    run = calc(line)
    assert run.status == 2
    assert cause in run.err


def test_discussion(tmp_path):
    text = "P = 2 kip\n> It costs $5 or $10, \\{P\\} is {P},\n> and $f'_m$ {a b}.\n>\n> Next."
    first, second = (block for block in blocks(tmp_path, text) if isinstance(block, Paragraph))
    assert "".join(part if isinstance(part, str) else f"<{part}>" for part in first.parts) == (
        "It costs $5 or $10, {P} is <2 kip>, and <f'_m> {a b}."
    )
    assert second.parts == ("Next.",)


def test_a_file_reads_only_its_own_folder_unless_allowed(tmp_path):
    job = tmp_path / "job"
    job.mkdir()
    (tmp_path / "plan.svg").write_text(SVG)
    for line in ("figure ../plan.svg", f"logo: {tmp_path / 'plan.svg'}\nx = 1", "clauses: ..\nx = 1"):
        with pytest.raises(calcdoc.CalcError, match="outside this file's folder"):
            blocks(job, line)
    (figure,) = blocks(job, "figure ..\\plan.svg ; Plan", allow=[tmp_path])
    assert isinstance(figure, Figure)
    assert (figure.caption, figure.picture.data) == ("Plan", SVG.encode())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_as_notepad_and_word_save_it(command, tmp_path, encoding):
    text = PIER.replace("Pier 1", "Café").replace("'", "’").replace('"running"', "“running”")
    text = text.replace("18 ft", "18\u00a0ft").replace("t*L ", "t×L\t").replace("\n", "\r\n")
    (tmp_path / "a.calc").write_bytes(text.encode(encoding))
    run = command("check", "a.calc", "--json")
    assert run.json["sheets"][0]["name"].startswith("Café")
    assert run.steps["F_v"]["printed"] == "47.43 psi"


def test_a_file_that_is_not_text(command, tmp_path):
    (tmp_path / "a.calc").write_bytes(b"PK\x03\x04\0\0\x81\xfe" * 9)
    assert (
        command("check", "a.calc").err == "a.calc: this is not a plain text file; save it as text, in UTF-8\n"
    )


def test_the_fingerprint_follows_the_inputs_and_not_the_comments(calc):
    prints = [
        calc(text).json["sheets"][0]["fingerprint"] for text in ("x = 1", "// Note\n\nx  =  1", "x = 2")
    ]
    assert prints[0] == prints[1] != prints[2]
