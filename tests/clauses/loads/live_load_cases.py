"""Worked values of live load reduction."""

from tests.clauses.harness import Case


def floor(A_T, n_floors=1, occupancy="ordinary", orientation="vertical", D=60.9):
    return (
        f'A_T = {A_T} ft^2, n_floors = {n_floors}, occupancy = "{occupancy}", orientation = "{orientation}", '
        f"K_LL = 4, D = {D} kip, L_o = 30.7 kip"
    )


CASES = [
    Case("live_load.heavy_threshold", "", 100, "psf"),
    *(
        Case("live_load.element_factor", f'element = "{element}"', K_LL)
        for element, K_LL in {
            "column": 4,
            "edge column with cantilever": 3,
            "corner column with cantilever": 2,
            "beam": 2,
            "other": 1,
        }.items()
    ),
    *(
        Case(f"live_load.{name}", floor(10000, n_floors, occupancy), value)
        for occupancy, n_floors, least, alternative in [
            ("ordinary", 1, 0.5, 0.6),
            ("ordinary", 2, 0.4, 0.6),
            ("heavy", 1, 1.0, 0),
            ("heavy", 2, 0.8, 0.2),
            ("garage", 1, 1.0, 0),
            ("garage", 3, 0.8, 0.2),
            ("assembly", 3, 1.0, 0),
        ]
        for name, value in [
            ("least_floor_factor", least),
            ("floor_factor", least),
            ("alternative_limit", alternative),
            ("alternative_reduction", alternative),
        ]
    ),
    Case("live_load.floor_factor", floor(99), 1.0),
    Case("live_load.floor_factor", floor(225), 0.25 + 15 / 30),
    Case("live_load.floor", floor(400), 30.7 * (0.25 + 15 / 40), "kip"),
    Case("live_load.alternative_limit", floor(900, orientation="horizontal"), 0.4),
    # The seminar's takedown prints 40.4 %.
    Case("live_load.alternative_reduction", floor(655.2), 0.08 * 505.2 / 100),
    Case("live_load.alternative_reduction", floor(100), 0),
    Case("live_load.alternative_reduction", floor(2000, D=15.35), 23.1 * 1.5 / 100),
    *(
        Case("live_load.roof_area_factor", f"A_T = {A} ft^2", R)
        for A, R in {199: 1, 450: 0.75, 655: 0.6}.items()
    ),
    *(Case("live_load.roof_slope_factor", f"rise = {F}", R) for F, R in {3.9: 1, 6: 0.9, 13: 0.6}.items()),
    Case("live_load.roof", "A_T = 450 ft^2, rise = 6", 13.5, "psf"),
    Case("live_load.roof", "A_T = 700 ft^2, rise = 6", 12, "psf"),
]
