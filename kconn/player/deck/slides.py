"""A deck and its slides. Both are immutable, so visitors can share them."""

import json
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from kconn.errors import KconnError
from kconn.player.deck import formulas, pictures

MAX_SLIDES = 200
MAX_TEXT = 4_000  # characters of a title or a slide's text
MAX_PICTURE = 4_000_000  # characters of a slide's saved picture


@dataclass(frozen=True, eq=False)
class Figure:
    """A slide's picture as it is saved, with the scene that is made of it when first shown."""

    saved: pictures.Saved

    @cached_property
    def scene(self) -> dict[str, Any]:
        try:
            return pictures.scene(self.saved)
        except (ArithmeticError, LookupError, ValueError) as error:  # it must not stop a lecture
            return {"type": "problem", "text": f"This slide's picture is damaged: {error}"}


@dataclass(frozen=True, eq=False)
class Slide:
    title: str
    text: str
    figure: Figure

    @classmethod
    def read(cls, fields: Any) -> "Slide":
        if not isinstance(fields, dict):
            raise KconnError("it is not an object")
        picture = fields.get("picture", {})
        pictures.check(picture)
        if len(json.dumps(picture, separators=(",", ":"))) > MAX_PICTURE:
            raise KconnError("its picture is too large. Take fewer steps, or a smaller graph")
        return cls(text_in(fields, "title"), text_in(fields, "text"), Figure(picture))

    @cached_property
    def shown(self) -> dict[str, Any]:
        typeset = {"heading": formulas.line(self.title), "body": formulas.paragraphs(self.text)}
        return {"title": self.title, "text": self.text, **typeset, "picture": self.figure.scene}


@dataclass(frozen=True, eq=False)
class Deck:
    title: str = ""
    slides: tuple[Slide, ...] = ()

    @classmethod
    def read(cls, fields: Any) -> "Deck":
        """The reverse of `fields`, trusting nothing."""
        listed = fields.get("slides") if isinstance(fields, dict) else None
        if not isinstance(listed, list) or len(listed) > MAX_SLIDES:
            raise KconnError(f"its deck is not a list of up to {MAX_SLIDES} slides")
        slides = []
        for number, slide in enumerate(listed, 1):
            try:
                slides.append(Slide.read(slide))
            except KconnError as error:
                raise KconnError(f"in slide {number}, {str(error).rstrip('.')}") from None
        return cls(text_in(fields, "title"), tuple(slides))

    @property
    def name(self) -> str:
        return self.title or "Your deck"

    @property
    def fields(self) -> dict[str, Any]:
        slides = [
            {"title": slide.title, "text": slide.text, "picture": slide.figure.saved}
            for slide in self.slides
        ]
        return {"title": self.title, "slides": slides}

    @cached_property
    def text(self) -> str:
        return json.dumps(self.fields, separators=(",", ":"))

    def spliced(self, number: int, removed: int, *added: Slide) -> "Deck":
        """With `added` in place of `removed` slides, from `number` on."""
        slides = (*self.slides[:number], *added, *self.slides[number + removed :])
        if len(slides) > MAX_SLIDES:
            raise KconnError(f"A deck holds up to {MAX_SLIDES} slides.")
        return replace(self, slides=slides)


def text_in(fields: dict[str, Any], name: str) -> str:
    text = fields.get(name, "")
    if not isinstance(text, str) or len(text) > MAX_TEXT:
        raise KconnError(f"the {name} is not a text of up to {MAX_TEXT:,} characters")
    return text.encode(errors="replace").decode()
