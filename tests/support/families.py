"""Seeded random networks, as lists of edges."""

from itertools import count

import networkx as nx


def random_network(rng, taxa, reticulations):
    """A random tree, and then edges between the middles of random edges."""
    fresh = (f"v{i}" for i in count())
    edges = [("t0", "t1")]
    for i in range(2, taxa):
        edges.append((_split(rng, edges, next(fresh)), f"t{i}"))
    while reticulations:
        trial = list(edges)
        trial.append((_split(rng, trial, next(fresh)), _split(rng, trial, next(fresh))))
        if len(edges) == 1:  # two taxa: the first cycle can't avoid parallel edges on its own
            trial.append((_split(rng, trial, next(fresh)), _split(rng, trial, next(fresh))))
        if len(set(map(frozenset, trial))) == len(trial):
            reticulations = max(0, reticulations - (len(trial) - len(edges)) // 3)
            edges = trial
    return edges


def random_blob(rng, taxa, level, prefix=""):
    """One blob of this level (at least three taxa for level 1), with taxa on random edges."""
    while True:
        if level == 1:
            edges = [(f"{prefix}g", f"{prefix}g")]
        else:
            ends = [f"{prefix}g{v}" for v in range(2 * level - 2) for _ in range(3)]
            rng.shuffle(ends)
            edges = list(zip(ends[::2], ends[1::2], strict=True))
        hung = [
            (_split(rng, edges, f"{prefix}v{i}"), f"{prefix}t{i}") for i in range(level == 1, taxa)
        ]
        graph = nx.Graph(edges)
        simple = graph.number_of_edges() == len(edges) and not nx.number_of_selfloops(graph)
        if simple and nx.is_connected(graph) and not nx.has_bridges(graph):
            return edges + hung + [(f"{prefix}g", f"{prefix}t0")] * (level == 1)


def joined_blobs(rng, shapes):
    """Blobs of the given (taxa, level), each joined to an earlier one in place of two taxa."""
    edges, pendant = [], []
    for b, (taxa, level) in enumerate(shapes):
        blob = random_blob(rng, taxa, level, f"b{b}")
        edges += blob[:-taxa]
        hung = blob[-taxa:]
        if pendant:
            i = rng.randrange(len(pendant))
            pendant[i], pendant[-1] = pendant[-1], pendant[i]
            edges.append((pendant.pop()[0], hung.pop()[0]))
        pendant += hung
    return edges + pendant


def _split(rng, edges, middle):
    i = rng.randrange(len(edges))
    u, v = edges[i]
    edges[i] = (u, middle)
    edges.append((middle, v))
    return middle
