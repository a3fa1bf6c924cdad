"""Reading the elements of a Verovio page, in staff spaces."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import numpy as np
import outlines
from outlines import Outline, Points

UNITS_PER_SPACE = 180
GLYPH_SCALE = 0.72
NUMBER = re.compile(r"-?\d+\.?\d*")


@dataclass
class Use:
    """A glyph where Verovio put it."""

    code: int
    x: float
    y: float
    size: float
    font: str

    def box(self) -> tuple[Points, Points]:
        low, high = outlines.bounds(self.outline())
        return low * self.size + (self.x, self.y), high * self.size + (self.x, self.y)

    def centre(self) -> tuple[float, float]:
        low, high = self.box()
        return (low[0] + high[0]) / 2, (low[1] + high[1]) / 2

    def outline(self) -> Outline:
        return outlines.music_glyph(self.font, self.code) or [outlines.ellipse(0.01, 0.01)]


def tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def role(element: Element) -> str:
    return element.get("class", "").partition(" ")[0]


def visible(element: Element) -> list[Element]:
    return [child for child in element if child.get("visibility") != "hidden"]


def children(element: Element, name: str) -> list[Element]:
    return [child for child in visible(element) if role(child) == name]


def descendants(element: Element, name: str) -> Iterator[Element]:
    return (child for child in element.iter() if tag(child) == name)


def points(element: Element) -> Points:
    numbers = NUMBER.findall(element.get("d") or element.get("points", ""))
    return np.array(numbers, float).reshape(-1, 2) / UNITS_PER_SPACE


def length(element: Element, attribute: str) -> float:
    found = NUMBER.search(element.get(attribute, ""))
    return float(found[0]) / UNITS_PER_SPACE if found else 0.0


def uses(element: Element) -> list[Use]:
    found = []
    for use in descendants(element, "use"):
        code = int(use.attrib["{http://www.w3.org/1999/xlink}href"][1:5], 16)
        x, y, scale = map(float, NUMBER.findall(use.attrib["transform"])[:3])
        found.append(Use(code, x / UNITS_PER_SPACE, y / UNITS_PER_SPACE, scale / GLYPH_SCALE, "Leipzig"))
    return found
