# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
"""Split reads into a file for each sample, by their names or barcodes."""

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


def folder_flags(name, flags, ending, reads):
    """Makes the folder, and gives a pattern in it for each file of reads."""
    folder = snakemake.output.get(name)
    if not isinstance(folder, str):
        raise ValueError(f"expected one directory named '{name}' in the rule")
    os.makedirs(folder, exist_ok=True)
    is_paired = not isinstance(reads, str) and len(reads) == 2
    words = []
    for flag, mate in zip(flags, ["_1", "_2"] if is_paired else [""]):
        # A "%" stands for the sample, in a folder's name too.
        words += [flag, os.path.join(".", folder.replace("%", "%%"), f"%{mate}.{ending}")]
    return words


files = shlex.join([
    *file_flags(snakemake.input, "reads", ["--in", "--in2"]),
    *file_flags(snakemake.input, "samplesheet", ["--samplesheet"], optional=True),
    *file_flags(snakemake.input, "names_file", ["--names"], optional=True),
    *file_flags(snakemake.input, "i1", ["--i1"], optional=True),
    *file_flags(snakemake.input, "i2", ["--i2"], optional=True),
    *file_flags(snakemake.input, "index_sets", ["--index-sets"], optional=True),
    *folder_flags("samples", ["--out", "--out2"], snakemake.params.get("ending", "fastq.gz"), snakemake.input.get("reads", [])),
    *file_flags(snakemake.output, "unmatched", ["--outu", "--outu2"], expands_marks=True),
    *file_flags(snakemake.output, "stats", ["--stats"]),
    *file_flags(snakemake.output, "multiqc", ["--multiqc"], optional=True),
    *file_flags(snakemake.output, "report", ["--report"], optional=True),
])
extra = snakemake.params.get("extra", "")
log = f"2> {shlex.quote(str(snakemake.log[0]))}" if snakemake.log else ""

shell("readsmith-demuxbyname {files} --keep-empty --threads {snakemake.threads} {extra} {log}")
