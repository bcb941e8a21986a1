"""The files of a build, a firm's templates, and what is said when something fails."""

import io
import json
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image

from calcdoc import CalcError, Sheet
from calcdoc.record import Figure, Picture
from calcdoc.render import latex_engine
from calcdoc.render.outputs import write_sheet
from tests.pdf_tools import Pdf, needs_tex, typeset

SVG = b"""<svg xmlns="http://www.w3.org/2000/svg" width="2000" height="100">
<text x="900" y="60" font-size="50" font-family="Arial">PlanLabel</text></svg>"""


def raster(kind, size):
    stream = io.BytesIO()
    Image.new("RGB", size, "grey").save(stream, kind)
    return stream.getvalue()


@pytest.fixture
def record():
    sheet = Sheet("Wall", project="Depot")
    sheet.given("a", "3 ft", "Length")
    return sheet._record()


@pytest.fixture
def illustrated(record):
    pictures = [
        Picture("my plan #1.svg", "svg", SVG),
        Picture("tall.png", "png", raster("PNG", (200, 3000))),
        Picture("wide.jpg", "jpg", raster("JPEG", (3000, 200))),
        Picture("detail.pdf", "pdf", raster("PDF", (100, 100))),
    ]
    figures = tuple(Figure(number, "View", picture) for number, picture in enumerate(pictures, 1))
    return replace(record, header=replace(record.header, logo=pictures[1]), blocks=(*record.blocks, *figures))


@pytest.fixture
def firm(tmp_path):
    """Makes a folder of templates with one file in it."""

    def folder(name, text):
        (tmp_path / "firm").mkdir()
        (tmp_path / "firm" / name).write_text(text, encoding="utf-8")
        return tmp_path / "firm"

    return folder


@pytest.mark.parametrize(
    ("formats", "suffixes"),
    [(["pdf"], [".pdf", ".tex"]), (["tex"], [".tex"]), (["html", "json"], [".html", ".json"])],
)
def test_the_formats_asked_for_are_written(record, tmp_path, formats, suffixes):
    paths = write_sheet(record, tmp_path, "wall.v2", formats=formats)
    assert paths == [tmp_path / f"wall.v2{suffix}" for suffix in suffixes]
    assert set(tmp_path.iterdir()) == set(paths)
    assert "json" not in formats or json.loads(paths[-1].read_bytes())["status"] == "OK"


@pytest.mark.parametrize(("options", "hint"), [({"formats": ["htm"]}, "html"), ({"engine": "tex"}, "latex")])
def test_an_unknown_format_or_engine_suggests_the_nearest(record, tmp_path, options, hint):
    with pytest.raises(CalcError, match=f"did you mean {hint}"):
        write_sheet(record, tmp_path, "wall", **options)


def test_the_same_record_gives_the_same_bytes_with_no_date(illustrated, engine, tmp_path):
    first, second = (typeset(illustrated, tmp_path / name, engine) for name in "ab")
    assert first.path.read_bytes() == second.path.read_bytes()
    assert not {"CreationDate", "ModDate"} & set(first.pages[0].raw.pdf.metadata)


def test_an_empty_sheet_is_one_page(engine, tmp_path):
    (page,) = typeset(Sheet()._record(), tmp_path, engine).pages
    assert "1of1" in page.head


def test_pictures_fit_the_column_and_the_page(illustrated, engine, tmp_path):
    pdf = typeset(illustrated, tmp_path, engine)
    assert "PlanLabel" in pdf.main
    images = [(page, image) for page in pdf.pages for image in page.raw.images]
    assert len(images) == 3 + len(pdf.pages)
    for page, image in images:
        assert 53 < image["x0"] < image["x1"] < page.rule["x0"]
        assert 30 < image["top"] < image["bottom"] < page.rule["bottom"]


@needs_tex
def test_the_tex_stands_alone_with_its_figures(illustrated, tmp_path):
    (source,) = write_sheet(illustrated, tmp_path / "built", "Büro 50% #1", formats=["tex"])
    moved = (tmp_path / "built").rename(tmp_path / "moved")
    (moved / source.name).rename(moved / "copy.tex")
    for _ in range(2):
        command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "copy.tex"]
        subprocess.run(command, cwd=moved, check=True, capture_output=True)
    main = Pdf(moved / "copy.pdf").main
    assert "PlanLabel" in main
    assert "Figure4.View" in main


@pytest.mark.parametrize("kind", ["png", "jpg", "svg", "pdf"])
@pytest.mark.parametrize("output", ["pdf", "html"])
def test_a_bad_picture_is_named_and_nothing_is_written(record, tmp_path, kind, output):
    figure = Figure(1, "", Picture(f"broken.{kind}", kind, raster("PNG", (50, 50))[:60]))
    with pytest.raises(CalcError, match=f"broken.{kind} cannot be read"):
        write_sheet(replace(record, blocks=(figure,)), tmp_path, "wall", formats=[output])
    assert not list(tmp_path.iterdir())


def test_with_no_tex_the_default_builds_and_latex_keeps_the_source(record, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "Length" in typeset(record, tmp_path).main
    with pytest.raises(CalcError, match=r"pdflatex was not found.*MiKTeX.*texlive-latex-extra"):
        typeset(record, tmp_path, "latex")
    assert [path.name for path in (tmp_path / "latex").iterdir()] == ["sheet.tex"]


def test_a_pdf_held_open_leaves_every_file_as_it_was(record, tmp_path, monkeypatch):
    for name in ("wall.pdf", "wall.tex"):
        (tmp_path / name).write_text("earlier")
    replace_file = Path.replace

    def locked(path, target):
        if target.suffix == ".pdf":
            raise PermissionError
        return replace_file(path, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(CalcError, match="open in another program"):
        write_sheet(record, tmp_path, "wall")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier", "earlier"]


@needs_tex
def test_a_pdflatex_that_never_ends_is_stopped(record, tmp_path, firm, monkeypatch):
    monkeypatch.setattr(latex_engine, "TIMEOUT_SECONDS", 0.5)
    with pytest.raises(CalcError, match="pdflatex was stopped"):
        typeset(record, tmp_path, "latex", templates=firm("style.tex", r"\def\again{\again}\again"))


def test_a_firm_overrides_one_file_and_its_values_are_still_escaped(record, engine, tmp_path, firm):
    name, text = {
        "typst": ("title-block.typ", '#let title-block(number) = "Ours " + << header.project >> + number\n'),
        "latex": ("title-block.tex", r"\newcommand\TitleBlock[1]{Ours << header.project >> #1}"),
    }[engine]
    record = replace(record, header=replace(record.header, project='#1 & "Co" 5%'))
    (page,) = typeset(record, tmp_path, engine, templates=firm(name, text)).pages
    assert 'Ours#1&"Co"5%1of1' in page.head
    assert "Jobref." not in page.head
    assert "a=3ft" in page.main


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<% if %>", "not valid"),
        ("<< header.projekt >>", "projekt"),
        ("<< 1 / 0 >>", "division by zero"),
        ("<< header.__class__.__mro__ >>", "unsafe"),
        ('<% include "../secret.txt" %>', "there is no template"),
    ],
)
def test_a_template_error_gives_its_file_and_line(record, tmp_path, firm, text, cause):
    with pytest.raises(CalcError, match=rf"style\.typ:2: .*{cause}"):
        typeset(record, tmp_path, templates=firm("style.typ", f"// ours\n{text}\n"))


def test_a_typesetter_error_quotes_the_source(record, engine, tmp_path, firm):
    name, text = {"typst": ("style.typ", "#nonsense(1)\n"), "latex": ("style.tex", "\\nonsense\n")}[engine]
    with pytest.raises(CalcError, match=r"could not typeset.*[#\\]nonsense"):
        typeset(record, tmp_path, engine, templates=firm(name, text))


def test_typst_cannot_read_outside_its_scratch_folder(record, tmp_path, firm):
    (tmp_path / "secret.txt").write_text("secret")
    path = "../" * 12 + (tmp_path / "secret.txt").as_posix().lstrip("/")
    with pytest.raises(CalcError, match=r"root|access denied"):
        typeset(record, tmp_path, templates=firm("style.typ", f'#read("{path}")\n'))


def test_a_templates_folder_that_overrides_nothing_is_an_error(record, tmp_path, firm):
    with pytest.raises(CalcError, match="cannot read the templates folder"):
        typeset(record, tmp_path, templates=tmp_path / "missing")
    with pytest.raises(CalcError, match=r"did you mean title-block\.typ"):
        typeset(record, tmp_path, templates=firm("titleblock.typ", ""))
