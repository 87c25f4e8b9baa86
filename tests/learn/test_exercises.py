"""The exercises accept exactly the right answers, by brute force from the definitions."""

from dataclasses import replace
from itertools import combinations, pairwise, permutations

import pytest

from kconn.drawing import Drawing
from kconn.graph import Graph
from kconn.learn.activity import Series
from kconn.learn.break_it import BreakIt
from kconn.learn.predict import Pause, Predict
from kconn.learn.puzzles import DIFFICULTIES, random_puzzle
from kconn.learn.route_it import RouteIt
from kconn.learn.routing import Routing
from kconn.samples import samples
from kconn.trace import Role
from tests import oracle

KINDS = ("vertex", "edge")
SMALL = [*oracle.atlas(4), *oracle.small_digraphs(3)]
RANDOM = [oracle.random_graph(seed, seed % 2 == 1, (5, 7)) for seed in range(60)]
TRAP = samples()["undo_a_path"].drawing
S_T = TRAP.graph.index("s"), TRAP.graph.index("t")


def press(activity, label):
    assert label in [action.label for action in activity.board().actions if action.enabled]
    activity.board().press(label)
    return activity.board().reply


def click(activity, vertices):
    for v in vertices:
        board = activity.board()
        board.on_vertex(board.drawing.graph.index(v) if isinstance(v, str) else v)
    return activity.board().reply


def marked(reply, role):
    return [mark for mark in reply.picture.marks if mark.role is role]


@pytest.mark.parametrize("kind", KINDS)
def test_break_it_accepts_the_minimum_separators_and_nothing_else(kind):
    for graph in SMALL:
        activity, best = BreakIt(Drawing(graph), kind), oracle.connectivity(graph, kind)
        things = range(graph.n) if kind == "vertex" else list(map(tuple, graph.edges.tolist()))
        breakable = False
        for size in range(min(len(things), best + 1) + 1):
            for chosen in combinations(things, size):
                activity.board().press("Start again")
                for thing in chosen:
                    board = activity.board()
                    (board.on_vertex or board.on_edge)(thing)
                parts = oracle.separates(graph, *([chosen] if kind == "vertex" else [(), chosen]))
                breakable |= parts
                right = parts and size == best
                assert press(activity, "Check").tone == ("right" if right else "wrong")
        assert press(activity, "It cannot be done").tone == ("wrong" if breakable else "right")
        assert press(activity, "Hint").verdict == "Hint"
        press(activity, "Show an answer")
        assert press(activity, "Check").tone == ("shown" if breakable else "wrong")


@pytest.mark.parametrize(
    ("chosen", "verdict", "smaller"),
    [("bcde", "Minimal, but not minimum", "dgj"), ("bdgj", "A separator, but not minimal", "dgj")],
)
def test_a_smaller_separator_is_shown_only_on_request(chosen, verdict, smaller):
    drawing = samples()["bottleneck"].drawing
    activity = BreakIt(drawing, "vertex")

    def separator(reply):
        return "".join(map(drawing.graph.name, marked(reply, Role.SEPARATOR)[0].vertices))

    click(activity, chosen)
    reply = press(activity, "Check")
    assert (reply.verdict, reply.tone, separator(reply)) == (verdict, "wrong", chosen)
    assert "fewer are enough" in reply.sentence and not {*reply.sentence.split()} & {*smaller}
    assert separator(press(activity, "Show why")) == smaller
    assert "Show why" not in [action.label for action in activity.board().actions]
    assert not marked(press(activity, "It cannot be done"), Role.SEPARATOR)
    assert marked(press(activity, "Show why"), Role.SEPARATOR)


def test_neighbours_can_be_parted_and_cannot_be_removed():
    activity = BreakIt(samples()["bowtie"].drawing, "vertex", (1, 0))
    assert "must stay" in click(activity, "a").sentence
    assert "b → c → a" in press(activity, "Check").sentence
    click(activity, "c")
    assert press(activity, "Check").tone == "right"


def walks(routing, undo):
    """Every complete walk that the rules allow."""
    waiting = [[routing.pair[0]]]
    while waiting:
        walk = waiting.pop()
        if walk[-1] == routing.pair[1]:
            yield walk
        else:
            steps = range(routing.graph.n)
            waiting += [[*walk, v] for v in steps if not routing.obstacle(walk, v, undo)]


def residual_walks(routing):
    """The simple paths of the residual network, by the textbook, as walks over vertices."""
    graph, (s, t) = routing.graph, routing.pair
    flow = {arc for path in routing.paths for arc in pairwise(path)}
    arcs = {(u, v) for u in range(graph.n) for v in graph.neighbours(u)}
    out = "in" if routing.kind == "edge" else "out"
    if routing.kind == "vertex":
        flow |= {(v, v) for _, v in flow if v != t}
        arcs |= {(v, v) for v in range(graph.n) if v not in (s, t)}
    moves = set()
    for u, v in arcs:
        move = ((u, "in"), (u, "out")) if u == v else ((u, out), (v, "in"))
        moves.add(move[::-1] if (u, v) in flow else move)
    waiting = [[(s, out)]]
    while waiting:
        path = waiting.pop()
        if path[-1] == (t, "in"):
            yield [s, *(v for (u, _), (v, _) in pairwise(path) if u != v)]
        else:
            waiting += [[*path, y] for x, y in moves if x == path[-1] and y not in path]


@pytest.mark.parametrize("kind", KINDS)
def test_every_augmenting_path_is_accepted_and_adds_a_path(kind):
    backward = 0
    for graph in RANDOM:
        routing = Routing(graph, kind, (0, graph.n - 1))
        while accepted := sorted(walks(routing, undo=True), key=len):
            expected = {
                tuple(w) for w in residual_walks(routing) if len({*pairwise(w)}) == len(w) - 1
            }
            assert expected == set(map(tuple, accepted))
            assert len(routing.shortest(undo=True)) == len(accepted[0])
            for walk in accepted[::25]:
                assert len(routing.augmented(walk).paths) == len(routing.paths) + 1
            backward += bool(routing.undone(accepted[-1]))
            routing = routing.augmented(accepted[-1])  # the longest, to get in the way
        assert routing.shortest(undo=True) is None
        assert len(routing.paths) == oracle.pair_connectivity(graph, 0, graph.n - 1, kind)
    assert backward > 10


@pytest.mark.parametrize("kind", KINDS)
def test_hints_lead_from_any_first_path_to_the_most(kind):
    for graph in RANDOM:
        pair = 0, graph.n - 1
        activity = RouteIt(Drawing(graph), kind, pair)
        longest = max(walks(Routing(graph, kind, pair), undo=False), key=len, default=[])
        click(activity, longest)
        while not press(activity, "Hint").solved:
            assert press(activity, "Check").tone == "wrong"
            press(activity, "Hint")
            press(activity, "Apply the hint")
        paths = marked(press(activity, "Check"), Role.PATH)
        assert len(paths) == oracle.pair_connectivity(graph, *pair, kind)


def laid(reply):
    return [mark.edges for mark in marked(reply, Role.PATH) if mark.edges]


@pytest.mark.parametrize("kind", KINDS)
def test_a_hint_keeps_as_much_of_a_begun_path_as_can_be_finished(kind):
    met = set()
    for graph, pair in [(TRAP.graph, S_T), *((g, (0, g.n - 1)) for g in RANDOM[:30])]:
        empty, inner = Routing(graph, kind, pair), sorted({*range(graph.n)} - {*pair})
        firsts = sorted(walks(empty, undo=False), key=len)
        for routing in (empty, *(empty.with_path(path) for path in firsts[:1] + firsts[-1:])):
            complete = [*walks(routing, undo=True), *walks(routing, undo=False)]
            for steps in [*permutations(inner, 2), *zip(inner)]:
                begun = [pair[0], *steps]
                if not routing.is_free(begun):
                    continue
                activity = RouteIt(Drawing(graph), kind, pair, routing.paths)
                before = laid(click(activity, steps))
                hint = press(activity, "Hint")
                assert sorted(laid(hint)) == sorted(before)
                if not complete:
                    assert "cannot be finished" in hint.sentence
                    met.add("full")
                    continue
                kept = max(i for walk in complete for i in (1, 2, 3) if walk[:i] == begun[:i])
                kept = min(kept, len(begun))
                [onward] = marked(hint, Role.AUGMENTING)
                assert onward.edges[0][0] == begun[kept - 1]
                assert ("go back" in hint.sentence) == (kept < len(begun))
                after = laid(press(activity, "Apply the hint"))
                assert len(after) == len(routing.paths) + 1
                if hint.verdict == "A free route":
                    assert after[-1] == [*pairwise(begun[:kept]), *onward.edges]
                met |= {hint.verdict, "back" if kept < len(begun) else "on"}
    assert met == {"full", "back", "on", "A free route", "An augmenting path"}


def test_more_paths_are_shown_only_on_request():
    activity = RouteIt(TRAP, "vertex", S_T)
    mine = laid(click(activity, "abtc"))
    reply = press(activity, "Check")
    assert laid(reply) == mine and "counts once it reaches t" in reply.sentence
    assert [len(path) for path in laid(press(activity, "Show why"))] == [4, 4]


@pytest.mark.parametrize("helps", [["Check", "Show why", "Start again"], ["Hint"]])
def test_paths_that_were_shown_are_not_praised_however_they_are_then_laid(helps):
    activity = RouteIt(TRAP, "vertex", S_T)
    click(activity, "abt")
    for label in helps:
        press(activity, label)
    click(activity, "cdbaeft" if helps == ["Hint"] else "aeftcdbt")
    assert press(activity, "Check").tone == "shown"


def test_route_it_refuses_explains_and_undoes():
    activity = RouteIt(TRAP, "vertex", S_T)
    assert click(activity, "b").sentence == "No edge leads from s to b."
    assert "No free route" in click(activity, "abt").sentence
    assert click(activity, "cdb").sentence.endswith("so first run backward to a.")
    assert "the only way on is backward" in click(activity, "t").sentence
    click(activity, "d")
    hint = press(activity, "Hint")
    assert hint.sentence.startswith("Go on from where you are: d → b → a → e → f → t runs backward")
    assert marked(hint, Role.CANCELLED)[0].edges == [(1, 0)]
    assert "2 paths" in press(activity, "Apply the hint").sentence
    assert press(activity, "Check").tone == "shown"
    assert "s → c → d" in press(activity, "Take back").sentence
    assert "You have" not in press(activity, "Start again").sentence


@pytest.mark.parametrize("kind", KINDS)
def test_route_it_accepts_every_augmenting_path_and_swaps_the_tails(kind):
    swaps = 0
    for graph, pair in [(TRAP.graph, S_T), *((g, (0, g.n - 1)) for g in RANDOM[:30])]:
        empty = Routing(graph, kind, pair)
        for first in sorted(walks(empty, undo=False), key=len)[:2]:
            routing = empty.with_path(first)
            for walk in list(walks(routing, undo=True))[:20]:
                if any(u == w for u, w in zip(walk, walk[2:], strict=False)):
                    continue  # a click on the vertex before takes the step back
                reply = click(RouteIt(Drawing(graph), kind, pair, [first]), walk[1:])
                assert len(laid(reply)) == 2
                assert ("swapped tails" in reply.sentence) != routing.is_free(walk)
                swaps += not routing.is_free(walk)
    assert swaps


def test_only_an_answer_of_ones_own_is_right_and_either_offers_the_next():
    asked = []
    series = Series(BreakIt(TRAP, "vertex", S_T), lambda: asked.append("next"))
    assert "Next exercise" not in [action.label for action in series.board().actions]
    [shown] = marked(press(series, "Show an answer"), Role.SEPARATOR)
    assert press(series, "Check").tone == "shown"
    press(series, "Start again")
    assert {*shown.vertices} != {TRAP.graph.index(v) for v in "ab"}
    click(series, "ab")
    assert press(series, "Check").tone == "right"
    press(series, "Next exercise")
    assert asked == ["next"]


def test_predict_scores_first_tries_and_accepts_other_paths_than_the_run():
    predict = Predict.paths(TRAP, "vertex", S_T)
    assert (predict.stop, predict.progress) == (0, "Question 1 of 4")
    assert click(predict, "cdbt").tone == "right"  # the run takes s, a, b, t
    press(predict, "Continue")
    assert predict.trace.steps[predict.stop].line == "push"
    assert "backward along it, to a" in click(predict, "cdbt").sentence
    assert press(predict, "None is left").tone == "wrong"
    assert click(predict, "cdbaeft").tone == "right"
    press(predict, "Continue")
    assert press(predict, "None is left").tone == "right"
    press(predict, "Continue")
    click(predict, "ab")  # the run takes a and c
    assert press(predict, "Check").tone == "right"
    assert press(predict, "Continue").verdict == "3 of 4 right at the first try"
    assert predict.stop == len(predict.trace.steps) - 1
    press(predict, "Start again")
    assert predict.stop == 0


@pytest.mark.parametrize("renamed", [False, True])
@pytest.mark.parametrize(("aid", "score"), [(None, 1), ("Hint", 0), ("Show an answer", 0)])
def test_an_answer_found_with_help_earns_no_point_whatever_the_button_says(aid, score, renamed):
    suffix = "…" * renamed

    class Renamed(BreakIt):
        def board(self):
            board = super().board()
            actions = [replace(action, label=action.label + suffix) for action in board.actions]
            return replace(board, actions=actions)

    bowtie = samples()["bowtie"].drawing
    run = Predict.paths(bowtie, "vertex", (0, 4)).trace
    predict = Predict(bowtie, run, [Pause(0, lambda: Renamed(bowtie, "vertex"))])
    if aid:
        press(predict, aid + suffix)
    if aid != "Show an answer":
        click(predict, "c")
    assert press(predict, "Check" + suffix).solved
    assert press(predict, "Continue").verdict == f"{score} of 1 right at the first try"


def test_a_wrong_count_is_refuted_by_paths_or_by_a_cut():
    drawing = samples()["bottleneck"].drawing
    predict = Predict.algorithm(drawing, "vertex", "even-tarjan")
    [s], [t] = (marked(predict.board().reply, r)[0].vertices for r in (Role.SOURCE, Role.SINK))
    count = oracle.pair_connectivity(drawing.graph, s, t, "vertex")
    assert not marked(press(predict, str(count - 1)), Role.PATH)
    assert len(marked(press(predict, "Show why"), Role.PATH)) == count
    assert not marked(press(predict, str(count + 1)), Role.SEPARATOR)
    assert len(marked(press(predict, "Show why"), Role.SEPARATOR)[0].vertices) == count
    assert press(predict, str(count)).tone == "shown"


def runs(graph):
    drawing = Drawing(graph)
    yield from (Predict.paths(drawing, kind, (0, graph.n - 1)) for kind in KINDS)
    yield from (Predict.algorithm(drawing, "vertex", name) for name in ("even", "even-tarjan"))
    yield Predict.algorithm(drawing, "edge", "schnorr" if graph.directed else "matula")


def test_every_question_of_every_run_has_a_right_answer():
    complete = Graph.from_edges(range(12), list(combinations(range(12), 2)), False)
    for graph in [*(g for g in SMALL[::2] if g.n > 1), *RANDOM[:8], complete]:
        for predict in runs(graph):
            stops = []
            while not predict.finished:
                stops.append(predict.stop)
                labels = [action.label for action in predict.board().actions[:-1]]
                if "None is left" in labels:
                    if press(predict, "None is left").tone == "wrong":
                        [mark] = marked(press(predict, "Show why"), Role.AUGMENTING)
                        click(predict, mark.vertices)
                elif "Check" in labels:
                    if not press(predict, "Show an answer").solved:  # it may be "It cannot be done"
                        press(predict, "Check")
                else:
                    assert any(press(predict, label).tone == "right" for label in labels)
                press(predict, "Continue")
            assert stops == sorted(stops) and 0 <= stops[0] <= stops[-1] < predict.stop


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_random_graphs_repeat_by_seed_and_hide_their_answers(difficulty):
    first, again, other = (random_puzzle(difficulty, seed) for seed in (1, 1, 2))
    assert first.drawing.fingerprint == again.drawing.fingerprint != other.drawing.fingerprint
    for puzzle in (first, other):
        graph = puzzle.drawing.graph
        assert DIFFICULTIES[difficulty].kappa <= oracle.kappa(graph) < graph.min_degree
        greedy = Routing(graph, "vertex", puzzle.pair).greedy()
        assert len(greedy.paths) < oracle.pair_connectivity(graph, *puzzle.pair, "vertex")
