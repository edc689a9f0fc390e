"""Reads a sheet of samples as people type it, or save it from a spreadsheet, by the rules of nextflow/batch/sheet.nf."""

import csv
import re
from itertools import takewhile, zip_longest

from snakemake.exceptions import WorkflowError

SAMPLE_HEADINGS = ["sampleid", "samplename", "sample", "name", "id"]
LARGEST_BYTES = 16 * 1024 * 1024


def read_sheet(sheet, required, optional):
    """Gives a dict for each row, with `line`, `sample`, the columns, and the `others` of its cells.

    `required` and `optional` list each column's headings, in lower case and without punctuation.
    """
    needed = {"sample": SAMPLE_HEADINGS, **required}
    lines = re.split("\r\n|\r|\n", text_of(sheet))
    header_line, separator, headings = find_header(sheet, lines, needed)
    places = {column: place_of(names, headings) for column, names in {**needed, **optional}.items()}
    # In Illumina's sheets, a line such as [Cloud_Data] starts the next section.
    body = takewhile(lambda text: not re.fullmatch(r"\s*\[\w+\][\s,;]*", text), lines[header_line:])
    rows = []
    for line, text in enumerate(body, header_line + 1):
        cells = cells_of(text, separator)
        if cells is None:
            refuse(sheet, line, "expected quotation marks around a whole cell")
        if not any(cells) or cells[0].startswith("#") and not any(cells[1:]):
            continue
        for cell, heading in zip_longest(cells, headings):
            if cell and not heading:
                refuse(sheet, line, f"'{cell}' is in a column without a heading")
        filled = {place: cell for place, cell in enumerate(cells) if cell}
        row = {column: filled.pop(place, "") for column, place in places.items()}
        for column in needed:
            if not row[column]:
                refuse(sheet, line, f"expected a value for {column}")
        rows.append({**row, "line": line, "others": list(filled.values())})
    if not rows:
        raise WorkflowError(f"{sheet}: expected samples below the headings, found none")
    check_names(sheet, rows)
    return rows


def refuse(sheet, line, problem):
    raise WorkflowError(f"{sheet}: line {line}: {problem}")


def text_of(sheet):
    if sheet.stat().st_size > LARGEST_BYTES:
        raise WorkflowError(f"{sheet}: expected a sheet of at most 16 MiB")
    data = sheet.read_bytes()
    encoding = "utf-8"
    if data[:2] == b"\xff\xfe" or data[1:2] == b"\0":
        encoding = "utf-16-le"
    elif data[:2] == b"\xfe\xff" or data[:1] == b"\0":
        encoding = "utf-16-be"
    return data.decode(encoding, errors="replace").replace("\ufeff", "").replace("\xa0", " ")


def find_header(sheet, lines, needed):
    for line, text in enumerate(lines, 1):
        for separator in "\t,;":
            headings = [re.sub("[^a-z0-9]", "", cell.lower()) for cell in cells_of(text, separator) or []]
            if all(place_of(names, headings) is not None for names in needed.values()):
                return line, separator, headings
    raise WorkflowError(f"{sheet}: expected a row with the headings {' and '.join(needed)}, found none")


def place_of(names, headings):
    return next((headings.index(name) for name in names if name in headings), None)


def cells_of(text, separator):
    """None if a quotation mark is out of place (RFC 4180)."""
    # The csv module passes over spaces before a quoted cell, but not after it.
    text = re.sub(f'" +(?={separator}|$)', '"', text)
    try:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return None
    return [cell.strip() for cell in cells]


def check_names(sheet, rows):
    """Names become file names, VCF columns and, with _ for a space, the names of sequences."""
    spellings = {}
    for row in rows:
        name = row["sample"]
        if not re.fullmatch("[A-Za-z0-9][A-Za-z0-9 ._+-]{0,199}", name):
            expected = "a sample name of letters and digits, and after the first also spaces and . _ + -"
            refuse(sheet, row["line"], f"expected {expected}, found '{name}'")
        first = spellings.setdefault(name.lower().replace(" ", "_"), name)
        if first != name:
            refuse(sheet, row["line"], f"'{name}' and '{first}' differ only in case, or in _ for a space")
