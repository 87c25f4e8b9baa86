"""The page's tools, the six tabs that hold them, and what each leaves out of account."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from kconn import words
from kconn.graph import KINDS, Graph, Kind
from kconn.ui import session
from kconn.ui.attribute_uses import PRICES
from kconn.ui.separators import (
    checking,
    listing,
    mending,
    new_links,
    outlining,
    parts,
    spots,
    what_if,
    worst_sets,
)
from kconn.ui.separators.screen import Question, Screen, show

SETTING = "separators.tool"
_PLURALS = {"capacity": "capacities", "cost": "costs"}


@dataclass(frozen=True)
class Tool:
    tab: str
    screen: Callable[[Question], Screen]
    title: str = ""  # beside the other tools of its tab
    takes_ends: bool = False
    takes_prices: bool = False
    only_groups: bool = False  # with shared-risk groups, it fails nothing else


TOOLS = {
    "worst": Tool("Worst failures", worst_sets.screen, only_groups=True),
    "list": Tool("All minimum", listing.screen, takes_ends=True, takes_prices=True),
    "weak-spots": Tool("Weak spots", spots.screen, takes_ends=True),
    "what-if": Tool("What if", what_if.screen, "Try failures", True, True),
    "check": Tool("What if", checking.screen, "Check mine", True, True),
    "structure": Tool("Structure", outlining.screen),
    "budget": Tool("Mend", new_links.screen, "Within a budget", only_groups=True),
    "mend": Tool("Mend", mending.screen, "Raise κ or λ"),
}
# Saved work that has one of these and names no tool was looking at the list.
_OF_THE_LIST = ("separators.scope", "separators.selected", "separators.order", "separators.apart")


def chosen() -> str:
    space = session.workspace()
    default = "list" if any(name in space.settings for name in _OF_THE_LIST) else "worst"
    return space.setting(SETTING, default, TOOLS.__contains__)


def kinds(graph: Graph) -> dict[Kind, str]:
    """What the chosen tool can remove."""
    owners = {"vertex": graph.vertex_attributes, "edge": graph.link_attributes}
    group = graph.uses.get("group") if TOOLS[chosen()].only_groups else None
    grouped = {kind: f"Groups of {words.plural(kind)}" for kind in KINDS if group in owners[kind]}
    return grouped or {kind: words.plural(kind).capitalize() for kind in KINDS}


def show_chosen(question: Question) -> None:
    name = chosen()
    tool, store = TOOLS[name], parts.setter(SETTING)
    firsts = {tool.tab: name for name, tool in reversed(TOOLS.items())}
    tabs = {firsts[tool.tab]: tool.tab for tool in TOOLS.values()}
    siblings = {name: other.title for name, other in TOOLS.items() if other.tab == tool.tab}

    def make() -> Screen:
        screen = tool.screen(question)
        above = [parts.choice(tool.tab, siblings, name, store)] if len(siblings) > 1 else []
        panel = [*above, *screen.parts, *_left_out(tool, screen, question)]
        return replace(screen, parts=panel, key=(name, screen.key))

    show(question, parts.choice("Tool", tabs, firsts[tool.tab], store), make)


def _left_out(tool: Tool, screen: Screen, question: Question) -> list[parts.Part]:
    """A line on what the user has chosen that this tool does not use."""
    unused = []
    for kind, use in PRICES.items():
        name = _PLURALS[use]
        if use not in question.graph.uses:
            continue
        if not tool.takes_prices:
            unused.append(name)
        elif question.price is None:
            return [parts.note(f"The {name} count when {words.plural(kind)} are removed.")]
    if "group" in question.graph.uses and not (tool.only_groups or screen.by_groups):
        unused.append("shared-risk groups")
    if session.workspace().setting("separators.scope", "") == "pair" and not tool.takes_ends:
        unused += ["s", "t"]
    line = f"This tool does not use {words.listing(unused, len(unused))}."
    return [parts.note(line)] if unused else []
