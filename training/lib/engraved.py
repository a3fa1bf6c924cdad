"""What the generators of pages share."""

import random
from collections.abc import Iterator
from typing import NamedTuple

LETTERS = "CDEFGAB"
LATIN = (
    "Do-mi-nus De-us glo-ri-a in ex-cel-sis et ter-ra pax ho-mi-ni-bus lau-da-mus te be-ne-di-ctus qui ve-nit "
    "no-mi-ne san-ctus al-le-lu-ia mi-se-re-re no-bis pa-cem lu-men cae-li se-cu-la a-men"
)


class Note(NamedTuple):
    pitch: str  # "Bb3"
    quarters: float
    figure: str = ""  # the head's shape, or the name of the neume that it begins
    division: str = ""  # in plainsong, MusicXML's style for the line that follows it


def latin_words(rng: random.Random) -> Iterator[list[str]]:
    """Without end, as lists of syllables."""
    while True:
        yield rng.choice(LATIN.split()).split("-")
