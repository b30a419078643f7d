"""Who handed in which files, from a folder or a zip. Nothing that was handed in is written to.

A zip is unpacked in memory alone, so no name in it can lead to a file outside.
"""

import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

MAX_TOTAL = 1024 * 2**20  # bytes that one download may unpack to
_CANVAS = re.compile(r"(?P<name>[^_]+)_(?P<late>LATE_)?(?P<id>\d+)_\d{3,}_.+", re.IGNORECASE)
_MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_.*")


@dataclass(frozen=True)
class File:
    #: The path within the download; a zip inside it counts as a folder.
    path: PurePosixPath
    content: bytes
    #: "" if the path does not say.
    student: str = ""
    #: Moodle's number for the student, which tells namesakes apart within one assignment.
    number: str = ""
    late: bool = False

    @property
    def is_notebook(self) -> bool:
        json = self.content.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{")
        return self.path.suffix.lower() == ".ipynb" or (json and b'"cells"' in self.content)


def collect(source: Path, assignments: Collection[str]) -> list[File]:
    if not source.exists():
        raise ValueError(f"No submissions: {source} does not exist")
    found = dict(_Budget().files(source))
    paths = list(found)
    depth = _wrapping(paths, assignments)
    return [_owned(path, found[path], depth, assignments) for path in sorted(paths)]


class _Budget:
    def __init__(self) -> None:
        self._left = MAX_TOTAL

    def files(self, source: Path) -> Iterator[tuple[PurePosixPath, bytes]]:
        if source.is_file():
            if not zipfile.is_zipfile(source):
                raise ValueError(f"{source} is neither a folder nor a readable zip")
            yield from self._unpack(source, PurePosixPath())
            return
        for file in sorted(source.rglob("*")):
            path = PurePosixPath(file.relative_to(source).as_posix())
            if file.is_file() and not _is_clutter(path):
                self._spend(file.stat().st_size, path)
                yield from self._open(path, file.read_bytes())

    def _open(self, path: PurePosixPath, data: bytes) -> Iterator[tuple[PurePosixPath, bytes]]:
        nested = sum(part.lower().endswith(".zip") for part in path.parts)
        if path.suffix.lower() == ".zip" and nested < 3 and zipfile.is_zipfile(io.BytesIO(data)):
            yield from self._unpack(io.BytesIO(data), path)
        else:
            yield path, data

    def _unpack(
        self, file: Path | io.BytesIO, home: PurePosixPath
    ) -> Iterator[tuple[PurePosixPath, bytes]]:
        with zipfile.ZipFile(file) as archive:
            for member in archive.infolist():
                parts = [p for p in re.split(r"[/\\]", member.filename) if p not in ("", ".", "..")]
                path = home.joinpath(*parts)
                if member.is_dir() or _is_clutter(path):
                    continue
                self._spend(member.file_size, path)
                try:
                    with archive.open(member) as stream:
                        data = stream.read(member.file_size)
                except (zipfile.BadZipFile, RuntimeError, NotImplementedError, zlib.error):
                    data = b""  # damaged or locked: it is reported as unreadable
                yield from self._open(path, data)

    def _spend(self, size: int, path: PurePosixPath) -> None:
        self._left -= size
        if self._left < 0:
            raise ValueError(
                f"The submissions unpack to over the limit of {MAX_TOTAL >> 20} MB, at {path}; "
                "nothing was graded"
            )


def _is_clutter(path: PurePosixPath) -> bool:
    unwanted = "__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"
    return any(part.startswith(".") or part in unwanted for part in path.parts)


def _wrapping(paths: list[PurePosixPath], assignments: Collection[str]) -> int:
    """1 if everything is in one folder that itself holds the students' folders, and else 0."""
    inner = {path.parts[1] for path in paths if len(path.parts) > 2} - set(assignments)
    return int(len({path.parts[0] for path in paths}) == 1 and len(inner) > 1)


def _owned(path: PurePosixPath, content: bytes, depth: int, assignments: Collection[str]) -> File:
    parts = [unicodedata.normalize("NFC", part) for part in path.parts]
    for part in parts:
        if moodle := _MOODLE.fullmatch(part):
            return File(path, content, moodle["name"].strip(" ."), number=moodle["id"])
        if canvas := _CANVAS.fullmatch(part):
            student = f"{canvas['name']}_{canvas['id']}"
            return File(path, content, student, late=bool(canvas["late"]))
    for i, part in enumerate(parts):
        if i and part in assignments:
            return File(path, content, parts[i - 1].removesuffix(".zip"))
    folders = [part for part in parts[depth:-1] if part not in assignments]
    return File(path, content, folders[0].removesuffix(".zip") if folders else "")
