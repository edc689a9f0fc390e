# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
"""Convert, trim, filter and sample reads."""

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
    *file_flags(snakemake.input, "reads", ["--in", "--in2"]),
    *file_flags(snakemake.input, "reference", ["--ref"], optional=True),
    *file_flags(snakemake.output, "reads", ["--out", "--out2"], expands_marks=True),
    *file_flags(snakemake.output, "bhist", ["--bhist"], optional=True),
    *file_flags(snakemake.output, "qhist", ["--qhist"], optional=True),
    *file_flags(snakemake.output, "bqhist", ["--bqhist"], optional=True),
    *file_flags(snakemake.output, "qchist", ["--qchist"], optional=True),
    *file_flags(snakemake.output, "aqhist", ["--aqhist"], optional=True),
    *file_flags(snakemake.output, "lhist", ["--lhist"], optional=True),
    *file_flags(snakemake.output, "gchist", ["--gchist"], optional=True),
    *file_flags(snakemake.output, "ehist", ["--ehist"], optional=True),
    *file_flags(snakemake.output, "qahist", ["--qahist"], optional=True),
    *file_flags(snakemake.output, "indelhist", ["--indelhist"], optional=True),
    *file_flags(snakemake.output, "mhist", ["--mhist"], optional=True),
    *file_flags(snakemake.output, "ihist", ["--ihist"], optional=True),
    *file_flags(snakemake.output, "idhist", ["--idhist"], optional=True),
    *file_flags(snakemake.output, "report", ["--report"], optional=True),
])
extra = snakemake.params.get("extra", "")
log = f"2> {shlex.quote(str(snakemake.log[0]))}" if snakemake.log else ""

shell("readsmith-reformat {files} --threads {snakemake.threads} {extra} {log}")
