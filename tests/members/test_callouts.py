import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcdoc.errors import CalcError
from calcdoc.members.callouts import Callout, parse_bars

FORMS = {
    "#5 @ 48 in. o.c.": [
        '#5 @ 48" o.c.',
        "#5@48",
        "#5 at 48 OC",
        "# 5 @ 48” O.C.",
        "#5 bars @ 48 IN. o/c",
        "#5's @ 48in",
    ],
    "#6 @ 24 in. o.c.": ["No. 6 @ 24 in. on center", "no 6 at 24 inches on centre", "1-#6 @ 24 c/c"],
    "(2) #5": ["(2) #5", "2-#5", "2 #5", "2#5", "(2)-#5", "2 x #5", "2 – #5", "2 No. 5 bars"],
    "(6) #9": ["6#9"],
    "(12) #11": ["12-#11"],
    "(2) #5 @ 48 in. o.c.": ['2 #5 @ 48" o.c.'],
    "#4 @ 16 in. o.c. E.F.": ["#4@16 E.F.", "#4 @ 16 o.c., each face", "#4 EF @ 16", '#4 @ 16" (E.F.)'],
    "#5 @ 4'-0\" o.c.": ["#5 @ 4'-0\"", "#5 @ 4’ - 0” o.c.", "#5 @ 4 ft", "#5 @ 4'", "#5 @ 4'-0"],
    "#3 @ 7.625 in. o.c.": ['#3 @ 7 5/8"', "#3 @ 7 5/8", "#3 @ 7⅝″"],
    "#5 @ 400 mm o.c.": ["#5 @ 400 mm", "#5@400MM O.C."],
    "W1.7 @ 16 in. o.c.": ["W1.7 @ 16", "9 ga @ 16", "9 GA. wire at 16", "#9 gauge @ 16"],
    "(2) W1.7": ["2-9 ga", "(2) w1.7", "2 W1.7 wires"],
    "W2.8 @ 8 in. o.c.": ["W2.8 @ 8", '3/16" wire @ 8'],
}


@pytest.mark.parametrize(
    ("tidy", "typed"), [(tidy, typed) for tidy, forms in FORMS.items() for typed in forms]
)
def test_each_form_reads_as_its_tidy_one(tidy, typed):
    assert str(parse_bars(typed)) == tidy
    assert parse_bars(typed) == parse_bars(tidy)


def test_the_parts():
    assert parse_bars("2-#5 @ 2'-8\" E.F.") == Callout("#5", 2, 32, True)
    assert parse_bars("#10") == Callout("#10", 1, None, False)
    assert parse_bars("#5 @ 254 mm").spacing == pytest.approx(10)


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "",
            "5",
            "#2",
            "#12",
            "#55",
            "0-#5",
            "-2 #5",
            "2.5 #5",
            "#5 #6",
            "29 ga",
            "8 ga",
            "#9 wire",
            "#5 16",
            "#5 @",
        ),
        *(
            "#5 @ 0",
            "#5 @ -16",
            "#5 @ 16 psi",
            "#5 @ s",
            "#5 @ 8 + 8",
            "#5 @ 16 @ 24",
            "#5 @ 16 E.W.",
            "#5 @ 16-24",
        ),
        *("#5 @ 1 EF 6", "#5 EF @ 16 EF", "#5 @ 1e999", "#5 @ 16,24", "9" * 5000 + "#5"),
    ],
    ids=lambda typed: typed[:20],
)
def test_anything_else_is_refused_with_the_forms(typed):
    with pytest.raises(CalcError, match='write it like #5 @ 48" o'):
        parse_bars(typed)


WORDS = [
    "#5",
    "#",
    "2",
    "0",
    "16",
    "(",
    ")",
    "@",
    " ",
    "-",
    "'",
    '"',
    ".",
    "/",
    "mm",
    "ft",
    "E.F.",
    "o.c.",
    "9 ga",
]


@given(st.sampled_from(["", "#5 @ "]), st.lists(st.sampled_from(WORDS), max_size=6))
def test_any_text_is_refused_or_survives_being_printed(start, words):
    try:
        callout = parse_bars(start + "".join(words))
    except CalcError as error:
        assert "write it like" in str(error)
    else:
        assert str(parse_bars(str(callout))) == str(callout)
