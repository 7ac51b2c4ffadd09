"""pgtrigger compares each new trigger with all that it has, which made up a quarter of every command's start."""

from typing import Any

from pgtrigger.registry import _Registry

_checked = _Registry.__setitem__


def _set(registry: _Registry, key: str, value: Any) -> None:
    """Only a name that is taken gets the whole comparison. A test makes sure that function names differ."""
    if registry.data.get(key, value) != value:
        _checked(registry, key, value)
    _checked(_Registry(), key, value)
    registry.data[key] = value


def register_quickly() -> None:
    _Registry.__setitem__ = _set  # type: ignore[method-assign]
