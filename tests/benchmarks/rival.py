"""phyloroot, called as its own command line calls it."""

import networkx as nx

CLASSES = {"tree-child": "TC", "orchard": "O", "tree-based": "TB", "stack-free": "SF"}


def root_edges(edges, target):
    from phyloroot.main_cli import c_orientation_fpt_level, get_class_checker_and_chain_length

    graph = nx.convert_node_labels_to_integers(nx.Graph(edges), label_attribute="name")
    checker, chain_length = get_class_checker_and_chain_length(CLASSES[target])
    found = c_orientation_fpt_level(graph, chain_length, checker) or ()
    return {frozenset(graph.nodes[v]["name"] for v in edge) for edge in found}
