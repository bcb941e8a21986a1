"""The marks on citations, the notes on conflicts, and what the clauses refuse."""

import re

import pytest

from calcdoc import CalcError
from calcdoc.clauses.library import built_in
from tests.clauses.harness import applied, last_line
from tests.clauses.masonry.inputs import written

COMMON = {
    **{"f_m": "1600 psi", "f_y": "60 ksi", "material": "concrete", "tied": "no", "h": "140 in", "r": "2 in"},
    **{"member": "shear-wall", "wall_type": "ordinary", "bond": "running", "grouting": "full", "n": 20},
    **{"A_n": "100 in^2", "A_nv": "100 in^2", "A_s": "0.2 in^2", "A_st": "1 in^2", "A_v": "0.2 in^2"},
    **{"b": "10 in", "d": "4 in", "d_v": "8 in", "t": "8 in", "s": "8 in", "N_v": "0 lb", "N_u": "0 lb"},
    **{"M": "9 kip-ft", "V": "1 kip", "P": "1 kip", "M_u": "9 kip-ft", "V_u": "1 kip", "P_u": "1 kip"},
    **{"direction": "normal", "unit_type": "hollow", "cement": "portland-lime", "mortar": "S"},
}


def inputs(**changed):
    return written(**COMMON | changed)


@pytest.mark.parametrize(
    ("clause", "edition", "changed", "printed"),
    [
        # A formula seen for one edition confirms no other, and one cell confirms no other.
        ("materials.steel_modulus", "TMS402-11", {}, "§1.8.2.1†"),
        ("materials.steel_modulus", "MSJC-05", {}, "§1.8.2.1† formula†"),
        ("materials.masonry_modulus", "TMS402-22", {}, "Table 4.2.2"),
        ("materials.masonry_modulus", "TMS402-22", {"material": "clay"}, "Table 4.2.2 value†"),
        ("materials.modulus_of_rupture", "MSJC-05", {}, "Table 3.1.8.2.1"),
        ("materials.modulus_of_rupture", "MSJC-05", {"mortar": "N"}, "Table 3.1.8.2.1 value†"),
        ("materials.modulus_of_rupture", "TMS402-11", {}, "Table 3.1.8.2† value†"),
        ("materials.flexural_tension", "MSJC-05", {}, "Table 2.2.3.2†"),
        ("unreinforced.allowable_shear", "MSJC-05", {"grouting": "none"}, "§2.2.5.2†"),
        ("unreinforced.allowable_shear", "MSJC-05", {}, "§2.2.5.2† formula†"),
        ("unreinforced.nominal_shear", "MSJC-05", {}, "§3.2.4†"),
        ("unreinforced.nominal_shear", "MSJC-05", {"grouting": "none"}, "§3.2.4† formula†"),
        ("strength.phi_flexure", "TMS402-22", {"epsilon_t": 0.01}, "§9.1.4.4† Table 9.1.4"),
        ("strength.phi_flexure", "TMS402-22", {"epsilon_t": 0.003}, "§9.1.4.4† Table 9.1.4 value†"),
        ("reinforced.max_shear", "TMS402-11", {}, "§2.3.6.1.2 Eq. (2-27)"),
        ("reinforced.max_shear", "TMS402-11", {"M": "0 lb-in"}, "§2.3.6.1.2 Eq. (2-26)† formula†"),
        (
            "reinforced.allowable_shear",
            "TMS402-16",
            {"F_s": "32 ksi", "A_v": "0 in^2"},
            "§8.3.5.1.2† Eq. (8-22)",
        ),
        # A mark on a number confirms the number alone.
        ("unreinforced.allowable_axial", "TMS402-16", {}, "Eq. (8-13) formula†"),
        ("strength.phi_bearing", "TMS402-11", {}, "§3.1.4.2 formula†"),
        # The 0.30 was seen, but not the rest of the formula.
        ("reinforced.allowable_axial", "TMS402-22", {}, "§8.3.4.2.1† Eq. (8-16) formula†"),
        # A weak source confirms nothing, nor does one of another edition or of none.
        ("materials.modulus_of_rupture", "TMS402-16", {}, "Table 9.1.9.2† value†"),
        ("reinforced.allowable_bending", "TMS402-22", {}, "§8.3.4.2.2 formula†"),
        ("reinforced.allowable_bending", "MSJC-05", {}, "§2.3.3.2.2† formula†"),
        ("column.min_steel", "TMS402-11", {}, "§1.14.1† formula†"),
        ("composite.allowable_collar_shear", "MSJC-05", {"collar": "grouted"}, "§2.1.5.2.2† formula†"),
        # A doubtful number gives way to its enclosing section.
        ("materials.modulus_of_rupture", "TMS402-22", {}, "§9.1† formula†"),
        ("strength.nominal_axial", "TMS402-22", {}, "§9.3.3† formula†"),
        ("strength.max_shear", "TMS402-22", {}, "§9.3.3.1.2† formula†"),
        ("bearing.allowable_stress", "TMS402-11", {}, "§2.1† formula†"),
        # What was changed to be safe is not vouched for.
        ("reinforced.allowable_shear_masonry", "TMS402-22", {}, "§8.3.5.1.3† Eq. (8-23)"),
        ("reinforced.allowable_shear_masonry", "TMS402-22", {"P": "-1 kip"}, "§8.3.5.1.3† formula†"),
        ("reinforced.allowable_shear_masonry", "TMS402-22", {"wall_type": "special"}, "§8.3.5.1.3† formula†"),
        # A number of the building code is not cited as the masonry standard's.
        ("seismic.shear_factor", "MSJC-05", {"wall_type": "special"}, "MSJC-05 formula†"),
    ],
)
def test_citation(clause, edition, changed, printed):
    reference = last_line(clause, edition, inputs(**changed)).references[0]
    assert " ".join(reference.lines(edition)) == printed
    assert reference.confirmed == ("†" not in printed)


CHAPTERS = {
    "MSJC-92": "567A",
    "MSJC-05": "123",
    "TMS402-11": "123",
    "TMS402-16": "456789",
    "TMS402-22": "456789",
}


def test_every_number_is_in_a_chapter_of_its_edition():
    library = built_in()
    cited = [
        (name, edition, number)
        for name, entries in library.entries.items()
        for edition in entries.keys() & CHAPTERS.keys()
        for part in library.find(name, [edition]).rule.parts
        for numbers in (part.reference.section, part.reference.equation, part.reference.table)
        for number in (numbers.split(", ") if numbers else [])
    ]
    assert len(cited) > 500
    assert [each for each in cited if re.split("[.-]", each[2])[0] not in CHAPTERS[each[1]]] == []


@pytest.mark.parametrize(
    ("clause", "edition", "words"),
    [
        ("reinforced.shear_stress", "MSJC-92", "the larger stress"),
        ("asd.one_third_increase", "MSJC-05", "basic allowable stress combinations"),
        ("strength.perpendicular_steel", "MSJC-05", "one half or as one third"),
        ("reinforced.max_steel_ratio", "MSJC-05", "not from the masonry standard"),
        ("seismic.shear_factor", "MSJC-05", "not from the masonry standard"),
        ("anchor.allowable_tension", "MSJC-05", "nearest edge"),
        ("development.hook_length", "TMS402-11", "13 diameters"),
        ("development.ibc_length", "MSJC-05", "not from the masonry standard"),
        ("development.ibc_lap_length", "TMS402-16", "not from the masonry standard"),
        ("anchor.allowable_steel_shear", "TMS402-22", "limit on f_u"),
        ("reinforced.allowable_shear", "TMS402-22", "0.20 or 0.25"),
        ("reinforced.allowable_shear", "TMS402-22", "factor of 1/4"),
        ("seismic.shear_factor", "TMS402-22", "1.5 or 2.0"),
        ("strength.strain_factor", "TMS402-22", "tension-controlled"),
    ],
)
def test_a_conflict_or_a_doubt_is_noted(clause, edition, words):
    assert words in " ".join(built_in().find(clause, [edition]).notes)


STACK = {"direction": "parallel", "bond": "stack", "grout_section": "continuous"}


@pytest.mark.parametrize(
    ("clause", "edition", "changed", "cause"),
    [
        ("materials.flexural_tension", "MSJC-05", STACK, "in doubt"),
        ("materials.modulus_of_rupture", "TMS402-11", STACK, "in doubt"),
        ("materials.modulus_of_rupture", "TMS402-16", {"grouting": "partial"}, "modulus_of_rupture_partial"),
        ("materials.flexural_tension_partial", "TMS402-16", {"grouted": 25}, "grouted <= 1"),
        ("reinforced.allowable_steel_stress", "TMS402-16", {"f_y": "36 ksi"}, "does not cover"),
        ("reinforced.shear_stress", "TMS402-16", {"V": "-1 kip"}, "V >= 0"),
        ("reinforced.max_shear", "TMS402-16", {"M": "-9 kip-ft"}, "M >= 0"),
        ("strength.nominal_shear", "TMS402-22", {"M_u": "-9 kip-ft"}, "M_u >= 0"),
        ("strength.nominal_axial", "TMS402-16", {"A_st": "100 in^2"}, "must fit"),
        ("strength.max_steel_ratio", "TMS402-16", {"alpha": 1}, "alpha >= 1.5"),
        ("strength.strain_factor", "TMS402-22", {}, "does not cover"),
        ("slender.nominal_moment", "TMS402-16", {"A_s": "0.5 in^2"}, "do not yield"),
        ("slender.nominal_moment", "TMS402-16", {"d": "5.5 in"}, "axial load at the bars"),
        ("slender.cracked_inertia", "TMS402-16", {"P_u": "40 kip"}, "not in tension"),
        ("slender.cracked_inertia", "TMS402-16", {"P_u": "-13 kip"}, "yields the bars"),
        ("slender.cracked_inertia", "TMS402-16", {"P_u": "-9 kip", "d": "2 in"}, "too great"),
        ("slender.magnified_moment", "TMS402-16", {"P_e": "1 kip", "M_u0": "1 kip-ft"}, "buckles"),
        ("anchor.tension_area", "TMS402-16", {"l_b": "2 in", "A_t_lost": "13 in^2"}, "whole cone"),
        ("anchor.shear_area", "TMS402-16", {"l_be": "2 in", "A_v_lost": "7 in^2"}, "whole half cone"),
        ("anchor.effective_area", "TMS402-22", {"d_b": "0.5 in", "n_t": 1}, "deeper than the bolt"),
        ("bearing.area", "TMS402-16", {"A_1": "9 in^2", "A_2": "8 in^2"}, "that is supported"),
        ("beam.deep_lever_arm", "TMS402-16", {"support": "simple", "l_eff": "16 in"}, "not deep"),
        (
            "unreinforced.unity",
            "TMS402-16",
            {"f_a": "-50 psi", "F_a": "100 psi", "f_b": "140 psi", "F_b": "100 psi"},
            "f_a >= 0",
        ),
    ],
)
def test_what_a_formula_does_not_cover_is_refused(clause, edition, changed, cause):
    with pytest.raises(CalcError, match=re.escape(cause)):
        applied(clause, edition, inputs(**changed))


@pytest.mark.parametrize("edition", CHAPTERS)
def test_great_tension_fails_the_shear_check(edition):
    if edition == "MSJC-92":
        with pytest.raises(CalcError, match="leaves no shear strength"):
            applied("unreinforced.allowable_shear", edition, inputs(N_v="-90 kip"))
        return
    sheet = applied("unreinforced.allowable_shear", edition, inputs(N_v="-90 kip"))
    sheet.check("1 psi <= result")
    assert sheet.status == "NG"
