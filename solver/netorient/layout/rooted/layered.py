"""Graphviz's layered layout, from left to right, with the taxa in the last layer."""

from __future__ import annotations

import pygraphviz

from netorient.layout.rooted.model import Layout, Point, Route
from netorient.rooted import RootedNetwork

_EM = 12  # points
_INCH = 72 / _EM


def layered(rooted: RootedNetwork) -> Layout:
    number = {v: str(i) for i, v in enumerate(rooted.order)}  # no name needs quoting
    graph = pygraphviz.AGraph(directed=True, rankdir="LR", nodesep=1 / _INCH, ranksep=2.6 / _INCH)
    graph.graph_attr.update(mclimit=8 if len(number) < 300 else 1)  # more tries at crossings
    graph.node_attr.update(shape="circle", label="", fixedsize="true", width=0.8 / _INCH)
    graph.edge_attr.update(dir="none", headclip="false", tailclip="false")
    graph.add_nodes_from(number.values())
    for u, v in rooted.arcs:
        graph.add_edge(number[u], number[v])
    graph.add_subgraph([number[taxon] for taxon in rooted.taxa], rank="same")
    graph.layout("dot")
    at = {v: _point(graph.get_node(name).attr["pos"]) for v, name in number.items()}
    routes = {}
    for u, v in rooted.arcs:
        spline = graph.get_edge(number[u], number[v]).attr["pos"].split()
        routes[u, v] = Route((at[u], *map(_point, spline[1:-1]), at[v]), True)
    graph.close()
    return Layout("layered", at, routes)


def _point(text: str) -> Point:
    x, y = text.split(",")
    return float(x) / _EM, -float(y) / _EM
