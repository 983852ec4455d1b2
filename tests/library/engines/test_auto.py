import random

import pytest

from netorient import CLASSES, Network, orient, root_edges
from netorient.engines import auto
from support.families import joined_blobs


@pytest.mark.parametrize("steps", [0, 1, 20])
def test_the_answer_is_the_same_whenever_the_quick_engine_gives_up(monkeypatch, steps):
    monkeypatch.setattr(auto, "_STEPS", steps)
    rng, statuses = random.Random(1), set()
    for _ in range(6):
        network = Network.from_edges(joined_blobs(rng, [(4, 2), (12, 3), (4, 1)]))
        for target in CLASSES:
            expected = root_edges(network, target, "sat")
            assert root_edges(network, target) == expected
            statuses.add(status := orient(network, target).status)
            assert status == ("yes" if expected else "no")
    assert statuses == {"yes", "no"}
