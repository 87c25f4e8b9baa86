"""What surrounds every page: navigation, saved work, background jobs and the last net for errors.

On a cold server Streamlit runs a deep-linked page's file instead of `app.py`. So each page file
ends with `if __name__ == "__main__": shell.run()`, and the shell imports it to call `render`.
"""

import importlib.util
import logging
from collections.abc import Callable
from functools import cache, partial

import streamlit as st

from kconn import warmup
from kconn.errors import KconnError
from kconn.resources import FRONTEND, site_root
from kconn.ui import autosave, bridge, jobs, notices, session, streamlit_internals, workers
from kconn.ui.deck import header as deck

# File in pages/, which is also the URL, and title. The first page is at `/`.
PAGES = {
    "graph": "Graph",
    "algorithms": "Algorithms",
    "separators": "Separators",
    "embedding": "Embedding",
    "compare": "Compare",
    "learn": "Learn",
}


def page(name: str) -> st.Page:
    """The page called `name`, for `st.switch_page` and `st.page_link`."""
    first = name == next(iter(PAGES))
    return st.Page(partial(_render, name), title=PAGES[name], url_path=name, default=first)


def run() -> None:
    streamlit_internals.forbid_address_lookup()
    icon = _asset("icon.svg")
    st.set_page_config(page_icon=icon, layout="wide")
    chosen = st.navigation([page(name) for name in PAGES], position="top")
    st.set_page_config(page_title=f"{chosen.title} · kconn")
    st.logo(icon, size="large")
    st.html(f"<style>{_asset('shell.css')}</style>")
    if cure := bridge.missing_installation():
        notices.error(cure)
        return
    with workers.page_running(arriving=session.is_new()):
        jobs.begin_run()
        header, messages = st.container(key="header"), st.container(key="messages")
        autosave.arrive()
        with st.container(key=f"page-{chosen.url_path or 'graph'}"):
            chosen.run()
        with header:
            stamp = autosave.keep()
            deck.mount()
        jobs.end_run()
        with messages:
            notices.show_waiting(stamp and (chosen.title, stamp))
    if workers.opened.is_set():
        warmup.start_in_background()


def _render(name: str) -> None:
    try:
        _renderer(name)()
    except KconnError as error:
        notices.error(error)
    except Exception:
        logging.getLogger("kconn").exception("The %s page failed", name)
        notices.error(
            "Something went wrong on this page, through no fault of yours. Your graph is "
            "unchanged, and the server's log has the details."
        )


@cache
def _renderer(name: str) -> Callable[[], None]:
    path = site_root() / "pages" / f"{name}.py"
    spec = importlib.util.spec_from_file_location(f"kconn_page_{name}", path)
    assert spec is not None and spec.loader is not None
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.render


@cache
def _asset(name: str) -> str:
    return (FRONTEND / name).read_text(encoding="utf-8")
