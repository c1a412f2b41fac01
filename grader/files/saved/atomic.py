"""Replaces files whole or not at all."""

import contextlib
import os
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from grader.files.errors import FileError

Content = bytes | Iterable[str]
UNFINISHED = ".unfinished"


def write_files(files: Mapping[Path, Content]) -> None:
    """All are on the disk in full before the first takes its place, so a full disk changes none."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            staged[path] = path.with_name(f".{path.name}.{os.getpid()}{UNFINISHED}")
            _stage(staged[path], content)
            if path.is_file():
                shutil.copymode(path, staged[path])
        for path, ready in staged.items():
            os.replace(ready, path)
    except OSError as error:
        cause = f"cannot be written: {error.strerror or error}. It is as it was before"
        raise FileError(path, cause) from None
    finally:
        for ready in staged.values():
            with contextlib.suppress(OSError):
                ready.unlink()
    for folder in {path.parent for path in files}:
        _sync_folder(folder)


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Makes two people who change one folder take turns, where the system can lock a folder."""
    with contextlib.ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with contextlib.suppress(OSError):
                handle = os.open(folder, os.O_RDONLY)
                stack.callback(os.close, handle)
                fcntl.flock(handle, fcntl.LOCK_EX)
                # With the lock held, these can only be left from a process that was killed.
                for leftover in folder.glob(f".*{UNFINISHED}"):
                    leftover.unlink()
        yield


def _stage(path: Path, content: Content) -> None:
    with open(path, "wb") as stream:
        if isinstance(content, bytes):
            stream.write(content)
        else:
            stream.writelines(piece.encode("utf-8", "backslashreplace") for piece in content)
        stream.flush()
        os.fsync(stream.fileno())


def _sync_folder(folder: Path) -> None:
    # Windows and some network drives cannot sync a folder. The rename has happened anyway.
    with contextlib.suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
