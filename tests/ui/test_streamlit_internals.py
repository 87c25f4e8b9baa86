"""Streamlit's unpromised names are used in one file, which works with them and without."""

import ast
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from streamlit.runtime.state import SafeSessionState, SessionState, session_state_proxy

from kconn.ui import jobs, streamlit_internals, workers

ROOT = Path(__file__).parents[2]
PUBLIC_MODULES = {"streamlit", "streamlit.components.v1", "streamlit.typing"}


def unpromised_names(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names=names):
                modules = [alias.name for alias in names]
            case ast.ImportFrom(module="streamlit", names=names):
                modules = [f"streamlit.{alias.name}" for alias in names]
            case ast.ImportFrom(module=str(module)):
                modules = [module]
            case ast.Attribute(value=ast.Name(id="st"), attr=name) if name.startswith(
                ("_", "runtime", "web", "elements", "delta_generator")
            ):
                modules = [f"streamlit.{name}"]
            case _:
                modules = []
        yield from (m for m in modules if m.startswith("streamlit") and m not in PUBLIC_MODULES)


def test_the_app_imports_only_what_streamlit_promises():
    assert len(list(unpromised_names("from streamlit.runtime import Runtime\nst._main"))) == 2
    files = [ROOT / "app.py", *ROOT.glob("pages/*.py"), *ROOT.glob("kconn/**/*.py")]
    found = {path: list(unpromised_names(path.read_text("utf-8"))) for path in files}
    assert not {path: names for path, names in found.items() if names}


@pytest.mark.parametrize("left", [None, SimpleNamespace()], ids=["no module", "an empty one"])
def test_everything_degrades_when_the_names_are_gone(monkeypatch, left):
    for module in ("runtime", "runtime.scriptrunner", "net_util"):
        monkeypatch.setitem(sys.modules, f"streamlit.{module}", left)
    streamlit_internals.forbid_address_lookup()
    with streamlit_internals.uninterrupted():
        assert streamlit_internals.connection_probe()() is True


@pytest.fixture
def run(monkeypatch):
    """A rerun's context. Once it is `overtaken`, Streamlit ends it at the session state."""

    def interrupt():
        if context.overtaken:
            raise InterruptedError

    state = SafeSessionState(SessionState(), interrupt)
    context = SimpleNamespace(session_state=state, overtaken=False)
    monkeypatch.setattr(streamlit_internals, "_run_context", lambda: context)
    return context


def test_a_newer_rerun_interrupts_only_after_the_block(run):
    run.overtaken = True
    with streamlit_internals.uninterrupted():
        assert "workspace" not in run.session_state
    with pytest.raises(InterruptedError):
        assert "workspace" not in run.session_state


@pytest.fixture
def page(run, monkeypatch):
    """A page that waits for its jobs, in the `run`."""
    monkeypatch.setattr(session_state_proxy, "get_session_state", lambda: run.session_state)
    monkeypatch.setattr(jobs, "PATIENCE", 60)
    workers.opened.set()
    jobs.begin_run()


def test_a_collected_result_can_be_used_though_the_run_is_overtaken(run, page):
    jobs.request("import", lambda: "a graph")
    value = jobs.collect("import", "Opening the file")
    run.overtaken = True
    run.session_state["workspace"] = value
    assert run.session_state["workspace"] == "a graph"


def during_the_wait(monkeypatch, event):
    """Have `event` happen once, after a page has started its job and before it goes on."""
    real = jobs.crowded

    def crowded(seconds):
        monkeypatch.setattr(jobs, "crowded", real)
        event()
        return real(seconds)

    monkeypatch.setattr(jobs, "crowded", crowded)


def test_a_request_made_while_the_last_is_awaited_takes_its_place(page, monkeypatch):
    jobs.request("import", lambda: "first")
    during_the_wait(monkeypatch, lambda: jobs.request("import", lambda: "second"))
    assert [jobs.collect("import", "Opening the file") for _ in range(3)] == [None, "second", None]


def test_a_run_overtaken_while_it_waits_leaves_the_result_to_the_next(run, page, monkeypatch):
    jobs.request("import", lambda: "a graph")
    during_the_wait(monkeypatch, lambda: setattr(run, "overtaken", True))
    with pytest.raises(InterruptedError):
        jobs.collect("import", "Opening the file")
    run.overtaken = False
    assert jobs.collect("import", "Opening the file") == "a graph"
