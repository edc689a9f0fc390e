# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
"""Measure the coverage of alignments, by contig, base, bin or region."""

import os
import shlex

from snakemake.shell import shell


def file_flags(files, name, flags, optional=False, expands_marks=False):
    """Pairs each of the rule's files of that name with its flag."""
    # files.get("index") would give a method where the rule has no such file.
    paths = dict(files.items()).get(name, [])
    paths = [paths] if isinstance(paths, str) else list(paths)
    if len(paths) > len(flags) or not (paths or optional):
        expected = "one file" if len(flags) == 1 else "one or two files"
        raise ValueError(f"expected {expected} named '{name}' in the rule, found {len(paths)}")
    words = []
    for flag, path in zip(flags, paths):
        folder, file = os.path.split(path)
        if expands_marks:
            # The tool expands "#" and "%" in this name unless they are doubled.
            file = file.replace("#", "##").replace("%", "%%")
        # With "./", a name such as "stdout.fastq" is a file like any other.
        words += [flag, os.path.join(folder or ".", file)]
    return words


files = shlex.join([
    *file_flags(snakemake.input, "alignments", ["--in"]),
    *file_flags(snakemake.input, "index", ["--index"], optional=True),
    *file_flags(snakemake.input, "reference", ["--ref"], optional=True),
    *file_flags(snakemake.input, "regions", ["--regions"], optional=True),
    *file_flags(snakemake.input, "genes", ["--fastaorf"], optional=True),
    *file_flags(snakemake.input, "primers", ["--primers"], optional=True),
    *file_flags(snakemake.output, "covstats", ["--out"], optional=True),
    *file_flags(snakemake.output, "hist", ["--hist"], optional=True),
    *file_flags(snakemake.output, "rpkm", ["--rpkm"], optional=True),
    *file_flags(snakemake.output, "basecov", ["--basecov"], optional=True),
    *file_flags(snakemake.output, "bedgraph", ["--bedgraph"], optional=True),
    *file_flags(snakemake.output, "bincov", ["--bincov"], optional=True),
    *file_flags(snakemake.output, "normcov", ["--normcov"], optional=True),
    *file_flags(snakemake.output, "normcovo", ["--normcovo"], optional=True),
    *file_flags(snakemake.output, "regioncov", ["--regioncov"], optional=True),
    *file_flags(snakemake.output, "outorf", ["--outorf"], optional=True),
    *file_flags(snakemake.output, "plot", ["--plot"], optional=True),
    *file_flags(snakemake.output, "report", ["--report"], optional=True),
])
extra = snakemake.params.get("extra", "")
log = f"2> {shlex.quote(str(snakemake.log[0]))}" if snakemake.log else ""

shell("readsmith-pileup {files} --threads {snakemake.threads} {extra} {log}")
