"""The header's Deck button, and all that the browser asks of a deck."""

import json
from dataclasses import replace
from functools import cache
from typing import Any

import streamlit as st

from kconn.errors import KconnError
from kconn.player.deck import handout, pictures
from kconn.player.deck.slides import MAX_TEXT, Deck, Slide, text_in
from kconn.resources import site_root
from kconn.ui import bridge, jobs, notices, saving, session
from kconn.ui.deck.shelf import Shelf

RECORDING = "recording on show"  # the key under which a player leaves its run for "Add to deck"
_KEY, _OPEN, _RESTORED = "deck", "deck is open", "decks restored"


def _shelf() -> Shelf:
    return session.workspace().shelf


def mount() -> None:
    """Slides are sent, and their pictures made, only while the deck is open."""
    shelf, is_open = _shelf(), st.session_state.get(_OPEN, False)
    deck = shelf.deck
    data: dict[str, Any] = {
        "restored": _RESTORED in st.session_state,
        "key": shelf.key,
        "text": deck.text if deck.slides else None,
        "count": len(deck.slides),
        "others": [
            [key, other.name, len(other.slides)]
            for key, other in shelf.decks.items()
            if key != shelf.key and other.slides
        ],
        "open": is_open,
        "longest": MAX_TEXT,
    }
    if is_open:
        data |= {
            "title": deck.title,
            "slides": jobs.result(_KEY, deck, lambda: [s.shown for s in deck.slides], "Drawing"),
            "undoable": bool(shelf.deleted),
            "plotly": bridge.plotly_url(),
        }
    styles = ["deck/deck.css", *(handout.STYLES if is_open else ())]
    bridge.mount("deck/widget.js", _KEY, data, _HANDLERS, styles)


def chart_button() -> None:
    """The button that adds the page's Plotly chart to the deck."""
    with st.container(width=118):
        bridge.mount("deck/chart.js", "chart to deck", {})


def open_lecture() -> None:
    session.tell_set_aside(_shelf().open(_lecture()))
    st.session_state[_OPEN] = True


@cache
def _lecture() -> Deck:
    deck = saving.from_text((site_root() / "sample_graphs" / "lecture.kconn").read_bytes()).deck
    assert deck is not None
    return deck


def _restore(stored: dict[str, Any]) -> None:
    if _RESTORED in st.session_state:
        return
    st.session_state[_RESTORED] = True
    decks = {}
    for key, text in stored["decks"]:
        try:
            decks[key] = Deck.read(json.loads(text))
        except (KconnError, ValueError, RecursionError) as error:
            notices.later(f"A deck that this browser has stored is damaged: {error}.")
    started_with = session.command_line_document()
    reloaded = stored["reloaded"] and started_with and _shelf().deck is started_with.deck
    session.tell_set_aside(_shelf().restore(decks, bool(reloaded)))


def _picture(view: dict[str, Any]) -> pictures.Saved:
    if view["type"] == "still":
        return pictures.still_of_view(view)
    if view["type"] == "bands":
        return pictures.bands_of_view(view)
    if view["type"] == "chart":
        return {"type": "chart", "svg": view["svg"]}
    recording = st.session_state.get(RECORDING)
    trace = recording and recording.name == view["run"] and recording.trace(tuple(view["place"]))
    if not (recording and trace):
        raise KconnError("the run has changed")
    choices = (view[name] for name in ("first", "last", "code", "asides"))
    return pictures.stretch(trace, recording.drawing, *choices)


def _add(asked: dict[str, Any]) -> None:
    try:
        picture = pictures.looked_at(_picture(asked["view"]), pictures.look_in(asked["view"]))
        slide = Slide.read({**asked, "picture": picture})
    except KconnError as error:
        raise KconnError(f"The slide was not added: {str(error).rstrip('.')}.") from None
    deck = _shelf().deck
    _shelf().change(deck.spliced(len(deck.slides), 0, slide))


def _edit(asked: dict[str, Any]) -> None:
    deck, number = _shelf().deck, asked["slide"]
    for slide in deck.slides[number : number + 1]:
        edited = replace(slide, title=text_in(asked, "title"), text=text_in(asked, "text"))
        _shelf().change(deck.spliced(number, 1, edited))


def _move(places: list[int]) -> None:
    deck, (old, new) = _shelf().deck, places
    _shelf().change(deck.spliced(old, 1).spliced(new, 0, *deck.slides[old : old + 1]))


def _export(name: str) -> None:
    bridge.deliver(_KEY, f"{name}.html", handout.deck_html(_shelf().deck).encode())


_HANDLERS: bridge.Handlers = {
    "restore": _restore,
    "open": lambda is_open: st.session_state.update({_OPEN: is_open}),
    "add": _add,
    "edit": _edit,
    "move": _move,
    "delete": lambda number: _shelf().delete(number),
    "undo": lambda _: _shelf().undelete(),
    "rename": lambda asked: _shelf().change(replace(_shelf().deck, title=text_in(asked, "title"))),
    "use": lambda key: _shelf().use(key) if key else _shelf().start_another(),
    "discard": lambda _: _shelf().discard(),
    "export": _export,
}
