"""The workflow's configuration and sheets, checked before any job starts."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from sheet import read_sheet, refuse
from snakemake.exceptions import WorkflowError
from snakemake.logging import logger

FILE_KEYS = ["input", "reads", "barcodes", "reference", "primers"]
# Those that demuxbyname knows.
I7_HEADINGS = [
    "index", "index1", "i7", "i7index", "index1i7", "indexi7", "i7sequence",
    "barcode", "barcode1", "barcodesequence", "indexsequence", "sequence", "key",
]
I5_HEADINGS = ["index2", "i5", "i5index", "index2i5", "indexi5", "i5sequence", "barcode2"]
WHOLE_NUMBER = ("[0-9]+", "a whole number")
NUMBER = (r"[0-9]+(\.[0-9]+)?", "a number")
VALUES = {
    "outdir": ("[^{}]+", "a path without braces"),
    "qin": ("[a-z0-9.+-]+", "a quality encoding"),
    "hdist": WHOLE_NUMBER,
    "trimq": NUMBER,
    "minlength": WHOLE_NUMBER,
    "aligner_args": ("(-.*)?", "options for minimap2"),
    "border": WHOLE_NUMBER,
    # At 0 nothing is masked, and a sample without reads would get the reference as its genome.
    "mincov": ("[1-9][0-9]*", "a whole number from 1"),
    "maf": (r"0|0?\.[0-9]+|1(\.0+)?", "a number from 0 to 1"),
    "minedist": NUMBER,
    "minedistmax": WHOLE_NUMBER,
}


@dataclass
class Inputs:
    reference: Path
    primers: Path | None
    barcodes: Path | None
    # The one or two files of each lane, or of the multiplexed run as "run".
    reads: dict[str, list[Path]]
    # The names of each sample's lanes. A sample of a multiplexed run has one, named as itself.
    lanes: dict[str, list[str]]


def checked_inputs(config, basedir):
    check_values(config)
    files = {key: config[key] for key in FILE_KEYS if config[key] not in (None, "")}
    if not files:
        logger.warning("No files were given, so the bundled run is analysed")
        files = {key: [Path(basedir, path) for path in as_list(paths)] for key, paths in config["example"].items()}
    if files.keys() & {"input", "reads", "barcodes"} not in ({"input"}, {"reads", "barcodes"}):
        raise WorkflowError("Give 'input' with a sheet of FASTQ files, or else 'reads' with 'barcodes'")
    if "reference" not in files:
        raise WorkflowError("Give the reference, as FASTA, with 'reference'")
    if "primers" not in files:
        logger.warning("No primers were given. In amplicon reads, the bases of primers hide variants")
    paths = {key: existing_files(key, value) for key, value in files.items()}
    sheet, barcodes, reference, primers = (paths.get(key, [None])[0] for key in FILE_KEYS if key != "reads")
    if sheet:
        return Inputs(reference, primers, None, *lanes_in(sheet))
    return Inputs(reference, primers, barcodes, {"run": paths["reads"]}, {name: [name] for name in samples_in(barcodes)})


def check_values(config):
    known = [*FILE_KEYS, *VALUES]
    for key in config:
        if key not in (*known, "example"):
            raise WorkflowError(f"expected settings among {', '.join(known)}, found '{key}'")
    for key, (pattern, kind) in VALUES.items():
        if config[key] is None or not re.fullmatch(pattern, str(config[key])):
            raise WorkflowError(f"{key}: expected {kind}, found '{config[key]}'")


def as_list(value):
    return value if isinstance(value, list) else [value]


def existing_files(key, value):
    paths = [Path(os.path.normpath(str(path))) for path in as_list(value)]
    counts, expected = ((1, 2), "one file or two mates") if key == "reads" else ((1,), "one file")
    if len(paths) not in counts:
        raise WorkflowError(f"{key}: expected {expected}, found {len(paths)}")
    for path in paths:
        if not path.is_file():
            raise WorkflowError(f"{key}: there is no file {path}")
    if len(paths) == 2 and paths[0].samefile(paths[1]):
        raise WorkflowError(f"{key}: expected two mates, found {paths[0]} twice")
    return paths


def lanes_in(sheet):
    """Gives `reads` and `lanes`, as Inputs has them."""
    rows = read_sheet(sheet, {"fastq_1": ["fastq1", "fastq", "r1", "read1"]}, {"fastq_2": ["fastq2", "r2", "read2"]})
    reads, lanes, lines_of_files = {}, {}, {}
    for row in rows:
        line = row["line"]
        # Under a mistyped heading, half of the reads would be left out.
        for cell in row["others"]:
            if re.fullmatch(r"(?i).*\.f(ast)?q(\.\w+)?", cell):
                refuse(sheet, line, f"expected reads only under fastq_1 and fastq_2, found '{cell}' in another column")
        # A relative path starts from the sheet's folder.
        paths = [sheet.parent / cell for cell in (row["fastq_1"], row["fastq_2"]) if cell]
        for path in paths:
            if not path.is_file():
                refuse(sheet, line, f"there is no file {path}")
            if earlier := lines_of_files.get(path.resolve()):
                refuse(sheet, line, f"{path} is also on line {earlier}, so its reads would count twice")
            lines_of_files[path.resolve()] = line
        own = lanes.setdefault(row["sample"], [])
        own.append(f"{row['sample']}.{len(own) + 1}")
        reads[own[-1]] = paths
    return reads, lanes


def samples_in(sheet):
    """demuxbyname reads the sheet itself. The faults here would stop it only after the whole run was converted."""
    samples_of_barcodes = {}
    for row in read_sheet(sheet, {"index": I7_HEADINGS}, {"index2": I5_HEADINGS}):
        barcode = "+".join(filter(None, [row["index"], row["index2"]])).upper().replace("-", "+")
        if not re.fullmatch(r"[ACGTN]+(\+[ACGTN]+)?", barcode):
            refuse(sheet, row["line"], f"expected a barcode of A, C, G, T and N, found '{barcode}'")
        owner = samples_of_barcodes.setdefault(barcode, row["sample"])
        if owner != row["sample"]:
            refuse(sheet, row["line"], f"'{row['sample']}' has the barcode of '{owner}', {barcode}")
    return samples_of_barcodes.values()
