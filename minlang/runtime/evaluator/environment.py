"""The top-level variables, and the ring in use."""

from __future__ import annotations

from minlang.algebra.rings import Ring, RingElement
from minlang.runtime.builtins.dispatch import BuiltinFunction
from minlang.runtime.builtins.registry import Registry
from minlang.runtime.builtins.session import Session
from minlang.runtime.values.types import IndexedIndeterminates, Value


def ring_names(ring: Ring) -> dict[str, Value]:
    """The names that stand for a ring's indeterminates and for the generators of its coefficients."""
    families: dict[str, dict[tuple[int, ...], RingElement]] = {}
    for (head, indices), generator in ring.generators().items():
        families.setdefault(head, {})[indices] = generator
    return {
        head: members[()] if () in members else IndexedIndeterminates(head, members)
        for head, members in families.items()
    }


class Environment:
    """Each name has a slot in `cells`, which holds None while the name has no value. Slot 0 is not used."""

    def __init__(self, registry: Registry, session: Session) -> None:
        self.registry = registry
        self.session = session
        self.cells: list[Value] = [None]
        self.protected: set[int] = set()
        """The slots of the indeterminates that a `Use` named."""
        self.former_rings: dict[str, Ring] = {}
        """For a name that is no longer an indeterminate, the last ring in which it was."""
        self._slots: dict[str, int] = {}
        self._ring_names: dict[str, Value] = {}
        self._builtins: dict[str, BuiltinFunction] = {}
        self.use(session.ring)
        self.protected.clear()

    def slot(self, name: str) -> int:
        if name not in self._slots:
            self.cells.append(None)
            self._slots[name] = len(self.cells) - 1
        return self._slots[name]

    def get(self, name: str) -> Value:
        return self.cells[self._slots[name]] if name in self._slots else None

    def variables(self) -> dict[str, Value]:
        return {name: self.cells[slot] for name, slot in self._slots.items() if self.cells[slot] is not None}

    def is_indeterminate(self, name: str) -> bool:
        return name in self._ring_names and self.get(name) is self._ring_names[name]

    def is_parameter(self, name: str) -> bool:
        return self.is_indeterminate(name) and any(head == name for head, _ in self.session.ring.parameters)

    def use(self, ring: Ring) -> None:
        names = ring_names(ring)
        for name in filter(self.is_indeterminate, self._ring_names):
            self.cells[self.slot(name)] = None
            self.former_rings[name] = self.session.ring
        self.session.ring, self._ring_names = ring, names
        self.protected.clear()
        for name, value in names.items():
            self.cells[self.slot(name)] = value
            self.protected.add(self.slot(name))

    def builtin(self, name: str) -> BuiltinFunction | None:
        builtin = self.registry.lookup(name)
        if builtin is None:
            return None
        if builtin.name not in self._builtins:
            self._builtins[builtin.name] = BuiltinFunction(builtin, self.session)
        return self._builtins[builtin.name]
