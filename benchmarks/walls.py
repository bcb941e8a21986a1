"""Shear walls: a job of many that all differ, and the section of the 176 in. wall."""

from random import Random

from calcdoc.mechanics.section import Bar, Section, Strip
from calcdoc.mechanics.strength import StrengthModel

MODEL = StrengthModel(0.8 * 3000, 0.8, 0.0025, 60e3, 29e6, tied=True)

_JOB = """\
[project]
name = "Benchmark"
code = "TMS402-16"
loads = "ASCE7-16"
method = "SD"

[materials]
unit = "concrete"
f_m = "2,000 psi"
f_y = "60 ksi"

[seismic]
category = "D"
S_DS = 0.9
rho = 1.3
"""


def wall_section() -> Section:
    """176 in. by 7.625 in., with eight #6 bars at 24 in."""
    return Section((Strip(0, 176, 7.625),), tuple(Bar(4 + 24 * index, 0.44) for index in range(8)))


def job_file(count: int) -> str:
    """Special walls under D, L, Lr, W and E. A shorter job is the start of a longer one."""
    random = Random(1)
    return _JOB + "".join(_wall(number, random) for number in range(1, count + 1))


def _wall(number: int, random: Random) -> str:
    length, height = 8 * random.randint(15, 42), 8 * random.randint(15, 24)

    def force(least: float, most: float) -> float:
        """From kips per foot of wall."""
        return random.uniform(least, most) * length / 12

    def lateral(shear: float) -> str:
        return f'V = "{shear:.2f} kip", M = "{shear * height / 12:.1f} kip-ft"'

    return f"""
[[sheet]]
name = "SW-{number}"
kind = "shear-wall"
type = "special"
length = "{length} in"
height = "{height} in"
thickness = "{random.choice((8, 10, 12))} in CMU"
grouting = "full"
vertical = "#{random.choice((5, 6))} @ {random.choice((16, 24))} in"
horizontal = "#5 @ {random.choice((16, 24))} in"
loads.D = {{ P = "{force(1, 3):.2f} kip" }}
loads.L = {{ P = "{force(0.3, 1):.2f} kip" }}
loads.Lr = {{ P = "{force(0.1, 0.4):.2f} kip" }}
loads.W = {{ {lateral(force(0.5, 1.5))} }}
loads.E = {{ {lateral(force(0.8, 2))} }}
"""
