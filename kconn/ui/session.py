"""The current visitor's workspace, and the ways in which things are opened into it."""

import os
from copy import deepcopy
from dataclasses import replace
from functools import cache
from pathlib import Path

import streamlit as st

from kconn import formats, samples
from kconn.formats.workspace_file import is_workspace
from kconn.player.deck.slides import Deck
from kconn.player.scenes import laid_out
from kconn.ui import notices, saving
from kconn.ui.workspace import Document, Workspace

FIRST_SAMPLE = "bottleneck"


def is_new() -> bool:
    return "workspace" not in st.session_state


def workspace() -> Workspace:
    if is_new():
        first = command_line_document() or _sample_document(FIRST_SAMPLE)
        st.session_state["workspace"] = Workspace(replace(first, settings=deepcopy(first.settings)))
    return st.session_state["workspace"]


def _sample_document(name: str) -> Document:
    sample = samples.samples()[name]
    s, t = sample.pair
    return Document(
        sample.drawing, sample.title, sample.description, {"s": s, "t": t} | sample.settings
    )


def open_sample(name: str) -> None:
    sample = _sample_document(name)
    workspace().open(sample.drawing, sample.title, sample.note, sample.settings, precious=False)


def tell_set_aside(deck: Deck | None) -> None:
    if deck is not None:
        text = f"Another deck is open now. “{deck.name}” is kept under Deck → Other decks."
        notices.later(text, failure=False)


def read_document(path: Path) -> Document:
    """A graph file or a workspace file on this machine, ready to draw."""
    if path.is_file() and is_workspace(data := path.read_bytes(), path.name):
        saved = saving.from_text(data)
        return Document(
            laid_out(saved.drawing), saved.title, saved.note, saved.settings, deck=saved.deck
        )
    imported = formats.load_file(path)
    return Document(laid_out(imported.drawing, rescale=True), path.name, settings=imported.settings)


@cache
def command_line_document() -> Document | None:
    """The file that `kconn FILE` named. Visitors cannot name one."""
    path = os.environ.get("KCONN_OPEN")
    return read_document(Path(path)) if path else None
