"""A lesson: one slide's text beside its live picture, and the way from slide to slide."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from kconn.learn.lessons import LESSONS
from kconn.learn.lessons.slides import Bands, Destination, Film, Slide
from kconn.player.embedding.setup import Setup
from kconn.player.recording import Recording
from kconn.ui import bridge, controls, jobs, playback, session, shell
from kconn.ui.deck import header as deck
from kconn.ui.embedding.view import compact_view
from kconn.ui.learn.boards import board_view, kept

MODE, LESSON = "learn.mode", "learn.lesson"
SLIDE = "learn.slide."  # and the lesson's name: each remembers its own slide, counted from 1
_NAMES = list(LESSONS)


def show(toolbar: Any) -> None:
    with toolbar:
        name, number = _place()
        st.space("stretch")
        st.button("A whole lecture, as a deck →", type="tertiary", on_click=deck.open_lecture)
    lesson = LESSONS[name]
    title, make = lesson.slides[number - 1]
    with st.container(horizontal=True, key="lesson"):
        with st.container(key="slide"):
            with st.container(key="slide-text"):
                st.subheader(title, anchor=False)
                made = jobs.result("slide", (name, number), partial(_made, make), "Preparing")
                if made is not None:
                    _text(made[0])
            _buttons(name, number)
        with st.container(key="slide-live"):
            if made is not None:
                _live(*made, (name, number))


def place_settings(lesson: str, slide: int) -> dict[str, Any]:
    """The settings that open the Learn page at a slide."""
    return {MODE: "lessons", LESSON: lesson, SLIDE + lesson: slide}


def _place() -> tuple[str, int]:
    """The widgets that choose the lesson and the slide."""
    titles = {name: f"{i}. {LESSONS[name].title}" for i, name in enumerate(_NAMES, 1)}
    name = controls.choice("Lesson", LESSON, titles, width=340)
    numbers = {i: str(i) for i in range(1, len(LESSONS[name].slides) + 1)}
    return name, controls.segments("Slide", SLIDE + name, numbers)


def _made(make: Callable[[], Slide]) -> tuple[Slide, Recording | None]:
    slide = make()
    film = slide.live
    return slide, Recording(film.trace, film.drawing) if isinstance(film, Film) else None


def _text(slide: Slide) -> None:
    st.markdown(slide.text)
    with st.container(key="slide-terms"):
        if slide.terms:
            st.markdown("\n\n".join(f"**{term}:** {line}" for term, line in slide.terms.items()))
    with st.container(key="slide-prompt"):
        st.markdown(f"**Try it.** {slide.prompt}")


def _live(slide: Slide, recording: Recording | None, place: tuple[str, int]) -> None:
    live = slide.live
    if isinstance(live, Film):
        playback.player("lesson-player", recording)
    elif isinstance(live, Bands):
        setup = Setup(len(live.nails), tuple(live.nails), equal=live.equal, seed=live.seed)
        compact_view("lesson-bands", live.drawing, setup, live.fanned)
    else:
        board_view("lesson-board", kept(place, live))


def _buttons(name: str, number: int) -> None:
    """Back and Next keep their keys and places on every slide, and so the keyboard's focus."""
    last = number == len(LESSONS[name].slides)
    with st.container(key="slide-buttons"):
        with st.container():
            if last and st.button("Open this in the explorer", type="primary", width="stretch"):
                _open(LESSONS[name].destination())
        with st.container(horizontal=True, horizontal_alignment="distribute"):
            first = (name, number) == (_NAMES[0], 1)
            st.button("Back", key="slide-back", on_click=_turn, args=[-1], disabled=first)
            with st.container(width=110):
                place = {"slide": f"{name} {number}"}
                bridge.mount(
                    "learn/clicker.js", "clicker", place, {"turn": partial(_turn, stay=True)}
                )
            onward = "Go to practice" if name == _NAMES[-1] else "Next lesson"
            st.button(
                onward if last else "Next",
                key="slide-next",
                on_click=_turn,
                args=[1],
                type="secondary" if last else "primary",
            )


def _turn(by: int, stay: bool = False) -> None:
    """Go through the slides of all lessons in order. Practice comes after the last, unless one is
    to `stay`, as a clicker is, which could not come back."""
    space = session.workspace()
    places = [(name, i + 1) for name in _NAMES for i in range(len(LESSONS[name].slides))]
    name = space.setting(LESSON, _NAMES[0], LESSONS.__contains__)
    number = space.setting(SLIDE + name, 1, lambda number: (name, number) in places)
    target = max(places.index((name, number)) + by, 0)
    if target < len(places):
        name, number = places[target]
        space.settings.update({LESSON: name, SLIDE + name: number})
    elif not stay:
        space.settings[MODE] = "practice"


def _open(destination: Destination) -> None:
    session.open_sample(destination.sample)
    session.workspace().settings.update(destination.settings)
    st.switch_page(shell.page(destination.page))
