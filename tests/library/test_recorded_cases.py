"""A sample of the recorded answers, where they are at hand."""

import json

import pytest

from netorient import Network, orient, root_edges


@pytest.mark.parametrize("name", ["corner", "small", "medium", "sparse", "holtgrefe2026"])
def test_recorded_answers(shared, name):
    lines = (shared / "cases" / f"{name}.jsonl").read_text("utf-8").splitlines()
    for case in map(json.loads, lines[:: 1 + len(lines) // 15]):
        network = Network.from_edges(case["edges"])
        for target, indices in case.get("root_edges", {}).items():
            assert root_edges(network, target) == [network.edges[i] for i in sorted(indices)]
        for target, works in case.get("orientable", {}).items():
            assert works is None or orient(network, target).status == ("yes" if works else "no")
