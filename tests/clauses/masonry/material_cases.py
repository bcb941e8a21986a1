"""Moduli, section rules, and a separately typed copy of the tension tables."""

from itertools import product

from tests.clauses.masonry.inputs import E05, E11, FROM_11, FROM_16, TO_11, given

material = given("materials", f_m="2000 psi", f_g="3000 psi", E_m="1800 ksi")
width = given("section", s="32 in", t_nom="8 in", bond="running", l_unit="16 in")
flange = given("section", t_f="7.625 in", h_story="10 ft", l_f="20 ft")
spread = given("section", t="7.625 in", z="60 in", beside="wall")

CASES = [
    material("steel_modulus", 29000, "ksi"),
    material("masonry_modulus", 1800, "ksi", material="concrete"),
    material("masonry_modulus", 1400, "ksi", material="clay"),
    material("shear_modulus", 720, "ksi"),
    material("grout_modulus", 1500, "ksi"),
    given("asd")("one_third_increase", 1.33),
    width("effective_width", 32, "in"),
    width("effective_width", 48, "in", s="120 in"),
    width("effective_width", 72, "in", s="120 in", t_nom="16 in"),
    width("effective_width", 32, "in", bond="stack", s_bb="48 in"),
    width("effective_width", 16, "in", bond="stack", s_bb="49 in"),
    width("effective_width", 8, "in", bond="stack", s_bb="49 in", s="8 in"),
    flange("compression_flange", 45.75, "in"),
    flange("compression_flange", 20, "in", l_f="20 in"),
    flange("tension_flange", 90, "in"),
    flange("tension_flange", 20, "in", l_f="20 in"),
    spread("load_spread", 15.25, "in", E05),
    spread("load_spread", 30, "in", FROM_11),
    spread("load_spread", 20, "in", FROM_11, beside="opening"),
]

# A line to a column of the book: portland-lime M or S, then N; masonry cement M or S, then N.
# Along it: normal to the joints solid, ungrouted, grouted; parallel solid or grouted, then the rest.
F_T_2005 = "40 25 65 80 50 / 30 19 63 60 38 / 24 15 61 48 30 / 15 9 58 30 19"
F_T_2011 = "53 33 86 106 66 / 40 25 84 80 50 / 32 20 81 64 40 / 20 12 77 40 25"
F_T_2016 = "53 33 65 106 66 / 40 25 63 80 50 / 32 20 61 64 40 / 20 12 58 40 25"
F_R_2005 = "100 63 163 200 125 / 75 48 158 150 95 / 60 38 153 120 75 / 38 23 145 75 48"
F_R_2016 = "133 84 163 267 167 / 100 64 158 200 127 / 80 51 153 160 100 / 51 31 145 100 64"
PLAIN, AIRY = ["portland-lime", "mortar"], ["masonry", "air-entrained"]


def cells(name, editions, table, continuous_grout):
    columns = [(PLAIN, "MS"), (PLAIN, "N"), (AIRY, "MS"), (AIRY, "N")]
    for (cements, mortars), line in zip(columns, table.split("/"), strict=True):
        solid, hollow, grouted, along_solid, along_hollow = map(int, line.split())
        for cement, mortar in product(cements, mortars):
            case = given("materials", cement=cement, mortar=mortar, bond="running")
            for direction, unit_type, grouting, value in [
                ("normal", "solid", "none", solid),
                ("normal", "hollow", "none", hollow),
                ("normal", "hollow", "full", grouted),
                ("parallel", "solid", "none", along_solid),
                ("parallel", "hollow", "full", along_solid),
                ("parallel", "hollow", "partial", along_hollow),
                ("parallel", "hollow", "none", along_hollow),
            ]:
                yield case(
                    name, value, "psi", editions, direction=direction, unit_type=unit_type, grouting=grouting
                )
            yield case(f"{name}_partial", 0.75 * hollow + 0.25 * grouted, "psi", editions, grouted=0.25)
    for mortar in "MSN":
        stack = given("materials", direction="parallel", bond="stack", mortar=mortar)
        yield stack(name, 0, "psi", editions, grout_section="other")
        if continuous_grout:
            yield stack(name, continuous_grout, "psi", editions, grout_section="continuous")


CASES += [
    *cells("flexural_tension", E05, F_T_2005, None),
    *cells("flexural_tension", E11, F_T_2011, 133),
    *cells("flexural_tension", FROM_16, F_T_2016, 133),
    *cells("modulus_of_rupture", TO_11, F_R_2005, None),
    *cells("modulus_of_rupture", FROM_16, F_R_2016, 335),
]
