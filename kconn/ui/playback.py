"""The player on a page: what it is sent, and the inner levels and files that it asks for."""

import base64
import secrets
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from kconn.drawing import Drawing
from kconn.player import offline
from kconn.player.gif import gif
from kconn.player.recording import Recording
from kconn.ui import autosave, bridge, ends
from kconn.ui.deck.header import RECORDING

PLAYER_STYLES = ("player/player.css",)


def player(
    key: str,
    recording: Recording | None,
    *,
    drawing: Drawing | None = None,
    waiting: str = "",
    on_vertex: Callable[[int], object] | None = None,
    on_group: Callable[[list[int]], object] | None = None,
    hint: str = "",
    about: Sequence[str] = (),
    module: str = "player/widget.js",
    styles: tuple[str, ...] = (),
    extra: dict[str, Any] | None = None,
    handlers: bridge.Handlers | None = None,
) -> None:
    """Play a recording. While there is none, show `drawing` with the sentence `waiting`.

    `hint` says what a click on a vertex does, and `about` is the small print. A page that builds
    on the player names its own `module` and `styles`, sends it `extra` and hears its `handlers`.
    """
    opened = st.session_state.setdefault(f"opened:{key}", {})
    data: dict[str, Any] = {"hint": hint, "clickable": bool(on_vertex)}
    handlers = {**({"vertex": on_vertex} if on_vertex else {}), **(handlers or {})}
    if on_group:
        handlers = {**handlers, "group": on_group}
        data["lasso"] = "always" if ends.lassoing() else "with Shift"
    if recording is None:
        assert drawing is not None
        recording = Recording.placeholder(drawing, waiting)
    else:
        st.session_state[RECORDING] = recording
        if step := autosave.take_step():
            opened.update(start=step, link=secrets.token_hex(4), run=recording.name, inner=None)
        if opened.get("run") != recording.name:
            opened.clear()
            opened["run"] = recording.name
        handlers["open"] = lambda place: opened.update(inner=[place, recording.level(place)])
        handlers["html"] = partial(_deliver_html, key, recording, about)
        handlers["gif"] = partial(_deliver_gif, key)
        data["start"] = [opened.get("link"), opened.get("start", "")]
        data["inner"] = opened.get("inner")
    data |= {"run": recording.name, "top": recording.top, "about": list(about), "extra": extra}
    bridge.mount(module, key, data, handlers, PLAYER_STYLES + styles)


def _deliver_html(key: str, recording: Recording, about: Sequence[str], name: str) -> None:
    bridge.deliver(key, f"{name}.html", offline.recording_html(recording, about).encode())


def _deliver_gif(key: str, film: dict[str, Any]) -> None:
    frames = [(base64.b64decode(url.partition(",")[2]), time) for url, time in film["frames"]]
    bridge.deliver(key, f"{film['name']}.gif", gif(frames))
