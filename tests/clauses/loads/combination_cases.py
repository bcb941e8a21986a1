"""Worked values of the load combinations, with each "or" taken every way."""

from tests.clauses.harness import Case

A05, IBC, A10, A16, A22 = "ASCE7-05", "IBC-2012", "ASCE7-10", "ASCE7-16", "ASCE7-22"
D, L, Q_E = 101, 43, 59
E_H, E_V = 1.3 * Q_E, 0.2 * 0.8 * D
CHOICES = {
    "live_factor": "full",
    "roof_snow": "shed",
    "dead_factor": "standard",
    "dead_load": "adds",
    "stress_increase": "none",
}


def case(name, expected, *editions, unit="kip", L_r=0, S=0, R=0, W=0, **choices):
    effects = {"D": D, "L": L, "L_r": L_r, "S": S, "R": R, "W": W, "Q_E": Q_E}
    inputs = [f"{symbol} = {value} kip" for symbol, value in effects.items()]
    inputs += [f'{symbol} = "{choice}"' for symbol, choice in (CHOICES | choices).items()]
    return Case(
        f"combination.{name}", ", ".join([*inputs, "S_DS = 0.8, rho = 1.3"]), expected, unit, editions
    )


def basic(L_r, S, R, W):
    X, E = max(L_r, S, R), E_H + E_V
    strength = {
        "dead": 1.4 * D,
        "live": 1.2 * D + 1.6 * L + 0.5 * X,
        "roof": 1.2 * D + 1.6 * X + max(L, 0.5 * W),
        "wind": 1.2 * D + W + L + 0.5 * X,
        "seismic": 1.2 * D + E + L + 0.2 * S,
        "wind_uplift": 0.9 * D + W,
        "seismic_uplift": (0.9 - 0.2 * 0.8) * D + 1.3 * Q_E,
    }
    asd = {
        "dead": D,
        "live": D + L,
        "roof": D + X,
        "live_roof": D + 0.75 * (L + X),
        "wind": D + 0.6 * W,
        "seismic": D + 0.7 * E,
        "wind_live": D + 0.75 * (0.6 * W + L + X),
        "seismic_live": D + 0.75 * (0.7 * E + L + S),
        "wind_uplift": 0.6 * (D + W),
        "seismic_uplift": (0.6 - 0.14 * 0.8) * D + 0.7 * 1.3 * Q_E,
    }
    usual = {f"strength_{k}": v for k, v in strength.items()} | {f"asd_{k}": v for k, v in asd.items()}
    service_wind = {
        "strength_roof": 1.2 * D + 1.6 * X + max(L, 0.8 * W),
        "strength_wind": 1.2 * D + 1.6 * W + L + 0.5 * X,
        "strength_wind_uplift": 0.9 * D + 1.6 * W,
        "asd_wind": D + W,
        "asd_wind_live": D + 0.75 * (W + L + X),
        "asd_seismic_live": D + 0.75 * (0.7 * E + L + X),
        "asd_wind_uplift": 0.6 * D + W,
    }
    companion, allowable = max(0.5 * L_r, 0.3 * S, 0.5 * R), max(L_r, 0.7 * S, R)
    strength_snow = {
        "strength_live": 1.2 * D + 1.6 * L + companion,
        "strength_roof": 1.2 * D + max(1.6 * L_r, S, 1.6 * R) + max(L, 0.5 * W),
        "strength_wind": 1.2 * D + W + L + companion,
        "strength_seismic": 1.2 * D + E + L + 0.15 * S,
        "asd_roof": D + allowable,
        "asd_live_roof": D + 0.75 * (L + allowable),
        "asd_wind_live": D + 0.75 * (L + 0.6 * W + allowable),
        "asd_seismic_live": D + 0.525 * E + 0.75 * L + 0.1 * S,
    }
    return {A05: usual | service_wind, IBC: usual, A10: usual, A16: usual, A22: usual | strength_snow}


def alternative(L_r, S, R, W):
    return {
        "gravity": D + L + max(L_r, S, R),
        "wind": D + L + 0.6 * W,
        "wind_snow": D + L + 0.6 * W + 0.5 * S,
        "snow_wind": D + L + S + 0.3 * W,
        "seismic": D + L + S + (E_H + E_V) / 1.4,
        "seismic_uplift": 0.9 * D + E_H / 1.4 - E_V / 1.4,
    }


LOADINGS = [
    {"L_r": 23, "S": 7, "R": 5, "W": 131},
    {"L_r": 5, "S": 37, "R": 7, "W": 29},
    {"L_r": 7, "S": 5, "R": 19, "W": -71},
]

CASES = [
    *(
        case(name, value, edition, **loading)
        for loading in LOADINGS
        for edition, values in basic(**loading).items()
        for name, value in values.items()
    ),
    *(
        case(f"alternative_{name}", value, **loading)
        for loading in LOADINGS
        for name, value in alternative(**loading).items()
    ),
    case("horizontal_seismic", 76.7),
    case("vertical_seismic", 16.16),
    case("live_factor", 1.0, unit=""),
    case("live_factor", 0.5, unit="", live_factor="reduced"),
    case("strength_roof", 1.2 * D + 0.5 * L, live_factor="reduced"),
    case("strength_wind", 1.2 * D + 0.5 * L, live_factor="reduced"),
    case("strength_seismic", 1.36 * D + 76.7 + 0.5 * L, live_factor="reduced"),
    case("strength_live", 1.2 * D + 1.6 * L, live_factor="reduced"),
    case("snow_factor", 0.2, unit=""),
    case("snow_factor", 0.7, unit="", roof_snow="retained"),
    case("strength_seismic", 1.36 * D + 76.7 + L + 7, IBC, S=10, roof_snow="retained"),
    case("uplift_dead_factor", 0.6, unit=""),
    case("uplift_dead_factor", 0.9, unit="", dead_factor="special masonry"),
    case("asd_seismic_uplift", 0.788 * D + 53.69, IBC, A22, dead_factor="special masonry"),
    case("asd_seismic_uplift", 0.488 * D + 53.69, A05, A10, A16, dead_factor="special masonry"),
    case("wind_dead_factor", 1.0, unit=""),
    case("wind_dead_factor", 2 / 3, unit="", dead_load="resists"),
    case("wind_factor", 1.0, unit=""),
    case("wind_factor", 1.3, unit="", stress_increase="one-third"),
    *(
        case(
            f"alternative_{name}",
            D / 1.5 + L - wind,
            W=-100,
            dead_load="resists",
            stress_increase="one-third",
        )
        for name, wind in [("wind", 78), ("wind_snow", 78), ("snow_wind", 39)]
    ),
    Case("combination.wind_level", "", "service", editions=(A05,)),
    Case("combination.wind_level", "", "strength", editions=(IBC, A10, A16, A22)),
]
