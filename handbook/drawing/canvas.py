"""An SVG sheet. Points are complex numbers x + iy in pixels, with y down."""

from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, tostring

INK = "currentColor"
# Each has a contrast of at least 3:1 on both the light and the dark page.
RED = "#e5484d"
BLUE = "#2f81f7"
GREEN = "#16a07a"
GREY = "#85898f"
FONT_SIZE = 17
_FONTS = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', 'Libertinus Serif', serif"


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j


class Canvas:
    """Grows to hold whatever is drawn on it."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.group = Element("g", {"fill": "none", "stroke-linecap": "round", "stroke-linejoin": "round"})
        self.points: list[complex] = []

    def line(self, *points: complex, colour: str = INK, width: float = 1.0, dashed: bool = False) -> None:
        self._shape(
            "polyline", points, stroke=colour, stroke_width=f"{width:.2g}", stroke_dasharray="4 4" * dashed
        )

    def polygon(self, *points: complex, colour: str = INK, filled: bool = False) -> None:
        self._shape("polygon", points, stroke=colour, fill=colour * filled)

    def circle(self, centre: complex, radius: float, colour: str = INK, filled: bool = True) -> None:
        self.points += centre - (radius + 1) * (1 + 1j), centre + (radius + 1) * (1 + 1j)
        paint = {"fill": colour} if filled else {"stroke": colour, "stroke_width": "1.4"}
        self._add("circle", cx=f"{centre.real:.1f}", cy=f"{centre.imag:.1f}", r=f"{radius:.2g}", **paint)

    def arrow(self, tail: complex, tip: complex, colour: str = INK, width: float = 1.4) -> None:
        back = unit(tail - tip) * min(7, abs(tail - tip))
        self.line(tail, tip + back, colour=colour, width=width)
        self.polygon(tip, tip + back * (1 + 0.32j), tip + back * (1 - 0.32j), colour=colour, filled=True)

    def text(self, centre: complex, text: str, colour: str = INK, size: float = FONT_SIZE) -> None:
        """Letters are italic and the rest upright, as in a formula."""
        half = text_extent(text, size) / 2
        self.points += centre - half, centre + half
        place = {"x": f"{centre.real:.1f}", "y": f"{centre.imag + 0.33 * size:.1f}"}
        element = self._add("text", **place, fill=colour, font_size=f"{size:.3g}", text_anchor="middle")
        for letters, run in groupby(text, lambda character: character.isascii() and character.isalpha()):
            SubElement(element, "tspan", {"font-style": "italic"} if letters else {}).text = "".join(
                run
            ).replace(" ", "\u00a0")

    def corners(self) -> tuple[complex, complex]:
        xs, ys = [point.real for point in self.points], [point.imag for point in self.points]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    def svg(self) -> str:
        low, high = self.corners()
        low, size = low - 4 - 4j, high - low + 8 + 8j
        root = Element(
            "svg",
            {
                "xmlns": "http://www.w3.org/2000/svg",
                "viewBox": f"{low.real:.0f} {low.imag:.0f} {size.real:.0f} {size.imag:.0f}",
                "width": f"{size.real:.0f}",
                "height": f"{size.imag:.0f}",
                "role": "img",
                "aria-label": self.title,
                "font-family": _FONTS,
            },
        )
        root.append(self.group)
        return tostring(root, encoding="unicode")

    def _shape(self, tag: str, points: tuple[complex, ...], **attributes: str) -> None:
        self.points += points
        self._add(
            tag, points=" ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points), **attributes
        )

    def _add(self, tag: str, **attributes: str) -> Element:
        return SubElement(self.group, tag, {name.replace("_", "-"): x for name, x in attributes.items() if x})


def text_extent(text: str, size: float = FONT_SIZE) -> complex:
    narrow = sum(character in " ()/.,f" for character in text)
    return complex(size * (0.52 * len(text) - 0.22 * narrow), size)
