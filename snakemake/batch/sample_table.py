"""Writes what became of each sample's reads, from the JSON reports of its jobs."""

import json
import sys
from pathlib import Path

HEADINGS = ["sample", "status", "reads", "reads_after_trimming", "reads_aligned", "variants_applied", "bases_masked"]


def row_of(sample, paths):
    *lanes, pileup, genome = (json.loads(Path(path).read_text()) for path in paths)
    reads, trimmed = (sum(lane[side]["reads"] for lane in lanes) for side in ("input", "output"))
    status = status_of(reads, trimmed, pileup["mappedReads"], genome)
    if status != "ok":
        print(f"Sample '{sample}': {status}. Its genome is all N", file=sys.stderr)
    return [sample, status, reads, trimmed, pileup["mappedReads"], genome["applied"], genome["maskedBases"]]


def status_of(reads, trimmed, aligned, genome):
    if reads == 0:
        return "no reads"
    if trimmed == 0:
        return "no reads after trimming"
    if aligned == 0:
        return "no aligned reads"
    return "too few reads" if genome["maskedBases"] == genome["referenceBases"] else "ok"


reports = iter(snakemake.input)
rows = [row_of(sample, [next(reports) for _ in range(count)]) for sample, count in snakemake.params.report_counts.items()]
Path(snakemake.output[0]).write_text("".join("\t".join(map(str, row)) + "\n" for row in [HEADINGS, *rows]))
