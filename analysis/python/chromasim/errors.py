"""What the package raises."""

from typing import Any


class InputError(ValueError):
    """A scenario, an input or an argument is wrong. The message is the program's."""


class ColorerError(RuntimeError):
    """A colorer does not conform."""


class Interrupted(KeyboardInterrupt):
    """A study was stopped by Ctrl-C. `results` holds its finished runs as `Results`, or None.

    If it was `plan` that was stopped, `plan` holds the best one so far, or None.
    """

    results: Any = None
    plan: Any = None
