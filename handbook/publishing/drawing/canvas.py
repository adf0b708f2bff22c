"""An SVG sheet. Points are complex numbers x + iy in pixels, with y down."""

from collections.abc import Sequence
from itertools import count, groupby, islice, pairwise, product
from xml.etree.ElementTree import Element, SubElement, tostring

from handbook.publishing.drawing.space import Box, Space, Stroke

INK = "currentColor"
# Each has a contrast of at least 3:1 on both the light and the dark page.
RED = "#e5484d"
BLUE = "#2f81f7"
GREEN = "#16a07a"
GREY = "#85898f"
FONT_SIZE = 17
_FONTS = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', 'Libertinus Serif', serif"
_COMPASS = [1j ** (step / 6) for step in range(24)]
_GAPS = (4, 6, 9, 13, 18, 24, 31)
# Past so many obstacles, one that lies within a few pixels of an earlier one tells a label nothing new.
_CROWD, _GRAIN = 1000, 4


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j


class Canvas:
    """A canvas grows to hold whatever is drawn on it."""

    def __init__(self, title: str, leaders: bool = False) -> None:
        """With `leaders`, a label that finds no room near its anchor stands further off, on a thin line."""
        self.title = title
        self.leaders = leaders
        self.group = Element("g", {"fill": "none", "stroke-linecap": "round", "stroke-linejoin": "round"})
        self.points: list[complex] = []
        self.space = Space([], [])
        self._occupied: set[tuple[float, ...]] = set()

    def line(self, *points: complex, colour: str = INK, width: float = 1.0, dashed: bool = False) -> None:
        self._obstruct(points, min(width, 1))
        dashes = "4 4" if dashed else ""
        self._shape("polyline", points, stroke=colour, stroke_width=f"{width:.2g}", stroke_dasharray=dashes)

    def polygon(self, *points: complex, colour: str = INK, filled: bool = False) -> None:
        self._obstruct((*points, points[0]), 1)
        self._shape("polygon", points, stroke=colour, fill=colour if filled else "")

    def circle(self, centre: complex, radius: float, colour: str = INK, filled: bool = True) -> None:
        self.points += centre - (radius + 1) * (1 + 1j), centre + (radius + 1) * (1 + 1j)
        if self._is_new_obstacle(centre, radius):
            self.space.boxes.append(Box(centre, 0.8 * radius * (1 + 1j)))
        paint = {"fill": colour} if filled else {"stroke": colour, "stroke_width": "1.4"}
        self._add("circle", cx=f"{centre.real:.1f}", cy=f"{centre.imag:.1f}", r=f"{radius:.2g}", **paint)

    def hinge(self, centre: complex) -> None:
        """Draw an open ring that hides the bars behind it.

        The style sheet gives it the colour of the page.
        """
        self.circle(centre, 4, filled=False)
        self.group[-1].attrib |= {"fill": "#fff", "class": "hinge"}

    def arrow(self, tail: complex, tip: complex, colour: str = INK, width: float = 1.4) -> None:
        back = unit(tail - tip) * min(7, abs(tail - tip))
        self.line(tail, tip + back, colour=colour, width=width)
        self.polygon(tip, tip + back * (1 + 0.32j), tip + back * (1 - 0.32j), colour=colour, filled=True)

    def text(
        self,
        centre: complex,
        text: str,
        colour: str = INK,
        size: float = FONT_SIZE,
        *,
        formula: bool = True,
        turned: bool = False,
    ) -> None:
        """In a formula the letters are italic. Turned text reads upwards."""
        extent = text_extent(text, size)
        half = (complex(extent.imag, extent.real) if turned else extent) / 2
        tall = half + 2j  # with ascenders and descenders
        self.points += (centre + side * corner for side in (1, -1) for corner in (tall, tall.conjugate()))
        self.space.boxes.append(Box(centre, half))
        place = {"x": f"{centre.real:.1f}", "y": f"{centre.imag + 0.3 * size:.1f}"}
        if turned:
            place["transform"] = f"rotate(-90 {centre.real:.1f} {centre.imag:.1f})"
        element = self._add("text", **place, fill=colour, font_size=f"{size:.3g}", text_anchor="middle")
        for letters, run in groupby(text, lambda x: formula and x.isascii() and x.isalpha()):
            span = SubElement(element, "tspan", {"font-style": "italic"} if letters else {})
            span.text = "".join(run).replace(" ", "\u00a0")

    def label(
        self,
        anchors: Sequence[complex],
        text: str,
        colour: str = INK,
        size: float = FONT_SIZE,
        *,
        towards: complex = 0,
        formula: bool = True,
    ) -> None:
        """Write text in the nearest free spot by an anchor.

        Earlier anchors and the side `towards` go first.
        """
        half = text_extent(text, size) / 2
        spots = []
        for (rank, anchor), gap, out in product(enumerate(anchors), _GAPS, _COMPASS):
            cost = round(gap + rank + 2.5 * abs(out - towards), 3)
            spots.append((cost, anchor + out * (_reach(half, out) + gap)))
        centre = self.space.best(spots, half)
        if self.leaders and self.space.clash(Box(centre, half)):
            centre = self._lead_out(anchors, half, colour)
        self.text(centre, text, colour, size, formula=formula)

    def _lead_out(self, anchors: Sequence[complex], half: complex, colour: str) -> complex:
        """Draw a leader to a free spot nearby, past other labels if it can, and return that spot."""
        ways = ((anchor, out, gap) for gap in count(_GAPS[-2], 6) for anchor in anchors for out in _COMPASS)
        leads = (
            (Stroke(anchor + out * 5, anchor + out * (gap - 2), 1), anchor + out * (_reach(half, out) + gap))
            for anchor, out, gap in ways
        )
        free = (lead for lead in leads if not self.space.clash(Box(lead[1], half).grown(3)))
        leader, centre = min(
            islice(free, 12), key=lambda lead: sum(lead[0].meets(box.grown(2)) for box in self.space.boxes)
        )
        self.line(leader.start, leader.end, colour=colour, width=0.7)
        return centre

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

    def _obstruct(self, points: Sequence[complex], weight: float) -> None:
        self.space.strokes.extend(
            Stroke(*ends, weight) for ends in pairwise(points) if self._is_new_obstacle(*ends)
        )

    def _is_new_obstacle(self, first: complex, second: complex) -> bool:
        """Note an obstacle, and tell whether labels must heed it.

        On a crowded sheet only one in a new place counts, so the search for a label's place grows with the
        sheet and not with the truss.
        """
        cells = first.real // _GRAIN, first.imag // _GRAIN, second.real // _GRAIN, second.imag // _GRAIN
        is_new = cells not in self._occupied
        self._occupied.add(cells)
        return is_new or len(self.space.strokes) + len(self.space.boxes) < _CROWD

    def _shape(self, tag: str, points: tuple[complex, ...], **attributes: str) -> None:
        self.points += points
        self._add(
            tag, points=" ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points), **attributes
        )

    def _add(self, tag: str, **attributes: str) -> Element:
        return SubElement(self.group, tag, {name.replace("_", "-"): x for name, x in attributes.items() if x})


def _reach(half: complex, out: complex) -> float:
    """Return the distance from the centre of a box to its edge in the direction `out`."""
    return min(half.real / (abs(out.real) or 1e-9), half.imag / (abs(out.imag) or 1e-9))


def text_extent(text: str, size: float = FONT_SIZE) -> complex:
    narrow = sum(character in " ()[]/.,'f" for character in text)
    wide = sum(character.isupper() or character in "+−m" for character in text)
    return complex(size * (0.51 * len(text) - 0.21 * narrow + 0.17 * wide), 0.78 * size)
