"""An SVG that grows to fit what is drawn on it. Coordinates are in points, with y downward."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Literal

from calcdoc.record import Picture

COLUMN = 400.0
FONT_SIZE = 8.0
LINE_HEIGHT = 10.0
SHADE = "#e2e2e2"
HAIRLINE = 0.35
_MARGIN = 2.0
# A browser may fall back on a wider font; at our font's x-height its labels still fit.
_FONT = 'font-family="New Computer Modern, Latin Modern Roman, Cambria, serif" style="font-size-adjust:0.43"'
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_EMS = {
    **dict.fromkeys(" .,:;'!iljI", 0.29), **dict.fromkeys("-()ftrs\"", 0.39),
    **dict.fromkeys("ABCDEFGHKLNOPQRTUVXYZ+−@#%&=<>mw", 0.78), **dict.fromkeys("MW…", 1.0),
}  # fmt: skip

XY = tuple[float, float]


def text_width(text: str) -> float:
    """An estimate on the wide side, since the reader's font may not be ours."""
    return FONT_SIZE * sum(_EMS.get(letter, 0.53 if letter < "\u2e80" else 1.0) for letter in text)


def shortened(text: str, width: float) -> str:
    if text_width(text) <= width:
        return text
    text = text[: int(width)]
    while text and text_width(text + "…") > width:
        text = text[:-1]
    return text + "…"


def wrapped(text: str, width: float) -> list[str]:
    lines: list[str] = []
    for word in filter(None, re.split("[ \t\r\n]", text)):
        if lines and text_width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(shortened(word, width))
    return lines


class Canvas:
    def __init__(self) -> None:
        self._elements: list[str] = []
        self._xs: list[float] = []
        self._ys: list[float] = []

    @property
    def bottom(self) -> float:
        return max(self._ys)

    @property
    def left(self) -> float:
        return min(self._xs)

    @property
    def right(self) -> float:
        return max(self._xs)

    def line(
        self, points: Sequence[XY], weight: float = HAIRLINE, *, colour: str = "#000", dash: str = ""
    ) -> None:
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self._elements.append(
            f'<polyline points="{self._points(points)}" fill="none" stroke="{colour}" stroke-width="{weight}"{dashes}/>'
        )

    def polygon(self, points: Sequence[XY], fill: str, weight: float = 0.0) -> None:
        self._elements.append(f'<polygon points="{self._points(points)}" fill="{fill}"{_stroke(weight)}/>')

    def rectangle(self, corner: XY, opposite: XY, fill: str, weight: float = 0.0) -> None:
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], fill, weight)

    def circle(self, center: XY, radius: float, fill: str, weight: float = 0.0) -> None:
        x, y = center
        self._cover([(x - radius, y - radius), (x + radius, y + radius)])
        self._elements.append(
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{fill}"{_stroke(weight)}/>'
        )

    def text(
        self,
        at: XY,
        text: str,
        anchor: Literal["start", "middle", "end"] = "middle",
        *,
        upright: bool = False,
        subscripts: bool = False,
    ) -> None:
        """Centered on the height of `at`. With `subscripts`, M_n is set as a symbol; `upright` reads upward."""
        x, y = at
        width = text_width(text)
        before = width * {"start": 0.0, "middle": 0.5, "end": 1.0}[anchor]
        half = LINE_HEIGHT / 2
        if upright:
            self._cover([(x - half, y + before), (x + half, y + before - width)])
        else:
            self._cover([(x - before, y - half), (x - before + width, y + half)])
        content = escape(_NOT_XML.sub("?", text), quote=False)
        if subscripts:
            content = re.sub(
                r"([^\W_])_([^\W_]+)",
                r'<tspan font-style="italic">\1</tspan><tspan baseline-shift="-1.5" font-size="6">\2</tspan>',
                content,
            )
        turn = f' transform="rotate(-90 {x:.2f} {y:.2f})"' if upright else ""
        baseline = y + 0.32 * FONT_SIZE
        self._elements.append(
            f'<text x="{x:.2f}" y="{baseline:.2f}" text-anchor="{anchor}"{turn}>{content}</text>'
        )

    def picture(self, name: str) -> Picture:
        left, top = self.left - _MARGIN, min(self._ys) - _MARGIN
        width, height = self.right + _MARGIN - left, self.bottom + _MARGIN - top
        opening = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}pt" height="{height:.2f}pt" '
            f'viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}" stroke-linejoin="round" '
            f'{_FONT} font-size="{FONT_SIZE:g}">'
        )
        return Picture(name, "svg", "\n".join([opening, *self._elements, "</svg>\n"]).encode())

    def _cover(self, points: Iterable[XY]) -> None:
        for x, y in points:
            self._xs.append(x)
            self._ys.append(y)

    def _points(self, points: Sequence[XY]) -> str:
        self._cover(points)
        return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def _stroke(weight: float) -> str:
    return f' stroke="#000" stroke-width="{weight}"' if weight else ""
