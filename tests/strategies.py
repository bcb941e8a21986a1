"""Random formulas, as text, that are dimensionally sound over the names in GIVENS."""

from hypothesis import strategies as st

# Each given, with the same value in other units (1 in = 25.4 mm and 1 lb = 4.4482216152605 N, both exact).
GIVENS = {
    "L": ("14.7 ft", "4480.56 mm"),
    "t": ('7 5/8"', "193.675 mm"),
    "d_v": ("7.626 in", "0.6355 ft"),
    "Delta_H": ("-0.41 in", "-1.0414 cm"),
    "P": ("26.4 kip", "117.4330506428772 kN"),
    "phi_V_n": ("1,250 lb", "1.25 k"),
    "f'_m": ("1,500 psi", "216 ksf"),
    "E_s": ("2.9e7 psi", "29,000 ksi"),
    "gamma": ("0.80", "80 %"),
    "epsilon_mu": ("0.0025", "2.5e-3"),
    "k_1": ("-3", "-300 %"),
}
# Not round numbers, so that their printed digits are rounded ones.
STEPS = {"h": "L/7", "V_u": "P/3", "f_a": "P/(t*L)", "rho": "t/L"}

_LEAVES = {
    "plain": ["gamma", "epsilon_mu", "k_1", "rho", "2", "0.80", "140", "1.75", "pi", "1e-3"],
    "length": ["L", "t", "d_v", "Delta_H", "h", "(48 in)", "(2.5 m)", "(4'-8\")"],
    "force": ["P", "phi_V_n", "V_u", "(500 lb)", "(12 kN)"],
    "stress": ["f'_m", "E_s", "f_a", "(120 psi)", "(13.8 MPa)"],
}
_ANY = [
    "{same} + {same}",
    "{same} - ({same})",
    "{same} - {same} + {same}",
    "({plain})*({same})",
    "0.45*({same})",
    "({same})/({plain})",
    "(-({same}))",
    "min({same}, {same})",
    "max({same}, {same}, {same})",
    "abs({same})",
    "if({length} <= {length}, {same}, {same})",
    "if({plain} > 1 and {force} < {force}, {same}, 0)",
    "sqrt(({same})^2 + ({same})^2)",
    "interpolate(gamma, 0.25, {same}, 1.0, {same})",
]
_OWN = {
    "plain": [
        "({length})/({length})",
        "({stress})/({stress})",
        "({plain})^2",
        "abs({plain})^(1/3)",
        "ceil({plain})",
        "floor({plain})",
        "sin(rho*30 deg)*({plain})",
        "ln(1 + abs({plain}))",
        "atan({plain})",
    ],
    "length": ["sqrt(abs(({force})/({stress})))", "({length})^2/({length})", "ceil({length}, 8 in)"],
    "force": ["({stress})*({length})*({length})", "({force})*({length})/({length})"],
    "stress": ["({force})/({length})^2", "sqrt_psi(f'_m)", "1.5*sqrt_psi(abs({stress}))"],
}
KINDS = tuple(_LEAVES)


@st.composite
def formulas(draw, kind=None, depth=3):
    kind = kind or draw(st.sampled_from(KINDS))
    if depth == 0 or draw(st.integers(0, 5)) == 5:
        return draw(st.sampled_from(_LEAVES[kind]))
    pattern = draw(st.sampled_from(_ANY + _OWN[kind]))
    text, *holes = pattern.split("{")
    for hole in holes:
        wanted, _, after = hole.partition("}")
        text += draw(formulas(kind if wanted == "same" else wanted, depth - 1)) + after
    return text


def sheet_of_givens(other_units=False):
    from calcdoc import Sheet

    sheet = Sheet("Random formulas")
    for name, spellings in GIVENS.items():
        sheet.given(name, spellings[other_units])
    for name, formula in STEPS.items():
        sheet.let(name, formula)
    return sheet
