"""Seeded plainsong, and its source text for Gregorio and for LilyPond. Pitches count lines and spaces above C0."""

import random
from dataclasses import dataclass, field

from lib.engraved import LETTERS, Note, latin_words

# A neume's contour: u up, d down, i down to a diamond. The number is how common it is.
NEUMES = [
    ("punctum", "", 30),
    ("virga", "", 7),
    ("podatus", "u", 15),
    ("clivis", "d", 15),
    ("torculus", "ud", 8),
    ("porrectus", "du", 8),
    ("climacus", "ii", 6),
    ("climacus", "iii", 2),
    ("scandicus", "uu", 2),
    ("podatus subpunctis", "uii", 2),
    ("porrectus flexus", "dud", 1),
]
CLEFS = ["c4", "c4", "c3", "c3", "c2", "f3", "f3"]
DIVISIONS = {
    "tick": (",", "divisioMinima"),
    "short": (";", "divisioMaior"),
    "regular": (":", "divisioMaxima"),
    "light-light": ("::", "finalis"),
}
B = 6


@dataclass
class Neume:
    name: str
    contour: str
    pitches: list[int]
    flat: bool = False  # its B is flat
    signed: bool = False  # a flat or a natural stands before it
    dotted: bool = False
    syllable: str = ""
    ends_word: bool = False
    division: str = ""  # that follows it


@dataclass
class Chant:
    clef: str
    neumes: list[Neume] = field(default_factory=list)

    @property
    def bottom_line(self) -> int:
        return (28 if self.clef[0] == "c" else 24) - 2 * (int(self.clef[1]) - 1)


def draw_neume(rng: random.Random, near: int, bottom_line: int) -> Neume:
    name, contour, _ = rng.choices(NEUMES, [weight for _, _, weight in NEUMES])[0]
    while True:
        pitches = [near + rng.choice([-3, -2, -1, -1, 0, 0, 1, 1, 2, 3])]
        for move in contour:
            size = 1 if move == "i" else rng.choices([1, 2, 3, 4], [12, 5, 2, 1])[0]
            pitches.append(pitches[-1] + (size if move == "u" else -size))
        if bottom_line - 2 <= min(pitches) and max(pitches) <= min(bottom_line + 8, min(pitches) + 6):
            return Neume(name, contour, pitches)


def has_inner_b(neume: Neume) -> bool:
    return any(pitch % 7 == B for pitch in neume.pitches[1:])


def compose(rng: random.Random, length: int, inner_signs: bool) -> Chant:
    """Editions differ on how long a flat lasts, so within a phrase each later B has a sign of its own.

    Without `inner_signs` only a neume's first note has one: LilyPond prints the others over the notes.
    """
    chant = Chant(rng.choice(CLEFS))
    near, flat_seen, since_division = chant.bottom_line + 3, False, 0
    for word in latin_words(rng):
        for syllable in word:
            for index in range(rng.choices([1, 2, 3], [8, 2, 1])[0]):
                neume = draw_neume(rng, near, chant.bottom_line)
                while flat_seen and not inner_signs and has_inner_b(neume):
                    neume = draw_neume(rng, near, chant.bottom_line)
                near = min(max(neume.pitches[-1], chant.bottom_line + 1), chant.bottom_line + 6)
                if any(pitch % 7 == B for pitch in neume.pitches) and (inner_signs or not has_inner_b(neume)):
                    neume.flat = rng.random() < (0.7 if flat_seen else 0.35)
                    neume.signed = neume.flat or flat_seen
                    flat_seen = neume.signed
                neume.syllable = "" if index else syllable
                chant.neumes.append(neume)
                since_division += 1
        last = chant.neumes[-1]
        last.ends_word = True
        done = len(chant.neumes) >= length
        if done or since_division > rng.randint(4, 11):
            last.division = "light-light" if done else rng.choices(list(DIVISIONS), [5, 3, 3, 1])[0]
            last.dotted = rng.random() < 0.5
            flat_seen, since_division = False, 0
        if done:
            break
    return chant


def notes_of(chant: Chant) -> list[Note]:
    notes = []
    for neume in chant.neumes:
        for index, pitch in enumerate(neume.pitches):
            last = index + 1 == len(neume.pitches)
            name = LETTERS[pitch % 7] + ("b" if neume.flat and pitch % 7 == B else "") + str(pitch // 7)
            figure = "" if index else neume.name
            notes.append(Note(name, 2 if last and neume.dotted else 1, figure, neume.division if last else ""))
    return notes


def gabc_of(rng: random.Random, chant: Chant) -> str:
    """With some of Solesmes's rhythmic signs, which a reader has to pass over."""
    text = f"name: Chant;\n%%\n({chant.clef}) "
    for neume in chant.neumes:
        letters = ["abcdefghijklm"[pitch - chant.bottom_line + 3] for pitch in neume.pitches]
        signs = ""
        if neume.signed:
            signs = letters[[pitch % 7 for pitch in neume.pitches].index(B)] + ("x" if neume.flat else "y")
        signs += letters[0] + ("v" if neume.name in ("virga", "climacus") else "")
        for move, letter in zip(neume.contour, letters[1:], strict=True):
            signs += letter.upper() if move == "i" else letter
        signs += "." if neume.dotted else rng.choices(["", "'", "_"], [20, 1, 1])[0]
        text = f"{text}{neume.syllable}({signs})" if neume.syllable else f"{text[:-1]}//{signs})"
        text += " " if neume.ends_word else ""
        text += f"({DIVISIONS[neume.division][0]})\n" if neume.division else ""
    return text


def gregorio_page(rng: random.Random, files: list[str]) -> str:
    colour = rng.choice(["", r"\gresetlinecolor{gregoriocolor}"])
    scores = "\n\\bigskip\n".join(f"\\gregorioscore{{{file}}}" for file in files)
    return rf"""\documentclass[11pt]{{article}}
\usepackage[a4paper,margin=18mm]{{geometry}}
\usepackage{{gregoriotex}}
\pagestyle{{empty}}
\begin{{document}}
\grechangestaffsize{{{rng.randint(16, 20)}}}\gresetinitiallines{{{rng.randint(0, 1)}}}{colour}
{scores}
\end{{document}}
"""


def ligature_of(neume: Neume) -> str:
    words = []
    for index, pitch in enumerate(neume.pitches):
        move = neume.contour[index - 1] if index else ""
        words.append({"u": r"\pes", "d": r"\flexa", "i": r"\inclinatum", "": ""}[move])
        if index == 0 and neume.name in ("virga", "climacus"):
            words.append(r"\virga")
        if neume.dotted and index + 1 == len(neume.pitches):
            words.append(r"\augmentum")
        is_b, octave = pitch % 7 == B, pitch // 7 - 3
        sign = "!" if neume.signed and is_b and pitch not in neume.pitches[:index] else ""
        name = LETTERS[pitch % 7].lower() + ("es" if neume.flat and is_b else "")
        words.append(name + "'" * octave + "," * -octave + sign + "4")
    return rf"\[ {' '.join(words)} \]"


def lilypond_score(chant: Chant, beats_a_line: int) -> str:
    """LilyPond spaces ligatures by time and lets them collide, so rests that are not printed keep them apart."""
    music, words, filled = [], [], 0
    for neume in chant.neumes:
        before = 0 if filled == 0 else 2 if neume.signed else 1  # a rest that opens a line would cost the custos
        beats = before + len(neume.pitches) + (1 if neume.dotted else 0)
        music += ["s4"] * before + [ligature_of(neume)] + ["s4"] * neume.dotted
        words.append(rf'\skip 4*{before} "{neume.syllable}"4*{beats - before}')
        if neume.division:
            music.append(rf"s4 \{DIVISIONS[neume.division][1]} s4")
            words.append(r"\skip 2")
        filled += beats + (2 if neume.division else 0)
        if filled > beats_a_line and neume is not chant.neumes[-1]:
            music.append('s4 \\bar "" \\break\n')
            words.append(r"\skip 4")
            filled = 0
    clef = f"vaticana-{'do' if chant.clef[0] == 'c' else 'fa'}{int(chant.clef[1]) - 1}"
    return rf"""\score {{ <<
  \new VaticanaVoice {{ \cadenzaOn \clef "{clef}" {" ".join(music)} }}
  \new Lyrics \lyricmode {{ {" ".join(words)} }}
>> }}
"""


def lilypond_page(rng: random.Random, chants: list[Chant]) -> str:
    size, colour = rng.randint(22, 28), rng.choice(["black", "red"])
    scores = "".join(lilypond_score(chant, rng.randint(1500, 1750) // size) for chant in chants)
    return rf"""\version "2.24.0"
\include "gregorian.ly"
#(set-global-staff-size {size})
\paper {{ tagline = ##f }}
\layout {{
  \context {{ \Score \override SpacingSpanner.packed-spacing = ##f \override SpacingSpanner.spacing-increment = #0.4 }}
  \context {{ \VaticanaStaff \override StaffSymbol.color = #{colour} \override LedgerLineSpanner.color = #{colour} }}
  \context {{ \Lyrics \override LyricText.font-size = #-3 }}
}}
{scores}"""
