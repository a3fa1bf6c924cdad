"""Labels a scanned strip's other signs. An encoding vouches for them only through the notes that they govern."""

from __future__ import annotations

from collections import Counter, defaultdict
from fractions import Fraction

from case_file import Case, Hypothesis
from pairing import PairedBar
from sheet import SURPRISE, Sheet, fair
from vocabulary import FAMILIES, UNKNOWN, Label

SURE = 4.0
ENCODED_AS = {"mark": {"ornament", "accent", "fermata", "staccato"}, "dynamic": {"dynamic"}}
CLEAR_LEAD = 2.5  # of one kind over the next
CLEAR_KIND = -0.15  # a log-probability
FAINTEST_VOUCHED = -2.5
ENCODED_NAMES = {
    **dict.fromkeys(("trill", "turn", "mordent", "inverted-mordent"), "ornament"),
    **{"accent": "accent", "marcato": "accent", "fermata": "fermata", "staccato": "staccato"},
    **{kind: f"dynamic:{kind}" for kind in FAMILIES["dynamic"]},
    "rf": "dynamic:rfz",
}


def label_signs(case: Case, sheet: Sheet, bars: list[PairedBar]) -> None:
    """The bars are the strip's trusted ones."""
    frame = sheet.strip.id
    for bar in bars:
        left, right = bar.bar["left"], bar.bar["right"]
        sheet.complete(("clef", "meter", "bar-line", "rest", "dot", "digit"), left, right)
        # Where the truth has a mark, the detector may have overlooked it altogether.
        encoded = {mark.split(":")[0] for _, mark in bar.truth.marks}
        # No truth table lists the metronome mark over a first bar.
        if not bar.self_labelled and not bar.opens_a_section:
            sheet.complete([family for family, marks in ENCODED_AS.items() if not marks & encoded], left, right)
        label_rests(case, sheet, bar)
        label_keys(case, sheet, bar)
        label_clefs(case, sheet, bar)
        label_meter(case, sheet, bar)
    label_bar_lines(case, sheet, bars)
    for family, kind in (("clef", "clef-sign"), ("meter", "meter-sign"), ("bar-line", "bar-stroke")):
        sheet.rest_of(family, winners(case.posted(kind, frame)), SURE)
    sheet.rest_of("accidental", winners(case.posted("accidental-sign", frame)), 2)
    sheet.rest_of("rest", case.posted("rest-sign", frame), 1)
    marks = case.posted("mark-sign", frame)
    for bar in bars:
        label_encoded(sheet, marks + case.posted("dot", frame), bar)
    label_sure(sheet, "mark", [mark for mark in marks if not mark["dynamic"]], bars)
    label_sure(sheet, "dynamic", [mark for mark in marks if mark["dynamic"]], bars)
    label_augmentation_dots(sheet, winners(case.posted("dot", frame)))
    label_sure(sheet, "dot", case.posted("dot", frame), bars)
    label_sure(sheet, "digit", case.posted("digit", frame), bars)


def by_ink(posted: list[Hypothesis]) -> list[list[Hypothesis]]:
    """The rival kinds of each detection, the winner first."""
    spots = defaultdict(list)
    for seen in posted:
        spots[seen.x, seen.y].append(seen)
    return list(spots.values())


def winners(posted: list[Hypothesis]) -> list[Hypothesis]:
    return [rivals[0] for rivals in by_ink(posted)]


def label_rests(case: Case, sheet: Sheet, bar: PairedBar) -> None:
    events = bar.reading["events"] if bar.reading and bar.reading["fits"] and bar.exact else []
    labelled = set()
    for index, event in enumerate(events):
        if (rest := case.by_id[event["symbol"]]).kind != "rest":
            continue
        sign = case.by_id[rest["sign"]]
        # Nothing in the truth depends on a rest that ends its voice.
        delays_a_note = any(later["voice"] == event["voice"] for later in events[index + 1 :])
        kind = fair(sign["value_scores"], 0 if event["whole_bar"] else event["value"]["halvings"])
        if kind != UNKNOWN and sign.belief > (-1.5 if delays_a_note else 2.5):
            below_a_line = (sign.y - sheet.strip["staves"][rest["staff"]]["middle"]) % 1 < 0.5
            name = None if kind < 2 and below_a_line != (kind == 0) else FAMILIES["rest"][kind]
            dots = fair(sign["dot_scores"], 0 if event["whole_bar"] else event["value"]["dots"])
            surprising = sign["value_scores"][kind] < SURPRISE
            if surprising and bar.self_labelled:
                continue
            attributes = {"dots": dots, "form": 0 if kind > 0 else UNKNOWN}
            sheet.add(Label("rest", name, sign.x, sign.y, attributes), sign, surprising)
            labelled.add(sign.id)
    used = {case.by_id[event["symbol"]].fields.get("sign") for event in events}
    for sign in case.posted("rest-sign", bar.bar.frame):
        if bar.holds(sign.x) and (not events or sign.id in used - labelled):
            sheet.unsure("rest", sign.x, sign.y)
            # The rhythm does not vouch for it, but a clear rest is worth seeing again through more wear.
            kind = max(range(len(FAMILIES["rest"])), key=lambda kind: sign["value_scores"][kind])
            if sign.accepted and sign.belief > SURE and sign["value_scores"][kind] > CLEAR_KIND:
                sheet.add(Label("rest", FAMILIES["rest"][kind], sign.x, sign.y))


def label_augmentation_dots(sheet: Sheet, dots: list[Hypothesis]) -> None:
    dotted = [label for label in sheet.labels if label.attributes.get("dots", 0) > 0]
    for dot in dots:
        if dot.belief > -1 and any(0.8 < dot.x - at.x < 2.8 and abs(dot.y - at.y) < 0.7 for at in dotted):
            sheet.add(Label("dot", "augmentation", dot.x, dot.y), dot)


def label_keys(case: Case, sheet: Sheet, bar: PairedBar) -> None:
    for key in case.accepted("key-signature", bar.bar.frame):
        if key["printed"] and bar.holds(key.x):
            if len(key["signs"]) != abs(key["key"]["fifths"]):
                sheet.unsure("accidental", key.x, key.y, key.width / 2 + 4)
            for sign in (case.by_id[number] for number in key["signs"]):
                sheet.add(Label("accidental", sign["kind"], sign.x, sign.y, {"in-key": 1}), sign)


def label_clefs(case: Case, sheet: Sheet, bar: PairedBar) -> None:
    for clef in case.accepted("staff-clef", bar.bar.frame):
        if bar.holds(clef.x):
            sheet.unsure("clef", clef.x, clef.y, 3)
            y = sheet.strip["staves"][clef["staff"]]["middle"] + 3 - clef["clef"]["line"]
            # Only notes that follow on its own staff vouch for a clef.
            governed = (read for read in bar.notes if read.chord["staff"] == clef["staff"] and read.head.x > clef.x)
            vouched = any(read.truth and read.truth.pitch == read.note.pitch for read in governed)
            for sign in case.posted("clef-sign", clef.frame):
                near = abs(sign.x - clef.x) < 1.5 and abs(sign.y - y) < 0.8
                if near and sign["kind"] == clef["clef"]["sign"] and (vouched or sign.belief > SURE):
                    sheet.add(Label("clef", sign["kind"], sign.x, y, {"octave": 0 if vouched else UNKNOWN}), sign)
                    break


def label_meter(case: Case, sheet: Sheet, bar: PairedBar) -> None:
    for signature in (found for found in case.accepted("time-signature", bar.bar.frame) if bar.holds(found.x)):
        meter = signature["meter"]
        fills = bar.truth.length == Fraction(4 * meter["beats"], meter["unit"])
        for staff in sheet.strip["staves"]:
            sheet.unsure("meter", signature.x, staff["middle"], 3)
            figures = {-1: str(meter["beats"]), 1: str(meter["unit"])}
            for height, kind in (figures if meter["symbol"] == "numbers" else {0: meter["symbol"]}).items():
                for sign in case.posted("meter-sign", signature.frame):
                    near = abs(sign.x - signature.x) < 1 and abs(sign.y - staff["middle"] - height) < 0.5
                    if near and sign["kind"] == kind and (fills or sign.accepted):
                        sheet.add(Label("meter", kind, sign.x, sign.y), sign)


def label_bar_lines(case: Case, sheet: Sheet, bars: list[PairedBar]) -> None:
    strokes = winners(case.posted("bar-stroke", sheet.strip.id))
    for line in case.accepted("bar-line", sheet.strip.id):
        confirmed = any(abs(bar.bar["right"] - line["x"]) < 0.1 for bar in bars)
        for y in (staff["middle"] for staff in sheet.strip["staves"]):
            sheet.unsure("bar-line", line["x"], y)
            stroke = next((seen for seen in strokes if abs(seen.x - line["x"]) < 0.8 and abs(seen.y - y) < 1), None)
            if confirmed and stroke:
                kind = line["kind"] if stroke["kind"] == line["kind"] else None
                sheet.add(Label("bar-line", kind, stroke.x, y), stroke)


def label_encoded(sheet: Sheet, posted: list[Hypothesis], bar: PairedBar) -> None:
    """The encoding vouches for as many signs of a kind as it has in the bar: the likeliest, however faint."""
    left = Counter(mark for _, mark in bar.truth.marks)
    for seen in sorted(posted, key=lambda seen: -seen.belief):
        name = ENCODED_NAMES.get(seen["kind"], "")
        family = "dot" if seen.kind == "dot" else "dynamic" if seen["dynamic"] else "mark"
        faintest = 0 if family == "dot" else FAINTEST_VOUCHED  # a speck is easily taken for a dot
        if left[name] and seen.belief > faintest and bar.holds(seen.x) and not sheet.has(family, seen.x, seen.y):
            left[name] -= 1
            # The encoding does not tell one ornament from another.
            kind = None if name == "ornament" and seen.belief < CLEAR_LEAD else seen["kind"]
            sheet.add(Label(family, kind, seen.x, seen.y), seen)


def label_sure(sheet: Sheet, family: str, posted: list[Hypothesis], bars: list[PairedBar]) -> None:
    for seen, *rivals in by_ink(posted):
        bar = next((bar for bar in bars if bar.holds(seen.x)), None)
        if not bar or seen.belief < SURE:
            sheet.unsure(family, seen.x, seen.y)
            continue
        kind = seen["kind"] if all(seen.belief - rival.belief > CLEAR_LEAD for rival in rivals) else None
        tuplet = tuplet_role(seen, bar) if family == "digit" else UNKNOWN
        surprising = tuplet != UNKNOWN and tuplet != (seen["tuplet_odds"] > 0)
        sheet.add(Label(family, kind, seen.x, seen.y, {"tuplet": tuplet}), surprising=surprising)


def tuplet_role(digit: Hypothesis, bar: PairedBar) -> int:
    """A figure is no tuplet's number unless the truth divides the time of the notes near it so."""
    odds, divisor = digit["tuplet_odds"], {"3": 3, "6": 3, "9": 3, "5": 5, "7": 7}.get(digit["kind"], 0)
    if bar.self_labelled:
        return int(odds > 0) if abs(odds) > CLEAR_LEAD else UNKNOWN
    near = [read.truth for read in bar.notes if read.truth and abs(read.head.x - digit.x) < 5]
    if divisor and any(note.duration.denominator % divisor == 0 for note in near):
        return 1 if odds > 0 or divisor < int(digit["kind"]) else UNKNOWN
    # Grace notes may be a triplet without the truth's showing it.
    plain = bar.exact and all(note.duration and note.duration.denominator.bit_count() == 1 for note in bar.truth.notes)
    return 0 if odds < 0 or plain else UNKNOWN
