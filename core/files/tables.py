"""The one reader of users' tables: delimited text or a workbook, as columns of text under a header."""

import csv
import io
import itertools
import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow
import pyarrow.compute

from ..errors import InputError
from ..i18n import _
from ..units import Floats, Ints
from .comments import MARKS, is_comment, is_value
from .headings import plain as plain
from .headings import split_heading as split_heading
from .headings import squeezed as squeezed
from .headings import units_in, with_units
from .source import Source
from .workbook import sheets

HEADER_SEARCH_ROWS = 60
MAX_COLUMNS = 500
_CHUNK_ROWS = 500  # few enough for the garbage collector to pass over quickly
_SAMPLE_ROWS = 2000
_QUOTED_LENGTH = 60
_BLANKS = ["", "-", "--", "---", "/", "na", "n/a", "#n/a", "nan", "null", "none", "mm", "결측"]
_PLAIN_NUMBER = re.compile(r"(-?[0-9]{1,15}(\.[0-9]{1,2}|\.[0-9]{4,15})?)?")  # three decimals may be thousands

Row = tuple[int, Sequence[str]]  # line number, cells
Score = Callable[[Sequence[str]], int]
Widen = Callable[[Sequence[str], Sequence[str]], Sequence[str]]


@dataclass(frozen=True)
class Table:
    """A user's table as text under its header, with the line of each row for messages."""

    source: Source
    header: list[str]
    cells: pd.DataFrame  # trimmed text; columns are numbered
    lines: Ints  # of each row in the file
    preamble: list[Sequence[str]]  # the rows above the header
    separator: str
    #: The line and the start of each row that is not in `cells`, other than a blank row, a title and the row of units.
    skipped: tuple[tuple[int, str], ...] = ()
    #: By its line, the number of cells in each row of text that has fewer than the header. Any of them may be missing.
    short: Mapping[int, int] = field(default_factory=dict)
    #: The lines that were left out for having more values than the header, where the reader is lenient.
    too_long: tuple[int, ...] = ()

    def __len__(self) -> int:
        return len(self.cells)

    def numbers(self, column: int, unit: str = "") -> tuple[Floats, np.ndarray]:
        """A column's values, NaN where there is none, and which cells hold something that is no number.

        A cell may repeat the column's `unit`.
        """
        codes, texts = pd.factorize(self.cells[column])
        if all(map(_PLAIN_NUMBER.fullmatch, distinct := texts.tolist())):  # the usual case, which needs no cleaning
            return np.array([text or "nan" for text in distinct], dtype=float)[codes], np.zeros(len(codes), dtype=bool)
        texts = pd.Series(texts, dtype=object).str.normalize("NFKC").str.replace("[−–]", "-", regex=True)
        blank = texts.str.lower().isin(_BLANKS).to_numpy()
        texts = texts.str.lower().str.removesuffix(unit).str.removesuffix("°").str.strip()
        values = pd.to_numeric(self._with_decimal_points(texts, codes, column), errors="coerce").to_numpy(dtype=float)
        values = np.where(np.isfinite(values), values, np.nan)
        unreadable = np.isnan(values) & ~blank
        return values[codes], unreadable[codes]

    def required_numbers(self, column: int, unit: str = "") -> Floats:
        """A column's values, or InputError at the first cell that holds no number."""
        values = self.numbers(column, unit)[0]
        if np.isnan(values).any():
            row = int(np.isnan(values).argmax())
            raise self.cell_error(row, column, _("“{text}” under {column} is not a number."))
        return values

    def cell_error(self, row: int, column: int, cause: str) -> Exception:
        """An error to raise at a cell's line. `cause` may name the cell's {text} and its {column}."""
        text = cause.format(text=self.cells[column].iloc[row][:40], column=self.header[column])
        return self.source.error(text, int(self.lines[row]))

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """Those that some number in the first rows can only be read with."""
        cells = pd.Series(self.cells.head(_SAMPLE_ROWS).to_numpy().ravel(), dtype=object).drop_duplicates()
        return {
            mark
            for mark in ".,"
            if (cells.str.fullmatch(rf"[-+]?\d*[{mark}]\d+") & ~cells.str.fullmatch(_grouped(mark))).any()
        }

    def _with_decimal_points(self, texts: pd.Series, codes: Ints, column: int) -> pd.Series:
        """Settle for the whole column whether a comma or a point marks decimals or thousands."""
        texts = texts.str.replace(r"(?<=\d)[ '](?=\d{3})|^'", "", regex=True)
        commas, grouped = (
            texts.str.fullmatch(r"[-+]?[\d.]*,[\d,.]+(e[-+]?\d+)?"),
            texts.str.fullmatch(_grouped(",") + r"(\.\d+)?"),
        )
        dotted = texts.str.fullmatch(_grouped("."))
        if not commas.any() and not dotted.any():
            return texts
        if self._decimal_marks == {","}:
            return texts.where(~(commas | dotted), texts.str.replace(".", "").str.replace(",", "."))
        if (commas & ~grouped).any() or (self.separator == ";" and not self._decimal_marks):
            return texts.where(~commas, texts.str.replace(".", "").str.replace(",", "."))
        if commas.any() and self._decimal_marks != {"."}:
            row = int(commas.to_numpy()[codes].argmax())
            raise self.cell_error(
                row, column, _("the comma in “{text}” under {column} may mark decimals or thousands. Use a point.")
            )
        return texts.str.replace(",", "")


def _grouped(mark: str) -> str:
    return rf"[-+]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+"


def read_table(
    source: Source,
    score: Score,
    unpacked_limit: int,
    expected: str,
    alone: bool = False,
    widen: Widen | None = None,
    lenient: bool = False,
    sheet: Iterator[Row] | None = None,
) -> Table:
    """Find the header as the row that `score` likes best, under any separator or on any sheet.

    `expected` says, for the error, what the header should have named. Values above the header, and another sheet with
    as good a header, are listed in `skipped`; they are refused if the table must be `alone`. `widen` is given the
    header and the row under it, and may add headings that the file leaves out. `lenient` is as in `build_table`.
    With the rows of one `sheet`, only that is read.
    """
    best: tuple[int, str, list[Row], int, Iterator[Row]] | None = None
    too_wide: list[tuple[int, int, int]] = []  # the score of a row's first columns, their whole number, and its line
    searched_to_end, long_cell = True, None
    headers: list[tuple[int, int, Row]] = []  # the score, the reading's number and the row
    for number, (separator, rows) in enumerate([("", sheet)] if sheet else _readings(source, unpacked_limit), 1):
        try:
            head = list(itertools.islice(rows, HEADER_SEARCH_ROWS))
        except csv.Error as error:
            long_cell = error if _is_long_cell(error) else long_cell
            continue
        searched_to_end &= len(head) < HEADER_SEARCH_ROWS
        for index, (line, cells) in enumerate(head):
            points = score(cells[:MAX_COLUMNS])
            if len(cells) > MAX_COLUMNS:
                if points or separator != " ":  # a long line of words is no table
                    too_wide.append((points, len(cells), line))
            elif points:
                headers.append((points, number, (line, cells)))
                if points > (best[0] if best else 0):
                    best = (points, separator, head, index, rows)
    if too_wide:
        points, count, line = max(too_wide, key=lambda row: row[0])
        if best is None or (points > best[0] and not source.is_zip):  # another sheet may do
            cause = _("it has {count:,} columns, and the limit is {limit:,}.")
            raise source.error(cause.format(count=count, limit=MAX_COLUMNS), line)
    if best is None:
        if long_cell:
            raise source.error(_csv_cause(long_cell))
        cause = _("no header row names {expected}.").format(expected=expected)
        if not searched_to_end:
            cause += " " + _("The header must be within the first {limit} rows.").format(limit=HEADER_SEARCH_ROWS)
        raise source.error(cause)
    points, separator, head, index, rest = best
    preamble = [cells for _line, cells in head[:index]]
    header = head[index][1]
    if widen and head[index + 1 :]:
        header = widen(header, head[index + 1][1])
    try:
        body = itertools.chain(head[index + 1 :], rest)
        table = build_table(source, header, body, preamble, separator, units_row=True, lenient=lenient)
    except csv.Error as error:
        raise source.error(_csv_cause(error)) from error
    if not score(table.header):
        raise source.error(_("no header row names {expected}.").format(expected=expected))
    above = [_quoted(row, separator) for row in _values_above(table, head[:index], score)]
    sheet_headers = {number: row for each, number, row in headers if each == points and source.is_zip}
    if alone and above:
        raise source.error(_("these values stand above the header. Give one table a file."), above[0][0])
    if alone and len(sheet_headers) > 1:
        raise source.error(_("{count} of its sheets hold such a table. Keep one.").format(count=len(sheet_headers)))
    others = [
        (row[0], _("all of sheet {number}: {text}").format(number=number, text=_quoted(row, separator)[1]))
        for number, row in list(sheet_headers.items())[1:]
    ]
    return replace(table, skipped=(*above, *table.skipped, *others))


def _values_above(table: Table, rows: Sequence[Row], score: Score) -> Iterator[Row]:
    """The rows above the header that are no title: those of an earlier table, and those shaped like its own."""

    def shape(cells: Iterable[str]) -> list[str]:
        return [re.sub(r"[-+]?\d+(?:[.,]\d+)?", "0", cell.strip()) if is_value(cell) else "" for cell in cells]

    own, in_table = shape(table.cells.iloc[0]), False
    for line, cells in rows:
        values, marked = sum(map(is_value, cells)), cells[0].startswith(MARKS)
        if score(cells[:MAX_COLUMNS]):
            in_table = not marked and sum(bool(cell.strip()) for cell in cells) > 1
        elif values > 1 and not marked and ((in_table and 2 * values >= len(cells)) or shape(cells) == own):
            yield line, cells


def _quoted(row: Row, separator: str) -> tuple[int, str]:
    joint = separator if separator in (",", ";", "|") else " "
    return row[0], joint.join(row[1]).strip().rstrip(joint)[:_QUOTED_LENGTH]


def _is_long_cell(error: csv.Error) -> bool:
    return "field limit" in str(error)


def _csv_cause(error: csv.Error) -> str:
    if _is_long_cell(error):
        cause = _("a cell is longer than the limit of {limit:,} characters, or a quotation mark is never closed.")
        return cause.format(limit=csv.field_size_limit())
    return _("a quotation mark is opened and never closed.")


def build_table(
    source: Source,
    header: Sequence[str],
    rows: Iterable[Row],
    preamble: Iterable[Sequence[str]] = (),
    separator: str = "",
    units_row: bool = False,
    lenient: bool = False,
) -> Table:
    """Gather rows under a header. Comments and repeats of the header are listed in `skipped`.

    With `units_row`, a row of units under the header goes into the headings. A row with too many values is refused,
    unless the reader is `lenient`.
    """
    bare = names = [name.strip() for name in header]
    width, chunks, lines = len(names), [], array("q")
    skipped: list[tuple[int, str]] = []
    short: dict[int, int] = {}
    too_long = []
    remaining, under_header = iter(rows), units_row
    while batch := list(itertools.islice(remaining, _CHUNK_ROWS)):
        kept: list[str] = []
        for line, cells in batch:
            if under_header and (units := _units_of(cells, header, separator)) is not None:
                under_header = False
                names = _headings(source, line, names if lines else bare, units, repeated=bool(lines))
                if lines:
                    skipped.append(_quoted((line, cells), separator))
                continue
            if cells == header or (cells[0].startswith(MARKS) and is_comment(cells, header, separator)):
                if separator and any("\n" in cell for cell in cells) and cells != header:
                    raise _swallowed(source, line - "".join(cells).count("\n"))
                under_header |= units_row and cells == header
                skipped.append(_quoted((line, cells), separator))
                continue
            under_header = False
            if cells[0] == header[0] != "":
                raise source.error(_("a second table, with other headings, starts here. Give one table a file."), line)
            if len(cells) != width:
                if "".join(cells[width:]).strip():
                    if lenient:
                        too_long.append(line)
                        continue
                    cause = _("{found} values stand under {width} headings.")
                    raise source.error(cause.format(found=len(cells), width=width), line)
                if separator and len(cells) < width:
                    short[line] = len(cells)
                cells = [*cells[:width], *[""] * (width - len(cells))]
            kept += cells
            lines.append(line)
        chunks.append(pyarrow.compute.utf8_trim_whitespace(pyarrow.array(kept, pyarrow.string())))
    if not lines:
        raise source.error(_("there are no rows under the header."))
    everything = pyarrow.concat_arrays(chunks)
    if separator:
        _require_separate_rows(source, everything, np.array(lines), width, separator)
    columns = (everything.take(np.arange(column, len(everything), width)) for column in range(width))
    cells_by_column = pd.DataFrame(dict(enumerate(map(pd.arrays.ArrowStringArray, columns))))
    return Table(
        source,
        names,
        cells_by_column,
        np.array(lines),
        list(preamble),
        separator,
        tuple(skipped),
        short,
        tuple(too_long),
    )


def _units_of(cells: Sequence[str], header: Sequence[str], separator: str) -> list[str] | None:
    """As `units_in`, where prose is no row of units. NDBC's row adds nothing: its format fixes the units."""
    if cells == header:
        return None
    if not cells[0].startswith(MARKS):
        return units_in(cells)
    if re.match(r"#\s*yr\s*mo", "".join(cells[:3]), re.IGNORECASE):
        return []
    is_prose = separator == " " or len(cells) != len(header) or " " in cells[0].lstrip("# ") or not any(cells[1:])
    return None if is_prose else units_in(cells)


def _headings(source: Source, line: int, names: list[str], units: list[str], repeated: bool) -> list[str]:
    """`names` with their units. A `repeated` header's units must agree with the first one's."""
    try:
        headings = with_units(names, units)
    except InputError as error:
        raise source.error(str(error), line) from error
    if repeated and headings != names:
        raise source.error(_("a second table, with other headings, starts here. Give one table a file."), line)
    return headings


def _require_separate_rows(source: Source, cells: pyarrow.Array, lines: Ints, width: int, separator: str) -> None:
    """Two stray quotation marks make one cell of all the rows between them."""
    if b"\n" not in cells.buffers()[2].to_pybytes():  # far quicker than a search of each cell
        return
    broken = pyarrow.compute.match_substring(cells, "\n").to_numpy(zero_copy_only=False)
    for index in np.flatnonzero(broken):
        text = cells[index].as_py()
        if text.count(separator) >= width - 1 and sum(map(is_value, re.split(f"[\n{separator}]", text))) > 1:
            raise _swallowed(source, int(lines[index // width]) - text.count("\n"))


def _swallowed(source: Source, line: int) -> InputError:
    return source.error(_("a quotation mark opens here and runs over the rows that follow. Remove it."), line)


def _readings(source: Source, unpacked_limit: int) -> Iterator[tuple[str, Iterator[Row]]]:
    """Each way to cut the file into rows: a sheet, or a separator."""
    if source.is_zip:
        for sheet in sheets(source, unpacked_limit):
            yield "", filled(sheet)
        return
    text = source.text()
    for separator in ",;\t|":
        if separator in text[:100_000]:
            yield separator, filled(delimited(text, separator))
    yield " ", filled((number, line.split()) for number, line in enumerate(lines_of(text), 1))


def lines_of(text: str) -> Iterator[str]:
    """The lines of a long text, without a second copy of it."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + 1_000_000) + 1 or len(text)
        yield from io.StringIO(text[start:end])
        start = end


def delimited(text: str, separator: str) -> Iterator[Row]:
    """The rows of CSV text, each with its line number. Bad quoting raises `csv.Error` as they are read."""
    reader = csv.reader(lines_of(text), delimiter=separator, skipinitialspace=True, strict=True)
    return ((reader.line_num, cells) for cells in reader)


def filled(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows that are not blank."""
    return (row for row in rows if "".join(row[1]).strip())
