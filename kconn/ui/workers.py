"""The server's bounded pool of background jobs, shared fairly between visitors."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from types import TracebackType
from typing import Any, Generic, TypeVar, cast

from kconn import warmup
from kconn.control import Control, checkpoint, controlled
from kconn.errors import Cancelled, KconnError

T = TypeVar("T")

MAX_JOBS = 512  # alive at once, over all visitors
LONG_AFTER = 1.0  # seconds of its own; a short job that only waited in a crowd is no long one
LONG_LANES = 2  # long jobs that run at once; they take turns, so that short ones stay quick
TURN = 1.0  # seconds
MAX_SHARED = 256
GRACE = 30.0  # seconds for which a job outlives its visitor's connection
LONGEST_AT_THE_DOOR = 0.06  # seconds for which the first in line waits for other pages

# A first job may compile, which would keep the server from sending its first page. So the
# first jobs after the server's start wait for this many seconds.
OPENING_DELAY = 1.2
opened = threading.Event()

_lock = threading.Lock()
_alive: set["Job[Any]"] = set()
_shared: OrderedDict[Hashable, "Job[Any]"] = OrderedDict()
_underway: dict[Hashable, "Job[Any]"] = {}  # shared jobs that have not ended
_long: list["Job[Any]"] = []  # the first LONG_LANES of them run
_pages_running: set[int] = set()
_at_the_door: set[int] = set()  # those of them that wait to run for the first time
_door = threading.Lock()


class Job(Control, Generic[T]):
    def __init__(self, key: Hashable, wanted: Callable[[], bool]) -> None:
        super().__init__()
        self.key, self.wanted = key, wanted
        self.value: T | None = None
        self.error: BaseException | None = None
        self.traceback: TracebackType | None = None
        self.done = threading.Event()
        self.abandoned = False  # cancelled because its visitor stayed away
        self._unwanted_since: float | None = None
        self._started = self._last_pause = time.monotonic()
        self._thread = 0
        self._turn_ends = 0.0

    def age(self) -> float:
        return time.monotonic() - self._started

    def status(self) -> str:
        if self in _long[LONG_LANES:]:
            return "taking turns with other long runs"
        return "preparing the engine" if warmup.is_compiling() else self.activity

    def pause(self) -> None:
        """Give way: Python code holds the interpreter, and pages need it to answer."""
        now = time.monotonic()
        if now - self._last_pause < 0.01 or threading.get_ident() != self._thread:
            return
        if self.wanted():
            self._unwanted_since = None
        elif self._unwanted_since is None:
            self._unwanted_since = now
        elif now - self._unwanted_since > GRACE:
            self.abandoned = True
            self.cancel()
        if now > self._turn_ends and (self in _long or self._has_run_long(now)):
            with _lock:
                _long[:] = [*(job for job in _long if job is not self), self]
            while self in _long[LONG_LANES:] and not self.cancelled:
                time.sleep(0.05)
            self._turn_ends = time.monotonic() + TURN
        if self in _long and _pages_running:
            time.sleep(min(0.05 * len(_pages_running), 0.5))
        self._last_pause = time.monotonic()

    def _has_run_long(self, now: float) -> bool:
        """Work on other threads, which this one's clock misses, shows in the time that passes."""
        return time.thread_time() > LONG_AFTER or now - self._started > crowded(LONG_AFTER)

    def _result(self, work: Callable[[], T], shared: bool) -> T:
        """When a class asks the same at once, one job works and the others take its value."""
        with _lock:
            first = _underway.setdefault(self.key, self) if shared else self
        while first is not self and not first.done.wait(0.1):
            checkpoint()
        return work() if first is self or first.error else cast(T, first.value)

    def run(self, work: Callable[[], T], shared: bool) -> None:
        self._thread = threading.get_ident()
        opened.wait(OPENING_DELAY)
        opened.set()
        try:
            with controlled(self):
                self.value = self._result(work, shared)
        except Cancelled:
            self.error = Cancelled()  # without a traceback, which would keep the work's memory
        except Exception as error:
            self.error, self.traceback = error, error.__traceback__
        finally:
            with _lock:
                _long[:] = [job for job in _long if job is not self]
                _alive.discard(self)
                if _underway.get(self.key) is self:
                    del _underway[self.key]
                if shared and self.error is None:
                    _shared[self.key] = self
                    if len(_shared) > MAX_SHARED:
                        _shared.popitem(last=False)
            self.done.set()


def crowded(seconds: float) -> float:
    """A time, stretched by the crowd that shares the interpreter."""
    return seconds * min(1 + max(len(_pages_running) - 1, 0) / 5, 8)


def start(key: Hashable, work: Callable[[], T], wanted: Callable[[], bool], shared: bool) -> Job[T]:
    """Begin `work`, or return the finished shared job for `key`.

    It stops once it has not been `wanted` for `GRACE` seconds.
    """
    with _lock:
        if shared and key in _shared:
            _shared.move_to_end(key)
            return _shared[key]
        if len(_alive) >= MAX_JOBS:
            raise KconnError("The server is busy with other visitors' work. Try again shortly.")
        job: Job[T] = Job(key, wanted)
        _alive.add(job)
    threading.Thread(target=job.run, args=(work, shared), name="kconn job", daemon=True).start()
    return job


@contextmanager
def page_running(arriving: bool) -> Iterator[None]:
    """While any page is in here, long jobs take a smaller share of the interpreter.

    A visitor who is `arriving` lets those who have come before finish, for a moment. Streamlit
    sends almost nothing while many pages run, so a whole class would wait for its last member.
    """
    me = threading.get_ident()
    _pages_running.add(me)
    try:
        if arriving:
            _wait_at_the_door(me)
        yield
    finally:
        _pages_running.discard(me)


def _wait_at_the_door(me: int) -> None:
    _at_the_door.add(me)
    with _door:
        until = time.monotonic() + LONGEST_AT_THE_DOOR
        while len(_pages_running) > len(_at_the_door) and time.monotonic() < until:
            time.sleep(0.002)
        time.sleep(0.002)  # for Streamlit to send what they made
        _at_the_door.discard(me)
