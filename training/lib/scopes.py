"""What each classical paper set out to read, and seeded random music, as MEI, that stays within it."""

import random
from fractions import Fraction
from typing import NamedTuple


class Scope(NamedTuple):
    clefs: tuple[str, ...]  # one for each staff of a system; "GF" is either, by chance
    notes: tuple[str, ...]  # values: "4" is a quarter, "8." a dotted eighth
    rests: tuple[str, ...]
    chords: bool = False
    dynamics: bool = False
    slurs: bool = False  # printed, but not scored


ALL_VALUES = ("1", "2.", "2", "4.", "4", "8.", "8", "16")
SCOPES = {
    "muser": Scope(("G", "F"), ("2", "4", "8", "16"), ("4", "8"), chords=True, slurs=True),
    "johansen": Scope(("G",), ALL_VALUES, ("1", "2", "4", "8"), dynamics=True, slurs=True),
    "carter": Scope(("GF",), ALL_VALUES, ("1", "2", "4", "8", "16")),
    "doremidi": Scope(("G", "F"), ALL_VALUES, ("1", "2", "4", "8", "16"), chords=True),
}
METERS = ((4, 4), (3, 4), (2, 4), (4, 4), (6, 8))
MIDDLE_LINES = {"G": 34, "F": 22}  # as diatonic numbers, with C0 as 0
CLEF_LINES = {"G": 2, "F": 4}
DYNAMICS = ("p", "f", "mf", "mp", "pp", "ff")
# A figure fills its time and is beamed as one.
FIGURES = {
    Fraction(1, 4): ["4", "4", "4", "8 8", "8 8", "16 16 16 16", "8 16 16", "16 16 8", "8. 16"],
    Fraction(3, 8): ["4.", "8 8 8", "8 8 8", "4 8", "8 16 16 8", "8. 16 8"],
    Fraction(1, 2): ["2", "2", "4. 8", "8 4 8"],
    Fraction(3, 4): ["2."],
    Fraction(1): ["1"],
}


class Line:
    """The music of one staff."""

    def __init__(self, scope: Scope, clef: str, rng: random.Random) -> None:
        self.scope, self.middle, self.rng, self.step = scope, MIDDLE_LINES[clef], rng, 0

    def note(self, step: int, attributes: str, altered: float) -> str:
        octave, letter = divmod(self.middle + step, 7)
        accidental = f' accid="{self.rng.choice("sfn")}"' if self.rng.random() < altered else ""
        return f'<note pname="{"cdefgab"[letter]}" oct="{octave}" {attributes}{accidental}/>'

    def event(self, value: str) -> str:
        length = f'dur="{value.rstrip(".")}"' + (' dots="1"' if value.endswith(".") else "")
        if value in self.scope.rests and self.rng.random() < 0.13:
            return f"<rest {length}/>"
        self.step = max(-8, min(8, self.step + self.rng.choice([-4, -2, -1, -1, 0, 1, 1, 2, 4]) - self.step // 6))
        if not self.scope.chords or self.rng.random() > 0.2:
            return self.note(self.step, length, 0.12)
        shape = self.rng.choice([(0, 2), (0, 2), (0, 3), (0, 5), (0, 7), (0, 2, 4), (0, 2, 5), (0, 3, 5)])
        notes = (self.note(self.step + up - shape[-1] // 2, "", 0.06) for up in shape)
        return f"<chord {length}>{''.join(notes)}</chord>"

    def figure(self, values: list[str]) -> str:
        events = [self.event(value) for value in values]
        short = len(values) > 1 and all(int(value.rstrip(".")) >= 8 for value in values)
        beamed = short and not any(event.startswith("<rest") for event in events)
        return f"<beam>{''.join(events)}</beam>" if beamed else "".join(events)

    def bar(self, left: Fraction, beat: Fraction) -> str:
        if "1" in self.scope.rests and self.rng.random() < 0.04:
            return "<mRest/>"
        music = ""
        while left:
            choices = [
                (time, figure.split())
                for time, figures in FIGURES.items()
                for figure in figures
                if time <= left and time % beat == 0 and set(figure.split()) <= set(self.scope.notes)
            ]
            time, values = self.rng.choice(choices)
            music, left = music + self.figure(values), left - time
        return music


def random_piece(scope: Scope, rng: random.Random, bars: int) -> str:
    beats, unit = rng.choice(METERS)
    beat = Fraction(3, 8) if unit == 8 else Fraction(1, 4)
    fifths = rng.randint(-4, 4)
    key = f"{abs(fifths)}{'s' if fifths > 0 else 'f'}" if fifths else "0"
    clefs = [rng.choice(choices) for choices in scope.clefs]
    lines = [Line(scope, clef, rng) for clef in clefs]
    staves = "".join(
        f'<staffDef n="{n}" lines="5" clef.shape="{clef}" clef.line="{CLEF_LINES[clef]}"/>'
        for n, clef in enumerate(clefs, 1)
    )
    measures = ""
    for _ in range(bars):
        music = [line.bar(Fraction(beats, unit), beat) for line in lines]
        content = "".join(f'<staff n="{n}"><layer>{layer}</layer></staff>' for n, layer in enumerate(music, 1))
        if scope.dynamics and rng.random() < 0.2:
            content += f'<dynam staff="1" tstamp="1">{rng.choice(DYNAMICS)}</dynam>'
        if scope.slurs and "est" not in music[0] and rng.random() < 0.25:
            content += f'<slur staff="1" tstamp="1" tstamp2="0m+{beats}"/>'
        measures += f"<measure>{content}</measure>"
    brace = ' symbol="brace" bar.thru="true"' if len(clefs) > 1 else ""
    return (
        '<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.0"><music><body><mdiv><score>'
        f'<scoreDef meter.count="{beats}" meter.unit="{unit}" keysig="{key}"><staffGrp{brace}>{staves}</staffGrp>'
        f"</scoreDef><section>{measures}</section></score></mdiv></body></music></mei>"
    )
