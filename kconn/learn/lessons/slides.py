"""What a lesson is made of. A slide is a function, so its numbers are computed when it is shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from kconn.algorithms.driver import Outcome
from kconn.drawing import Drawing
from kconn.learn.activity import Activity
from kconn.samples import samples
from kconn.separators.pairs import Pair
from kconn.trace import Trace


@dataclass(frozen=True)
class Film:
    """A run for the player."""

    drawing: Drawing
    trace: Trace

    @classmethod
    def of(cls, drawing: Drawing, recorded: Outcome) -> "Film":
        assert recorded.trace is not None
        return cls(drawing, recorded.trace)


@dataclass(frozen=True)
class Bands:
    """A live rubber-band embedding."""

    drawing: Drawing
    nails: Sequence[str]
    seed: int
    equal: bool = False
    fanned: bool = True  # vertices that hide each other step aside


@dataclass(frozen=True)
class Slide:
    """`text`, `prompt` and the definitions are Markdown, with formulas between dollar signs."""

    text: str
    prompt: str  # what to do with the picture
    live: Activity | Film | Bands
    terms: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Destination:
    """Where "Open this in the explorer" leads."""

    page: str
    sample: str
    settings: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Lesson:
    title: str
    slides: Sequence[tuple[str, Callable[[], Slide]]]
    destination: Callable[[], Destination]


def drawing_of(sample: str) -> Drawing:
    return samples()[sample].drawing


def pair_of(sample: str) -> Pair:
    s, t = map(drawing_of(sample).graph.index, samples()[sample].pair)
    return s, t
