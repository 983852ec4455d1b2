"""The user's choices about the figure."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

from netorient.errors import InputError
from netorient.layout.rooted import DEFAULT_STYLE, STYLES

FONT_SIZES = (4, 48)  # the least and the most, in points
_SWITCHES = ("base_tree", "legend", "gammas", "italics", "underscores")


@dataclass(frozen=True)
class FigureOptions:
    """Only a change of `style` calls for a new layout."""

    style: str = DEFAULT_STYLE
    base_tree: bool = False  # mark the base tree, where the result has one
    legend: bool = True
    gammas: bool = True  # write inheritance probabilities beside their arcs
    italics: bool = True
    underscores: bool = True  # False shows each underscore in a name as a blank
    font_size: float = 10  # of the names, in points; the rest of the figure is in proportion
    ghosts: tuple[str, ...] = ()  # the taxa to draw as unsampled

    def __post_init__(self) -> None:
        if not isinstance(self.style, str) or self.style not in STYLES:
            raise InputError(
                f"There is no figure style {self.style!r}. Choose from {', '.join(STYLES)}."
            )
        for name in _SWITCHES:
            if not isinstance(value := getattr(self, name), bool):
                raise InputError(f"The figure setting '{name}' is {value!r}, not true or false.")
        least, most = FONT_SIZES
        if not isinstance(self.font_size, int | float) or not least <= self.font_size <= most:
            raise InputError(
                f"The figure's font size is {self.font_size!r}, not {least} to {most} points."
            )
        ghosts: object = self.ghosts
        if not isinstance(ghosts, tuple | list) or not all(isinstance(g, str) for g in ghosts):
            raise InputError(f"The figure setting 'ghosts' is {ghosts!r}, not a list of names.")
        object.__setattr__(self, "ghosts", tuple(ghosts))

    def to_json(self) -> dict[str, Any]:
        return {**asdict(self), "ghosts": list(self.ghosts)}

    @classmethod
    def from_json(cls, data: object) -> FigureOptions:
        """Missing settings take their defaults, and unknown ones are passed over."""
        if not isinstance(data, dict):
            raise InputError("The figure settings are not a table of names and values.")
        return cls(**{name: data[name] for name in cls.__dataclass_fields__ if name in data})
