"""Normal orientations (AlgNorm): the tree-child algorithm with a second rule, against shortcuts."""

from __future__ import annotations

from netorient.budget import Budget
from netorient.engines.generator import tree_child
from netorient.engines.generator.shape import Shape, Turns, reverse


def orient(shape: Shape, budget: Budget) -> Turns | None:
    return tree_child.orient(shape, budget, _WithoutShortcuts)


class _WithoutShortcuts(tree_child.PartialOrientation):
    def reduce(self) -> bool:
        """Each rule makes reticulations and paths for the other, so both run until neither acts."""
        while super().reduce():
            known = len(self.chosen)
            self._follow_paths()
            if len(self.chosen) == known:
                return not self._has_shortcut()
        return False

    def _follow_paths(self) -> None:
        """A side outside S must leave the end that has a path to the other."""
        for step in self.short_sides:
            side, u, w, _ = step
            if side not in self.chosen:
                if self.below[u] >> w & 1:
                    self.choose(step)
                elif self.below[w] >> u & 1:
                    self.choose(reverse(step))

    def _has_shortcut(self) -> bool:
        """Only an arc from a generator vertex can be one: the others have a leaf as sibling."""
        below = self.below
        arcs = list(self.tree.arcs)
        for step in self.chosen.values():
            if step[3] < 2:
                arcs.append(step)
            elif below[step[2]] >> step[1] & 1:
                return True
        far = [0] * len(below)  # the ends of the paths that are more than one 0-side
        for _, u, w, leaves in arcs:
            far[u] |= below[w] if leaves else below[w] ^ 1 << w
        return any(far[u] >> w & 1 for _, u, w, leaves in arcs if not leaves)
