"""The lintel, against the published examples and calculations made here."""

import random
from math import sqrt

import pytest
from pytest import approx

from calcdoc import CalcError, Sheet
from tests.members.tools import EDITIONS, Member

B, H, D, L, A_S = 7.625, 24, 20, 144, 0.62
LINTEL = {
    "span": "12 ft",
    "bearing": "8 in",
    "width": "8 in CMU",
    "depth": "24 in",
    "bars": "(2) #5",
    "bar_inset": "4 in",
    "unit": "concrete",
    "f_m": "2000 psi",
    "self_weight": False,
    "loads": {"D": {"w": "600 plf"}, "L": {"w": "300 plf"}},
}
HOMEWORK = {"span": "20.67 ft", "width": "7.63 in", "depth": "40 in", "bar_inset": "2 in", "f_m": "1500 psi"}
UPLIFT = {"D": {"w": "300 plf"}, "W": {"w": "900 plf"}}


def lintel(code="TMS402-16", method="SD", project=None, **changes):
    return Member("lintel", {**LINTEL, **changes}, code, method, project)


def dead(w):
    return {"D": {"w": w}}


def cracked(A_s=A_S, d=D):
    """kd and I_cr, from the first moment of the transformed section."""
    nA = 29000 / 1800 * A_s
    kd = (sqrt(nA**2 + 2 * B * nA * d) - nA) / B
    return kd, B * kd**3 / 3 + nA * (d - kd) ** 2


def test_the_published_lintel_by_allowable_stress():
    m = lintel("MSJC-05", "ASD", **HOMEWORK, bars="(2) #7", loads=dead("1400 plf"))
    assert m.step("V", "lb") == approx(14469.0, rel=1e-5)
    assert m.step("M", "lb-ft") == approx(74768.6, rel=1e-5)
    assert m.limit("shear", "psi") == approx(38.7298, rel=1e-5)
    assert m.ratio("shear") * 38 == approx(48.963, rel=1e-4)
    assert m.demand("masonry stress", "psi") == approx(537, abs=0.5)
    # The example assumes j = 7/8, where the member finds it.
    assert m.ratio("steel stress") * 1.2 * m.step("jd", "in") / (0.875 * 38) == approx(1.12434, rel=1e-4)
    assert {"shear", "masonry stress"} <= set(m.failing) and "steel stress" not in m.failing


def test_the_published_lintel_by_strength():
    loads = {"D": {"w": "2/3*(1400 plf)"}, "L": {"w": "(1400 plf)/3"}}
    m = lintel("MSJC-05", **HOMEWORK, bars="(2) #6", loads=loads)
    assert m.demand("flexure", "lb-in") == approx(1196300, rel=1e-5)
    assert (m.demand("shear", "lb"), m.limit("shear", "lb")) == approx((19292.0, 20212.8), rel=1e-5)
    assert m.step("M_cr", "lb-in") == approx(406933, rel=1e-5)
    assert m.demand("cracking moment", "lb-in") == approx(529013, rel=1e-5)
    # The example assumes a lever arm of 0.9d, and leaves out this edition's shear at 1.25 Mn.
    M_n = 52800 * (38 - 52800 / (1200 * 7.63) / 2)
    assert m.limit("flexure", "lb-in") == approx(0.9 * M_n)
    assert m.demand("capacity shear", "lb") == approx(1.25 * M_n / 1196300 * 19292, rel=1e-4)
    assert not {"flexure", "shear", "cracking moment"} & set(m.failing)


@pytest.mark.parametrize("code", EDITIONS)
def test_strength_design(code):
    m = lintel(code, stirrups="#3 @ 8 in")
    assert m.demand("flexure", "lb-in") == approx(100 * L**2 / 8)
    assert m.limit("flexure", "lb-in") == approx(0.9 * 37200 * (D - 37200 / (1600 * B) / 2))
    masonry, steel = 2.25 * B * D * sqrt(2000), 0.5 * 0.11 / 8 * 60000 * D
    assert m.limit("shear", "lb") == approx(0.8 * (masonry + steel))
    assert m.limit("bearing", "lb") == approx(0.6 * (0.6 if code == "MSJC-05" else 0.8) * 2000 * B * 8)
    strain = 60 / 29000 + 0.003 if code == "TMS402-22" else 1.5 * 60 / 29000
    assert m.limit("maximum steel") == approx(0.64 * 2 / 60 * 0.0025 / (0.0025 + strain))
    assert m.failing == []


@pytest.mark.parametrize("code", EDITIONS)
def test_allowable_stress_design(code):
    m = lintel(code, "ASD", stirrups="#3 @ 8 in")
    (kd, I_cr), M, is_old = cracked(), 75 * L**2 / 8, code == "MSJC-05"
    assert m.demand("masonry stress", "psi") == approx(M * kd / I_cr)
    assert m.demand("steel stress", "psi") == approx(29000 / 1800 * M * (D - kd) / I_cr)
    assert m.demand("shear", "psi") == approx(75 * L / 2 / (B * D))
    F_v = sqrt(2000) if is_old else 1.125 * sqrt(2000) + 0.5 * 0.11 * 32000 / (B * 8)
    assert m.limit("shear", "psi") == approx(F_v)
    assert m.ratio("bearing") == approx(5400 / (B * 8) / (500 if is_old else 660))
    I_n, share = B * H**3 / 12, min((267 if code > "TMS402-11" else 200) * B * H**2 / 6 / M, 1) ** 3
    inertia = I_cr if is_old else share * I_n + (1 - share) * I_cr
    assert m.demand("deflection", "in") == approx(5 * 75 * L**4 / (384 * 1.8e6 * inertia))
    assert m.limit("deflection", "in") == approx(L / 600)


def test_bars_that_do_not_yield_take_their_elastic_stress():
    m = lintel(bars="(2) #9", depth="16 in")
    force, steel = 0.64 * 2000 * B, 2 * 29e6 * 0.0025
    c = (sqrt(steel**2 + 4 * force * steel * 12) - steel) / (2 * force)
    assert m.step("M_n", "lb-in") == approx(force * c * (12 - 0.4 * c))
    assert "maximum steel" in m.failing
    assert lintel("TMS402-22", bars="(2) #9", depth="16 in").step("phi") == 0.65


def test_own_weight_and_the_opening():
    m = lintel(span=None, opening="136 in", self_weight=True, weight="80 psf")
    assert m.demand("flexure", "lb-ft") == approx((1.2 * 760 + 1.6 * 300) * 18)
    assert lintel(self_weight=True, density="lightweight").step("w_self", "plf") == approx(150)


def test_ample_steel_waives_the_cracking_moment():
    light = {"bars": "#4", "depth": "48 in"}
    m = lintel(**light, loads=dead("500 plf"))
    A_req = m.demand("cracking moment", "in^2") * 3 / 4
    assert 0.9 * A_req * 60000 * (44 - A_req * 60000 / (3200 * B)) == approx(1.4 * 500 * 18 * 12)
    assert m.failing == []
    assert lintel(**light, loads=dead("1400 plf")).failing == ["cracking moment"]


@pytest.mark.parametrize("method", ["SD", "ASD"])
def test_net_uplift_needs_top_bars(method):
    m = lintel(method=method, loads=UPLIFT)
    assert m.failing == ["uplift flexure"]
    net = 900 - 0.9 * 300 if method == "SD" else 0.6 * 600
    assert m.demand("uplift flexure", "lb-ft") == approx(net * 18)
    assert m.step("R_up", "lb") == approx(net * 6)
    m = lintel(method=method, loads=UPLIFT, top_bars="#5", top_inset="6 in")
    assert m.failing == [] and m.step("d_v", "in") == 18
    if method == "SD":
        assert m.limit("uplift flexure", "lb-in") == approx(0.9 * 18600 * (18 - 18600 / (3200 * B)))
    else:
        kd = cracked(0.31, 18)[0]
        assert m.demand("uplift steel stress", "psi") == approx(net * 216 / (0.31 * (18 - kd / 3)))


def test_a_deep_beam_has_a_shorter_lever_arm():
    deep = {"span": "5 ft", "depth": "48 in"}
    z = 0.2 * (1.15 * 52 + 96)
    m = lintel(**deep)
    assert m.step("M_n", "lb-in") == approx(37200 * z)
    assert any("deep beam" in text for text in m.results["not_checked"])
    assert lintel(method="ASD", **deep).demand("steel stress", "psi") == approx(75 * 450 / (A_S * z))
    with pytest.raises(CalcError, match="`depth` makes this a deep beam"):
        lintel("MSJC-05", **deep)


@pytest.mark.parametrize("seed", range(6))
def test_any_loads_agree_with_numerical_statics(seed):
    draw = random.Random(seed)
    points = [(draw.randint(-1500, 3000), draw.choice([0, L, *range(8, L, 8)])) for _ in range(3)]
    w, start = draw.randint(-20, 60), draw.randrange(0, 72, 8)
    end = draw.choice([80, 120, L])
    loads = {
        "point": [{"load": f"{P} lb", "at": f"{at} in"} for P, at in points],
        "partial": [{"load": f"{w} lb/in", "from": f"{start} in", "to": f"{end} in"}],
    }
    m = lintel(method="ASD", top_bars="(2) #5", loads={"D": loads}, project={"units": ["US", "SI"][seed % 2]})
    forces = points + [(w / 4, start + (i + 0.5) / 4) for i in range(4 * (end - start))]
    left = sum(P * (L - at) / L for P, at in forces)
    shears = [left - sum(P for P, at in forces if at < x + e) for x in range(L + 1) for e in (-0.01, 0.01)]
    moments = [left * x - sum(P * (x - at) for P, at in forces if at < x) for x in range(L + 1)]

    def sag(x, at):
        near, far = min(x, at), L - max(x, at)
        return near * far * (L**2 - near**2 - far**2) / (6 * L)

    sags = [abs(sum(P * sag(x, at) for P, at in forces)) for x in range(L + 1)]
    assert m.demand("shear", "psi") * B * D == approx(max(map(abs, shears[1:-1])), rel=1e-3)
    arm = A_S * (D - cracked()[0] / 3)
    for check, moment in (("steel stress", max(moments)), ("uplift steel stress", -min(moments))):
        found = m.demand(check, "psi") * arm if check in m.checks else 0
        assert found == approx(moment, rel=2e-3, abs=1)
    reaction = max(left, sum(P for P, _ in forces) - left)
    assert m.demand("bearing", "psi") * B * 8 == approx(reaction, rel=1e-3)
    assert m.demand("deflection", "in") * 1.8e6 * m.step("I_eff", "in^4") == approx(max(sags), rel=1e-3)
    for step in m.results["steps"]:
        if step["substitution"] and step["name"] in ("M", "V", "delta"):
            keyed_in = Sheet().let("x", step["substitution"], unit=step["unit"])
            assert keyed_in.magnitude == approx(step["value"], rel=0.005)


def test_factored_forces():
    factored = [{"name": "down", "V": "-9 kip", "M": "30 kip-ft"}, {"name": "up", "M": "-5 kip-ft"}]
    m = lintel(loads=None, factored=factored)
    assert (m.demand("shear", "kip"), m.demand("flexure", "kip-ft")) == approx((9, 30))
    assert m.failing == ["uplift flexure"] and "deflection" not in m.checks


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("flexure", {"loads": dead("3 klf")}),
        ("shear", {"loads": dead("1.6 klf"), "stirrups": "#4 @ 16 in"}),
        ("steel stress", {"method": "ASD", "bars": "#4"}),
        ("bearing", {"loads": {"D": {"point": [{"load": "50 kip", "at": "0 ft"}]}}}),
        ("bearing length", {"bearing": "3 in"}),
        ("deflection", {"depth": "16 in"}),
        ("bracing", {"span": "22 ft"}),
        ("bar size", {"bars": "#9"}),
    ],
)
def test_each_check_can_fail(check, changes):
    assert check in lintel(**changes).failing


def test_deflection_is_limited_only_where_it_must_be():
    assert "deflection" not in lintel(depth="16 in", carries_unreinforced=False).checks
    short = lintel(loads=dead("3 klf"))
    assert short.ratio("deflection") == approx(L / (8 * D))


def test_auto_picks_the_least_steel():
    # Mu = 40.3 kip-ft: (1) #6 gives 37.5 and (1) #7 gives 50.0. Vu = 13.4 kip, and the masonry takes 12.3.
    m = lintel(bars="auto", stirrups="auto", top_bars="auto", loads=dead("1.6 klf"))
    assert (m.step("A_s", "in^2"), m.step("A_v", "in^2"), m.step("s", "in")) == approx((0.6, 0.11, 8))
    assert m.failing == [] and "A_s_top" not in {step["name"] for step in m.results["steps"]}
    assert lintel(top_bars="auto", loads=UPLIFT).step("A_s_top", "in^2") == approx(0.2)
    assert lintel(bars="auto", loads=dead("9 klf")).failing


@pytest.mark.parametrize("method", ["SD", "ASD"])
def test_no_load(method):
    assert lintel(method=method, loads=dead("0")).failing == []


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"span": None}, "or `opening` is needed"),
        ({"opening": "10 ft"}, "not both"),
        ({"bearing": "12 ft"}, "leaves no opening"),
        ({"bar_inset": "20 in"}, "inside their half"),
        ({"bars": "(6) #8"}, "does not fit"),
        ({"bars": "#5 @ 8 in"}, "takes no spacing"),
        ({"stirrups": "#3"}, "needs a spacing"),
        ({"bond": "stack"}, "running bond"),
        ({"unit": "clay", "self_weight": True}, "`weight` is missing"),
        ({"loads": {"D": {"point": [{"load": "1 kip", "at": "13 ft"}]}}}, "beyond the end of the span"),
        ({"loads": {"D": {"partial": [{"load": "1 klf", "from": "5 ft", "to": "2 ft"}]}}}, "beyond `from`"),
        ({"loads": {"D": {"point": []}}}, "has no loads"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        lintel(**changes)
