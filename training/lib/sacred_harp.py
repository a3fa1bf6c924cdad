"""Seeded tunes in four-shape notation, in open score, and their source text for LilyPond."""

import random
from dataclasses import dataclass

from lib.engraved import LETTERS, Note

SHAPES = ["fa", "so", "la", "fa", "so", "la", "mi"]  # up the major scale
VALUES = {6: "1.", 4: "1", 3: "2.", 2: "2", 1.5: "4.", 1: "4", 0.5: "8"}
# For each meter, how many equal groups a bar has, and the figures that fill one.
DUPLE: list[list[float]] = [[2], [2], [1, 1], [1, 1], [1, 1], [1.5, 0.5], [1, 0.5, 0.5], [0.5, 0.5, 1]]
METERS: dict[str, tuple[int, list[list[float]]]] = {
    "4/4": (2, DUPLE),
    "2/2": (2, DUPLE),
    "3/2": (3, DUPLE),
    "2/4": (1, DUPLE),
    "3/4": (1, [[3], [2, 1], [1, 1, 1], [1, 2], [1.5, 0.5, 1], [0.5, 0.5, 1, 1]]),
    "6/4": (2, [[3], [2, 1], [2, 1], [1, 1, 1]]),
    "6/8": (2, [[1.5], [1, 0.5], [1, 0.5], [0.5, 0.5, 0.5]]),
}
# Clef and range as written, in lines and spaces above C0.
VOICES = {
    "Treble": ("treble", 30, 39),
    "Alto": ("treble", 27, 35),
    "Tenor": ("treble", 29, 40),
    "Bass": ("bass", 17, 28),
}
WORDS = (
    "come thou fount of grace and love my soul shall sing the Lord on high we rise to meet that day when all is peace"
)


@dataclass
class Tune:
    fifths: int
    minor: bool
    meter: str

    @property
    def major_tonic(self) -> int:
        return 4 * self.fifths % 7

    def alter(self, pitch: int) -> int:
        return (self.fifths - "FCGDAEB".index(LETTERS[pitch % 7]) + 6) // 7

    def spelled(self, pitch: int) -> str:
        return LETTERS[pitch % 7].lower() + ["", "is", "es"][self.alter(pitch)]


def rhythm_of(rng: random.Random, meter: str, last: bool) -> list[float]:
    groups, figures = METERS[meter]
    length = groups * sum(figures[0])
    if last or rng.random() < 0.08:
        return [length]
    return [value for _ in range(groups) for value in rng.choice(figures)]


def sing(rng: random.Random, tune: Tune, voice: str, rhythms: list[list[float]]) -> tuple[list[str], list[Note]]:
    """Each bar's source, and the notes. The voices mostly move together."""
    _, low, high = VOICES[voice]
    pitch, bars, notes = (low + high) // 2, [], []
    for index, shared in enumerate(rhythms):
        last = index + 1 == len(rhythms)
        if not last and rng.random() < 0.05:
            bars.append(f"R1*{tune.meter}")
            continue
        words = []
        for value in shared if rng.random() < 0.65 else rhythm_of(rng, tune.meter, last):
            if value in (1, 2) and not last and rng.random() < 0.05:
                words.append("r" + VALUES[value])
                continue
            pitch = rng.choice(
                [p for move in (-4, -3, -2, -2, -1, -1, 0, 1, 1, 2, 2, 3) if low <= (p := pitch + move) <= high]
            )
            octave = pitch // 7 - 3
            words.append(tune.spelled(pitch) + "'" * octave + "," * -octave + VALUES[value])
            name = LETTERS[pitch % 7] + ["", "#", "b"][tune.alter(pitch)] + str(pitch // 7)
            notes.append(Note(name, value, SHAPES[(pitch - tune.major_tonic) % 7]))
        bars.append(" ".join(words))
    return bars, notes


def lilypond_page(rng: random.Random) -> tuple[str, list[list[Note]]]:
    """A tune of two systems on an oblong page, and the notes of each part."""
    tune = Tune(rng.randint(-4, 4), rng.random() < 0.4, rng.choice([*METERS, "4/4", "4/4"]))
    voices = [voice for voice in VOICES if voice != "Alto" or rng.random() < 0.7]
    groups, figures = METERS[tune.meter]
    bars_a_line = max(5, min(10, round(30 / (groups * len(max(figures, key=len))) + 3)))
    rhythms = [rhythm_of(rng, tune.meter, bar + 1 == 2 * bars_a_line) for bar in range(2 * bars_a_line)]
    key = rf"\key {tune.spelled(tune.major_tonic + 5 * tune.minor)} \{'minor' if tune.minor else 'major'}"
    heads = r"\sacredHarpHeads" + ("Minor" if tune.minor else "")
    staves, parts = [], []
    for voice in voices:
        bars, notes = sing(rng, tune, voice, rhythms)
        music = " | ".join(bars[:bars_a_line]) + " | \\break " + " | ".join(bars[bars_a_line:])
        signatures = rf"\clef {VOICES[voice][0]} {key} \numericTimeSignature \time {tune.meter}"
        staves.append(rf'\new Staff {{ {signatures} {heads} {music} \bar "|." }}')
        if voice != "Bass" and rng.random() < 0.7:
            staves.append(rf"\addlyrics {{ {' '.join(rng.choices(WORDS.split(), k=len(notes)))} }}")
        parts.append(notes)
    group, body = rng.choice(["ChoirStaff", "StaffGroup"]), "\n  ".join(staves)
    if rng.random() < 0.35:
        body = body.replace(r"\sacredHarpHeads", r"\southernHarmonyHeads")  # thinner outlines
    if rng.random() < 0.5:
        body = body.replace(r"\numericTimeSignature", r"\autoBeamOff \numericTimeSignature")  # a flag for each syllable
    source = rf"""\version "2.24.0"
#(set-default-paper-size "a4landscape")
#(set-global-staff-size {rng.randint(16, 19)})
\paper {{ tagline = ##f indent = 0 page-count = 1 }}
\layout {{ \context {{ \Lyrics \override LyricText.font-size = #-1 }} }}
\new {group} <<
  {body}
>>
"""
    return source, parts
