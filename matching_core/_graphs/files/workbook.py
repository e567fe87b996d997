"""An Excel workbook: one of its sheets, as openpyxl reads it, becomes the text of a table."""

import io
import warnings
from contextlib import closing
from itertools import islice
from typing import Any

from matching_core._graphs.files import limits
from matching_core._graphs.files.column_names import known_ends
from matching_core._graphs.files.draft import choose
from matching_core._graphs.files.problems import Unreadable, show
from matching_core._graphs.files.rows import as_csv, filled

_MOST_ROWS = 1 << 20


def sheet_text(data: bytes, index: int | None, notes: list[str]) -> tuple[str, str | None]:
    """Return a sheet, by default the one headed like edges, and the delimiter of its text."""
    sheets = _sheets(data)
    if not sheets:
        raise Unreadable("the workbook is empty")
    if index is None:
        headed = (any(map(known_ends, rows[:20])) for rows in sheets.values())
        index = next((k for k, is_edges in enumerate(headed) if is_edges), 0)
        if len(sheets) > 1:
            listed = ", ".join(f"{k} is {show(title)}" for k, title in enumerate(sheets))
            notes.append(f"read the sheet {show(list(sheets)[index])} (index= chooses: {listed})")
    rows = choose(list(sheets.values()), index, notes)
    width = max(map(len, rows))
    if width == 1:  # text that was pasted into the first column
        return "".join("".join(row) + "\n" for row in rows), None
    if width * sum(map(bool, rows)) > limits.MAX_EDGES:
        raise Unreadable(f"the sheet spans more than the limit of {limits.MAX_EDGES:,} cells")
    return as_csv(row and row + [""] * (width - len(row)) for row in rows), ","


def _sheets(data: bytes) -> dict[str, list[list[str]]]:
    """Return the rows of each sheet that has any. A formula gives the value that was saved."""
    from openpyxl import load_workbook

    sheets = {}
    try:
        with (
            warnings.catch_warnings(action="ignore"),  # about styles and extensions
            closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book,
        ):
            worksheets: list[Any] = book.worksheets
            for sheet in worksheets:
                sheet.reset_dimensions()  # Some programs declare a wrong size.
                rows = (list(map(_text, row)) for row in islice(sheet.values, _MOST_ROWS))
                sheets[sheet.title] = [row[: filled(row)] for row in rows]
    except MemoryError:
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile and its XML parser raise.
        raise Unreadable(f"the workbook is damaged ({error}). Save it again, or as CSV") from None
    return {title: rows for title, rows in sheets.items() if any(rows)}


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()
