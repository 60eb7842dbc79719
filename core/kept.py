"""Results that are kept on the frozen object that they were worked out from, and go with it."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])


def kept(function: F) -> F:
    """As `cached_property`, for a function whose first argument is a frozen dataclass. The rest must have a hash.

    `dataclasses.replace` starts afresh. Callers share the result, and must not change it.
    """
    name = f"{function.__module__}.{function.__qualname__}"

    @wraps(function)
    def once(owner: object, *arguments: Hashable) -> Any:
        known = vars(owner).setdefault(name, {})
        if arguments not in known:
            known[arguments] = function(owner, *arguments)
        return known[arguments]

    return cast(F, once)
