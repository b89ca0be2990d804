"""Writes files whole or not at all."""

import contextlib
import os
import threading
from collections.abc import Iterator
from pathlib import Path


@contextlib.contextmanager
def staged(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A file to write, which then takes the place of `path`. A failure leaves an earlier file
    whole. A link is followed."""
    target = Path(os.path.realpath(path))
    own = target.with_name(f".chromasim-{os.getpid()}-{threading.get_ident()}.tmp")
    try:
        yield own
        own.replace(target)
    finally:
        own.unlink(missing_ok=True)


def publish(path: Path, content: bytes) -> None:
    try:
        with staged(path) as file:
            file.write_bytes(content)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}") from error
