"""PhyloZoo and PhyloX read our exports. Each test skips where its package is not installed."""

import random
from collections import Counter

import networkx as nx
import pytest

from netorient import Network, orient
from netorient.formats import write
from support.families import random_network


def results():
    rng = random.Random(4)
    for _ in range(25):
        edges = random_network(rng, rng.randint(3, 9), rng.randint(0, 4))
        lengths = rng.choice([(), [rng.choice([0.5, 2.0, 1e-6]) for _ in edges]])
        if (result := orient(Network.from_edges(edges, lengths), "any")).rooted:
            yield result


def agrees(result, arcs, taxon):
    def graph(arcs, taxon):
        made, children = nx.DiGraph(arcs), Counter(u for u, _ in arcs)
        nx.set_node_attributes(made, {v: None if children[v] else taxon(v) for v in made}, "taxon")
        return made

    theirs = graph([tuple(arc[:2]) for arc in arcs], taxon)
    return nx.is_isomorphic(graph(result.arcs, str), theirs, node_match=lambda a, b: a == b)


@pytest.mark.parametrize("key", ["enewick", "dot"])
def test_phylozoo(key):
    phylozoo = pytest.importorskip("phylozoo")
    for result in results():
        theirs = phylozoo.DirectedPhyNetwork.from_string(write(result, key).text, format=key)
        assert agrees(result, list(theirs.edges), theirs.get_label)


def test_phylox():
    parser = pytest.importorskip("phylox.newick_parser")
    for result in results():
        theirs = parser.extended_newick_to_dinetwork(write(result, "enewick").text)
        assert agrees(result, list(theirs.edges), dict(theirs.nodes(data="label")).get)
