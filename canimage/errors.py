"""The errors and warnings that canimage raises.

Each error derives from `CanImageError` and from the matching built-in, so either can be caught.
"""


class CanImageError(Exception):
    """The base of every error that canimage raises on purpose."""


class InvalidValueError(CanImageError, ValueError):
    """An argument has the right type and an impossible value."""


class InvalidTypeError(CanImageError, TypeError):
    """An argument has a type or a shape that the function does not take."""


class TimeLimitError(CanImageError, TimeoutError):
    """A computation passed its ``timeout``."""


class MemoryLimitError(CanImageError, MemoryError):
    """A computation would pass its ``memory_limit``, or the machine refused the memory."""


class UnverifiedGroupWarning(UserWarning):
    """A group's order rests on random tests and not on a proof; see `Group.verify`."""
