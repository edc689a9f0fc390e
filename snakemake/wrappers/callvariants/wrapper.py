# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
"""Call SNPs, insertions and deletions from alignments, at any ploidy."""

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


def file_list_flags(name, flag, labels_name, label_flag, optional=False, cohort_flag=None):
    """Repeats the flags for each of the rule's files of that name, and for each label."""
    paths = as_list(snakemake.input.get(name, []))
    labels = as_list(snakemake.params.get(labels_name, []))
    if not (paths or optional):
        raise ValueError(f"expected one or more files named '{name}' in the rule, found 0")
    if len(labels) not in (0, len(paths)):
        raise ValueError(f"expected {len(paths)} {labels_name}, one for each file of '{name}', found {len(labels)}")
    words = [f"{flag}={os.path.join('.', path)}" for path in paths]
    if cohort_flag and "sample" in snakemake.params.keys():
        if labels:
            raise ValueError(f"expected 'sample' or '{labels_name}' among the rule's params, found both")
        labels = [snakemake.params.sample] * len(paths)
    elif cohort_flag and labels:
        words.append(cohort_flag)
    return words + [f"{label_flag}={label}" for label in labels]


def as_list(values):
    return [values] if isinstance(values, (str, int)) else list(values)


files = shlex.join([
    *file_list_flags("alignments", "--in", "labels", "--sample", cohort_flag="--multisample"),
    *file_flags(snakemake.input, "reference", ["--ref"]),
    *file_flags(snakemake.input, "primers", ["--primers"], optional=True),
    *file_flags(snakemake.input, "forced", ["--vcfin"], optional=True),
    *file_flags(snakemake.output, "vcf", ["--vcf"]),
    *file_flags(snakemake.output, "shist", ["--shist"], optional=True),
    *file_flags(snakemake.output, "zhist", ["--zhist"], optional=True),
    *file_flags(snakemake.output, "qhist", ["--qhist"], optional=True),
    *file_flags(snakemake.output, "report", ["--report"], optional=True),
])
extra = snakemake.params.get("extra", "")
log = f"2> {shlex.quote(str(snakemake.log[0]))}" if snakemake.log else ""

shell("readsmith-callvariants {files} --threads {snakemake.threads} {extra} {log}")
