"""Write a knowledge source for Tafel in Python: derive from Source, and hand an instance to serve().

Tafel puts this module on the path of every program that it starts.
docs/reference/protocol.md describes what goes over the wire.
"""

import base64
import json
import os
import sys
import traceback
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from typing import IO, Any, Literal, NamedTuple

PROTOCOL = 1

Json = dict[str, Any]
Among = Literal["all", "favoured", "accepted"]
Change = Literal["posted", "evidence", "favoured", "status", "standing"]
Layer = Literal["image", "layout", "primitive", "symbol", "meaning", "goal"]


class BoardError(Exception):
    """Tafel could not answer a question."""


class Refusal(Exception):
    """Raise this in Source.start for settings that cannot work: Tafel stops with it as a usage error."""


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)


class Claim(NamedTuple):
    """Two hypotheses with the same claim are rivals. A needed one has a winner even at a belief below 0."""

    name: str
    about: int = 0
    numbers: tuple[int, ...] = (0, 0, 0)
    needed: bool = False


class Evidence(NamedTuple):
    name: str
    log_odds: float
    source: str
    because: int


@dataclass(frozen=True, eq=False)
class Hypothesis:
    """As it stood when it was asked for. `hypothesis["step"]` is one of its fields."""

    id: int
    kind: str
    layer: Layer
    description: str
    author: str
    frame: int  # a strip or a page; 0 for none
    box: Box  # in the frame: staff spaces in a strip
    page: int  # from 1; 0 for none
    page_box: Box  # in that page's pixels
    belief: float
    standing: float
    favoured: bool
    accepted: bool
    rests_on: list[int]
    claims: list[Claim]
    evidence: list[Evidence]
    fields: Json

    def __getitem__(self, name: str) -> Any:
        return self.fields[name]

    def said_by(self, source: str) -> float:
        """The sum of one source's evidence. Take your own off the belief, so as not to hear your echo."""
        return sum(term.log_odds for term in self.evidence if term.source == source)


_HYPOTHESIS_KEYS = [each.name for each in fields(Hypothesis)]


def _hypothesis(data: Json) -> Hypothesis:
    known = {key: data[key] for key in _HYPOTHESIS_KEYS}  # a later Tafel may send more
    known["box"], known["page_box"] = Box(*data["box"]), Box(*data["page_box"])
    known["claims"] = [Claim(c["name"], c["about"], tuple(c["numbers"]), c["needed"]) for c in data["claims"]]
    known["evidence"] = [Evidence(e["name"], e["log_odds"], e["source"], e["because"]) for e in data["evidence"]]
    return Hypothesis(**known)


Id = int | Hypothesis


class Crop(NamedTuple):
    """Grey pixels, row by row: `numpy.frombuffer(crop.pixels, "uint8").reshape(crop.height, crop.width)`."""

    width: int
    height: int
    box: Box  # what was asked for, cut to the image and to whole pixels
    pixels: bytes  # 0 is ink, 255 paper


class _Wire:
    def __init__(self, reader: IO[str], writer: IO[str]) -> None:
        self._reader, self._writer = reader, writer

    def send(self, message: Json) -> None:
        self._writer.write(json.dumps(message, allow_nan=False, default=_plain) + "\n")
        self._writer.flush()

    def receive(self) -> Json:
        line = self._reader.readline()
        if not line:
            sys.exit(0)
        message: Json = json.loads(line)
        return message


def _plain(value: Any) -> Any:
    """Lets a hypothesis stand for its id, and takes NumPy's and PyTorch's numbers."""
    if isinstance(value, Hypothesis):
        return value.id
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a {type(value).__name__} cannot be sent to Tafel")


class Board:
    """The board during one run. It does not change until the run is over."""

    def __init__(self, wire: _Wire) -> None:
        self._wire = wire

    def get(self, id: int) -> Hypothesis:
        return self.get_all([id])[0]

    def get_all(self, ids: Iterable[int]) -> list[Hypothesis]:
        return self._list(type="get", ids=list(ids))

    def find(
        self, kind: str, among: Among = "all", *, frame: Id = 0, box: Box | None = None, page: int = 0
    ) -> list[Hypothesis]:
        """In the piece, on a page, in a frame, or overlapping a box of that frame."""
        return self._list(type="find", kind=kind, among=among, frame=frame, box=box, page=page)

    def bars(self) -> list[Hypothesis]:
        """The accepted bars, in the order in which they are printed."""
        return self._list(type="bars")

    def rivals(self, subject: Id, among: Among = "all") -> list[Hypothesis]:
        return self._list(type="rivals", id=subject, among=among)

    def dependents(self, subject: Id, kind: str = "", among: Among = "all") -> list[Hypothesis]:
        """What rests on it or is about it, such as a bar's readings or a head's pitch."""
        return self._list(type="dependents", id=subject, kind=kind, among=among)

    def crop(self, strip: Id, box: Box) -> Crop:
        """From a straightened system, at 10 pixels a staff space."""
        return self._crop(frame=strip, box=box)

    def crop_page(self, page: int, box: Box) -> Crop:
        """From the page as it was given."""
        return self._crop(page=page, box=box)

    def _crop(self, **question: Any) -> Crop:
        answer = self._ask(type="crop", **question)
        return Crop(answer["width"], answer["height"], Box(*answer["box"]), base64.b64decode(answer["pixels"]))

    def _list(self, **question: Any) -> list[Hypothesis]:
        return [_hypothesis(data) for data in self._ask(**question)["hypotheses"]]

    def _ask(self, **question: Any) -> Json:
        self._wire.send(question)
        answer = self._wire.receive()
        if answer["type"] == "error":
            raise BoardError(answer["message"])
        return answer


@dataclass
class Proposals:
    """All that a source has to say about one focus. It replaces what the source said about that focus before."""

    posts: list[Json] = field(default_factory=list)
    weighings: list[Json] = field(default_factory=list)
    warnings: list[Json] = field(default_factory=list)

    def weigh(self, target: Id, name: str, log_odds: float, because: Id = 0) -> None:
        self.weighings.append({"target": target, "name": name, "log_odds": log_odds, "because": because})

    def post(
        self,
        kind: str,
        fields: Json | None = None,
        *,
        evidence: dict[str, float] | None = None,
        rests_on: Iterable[Id] = (),
        claims: Iterable[Claim] = (),
        frame: Id = 0,
        box: Box | None = None,
        layer: Layer | None = None,
        description: str = "",
        urgency: float = 1,
    ) -> int:
        """Returns an id that holds within this run. A kind of your own has a dot in its name, and needs a layer."""
        self.posts.append(
            {
                "kind": kind,
                "fields": fields or {},
                "evidence": [{"name": name, "log_odds": odds} for name, odds in (evidence or {}).items()],
                "rests_on": list(rests_on),
                "claims": [claim._asdict() for claim in claims],
                "frame": frame,
                "box": box,
                "layer": layer,
                "description": description,
                "urgency": urgency,
            }
        )
        return -len(self.posts)

    def warn(self, text: str, page: int = 0) -> None:
        self.warnings.append({"text": text, "page": page})


class Trigger(NamedTuple):
    kind: str
    on: tuple[Change, ...]


def on(kind: str, *changes: Change) -> Trigger:
    return Trigger(kind, changes or ("posted",))


class Source:
    """The attributes are the keys of the protocol's `declare`."""

    name: str
    summary: str = ""
    wakes: Sequence[Trigger] = ()
    at_start: bool = False
    scope: Literal["hypothesis", "frame", "page", "piece"] = "hypothesis"
    timing: Literal["at-once", "quiescence", "critic"] = "at-once"
    runs_on_losers: bool = False
    reads: Sequence[str] = ()
    posts: Sequence[str] = ()
    weighs: Sequence[str] = ()
    gain: float = 1
    cost: float = 1
    settings: Json = {}  # the defaults; from `start` on, what the profile makes of them

    def start(self) -> None:
        """Load models and files here."""

    def run(self, board: Board, focus: Hypothesis | None, out: Proposals) -> None:
        """Should depend only on the board and the focus. One process serves all the pieces of a command."""
        raise NotImplementedError


def _reply(source: Source, request: Json, wire: _Wire) -> Json:
    if request["type"] == "hello":
        declared = {key: getattr(source, key) for key in Source.__annotations__}
        return declared | {"type": "declare", "protocol": PROTOCOL, "wakes": [each._asdict() for each in source.wakes]}
    if request["type"] == "start":
        source.settings = request["settings"]
        source.start()
        return {"type": "ready"}
    out = Proposals()
    source.run(Board(wire), request["focus"] and _hypothesis(request["focus"]), out)
    return {"type": "done"} | vars(out)


def serve(source: Source) -> None:
    """Talks to Tafel until it is done. Whatever else is printed meanwhile goes to standard error."""
    writer = open(os.dup(1), "w", encoding="utf-8")  # noqa: SIM115 (it lasts as long as the process)
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    wire = _Wire(open(0, encoding="utf-8", closefd=False), writer)  # noqa: SIM115
    told = False
    while True:
        request = wire.receive()
        try:
            wire.send(_reply(source, request, wire))
        except Refusal as refusal:
            wire.send({"type": "refused" if request["type"] == "start" else "failed", "message": str(refusal)})
        except Exception as error:
            if not told:
                traceback.print_exc()
            told = True
            wire.send({"type": "failed", "message": f"{type(error).__name__}: {error}"})
