"""Writing files so that a failure leaves the existing ones whole."""

from __future__ import annotations

import errno
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsProcessingUtils

from ...core.errors import InputError, Problem
from ...core.i18n import tr


def write_error(path: Path, cause: object) -> InputError:
    """The error for a file that could not be written."""
    if cause == os.strerror(errno.ENOSPC):
        return InputError(Problem(tr("The disk is full. Free some space, and try again."), str(path)))
    message = tr(
        "The file cannot be written ({cause}). Close it in other programs, or choose another name.", cause=cause
    )
    return InputError(Problem(message, str(path)))


def make_folder(folder: Path) -> None:
    """Make a folder and its parents, unless they exist."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise write_error(folder, error.strerror) from error


def _new_folder(beside: Path) -> Path:
    """An empty folder beside a file, with the permissions of any other.

    On Windows, ``mkdtemp`` makes one that only its owner may read, and files moved out of it stay so (cpython#118486).
    Where it may not write, it tries again 2³¹ times (cpython#66305).
    """
    folder = beside.with_name(f".aplomb-{uuid.uuid4().hex[:12]}")
    try:
        folder.mkdir()
    except PermissionError as error:
        message = tr(
            "The file cannot be written ({cause}). Choose a folder that you may write in.", cause=error.strerror
        )
        raise InputError(Problem(message, str(beside))) from error
    except OSError as error:
        raise write_error(beside, os.strerror(error.errno) if error.errno else error) from error
    return folder


@contextmanager
def work_folder() -> Iterator[Path]:
    """An empty folder among QGIS's temporary files, which is removed afterwards."""
    folder = _new_folder(Path(QgsProcessingUtils.tempFolder(), "aplomb"))
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def staged(path: Path, outdated: Iterable[Path] = ()) -> Iterator[Path]:
    """Yields ``path``'s name in an empty folder. All that is written there then moves beside ``path``, or nothing does.

    The files in ``outdated``, which the new ones would contradict, are removed in the same step.
    """
    work = _new_folder(path)
    new, old = work / "new", work / "old"
    moves: list[tuple[Path, Path]] = []
    try:
        new.mkdir()
        old.mkdir()
        yield new / path.name
        written = sorted(new.iterdir())
        replaced = dict.fromkeys([*(path.parent / file.name for file in written), *outdated])
        # A single file is replaced in one step, which no crash can cut in two.
        plan = [(file, old / file.name) for file in replaced if file.is_file() and len(replaced) > 1]
        for source, target in plan + [(file, path.parent / file.name) for file in written]:
            os.replace(source, target)
            moves.append((source, target))
        moves.clear()
    except OSError as error:
        raise write_error(path, error.strerror) from error
    finally:
        # If putting a file back fails too, the error leaves here and the folder keeps the old files.
        for source, target in reversed(moves):
            os.replace(target, source)
        shutil.rmtree(work, ignore_errors=True)


def write_bytes(path: Path, content: bytes) -> None:
    """Write one file."""
    with staged(path) as temporary:
        temporary.write_bytes(content)
