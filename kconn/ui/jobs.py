"""Run a page's slow work in the background, with progress and a Cancel button."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st

from kconn.errors import Cancelled, KconnError
from kconn.ui import notices, streamlit_internals
from kconn.ui.workers import Job, crowded, opened, start

T = TypeVar("T")

PATIENCE = 0.5  # seconds that a page waits for a new job before it shows progress


def _jobs() -> dict[str, Job[Any]]:
    return st.session_state.setdefault("jobs", {})


def result(
    slot: str, key: Hashable, work: Callable[[], T], label: str, shared: bool = False
) -> T | None:
    """The value of `work()`, or None while it runs or after the user has cancelled it.

    Call it on every rerun. A slot holds one job: a new `key` cancels the old one, and so does a
    rerun that no longer asks for the slot. `work` runs in another thread, so it must not touch
    Streamlit; what it raises is raised here. A `shared` result serves every visitor who asks
    with the same slot and key, so the key must determine it, and it must be small and immutable.
    """
    job = _job(slot, key, work, label, shared)
    if isinstance(job.error, Cancelled):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(notices.escape(_cancellation(job, label)), width="content")
            st.button("Run again", key=f"again:{slot}", on_click=forget, args=[slot])
    elif job.error is not None:
        raise job.error.with_traceback(job.traceback)
    return job.value


def request(slot: str, work: Callable[[], Any]) -> None:
    """From a callback, ask for work that is to be done once. `collect` runs it."""
    st.session_state[f"request:{slot}"] = (object(), work)


def collect(slot: str, label: str) -> Any:
    """The value of the requested work, on the one rerun that finds it finished; else None.

    Bad input and cancellation become notices. Use the value before drawing anything: from here to
    the next element, neither a newer rerun nor a lost connection ends this run.
    """
    name = f"request:{slot}"
    if (asked := st.session_state.get(name)) is None:
        return None
    key, work = asked
    st.session_state[f"label:{slot}"] = label
    job = _job(slot, key, work, label, shared=False)
    # A click during the wait starts a newer rerun, perhaps with a newer request, and that rerun
    # must be the one to collect. Reading the session state also lets Streamlit end this one.
    if not job.done.is_set() or st.session_state.get(name) is not asked:
        return None
    streamlit_internals.hold_interruptions()
    if st.session_state.pop(name, None) is None:  # an overlapping rerun has taken it
        return None
    forget(slot)
    if isinstance(job.error, Cancelled):
        notices.later(_cancellation(job, label), failure=job.abandoned)
    elif isinstance(job.error, KconnError):
        notices.later(str(job.error))
    elif job.error is not None:
        raise job.error
    return job.value


def _cancellation(job: Job[Any], label: str) -> str:
    return f"{label}: cancelled{', because the connection was lost' if job.abandoned else ''}."


def _job(slot: str, key: Hashable, work: Callable[[], T], label: str, shared: bool) -> Job[T]:
    jobs = _jobs()
    st.session_state["jobs asked for"].add(slot)
    job = jobs.get(slot)
    if job is None or job.key != (slot, key):
        forget(slot)
        job = jobs[slot] = start((slot, key), work, streamlit_internals.connection_probe(), shared)
        # In a crowd, showing progress would cost more reruns than the job is worth.
        job.done.wait(crowded(PATIENCE) if opened.is_set() else 0)
    if not job.done.is_set():
        st.session_state["jobs shown"][slot] = label
    return job


def forget(slot: str) -> None:
    """Cancel and drop the job in `slot`, so that asking again starts afresh."""
    if job := _jobs().pop(slot, None):
        job.cancel()


def begin_run() -> None:
    st.session_state["jobs asked for"], st.session_state["jobs shown"] = set(), {}


def end_run() -> None:
    """Cancel what the page no longer asks for, and show the progress of the rest."""
    for slot, job in list(_jobs().items()):
        if slot not in st.session_state["jobs asked for"] and not job.done.is_set():
            forget(slot)
            if st.session_state.pop(f"request:{slot}", None):
                label = st.session_state[f"label:{slot}"]
                notices.later(f"{label}: cancelled, because you left its page.", failure=False)
    if st.session_state["jobs shown"]:
        with st.container(key="progress"):
            _progress()


@st.fragment(run_every=0.3)
def _progress() -> None:
    for slot, label in st.session_state["jobs shown"].items():
        job = _jobs().get(slot)
        if job is None or job.done.is_set():
            st.rerun()
        with st.container(horizontal=True, vertical_alignment="center"):
            text = " · ".join(filter(None, [label, job.status(), f"{job.age():.0f} s"]))
            st.progress(min(max(job.fraction or 0.0, 0.0), 1.0), notices.escape(text))
            st.button("Cancel", key=f"cancel:{slot}", on_click=job.cancel)
