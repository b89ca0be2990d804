"""Writes files whole or not at all."""

import os
from pathlib import Path


def publish(path: Path, content: bytes) -> None:
    """By rename, so that a failure leaves an earlier file whole. A link is followed."""
    target = Path(os.path.realpath(path))
    staged = target.with_name(f".chromasim-{os.getpid()}.tmp")
    try:
        staged.write_bytes(content)
        staged.replace(target)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}") from error
    finally:
        staged.unlink(missing_ok=True)
