"""Symbols on a page: those that Verovio engraved, and those that a case file accepts."""

import json
import random
import sqlite3
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from lib.scopes import Scope, random_piece

sys.path.append(str(Path(__file__).resolve().parents[1] / "detector"))

VALUES = ("whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th")
GLYPHS = {0xE260: "flat", 0xE261: "natural", 0xE262: "sharp", 0xE050: "G clef", 0xE062: "F clef"}
LETTERS = {0xE520: "p", 0xE521: "m", 0xE522: "f", 0xE52B: "pp", 0xE52C: "mp", 0xE52D: "mf", 0xE52F: "ff"}
HEADS, RESTS = range(0xE0A2, 0xE0A5), range(0xE4E3, 0xE4EA)
PAGE_WIDTH, MARGIN = 2100 / 18, 50 / 18  # in staff spaces
BARS = 70  # more than fit on a page


class Symbol(NamedTuple):
    name: str
    x: float  # in the page's pixels
    y: float


def valued(halvings: int, dots: int, what: str) -> str:
    return f"{'dotted ' * dots}{VALUES[halvings]} {what}"


def engraved_symbols(page: ElementTree.Element, font: str) -> Iterator[Symbol]:
    """In staff spaces from the margins."""
    import svg

    def glyphs(element: ElementTree.Element) -> list[svg.Use]:
        return [svg.Use(use.code, use.x, use.y, use.size, font) for use in svg.uses(element)]

    for use in glyphs(page):
        if use.code in GLYPHS:
            yield Symbol(GLYPHS[use.code], use.centre()[0], use.y)
    for element in page.iter():
        role, dots = svg.role(element), int(element.get("data-dots") or 0)
        if role in ("note", "chord") and (value := element.get("data-dur")):
            name = valued(int(value).bit_length() - 1, dots, "note")
            yield from (Symbol(name, *use.centre()) for use in glyphs(element) if use.code in HEADS)
        elif role in ("rest", "mRest"):
            yield from (Symbol(valued(RESTS.index(use.code), dots, "rest"), *use.centre()) for use in glyphs(element))
        elif role == "dynam" and (letters := glyphs(element)):
            x = (letters[0].box()[0][0] + letters[-1].box()[1][0]) / 2
            yield Symbol("dynamic " + "".join(LETTERS[use.code] for use in letters), x, letters[0].y - 0.5)
        elif role == "barLine" and (strokes := [svg.points(path) for path in svg.descendants(element, "path")]):
            heights = [y for stroke in strokes for _, y in stroke]
            yield Symbol("bar line", strokes[0][0][0], (min(heights) + max(heights)) / 2)


def engrave(scope: Scope, font: str, seed: int, image: Path) -> tuple[float, list[Symbol]]:
    """Writes a page of random music. Returns its staff space in pixels, and its symbols."""
    import verovio

    rng = random.Random(f"{font} {seed}")
    verovio.enableLog(verovio.LOG_OFF)
    toolkit = verovio.toolkit()
    attributes = [f"{element}@{name}" for element in ("note", "chord", "rest") for name in ("dur", "dots")]
    toolkit.setOptions(
        {
            "font": font,
            "header": "none",
            "footer": "none",
            "pageHeight": 1500,
            "spacingLinear": rng.uniform(0.2, 0.3),
            "stemWidth": rng.uniform(0.2, 0.28),
            "staffLineWidth": rng.uniform(0.16, 0.26),
            "svgAdditionalAttribute": attributes,
        }
    )
    toolkit.loadData(random_piece(scope, rng, BARS))
    drawing = toolkit.renderToSVG(1)
    width = rng.randint(2200, 2800)
    subprocess.run(["rsvg-convert", "-b", "white", "-w", str(width), "-o", image], input=drawing.encode(), check=True)
    space = width / PAGE_WIDTH
    symbols = engraved_symbols(ElementTree.fromstring(drawing), font)
    return space, [Symbol(name, (x + MARGIN) * space, (y + MARGIN) * space) for name, x, y in symbols]


def accepted_symbols(case: Path) -> list[Symbol]:
    query = "SELECT id, kind, (x0 + x1) / 2, (y0 + y1) / 2, fields FROM hypotheses WHERE status = 'accepted'"
    with closing(sqlite3.connect(case)) as database:
        rows = {row[0]: (*row[1:4], json.loads(row[4])) for row in database.execute(query)}
    symbols = []
    for kind, x, y, fields in rows.values():
        if kind == "value":
            what, _, _, owner = rows[fields["symbol"]]
            name = valued(fields["value"]["halvings"], fields["value"]["dots"], "note" if what == "chord" else "rest")
            symbols += [Symbol(name, *rows[ink][1:3]) for ink in owner.get("heads") or [owner["sign"]]]
        elif kind == "accidental-sign":
            # Strips overlap, so that a sign between two systems is on the board twice.
            if not any(one.name == fields["kind"] and abs(one.x - x) + abs(one.y - y) < 6 for one in symbols):
                symbols.append(Symbol(fields["kind"], x, y))
        elif kind == "clef-sign":
            symbols.append(Symbol(f"{fields['kind']} clef", x, y))
        elif kind == "bar-line":
            symbols.append(Symbol("bar line", x, y))
        elif kind == "mark-sign" and fields["dynamic"]:
            symbols.append(Symbol(f"dynamic {fields['kind']}", x, y))
    return symbols
