# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
"""Apply one sample's variants to a reference, and mask what its reads do not show."""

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
    *file_flags(snakemake.input, "variants", ["--vcf"]),
    *file_flags(snakemake.input, "basecov", ["--basecov"], optional=True),
    *file_flags(snakemake.input, "reference", ["--in"]),
    *file_flags(snakemake.input, "alignments", ["--alignments"], optional=True),
    *file_flags(snakemake.input, "primers", ["--primers"], optional=True),
    *file_flags(snakemake.output, "consensus", ["--out"]),
    *file_flags(snakemake.output, "report", ["--report"], optional=True),
])
extra = snakemake.params.get("extra", "")
log = f"2> {shlex.quote(str(snakemake.log[0]))}" if snakemake.log else ""

shell("readsmith-consensus {files} --threads {snakemake.threads} {extra} {log}")
