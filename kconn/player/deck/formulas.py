"""A slide's text as a tree of elements. It is plain, but for LaTeX between dollar signs.

A node is a string, or [tag, attributes, children]. Formulas become MathML, which browsers set by
themselves. No markup is ever parsed, and only the tags and attributes named here get through.
"""

import html
import re
import unicodedata
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

Node = str | list[Any]

_PIECE = re.compile(
    r"""
    \\(?P<dollar>\$)
    | \s*\$\$(?P<block>.+?)\$\$\s*
    | \$(?P<inline>(?!\s)(?:\\.|[^$\\\n])+(?<!\s))\$(?!\d)  # so "$5 and $6" is no formula
    | (?P<gap>\s*\n\s*)
    """,
    re.VERBOSE | re.DOTALL,
)
_ALIGNED = re.compile(r"\\(begin|end)\{(?:aligned|split)\}")
_TAGS = re.compile(
    "math|mi|mn|mo|ms|mtext|mspace|mrow|mfrac|msqrt|mroot|mstyle|mpadded|mphantom|"
    "msub|msup|msubsup|munder|mover|munderover|mtable|mtr|mtd"
)
_ATTRIBUTES = re.compile(
    "display|displaystyle|scriptlevel|mathvariant|stretchy|fence|form|accent|movablelimits|"
    "minsize|maxsize|lspace|rspace|width|linethickness|columnalign"
)


def paragraphs(text: str) -> list[Node]:
    """Each line is a paragraph, and so is a formula between double dollar signs."""
    lines: list[list[Node]] = [[]]
    done = 0
    for match in _PIECE.finditer(text):
        lines[-1].append(text[done : match.start()])
        done = match.end()
        if match["block"]:
            lines += [[_formula(match["block"], "block")], []]
        elif match["gap"]:
            lines.append([])
        else:
            lines[-1].append(match["dollar"] or _formula(match["inline"], "inline"))
    lines[-1].append(text[done:])
    return [["p", {}, list(filter(None, parts))] for parts in lines if any(parts)]


def line(text: str) -> list[Node]:
    """What stands in its paragraphs, as one line."""
    return [node for paragraph in paragraphs(text) for node in paragraph[2]]


def _formula(source: str, display: str) -> Node:
    from latex2mathml.converter import convert_to_element  # it reads a large table of symbols

    known = _ALIGNED.sub(r"\\\1{align*}", source)
    try:
        return _node(convert_to_element(known, display=display))
    except Exception:  # its errors have no common class
        return ["code", {"title": "This formula could not be read."}, [source]]


def _node(element: Element, beside_table: bool = False) -> Node:
    """The element, mended where a browser would set it otherwise than TeX does."""
    tag = element.tag if _TAGS.fullmatch(element.tag) else "mrow"
    attributes = {name: value for name, value in element.items() if _ATTRIBUTES.fullmatch(name)}
    text = _text(element)
    if tag == "mo" and text in "()[]{}|‖" and not beside_table:
        if not {"fence", "minsize"} & {*attributes}:
            attributes.setdefault("stretchy", "false")  # as without \left and \right
        attributes |= {"lspace": "0", "rspace": "0"}
    if element.tag == "menclose":
        attributes["class"] = "k-boxed"
    elif "bold" in attributes.get("mathvariant", ""):
        attributes["class"] = "k-bold"
    if tag == "mtext":  # MathML takes it for a space, and would close up the signs beside it
        tag, attributes = "mi", attributes | {"mathvariant": "normal"}
    elif text == "⧵":  # few fonts have it
        tag, text = "mo", "∖"
    return [tag, attributes, [*filter(None, [text]), *_children(element)]]


def _children(parent: Element) -> Iterator[Node]:
    beside_table, negated = parent.find("mtable") is not None, False
    in_a_row = parent.tag in ("mrow", "mtd")
    for i, child in enumerate(parent):
        if child.tag == "mpadded" and _text(child.find("mtext")) == "⧸":  # \not
            negated = True
            continue
        if negated:
            child.text, negated = unicodedata.normalize("NFC", _text(child) + "\u0338"), False
        if in_a_row and i and _need_a_gap(parent[i - 1], child):
            yield ["mspace", {"width": "0.17em"}, []]
        yield _node(child, beside_table)


def _need_a_gap(left: Element, right: Element) -> bool:
    """Between a name such as log and what it is applied to, or multiplies."""
    ends = [side[0] if side.tag.startswith(("msub", "msup")) else side for side in (left, right)]
    named = any(end.tag == "mi" and len(_text(end)) > 1 for end in ends)
    return named and (ends[0].tag != "mo" or _text(ends[0]) == ")") and ends[1].tag != "mo"


def _text(element: Element | None) -> str:
    return "" if element is None else html.unescape(element.text or "")
