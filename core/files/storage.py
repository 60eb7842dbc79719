"""Write a file whole or not at all."""

import os
import tempfile
from pathlib import Path

from ..errors import InputError
from ..i18n import _


def write_atomically(path: Path, content: bytes, overwrite: bool = True) -> bool:
    """The content reaches the disk under another name first, so a full disk or a kill leaves the old file as it was.

    Without `overwrite`, returns False where the file exists, even if another process made it an instant ago.
    """
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".part")
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            return _put_in_place(Path(name), path, overwrite)
        finally:
            Path(name).unlink(missing_ok=True)
    except OSError as error:
        cause = _("{name} could not be saved: {cause}. Nothing was changed.")
        raise InputError(cause.format(name=path.name, cause=error.strerror or error)) from error


def _put_in_place(written: Path, path: Path, overwrite: bool) -> bool:
    if not overwrite:
        try:
            os.link(written, path)
            return True
        except OSError:  # it exists; or the disk has no hard links, as a USB stick may not
            if path.exists():
                return False
    written.replace(path)
    return True
