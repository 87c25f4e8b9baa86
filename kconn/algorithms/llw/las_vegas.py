"""The Las Vegas rubber-band test, which never errs: Algorithms 4.9 and 4.10.

N. Linial, L. Lovász and A. Wigderson, Rubber bands, convex embeddings and graph connectivity,
Combinatorica 8 (1988) 91–102.
"""

from kconn import words
from kconn.algorithms.common.descent import DESCENT_LINE, descend
from kconn.algorithms.llw import trials
from kconn.algorithms.llw.steps import Scene
from kconn.algorithms.run import Run
from kconn.algorithms.spec import Algorithm, Example, Family
from kconn.control import checkpoint
from kconn.cut import Cut
from kconn.trace import Mark, Picture, Role, Step

PSEUDOCODE = (
    DESCENT_LINE,
    ("degree", "if a degree is below k, say no"),
    ("choose", "Y ← any k vertices"),
    ("nail", "for each root y in Y: nail k neighbours, Nₖ(y)"),
    ("embed", "  f ← equilibrium, random strengths mod p"),
    ("rank", "  for each other v: rank f(Nₖ(v)) < k?"),
    ("hull", "    if its hull's rim S separates, say no"),
    ("retry", "    if not, draw f again"),
    ("pass", "  otherwise y passes"),
    ("answer", "answer: yes, if every y passed"),
)


def las_vegas(run: Run, k: int) -> Cut | None:
    """Algorithm 4.10: a separator of fewer than k vertices, or None if there is none."""
    if cut := trials.degree_cut(run, k):
        return cut
    run.tell(_chosen, run, k)
    for y in range(k):
        checkpoint(y / k)
        if cut := trial(run, y, k):
            return cut
    return None


def trial(run: Run, y: int, k: int) -> Cut | None:
    """Algorithm 4.9. Full ranks prove a pass, and the checker proves a separator."""
    draws = trials.embeddings(run, y, k)
    while True:
        scene = Scene(y, next(draws))
        run.tell(scene.embedded)
        flat = trials.flat_neighbourhood(run, scene)
        if flat is None:
            return None
        if cut := trials.hull_separator(run, scene, flat):
            return cut
        run.tell(scene.retried)


def _chosen(run: Run, k: int) -> Step:
    return Step(
        "choose",
        f"Take {words.count(k, 'vertex')}: {words.names(run.graph, range(k))}. "
        f"A separator of fewer than {k} must miss {'at least one of them' if k > 1 else 'it'}.",
        Picture([Mark(Role.SOURCE, "roots", range(k))]),
        {"paths needed": k, "roots": words.vertex_set(run.graph, range(k))},
    )


VERTEX = Algorithm(
    name="llw-las-vegas",
    kind="vertex",
    title="Rubber bands, Las Vegas",
    idea="Embed from k vertices, and read the separator off the hull of a flat neighbourhood.",
    citation=f"{trials.CITATION}, Algorithms 4.9 and 4.10",
    cost="k linear systems and n·k ranks a test, expected; no flows",
    pseudocode=PSEUDOCODE,
    solve=lambda run: descend(run, las_vegas),
    family=Family.ALGEBRA,
    example=Example("two_wheels", k=3),
    effort=lambda graph, k: trials.effort(graph, k, lambda _, k: k),
    parameters=(trials.PRIME,),
    seeded=True,
)
