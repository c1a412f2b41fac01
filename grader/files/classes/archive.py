"""The files in a folder or a zip. Nothing is ever unpacked to disk."""

import io
import os
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from grader.files.classes.limits import MAX_FILES, MAX_ZIP_BYTES
from grader.files.errors import FileError
from grader.files.text import MEGABYTE, read_bytes, too_large

ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)
_LITTER = {"__macosx", "thumbs.db", "desktop.ini"}
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800


@dataclass(frozen=True, slots=True)
class Entry:
    path: PurePosixPath
    #: Takes the most bytes to allow, and raises FileError.
    read: Callable[[int], bytes]


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_zip(data: bytes, file: str, limit: int = MAX_ZIP_BYTES) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except ZIP_FAULTS:
        raise FileError(file, "the file is damaged or cut short; download it again") from None
    members = archive.infolist()
    _check_count(len(members), file)
    # zipfile reads no further than the size that an entry states, so this sum can be trusted.
    if sum(member.file_size for member in members) > limit:
        raise FileError(file, f"unpacked, it is larger than the limit of {limit // MEGABYTE} MB")
    if any(member.flag_bits & _ENCRYPTED for member in members):
        raise FileError(file, "the zip has a password; unpack it and give the folder")
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise FileError(file, "the zip uses an unusual compression; unpack it and give the folder")
    return archive


def zip_entries(data: bytes, file: str) -> list[Entry]:
    archive = open_zip(data, file)
    entries = [
        Entry(_member_path(member), partial(_read_member, archive, member))
        for member in archive.infolist()
        if not member.filename.endswith(("/", "\\"))
    ]
    return _tidy(entries)


def folder_entries(folder: Path) -> list[Entry]:
    def refuse(error: OSError) -> None:
        raise FileError(error.filename, f"cannot be read: {error.strerror}")

    entries: list[Entry] = []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not _is_litter(name)]
        links = [name for name in folders if Path(parent, name).is_symlink()]
        for path in (Path(parent, name) for name in names + links):
            inside = os.fsencode(path.relative_to(folder).as_posix()).decode("utf-8", "replace")
            entries.append(Entry(PurePosixPath(inside), partial(_read_file, path)))
        _check_count(len(entries), str(folder))
    return _tidy(entries)


def _check_count(count: int, file: str) -> None:
    if count > MAX_FILES:
        raise FileError(file, f"it holds more than the limit of {MAX_FILES:,} files")


def _tidy(entries: list[Entry]) -> list[Entry]:
    kept = (e for e in entries if e.path.parts and not any(map(_is_litter, e.path.parts)))
    return sorted(kept, key=lambda entry: entry.path.parts)


def _is_litter(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _LITTER


def _member_path(member: zipfile.ZipInfo) -> PurePosixPath:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        # Many programs write UTF-8 names without saying so.
        as_utf8 = name.encode("cp437", "replace").decode("utf-8", "replace")
        name = name if "\ufffd" in as_utf8 else as_utf8
    return PurePosixPath(*(step for step in name.replace("\\", "/").split("/") if step.strip(".")))


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int) -> bytes:
    if member.file_size > limit:
        raise too_large(member.filename, limit)
    try:
        with archive.open(member) as stream:
            return stream.read(limit)
    except ZIP_FAULTS:
        raise FileError(member.filename, "it is damaged in the zip") from None


def _read_file(path: Path, limit: int) -> bytes:
    # A link among students' files could lead to the key, or to another student's answers.
    if path.is_symlink() or not path.is_file():
        raise FileError(path, "it is a link or a device, not an ordinary file")
    return read_bytes(path, limit)
