from collections import Counter

import networkx as nx
import pytest

from netorient.formats import parse


def _graph(edges, lengths=()):
    """A multigraph in which only the leaves have names."""
    degrees = Counter(v for edge in edges for v in edge)
    graph = nx.MultiGraph()
    for v, degree in degrees.items():
        graph.add_node(v, taxon=v if degree == 1 else None)
    for (u, v), length in zip(edges, lengths or [None] * len(edges), strict=True):
        graph.add_edge(u, v, length=None if length is None else float(f"{length:.9g}"))
    return graph


@pytest.fixture(scope="session")
def same():
    """Whether two networks (or Newick strings) differ at most in the names of inner vertices."""

    def compare(one, other, lengths=False):
        networks = [parse(n)[0] if isinstance(n, str) else n for n in (one, other)]
        graphs = [_graph(n.edges, n.lengths if lengths else ()) for n in networks]
        return nx.is_isomorphic(
            *graphs,
            node_match=lambda a, b: a == b,
            edge_match=lambda a, b: (
                Counter(e["length"] for e in a.values()) == Counter(e["length"] for e in b.values())
            ),
        )

    return compare


@pytest.fixture(scope="session")
def hybrids():
    """Each hybrid arc as (taxa next to its tail, taxa next to its head, gamma)."""

    def describe(network):
        def beside(v):
            return "+".join(sorted(set(network.neighbours[v]) & set(network.taxa)))

        return {(beside(network.tail(a)), beside(a.head), a.gamma) for a in network.hybrid_arcs}

    return describe
