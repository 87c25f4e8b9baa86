"""How `auto` runs: its steps, its threads, progress, and being stopped."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

from benchmarks import families
from kconn import control
from kconn.algorithms.auto import fans, growing_set, lanes
from kconn.algorithms.auto import steps as narration
from kconn.algorithms.auto.lanes import Course
from kconn.algorithms.driver import solve
from kconn.conversion import as_graph
from kconn.errors import Cancelled
from kconn.flow import pool
from kconn.trace import Role
from tests import oracle
from tests.engine.test_algorithms_steps import check_picture
from tests.engine.test_auto import GO_ON, KINDS, planted

HALVES = as_graph(families.halves(24_000))


def story(outcome):
    steps = outcome.trace.steps
    return outcome.cut, outcome.work, [(s.line, s.sentence, s.picture, s.variables) for s in steps]


@pytest.mark.parametrize("kind", KINDS)
def test_recording_changes_nothing_and_every_step_is_well_formed(kind):
    graphs = [*oracle.atlas()[30::90], *(planted(seed, seed % 3 == 0) for seed in range(14))]
    lines = set()
    for seed, graph in enumerate(graphs):
        for k in (None, 3):
            plain, told = (solve(graph, kind, k=k, seed=seed, record=r) for r in (False, True))
            assert (told.value, told.cut, told.work) == (plain.value, plain.cut, plain.work)
            assert sum(step.inner is not None for step in told.trace.steps) == told.work.flow_calls
            for step in told.trace.steps:
                lines.add(step.line)
                assert step.sentence.endswith(".")
                check_picture(graph, step.picture)
                if step.line == "lower":
                    (cut,) = (mark for mark in step.picture.marks if mark.role == Role.SEPARATOR)
                    assert oracle.separates(graph, cut.vertices, cut.edges)
    assert lines == set(dict(narration.PSEUDOCODE[kind]))


@pytest.mark.parametrize("kind", KINDS)
def test_a_fan_opens_into_as_many_augmenting_paths_as_it_claims(kind):
    trace = solve(as_graph(nx.hypercube_graph(4)), kind, seed=0, record=True).trace
    opening = [step for step in trace.steps if step.inner]
    assert len(opening) > 4
    for step in opening:
        lines = [inner.line for inner in step.inner.open().steps]
        assert lines.count("push") == step.variables["paths"]


def test_earlier_roots_stay_faded_inside_a_flow_call_and_its_searches():
    def faded(step):
        return [mark for mark in step.picture.marks if mark.role == Role.DROPPED]

    steps = solve(as_graph(nx.hypercube_graph(4)), "vertex", seed=0, record=True).trace.steps
    fan = next(step for step in steps if step.inner and faded(step))
    search = fan.inner.open().steps[1]
    assert faded(fan) == faded(search) == faded(search.inner.open().steps[0])


def test_telling_ends_when_finding_the_paths_again_gets_costly(monkeypatch):
    monkeypatch.setattr(narration, "MAX_REPLAYED", 5_000)
    steps = solve(as_graph(families.harary(500, 4)), "vertex", seed=0, record=True).trace.steps
    assert len(steps) < 20
    assert "too many to record" in steps[-2].sentence
    assert steps[-1].verdict.startswith("κ = 4")


@pytest.mark.parametrize("kind", KINDS)
def test_the_number_of_cores_changes_nothing(kind, monkeypatch):
    monkeypatch.setattr(growing_set, "LARGE", 0)
    monkeypatch.setattr(lanes, "_LEAST_SWEEP", 0)
    monkeypatch.setattr(lanes, "PATIENCE", 0)
    for seed in range(8):
        graph, stories = planted(seed, seed % 3 == 0), []
        for cores in (1, 8):
            monkeypatch.setattr(pool, "cores", lambda cores=cores: cores)
            stories.append(story(solve(graph, kind, seed=seed, record=True)))
        assert stories[0] == stories[1]


def test_many_callers_at_once_get_the_same_answer():
    with ThreadPoolExecutor(4) as callers:
        outcomes = list(callers.map(lambda _: solve(HALVES, "vertex", seed=3), range(4)))
    assert outcomes[0].value == 4
    assert all((o.cut, o.work) == (outcomes[0].cut, outcomes[0].work) for o in outcomes)


def test_only_a_large_graph_starts_threads(monkeypatch):
    monkeypatch.setattr(pool, "ThreadPoolExecutor", None)
    assert solve(as_graph(families.random_regular(2_000, 8)), "vertex").value == 8
    with pytest.raises(TypeError):
        solve(HALVES, "vertex")


def test_jobs_run_side_by_side_and_end_at_the_first_decisive_one(monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 2)
    second_done = threading.Event()
    jobs = [lambda stop: second_done.wait(20) and "first", lambda stop: second_done.set() or "last"]
    assert pool.run_jobs(jobs, True, decisive=bool) == ["first"]


def test_progress_only_rises():
    class Watcher(control.Control):
        def pause(self):
            seen.append(self.fraction or 0.0)

    seen = []
    with control.controlled(Watcher()):
        solve(HALVES, "edge", seed=0)
    assert seen == sorted(seen) and len(set(seen)) > 3 and seen[-1] <= 1


@pytest.fixture
def ctrl_c():
    """A shell starts its background jobs with SIGINT ignored, and Python then leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("error", [Cancelled, KeyboardInterrupt])
def test_cancel_and_ctrl_c_reach_a_running_job(error, ctrl_c):
    watcher, started, ended = control.Control(), threading.Event(), threading.Event()

    class Interrupter(threading.Thread):
        def run(self):
            started.wait(20)
            watcher.cancel() if error is Cancelled else signal.raise_signal(signal.SIGINT)

    def job(stop):
        started.set()
        for _ in range(20_000):
            if stop[0]:
                return ended.set()
            ended.wait(0.001)

    Interrupter().start()
    with control.controlled(watcher), pytest.raises(error):
        pool.run_jobs([job], True)
    assert ended.wait(20)


@pytest.mark.parametrize("kind", KINDS)
def test_compiled_code_does_no_work_once_stopped(kind):
    stopped = np.ones(1, dtype=np.uint8)
    assert Course.plan(HALVES, kind, 0, 10, stopped) == []
    (course,) = Course.plan(HALVES, kind, 0, 10, GO_ON)
    for lane in course.lanes(10, divided=True):
        lane.run(10, 2, 0, 1, stopped)
        assert (lane.tally[fans.SCANNED], lane.cut) == (0, None)
