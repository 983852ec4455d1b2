"""From an engine's answer to a Result. No yes gets past this module unverified."""

from __future__ import annotations

from collections import defaultdict
from math import isclose

from netorient.classes import MIN_SCANWIDTH, Target
from netorient.combine import Rooting
from netorient.errors import InputError, UndecidedError, VerificationError
from netorient.network import Arc, Network, unused_name
from netorient.question import Question
from netorient.result import Evidence, Result, Status
from netorient.rooted import RootedNetwork
from netorient.wording import counted, listed

RESOLUTION_ONLY = "; that holds for this resolution only, and another way to make it binary may do"


def assemble(question: Question, rooting: Rooting) -> RootedNetwork:
    """The rooted network, checked to be one and to meet the constraints.

    Its first two arcs leave the root; the others follow the order of the network's edges.
    """
    network, graph, tree = question.network, question.graph, question.tree
    heads = [-1] * len(graph.ends)
    for u, v in tree.descend(tree.node[graph.ends[rooting.edge][0]]):
        heads[graph.edge_between(u, v)] = v
    for node, orientation in rooting.blobs.items():
        for u, v in tree.blobs[node].arcs(orientation):
            heads[graph.edge_between(u, v)] = v

    root = unused_name("root", graph.index)
    arc_of = [
        edge if head == ends[1] else edge[::-1]
        for edge, ends, head in zip(network.edges, graph.ends, heads, strict=True)
    ]
    from_root = [(root, end) for end in network.edges[rooting.edge]]
    arcs = [*from_root, *arc_of[: rooting.edge], *arc_of[rooting.edge + 1 :]]

    def arcs_on(edge: int) -> list[Arc]:
        return from_root if edge == rooting.edge else [arc_of[edge]]

    lengths = {a: x for a, x in zip(arc_of, network.lengths, strict=False) if x is not None}
    if (length := lengths.pop(arc_of[rooting.edge], None)) is not None:
        lengths.update(dict.fromkeys(from_root, length / 2))
    gammas: dict[Arc, float] = {}
    for hybrid, entering in _file_hybrids(network).items():
        kept = [(a, entering[e]) for e in entering for a in arcs_on(e) if a[1] == hybrid]
        if len(kept) == len(entering):
            gammas.update((arc, gamma) for arc, gamma in kept if gamma is not None)
    invented = [arc for edge in network.invented for arc in arcs_on(edge)]
    try:
        rooted = RootedNetwork(arcs, lengths, gammas, invented)
    except InputError as error:
        raise VerificationError(f"An engine's answer is no rooted network. {error}") from error
    if length is not None and len(lengths) == len(arcs) and (lag := _lag(rooted, length)):
        lengths.update({from_root[0]: (length - lag) / 2, from_root[1]: (length + lag) / 2})

    names = graph.names
    if not (
        question.allows(rooting.edge)
        and all(e == rooting.edge or ends == {heads[e]} for e, ends in question.pins.items())
        and all(names[v] in rooted.reticulations for v in question.required)
        and not any(names[v] in rooted.reticulations for v in question.forbidden)
    ):
        raise VerificationError("An engine's answer breaks a constraint.")
    return rooted


def _lag(rooted: RootedNetwork, length: float) -> float:
    """How much deeper the root's first child is than its second, if moving the root along its
    edge of this length puts all taxa at one distance from it, as in a dated network; else 0."""
    height: dict[str, float] = {}
    for v in reversed(rooted.order[1:]):
        below = [height[c] + rooted.lengths[v, c] for c in rooted.children[v]] or [0.0]
        if not isclose(below[0], below[-1], rel_tol=1e-3):
            return 0
        height[v] = below[0]
    first, second = rooted.root_edge
    return lag if abs(lag := height[first] - height[second]) <= length else 0


def _file_hybrids(network: Network) -> dict[str, dict[int, float | None]]:
    """Each hybrid of the file, with the edges that entered it and their gammas."""
    hybrids: dict[str, dict[int, float | None]] = defaultdict(dict)
    for arc in network.hybrid_arcs:
        hybrids[arc.head][arc.edge] = arc.gamma
    return hybrids


def notes_on(network: Network, rooted: RootedNetwork) -> tuple[str, ...]:
    """How the orientation stands to the directions and gammas of the file."""
    hybrids = _file_hybrids(network)
    if not hybrids:
        return ()

    def entering(v: str) -> set[int]:
        ends = [rooted.root_edge if p == rooted.root else (p, v) for p in rooted.parents[v]]
        return {network.edge_index(*pair) for pair in ends}

    changed = [v for v, edges in hybrids.items() if entering(v) != edges.keys()]
    if not changed and len(hybrids) == len(rooted.reticulations):
        return ("The hybrids are the same as in the file.",)
    kept = len(hybrids) - len(changed)
    still = f"{kept:,} are" if kept > 1 else f"{kept or 'none'} is"
    notes = [
        f"The hybrids differ from the file's: of its {counted(len(hybrids), 'hybrid')}, "
        f"{still} still a hybrid with the same parents."
    ]
    lost = sum(any(gamma is not None for gamma in hybrids[v].values()) for v in changed)
    if lost:
        notes.append(
            f"The inheritance probabilities (gammas) of {counted(lost, 'changed hybrid')} "
            "were dropped."
        )
    return tuple(notes)


def described(target: Target) -> str:
    """'tree-child orientation', for the middle of a sentence."""
    return "orientation" if target.name in ("any", MIN_SCANWIDTH) else f"{target.name} orientation"


def one_of(target: Target) -> str:
    """'a tree-child orientation'."""
    kind = described(target)
    return f"{'an' if kind[0] in 'aeiou' else 'a'} {kind}"


def verified(question: Question, rooting: Rooting, target: Target, engine: str) -> Result:
    """A yes, once the orientation has passed the test of its class."""
    return judged(question, assemble(question, rooting), target, engine)


def judged(question: Question, rooted: RootedNetwork, target: Target, engine: str) -> Result:
    """`verified` for a rooted network that is already assembled."""
    plain = Evidence() if target.evidence or target.holds(rooted) else None
    evidence = target.evidence(rooted) if target.evidence else plain
    if evidence is None:
        raise VerificationError(f"The {engine} engine's answer is not {target.name}.")
    message = f"Yes: this network has {one_of(target)}"
    message += " that meets your constraints." if question.constraints else "."
    notes = notes_on(question.network, rooted)
    return Result(Status.YES, target.name, engine, message, rooted, evidence, notes=notes)


def refused(question: Question, target: Target, engine: str) -> Result:
    """A no."""
    message = f"No: this network has no {described(target)}"
    if question.outgroup and not question.outgroup_edges:
        outgroup = listed(question.constraints.outgroup)
        message = f"No: no edge separates the outgroup {outgroup} from the other taxa"
    elif question.constraints:
        message += " that meets your constraints"
    else:
        message += ", wherever the root is placed"
    if question.network.invented:
        message += RESOLUTION_ONLY
    return Result(Status.NO, target.name, engine, message + ".")


def undecided(target: Target, engine: str, why: UndecidedError) -> Result:
    message = f"Undecided: {why} before the answer was known, so there may be such an orientation."
    return Result(Status.UNDECIDED, target.name, engine, message)
