"""What the package raises."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .results import Results


class InputError(ValueError):
    """A scenario, an input or an argument is wrong. The message is the program's."""


class ColorerError(RuntimeError):
    """A colorer does not conform."""


class Interrupted(KeyboardInterrupt):
    """A study was stopped by Ctrl-C. `results` holds its finished runs, if there are any."""

    results: "Results | None" = None
