"""Strict reading of parsed JSON, with errors that name the place."""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import Any, NoReturn, TypeVar

from netorient.errors import InputError

T = TypeVar("T")


class Field:
    """A value and the path to it, such as `edges[3].ends`."""

    def __init__(self, value: Any, path: str = "") -> None:
        self.value, self.path = value, path

    def fail(self, fault: str) -> NoReturn:
        raise InputError(f"{self.path or 'the document'} {fault}")

    def __getitem__(self, key: str) -> Field:
        """The member of an object; a missing one has the value None."""
        return Field(self.object().get(key), f"{self.path}.{key}" if self.path else key)

    def optional(self, read: Callable[[Field], T], default: T) -> T:
        return default if self.value is None else read(self)

    def _expect(self, kinds: tuple[type, ...], words: str) -> None:
        if type(self.value) not in kinds:
            self.fail("is missing" if self.value is None else f"is not {words}")

    def object(self) -> dict[str, Any]:
        self._expect((dict,), "an object")
        members: dict[str, Any] = self.value
        return members

    def only(self, *keys: str) -> Field:
        """Refuse other members, since a misspelt one would silently be lost."""
        for key in self.object():
            if key not in keys:
                self.fail(f"has the unknown part {key[:40]!r}")
        return self

    def items(self) -> list[Field]:
        self._expect((list,), "a list")
        return [Field(item, f"{self.path}[{i}]") for i, item in enumerate(self.value)]

    def each(self, read: Callable[[Field], T]) -> tuple[T, ...]:
        """The items of a list, which may be left out if it is empty."""
        return () if self.value is None else tuple(map(read, self.items()))

    def pair(self, read: Callable[[Field], T]) -> tuple[T, T]:
        if len(items := self.items()) != 2:
            self.fail("is not a pair")
        return read(items[0]), read(items[1])

    def text(self) -> str:
        self._expect((str,), "text")
        try:
            self.value.encode("utf-8")
        except UnicodeEncodeError:
            self.fail("has half a character in it")
        return str(self.value)

    def flag(self) -> bool:
        self._expect((bool,), "true or false")
        return bool(self.value)

    def whole(self) -> int:
        self._expect((int,), "a whole number")
        if not 0 <= self.value < 2**53:
            self.fail("is out of range")
        return int(self.value)

    def number(self, most: float = 1e308) -> float:
        self._expect((int, float), "a number")
        if not abs(self.value) <= most:
            self.fail("is out of range")
        return float(self.value)

    def vertex(self, known: Container[int]) -> int:
        if self.whole() not in known:
            self.fail(f"is {self.value}, which is not one of the vertices it can be")
        return int(self.value)
