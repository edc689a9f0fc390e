# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith testformat
description: Report the format, composition and quality of a file of reads.
input:
  - reads: 'Reads, as FASTQ, FASTA, SAM or BAM: one file, or the two files of mates in order.'
output:
  - summary: Summary, as text.
  - qhist: Bases by quality, as TSV. Optional.
  - ihist: Pairs by insert size, as TSV. Optional.
  - lhist: Reads by length, as TSV. Optional.
  - bhist: Bases by position, as TSV. Optional.
  - gchist: Reads by GC content, as TSV. Optional.
  - khist: 31-mers by depth, as TSV. Optional.
  - zmwhist: ZMWs by number of reads, as TSV. Optional.
  - barcodes: Barcodes, as TSV. Optional.
  - junk: Titles of junk reads, as text. Optional.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --full, --interleaved, --qin, --merge, --sketch, --trim,
      --barcodelist, --edist, --bhistlen.
notes: readsmith-testformat must be on PATH. The conda environment holds only Node.
