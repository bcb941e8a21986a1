import io
from itertools import combinations
from math import inf
from xml.etree import ElementTree

import pdfplumber
import pytest
from pytest import approx

from calcdoc.render.drawings.axes import round_ticks
from calcdoc.render.drawings.diagrams import beam_diagrams
from calcdoc.render.drawings.dimensions import runs_between
from calcdoc.render.drawings.interaction import Curve, Demand, interaction_drawing
from calcdoc.render.drawings.labels import length_label
from calcdoc.render.drawings.section import DrawnBar, section_drawing
from calcdoc.render.typst_engine import run_typst

AWKWARD = '50% <b> & "more" \x07'
LONG_WALL_BARS = [DrawnBar(x, 0, 0.75) for x in (4, 12, 20, *range(48, 440, 32), 460, 468, 476)]
CURVE = Curve("Design, φM_n", [(-200e3, 0), (1200e3, 60e6), (3000e3, 0), (1200e3, -60e6), (-200e3, 0)], False)


def elements(picture, tag):
    return list(ElementTree.fromstring(picture.data).iter("{http://www.w3.org/2000/svg}" + tag))


def texts(picture):
    return ["".join(text.itertext()) for text in elements(picture, "text")]


def wall(system="US", **options):
    bars = [DrawnBar(4 + 24 * i, 0, 0.75) for i in range(8)]
    return section_drawing([(0, 176, 7.625)], bars, system=system, **options)


def diagram(*demands, system="US"):
    return interaction_drawing([CURVE], demands, system=system, axial_label="P_u", moment_label="M_u")


def simple_span(system="US"):
    moments = [(0, 0), (60, 120e3), (240, 0)]
    return beam_diagrams(
        [(0, 2000), (60, 2000), (60, -2000 / 3), (240, -2000 / 3)], moments, system=system, supports=(0, 240)
    )


def irregular_wall():
    bars = [DrawnBar(4 + 2 * i + 0.75 * i * i, 0, 0.75) for i in range(24)]
    return section_drawing([(0, 480, 7.625)], bars, system="US")


DRAWINGS = {
    "wall": lambda: wall(note="a long note " * 30),
    "long flanged wall": lambda: section_drawing(
        [(0, 7.625, 56), (7.625, 480, 7.625)], LONG_WALL_BARS, system="SI"
    ),
    "irregular wall": irregular_wall,
    "column": lambda: section_drawing(
        [(0, 15.625, 15.625)], [DrawnBar(d, o, 1) for d in (3, 12.625) for o in (-4.8, 4.8)], system="US"
    ),
    "face shells": lambda: section_drawing(
        [(0, 1.25, 48), (6.375, 7.625, 48)],
        [DrawnBar(3.8125, 0, 0.625)],
        system="US",
        depth_is_horizontal=False,
    ),
    "interaction": lambda: diagram(Demand("long " * 40, 3000e3, 0, False, True), system="SI"),
    "beam": simple_span,
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_a_drawing_prints_within_the_column_with_no_letter_over_another(name):
    picture = DRAWINGS[name]()
    assert picture == DRAWINGS[name]()
    pdf = run_typst(
        '#set page(width: auto, height: auto, margin: 0pt)\n#image("f.svg")', {"f.svg": picture.data}
    )
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        page = document.pages[0]
        letters = [letter for letter in page.chars if letter["text"].strip()]
        assert page.width <= 400 and page.height <= 230
    assert letters and all("NewCM" in letter["fontname"] for letter in letters)
    assert all(letter["x0"] >= 0 and letter["x1"] <= page.width for letter in letters)
    for one, other in combinations(letters, 2):
        across = min(one["x1"], other["x1"]) - max(one["x0"], other["x0"])
        down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
        assert min(across, down) < 1.5, (one["text"], other["text"])


def test_a_wall_is_dimensioned_in_either_system():
    assert sorted(texts(wall())) == sorted(["4 in.", "7 @ 24 in.", "4 in.", "14′-8″", "7.625 in."])
    assert set(texts(wall("SI"))) == {"101.6 mm", "7 @ 609.6 mm", "4,470 mm", "193.7 mm"}


def test_bars_and_cells_are_drawn_to_scale():
    picture = wall(voids=[(88, 132, 5)])
    outline, cell = (
        [float(p.split(",")[0]) for p in shape.get("points").split()]
        for shape in elements(picture, "polygon")
    )
    scale = max(outline) / 176
    assert [float(bar.get("cx")) / scale for bar in elements(picture, "circle")] == approx(
        range(4, 173, 24), abs=0.01
    )
    assert (min(cell) / scale, max(cell) / scale) == approx((88, 132), abs=0.01)


def test_a_stretched_wall_says_so_and_crowded_spacings_are_listed():
    words = " ".join(texts(irregular_wall())).replace("\u00a0", " ")
    assert "Thickness not to scale." in words
    assert "from the left: 4 in., 2.75 in., 4.25 in.," in words


def test_a_users_text_is_literal():
    shown = AWKWARD.replace("\x07", "?")
    assert shown in texts(wall(note=AWKWARD))
    assert shown + "C_1" in texts(diagram(Demand(AWKWARD + "C_1", 0, 0, True, True)))


@pytest.mark.parametrize(
    ("inches", "label"), [(3.8125, "3.8125 in."), (48, "48 in."), (151.625, "12′-7.625″"), (119.99, "10′-0″")]
)
def test_lengths(inches, label):
    assert length_label(inches, "US") == label


def test_ticks_are_round_and_take_in_zero():
    assert round_ticks([-211, 3423], 9) == list(range(-500, 4001, 500))
    assert round_ticks([-1e-13, 0.37], 5) == approx([0, 0.1, 0.2, 0.3, 0.4])
    assert round_ticks([], 5)[::5] == [0, 1]


def test_a_demand_is_plotted_against_the_ticks_and_only_the_governing_one_is_named():
    picture = diagram(Demand("first", 1000e3, -24e6, True, False), Demand("second", 0, 12e6, True, True))
    assert {"second", "Pu (kip)", "Mu (kip-ft)"} <= set(texts(picture))
    assert "first" not in texts(picture)
    ticks = {(text.text, text.get("text-anchor")): text for text in elements(picture, "text")}
    marker = elements(picture, "circle")[0]
    assert marker.get("cx") == ticks["−2,000", "middle"].get("x")
    assert float(marker.get("cy")) == approx(float(ticks["1,000", "end"].get("y")), abs=3)


def test_each_kind_of_demand_looks_different_even_with_no_bound():
    kinds = [(ok, governs) for ok in (True, False) for governs in (True, False)]
    shapes = set()
    for kind in kinds:
        picture = diagram(Demand("", 0, inf, *kind))
        assert b"inf" not in picture.data
        shapes.add((len(elements(picture, "circle")), len(elements(picture, "polyline"))))
    assert len(shapes) == 4


def test_beam_diagrams_label_their_peaks():
    assert {"Shear (kip)", "2.000", "Moment (kip-ft)", "10.00 at 5′-0″", "20′-0″"} <= set(
        texts(simple_span())
    )
    assert {"8.896", "Moment (kN-m)", "13.56 at 1,524 mm"} <= set(texts(simple_span("SI")))


def test_an_unloaded_member_still_draws():
    flat = [(0, 0), (96, 0)]
    assert texts(beam_diagrams(flat, flat, system="US", supports=(0,))).count("0") == 2


def test_even_spaces_share_a_label_though_their_bars_are_rounded():
    places = [round(4 + 256 * index / 11, 3) for index in range(12)]
    assert [run.label for run in runs_between([0, *places, 264], "US")] == [
        "4 in.",
        "11 @ 23.273 in.",
        "4 in.",
    ]
