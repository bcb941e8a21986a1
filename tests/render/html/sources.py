"""A small package whose links and ratios can be read off its text."""

import io

from pypdf import PdfWriter

from calcdoc import cli

LOADS = """
# Loads
w = 100 psf       ; Roof load
A = 200 ft^2      ; Tributary area
z = 3 ft          ; Parapet
P = w*A -> kip    ; Reaction
"""
PIER = """
code: MSJC-92
# Given
f'_m = 1,500 psi
V = 9 kip
A_n = 240 in^2
N = {Roof loads: P}
# Stresses
> The dowels are drawn on S-201.
f_a = N/A_n -> psi
f_v = @unreinforced.shear_stress
f_2 = @unreinforced.shear_stress(V = N)
check f_a <= 100 psi    ; Bearing
check f_v <= 100 psi    ; Sliding
check f_2 <= 100 psi    ; Overload
check 1 ft <= 0 ft      ; Overhang
"""
"""The ratios are 0.83, 0.56 and 1.25; the last check fails with none."""
JOB = """
[project]
name = "Gymnasium"
code = "TMS402-16"
loads = "ASCE7-16"
method = "SD"
logo = "logo.svg"

[materials]
unit = "concrete"
f_m = "3,000 psi"
f_y = "60 ksi"

[[sheet]]
name = "Roof loads"
file = "loads.calc"

[[sheet]]
name = "Pier"
file = "pier.calc"

[[sheet]]
name = "Cut sheet"
file = "cut.pdf"
"""
WALL = """
[[sheet]]
name = "{name}"
kind = "shear-wall"
detail = "{detail}"
type = "ordinary"
length = "14 ft 8 in"
height = "10 ft"
thickness = "7.625 in"
grouting = "full"
vertical = "#6 @ 24 in"
horizontal = "#5 @ 32 in"
loads.D = {{ P = "{{Roof loads: P}}" }}
loads.W = {{ V = "30 kip", M = "300 kip-ft" }}
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><rect width="80" height="40"/>{}</svg>'


def built(folder, name, files, *options):
    for file, text in files.items():
        (folder / file).write_bytes(text if isinstance(text, bytes) else text.encode())
    assert cli.run(["build", str(folder / name), "--format", "html", "-o", str(folder), *options]) in (0, 1)
    return (folder / name).with_suffix(".html")


def write_job(folder):
    writer = PdfWriter()
    writer.add_blank_page(612, 792)
    writer.write(pdf := io.BytesIO())
    walls = WALL.format(name="SW-1", detail="full") + WALL.format(name="SW-2", detail="summary")
    files = {"loads.calc": LOADS, "pier.calc": PIER, "cut.pdf": pdf.getvalue(), "logo.svg": SVG.format("")}
    return built(folder, "job.toml", files | {"job.toml": JOB + walls})
