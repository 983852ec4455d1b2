"""phyloroot, called as its own command line calls it, in a process that can be stopped."""

from importlib.util import find_spec
from multiprocessing import TimeoutError, get_context
from time import perf_counter

import networkx as nx

CLASSES = {"tree-child": "TC", "orchard": "O", "tree-based": "TB", "stack-free": "SF"}


def root_edges(edges, target, patience):
    """Seconds and the edges; or, if it takes longer than `patience`, that and None."""
    if not find_spec("phyloroot"):
        raise SystemExit('This part needs phyloroot: pip install ".[benchmark]"')
    with get_context("spawn").Pool(1) as pool:
        pool.apply(_timed, (None, target))  # so that starting and importing don't count
        try:
            return pool.apply_async(_timed, (edges, target)).get(patience)
        except TimeoutError:
            return patience, None


def _timed(edges, target):
    from phyloroot.main_cli import c_orientation_fpt_level, get_class_checker_and_chain_length

    if edges is None:
        return None
    graph = nx.convert_node_labels_to_integers(nx.Graph(edges), label_attribute="name")
    checker, chain_length = get_class_checker_and_chain_length(CLASSES[target])
    start = perf_counter()
    found = c_orientation_fpt_level(graph, chain_length, checker) or ()
    spent = perf_counter() - start
    return spent, {frozenset(graph.nodes[v]["name"] for v in edge) for edge in found}
