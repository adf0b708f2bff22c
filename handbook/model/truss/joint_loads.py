"""The forces on joints of each load of a truss, worked out when first asked for."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

from handbook.model.scheme.elements import Vector

Forces: TypeAlias = dict[int, Vector]


class JointLoads(Mapping[str, Forces]):
    """The loads by name. It is lazy, as spreading every load per length takes as long as a solution."""

    def __init__(self, loads: dict[str, Forces | Callable[[], Forces]]) -> None:
        self._loads = loads

    def __getitem__(self, name: str) -> Forces:
        load = self._loads[name]
        if callable(load):
            load = self._loads[name] = load()
        return load

    def __contains__(self, name: object) -> bool:
        return name in self._loads

    def __iter__(self) -> Iterator[str]:
        return iter(self._loads)

    def __len__(self) -> int:
        return len(self._loads)
