"""Writes the report's files, and removes those that an earlier report left."""

import json
import re
import zlib
from html import unescape
from pathlib import Path

from .page import Page

# The CRC-32 of each file that the last report wrote. `tacet run --overwrite` reads it too.
_LIST = ".files.json"
_TABLES = {"probes": ("levels", "spectrum", "third_octaves"),
           "forces": ("forces", "force_spectrum")}


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(path.name + ".part")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _unlisted_names(folder: Path) -> set[str]:
    """The files of a report that kept no list: the run's tables, and the sounds on its page."""
    if not (folder / "report.html").is_file():
        return set()
    page = (folder / "report.html").read_text(encoding="utf-8", errors="replace")
    sounds = re.findall(r"<p>Probe \d+ is saved as report/([^<]*\.wav); its full scale", page)
    return {*(unescape(name) for name in sounds),
            *(f"{table}_{series.name}" for kind, tables in _TABLES.items() for table in tables
              for series in (folder / kind).glob("*.csv"))}


def _earlier_files(folder: Path) -> list[Path]:
    """What the last report wrote, and nobody has changed since."""
    files = [path for path in (folder / "report").glob("*")
             if path.is_file() and not path.is_symlink()]
    try:
        checksums = dict(json.loads((folder / "report" / _LIST).read_bytes()))
    except (OSError, TypeError, ValueError):
        names = _unlisted_names(folder)
        return [path for path in files if path.name in names]
    return [path for path in files
            if path.name in checksums and checksums[path.name] == zlib.crc32(path.read_bytes())]


def write_report(page: Page, folder: Path) -> None:
    for path in _earlier_files(folder):
        if path.name not in page.files:
            path.unlink()
    if page.files or (folder / "report").is_dir():
        (folder / "report").mkdir(exist_ok=True)
        for name, data in page.files.items():
            _replace(folder / "report" / name, data)
        checksums = {name: zlib.crc32(data) for name, data in page.files.items()}
        _replace(folder / "report" / _LIST, json.dumps(checksums, indent=1).encode())
    _replace(folder / "report.html", page.html().encode("utf-8", errors="replace"))
