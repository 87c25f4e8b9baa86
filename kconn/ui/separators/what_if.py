"""The What if tool: fail vertices and edges, and see what is left."""

import operator
from collections import Counter
from collections.abc import Sequence

from kconn import words
from kconn.amounts import Number
from kconn.cut import Cut
from kconn.errors import KconnError
from kconn.pieces import as_listed
from kconn.separators.failures import remaining_connectivity, remaining_price, what_if
from kconn.separators.pasted import read_cut
from kconn.ui import jobs, session
from kconn.ui.separators import parts
from kconn.ui.separators.screen import Question, Screen, View

_FAILED, _GROUPS = "separators.failed", "separators.failed_groups"


def begin(question: Question, failed: Cut, groups: Sequence[str] = ()) -> None:
    """Switch to this tool, with `failed` out. `groups` tell which of its parallel links went."""
    question.save_cut(_FAILED, failed)
    session.workspace().settings.update({"separators.tool": "what-if", _GROUPS: [*groups]})


def _failed_groups() -> list[str]:
    return session.workspace().setting(_GROUPS, [], lambda names: {*map(type, names)} <= {str})


def screen(question: Question) -> Screen:
    graph, kind, memory, focused = question.graph, question.kind, question.memory, question.focused

    def current() -> Cut:
        # Read afresh at each event, as several clicks may arrive in one rerun.
        return question.saved_cut(_FAILED)

    def change(member: Cut, fails: bool) -> None:
        now = current()
        combine = operator.add if fails else operator.sub
        vertices = combine(Counter(now.vertices), Counter(member.vertices))
        edges = combine(Counter(now.edges), Counter(member.edges))
        question.save_cut(_FAILED, Cut(tuple(vertices.elements()), tuple(edges.elements())))

    def toggle_vertex(v: int) -> None:
        if v < graph.n:
            change(Cut((v,)), v not in current().vertices)

    def toggle_edge(clicked: Sequence[int]) -> None:
        """Of parallel links, those that have failed are drawn in the first lanes."""
        u, v, lane = (*clicked, 0)[:3]
        if max(u, v) < graph.n and graph.has_edge(u, v):
            edge = as_listed(graph, (u, v))
            change(Cut((), (edge,)), lane >= current().edges.count(edge))

    def fail_named(text: str) -> None:
        memory["to fail"] = text  # it stays in the box if it cannot be read
        now, groups = current(), _failed_groups()
        named, more = _read(question, text)
        edges = Counter(now.edges) + Counter(named.edges)
        if more:  # a group that is named again takes no further link
            groups = [*dict.fromkeys(groups + more)]
            edges = Counter(now.edges) | Counter(_of_groups(question, groups)[0].edges)
        begin(question, Cut(now.vertices + named.vertices, tuple(edges.elements())), groups)
        del memory["to fail"]

    def view() -> View:
        after = what_if(graph, kind, failed, question.pair)
        return View(after.sentence(), after.picture(focused))

    failed = current()
    members = [Cut((v,)) for v in failed.vertices] + [Cut((), (edge,)) for edge in failed.edges]
    panel = [
        parts.text(
            "fail",
            f"Or name {words.plural(kind)}{' or groups' * ('group' in graph.uses)} to fail",
            memory.get("to fail", ""),
            question.example(),
            "Fail",
            fail_named,
        )
    ]
    if question.price and len(failed.vertices) < graph.n:
        panel.append(parts.note(_price_line(question, question.price, failed)))
    if members:
        rows = [[member.describe(graph), "restore"] for member in members]
        title = words.count(failed.size, "failure")
        panel += [
            parts.table(
                "Failures", [title, ""], rows, None, lambda row: change(members[row], False)
            ),
            parts.button("Restore all", lambda: begin(question, Cut())),
        ]
    return Screen(
        _headline(question, failed),
        panel,
        failed,
        view,
        hint="Click a vertex or an edge to fail it, and again to restore it.",
        on_vertex=toggle_vertex,
        on_edge=toggle_edge,
        by_groups=True,
    )


def _read(question: Question, text: str) -> tuple[Cut, list[str]]:
    """The vertices or edges that are named; or else the members of groups, and those groups."""
    try:
        return read_cut(question.graph, question.kind, text), []
    except KconnError:
        known = question.risks().named if "group" in question.graph.uses else {}
        for names in ([text.strip()], [name.strip() for name in text.split(",")]):
            if all(name in known for name in names):
                return _of_groups(question, names)[0], names
        raise


def _of_groups(question: Question, names: Sequence[str]) -> tuple[Cut, set[int]]:
    """What these shared-risk groups take, and the numbers of the links in that."""
    if not names:
        return Cut(), set()
    risks = question.risks()
    chosen = [risks.named[name] for name in names if name in risks.named]
    return risks.cut(chosen), {*risks.taken(chosen).tolist()} if risks.kind == "edge" else set()


def _price_line(question: Question, price: str, failed: Cut) -> str:
    graph, groups = question.graph, _failed_groups() if "group" in question.graph.uses else []

    def work() -> Number:
        known = _of_groups(question, groups)[1]
        return remaining_price(graph, question.kind, price, failed, question.pair, known)

    try:
        key = question.key, failed, *groups
        cost = jobs.result("what the rest costs", key, work, "Cheapest cut of what is left")
    except KconnError as error:
        return str(error)
    amount = "…" if cost is None else words.amount(cost)
    line = (
        f"By “{price}”, the cheapest cut{' from s to t' * bool(question.pair)} now costs {amount}."
    )
    some_left = any(graph.links_between(*e) > n for e, n in Counter(failed.edges).items())
    first = f"those in {words.listing(groups, len(groups))}" if groups else "the largest"
    return line + f" Of parallel links, {first} fail first." * some_left


def _headline(question: Question, failed: Cut) -> str:
    graph = question.graph
    if len(failed.vertices) == graph.n:
        return "Nothing is left"
    left = jobs.result(
        "what is left",
        (graph.fingerprint, failed),
        lambda: remaining_connectivity(graph, failed),
        "κ and λ of what is left",
    )
    kappa, lambda_ = left or ("…", "…")
    return f"{'Remaining: ' if failed.size else 'Intact: '}κ = {kappa}, λ = {lambda_}"
