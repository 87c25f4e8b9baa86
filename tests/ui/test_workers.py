import threading
import time
from types import SimpleNamespace

import pytest

from kconn.control import checkpoint
from kconn.errors import Cancelled
from kconn.ui import workers


def spin():
    while True:
        checkpoint()


@pytest.mark.parametrize("reason", ["cancelled", "the visitor left"])
def test_a_job_stops(reason, monkeypatch):
    monkeypatch.setattr(workers, "GRACE", 0)
    left = threading.Event()
    job = workers.start("key", spin, lambda: not left.is_set(), shared=False)
    job.cancel() if reason == "cancelled" else left.set()
    assert job.done.wait(60)
    assert isinstance(job.error, Cancelled) and job.abandoned == left.is_set()


def test_a_job_outlives_any_number_of_short_drops(monkeypatch):
    clock = SimpleNamespace(now=0)
    clocks = SimpleNamespace(monotonic=lambda: clock.now, thread_time=lambda: 0)
    monkeypatch.setattr(workers, "time", clocks)
    monkeypatch.setattr(workers.opened, "wait", lambda _: True)

    def an_hour():
        for clock.now in range(3600):
            checkpoint()
        return "done"

    monkeypatch.setattr(workers, "LONG_AFTER", 3600)
    job = workers.Job("key", lambda: clock.now % workers.GRACE == 0)
    job.run(an_hour, shared=False)
    assert job.value == "done"


def test_long_jobs_take_turns(monkeypatch):
    monkeypatch.setattr(workers, "LONG_AFTER", 0)
    monkeypatch.setattr(workers, "TURN", 0.02)
    endless = [workers.start(i, spin, lambda: True, False) for i in range(workers.LONG_LANES)]

    def slow():
        for _ in range(5):
            time.sleep(0.02)
            checkpoint()
        return "done"

    latecomer = workers.start("late", slow, lambda: True, shared=False)
    latecomer.done.wait(60)
    for job in endless:
        job.cancel()
    assert latecomer.value == "done"


@pytest.mark.parametrize(
    ("arriving", "other_page_ends", "begins"),
    [(False, 0.03, 0), (True, 0.03, 0.03), (True, 9, workers.LONGEST_AT_THE_DOOR)],
)
def test_only_an_arrival_waits_for_other_pages(monkeypatch, arriving, other_page_ends, begins):
    def sleep(seconds):
        clock.now += seconds
        if clock.now >= other_page_ends:
            running.discard("another page")

    clock, running = SimpleNamespace(now=0, sleep=sleep), {"another page"}
    clock.monotonic = lambda: clock.now
    monkeypatch.setattr(workers, "time", clock)
    monkeypatch.setattr(workers, "_pages_running", running)
    with workers.page_running(arriving):
        assert clock.now == pytest.approx(begins, abs=0.005)


def test_only_shared_results_are_shared():
    first = workers.start("shared", object, lambda: True, shared=True)
    assert first.done.wait(60)
    assert workers.start("shared", object, lambda: True, shared=True) is first
    assert workers.start("shared", object, lambda: True, shared=False) is not first
