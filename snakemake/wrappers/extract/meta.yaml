# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith extract
description: Take ranges or segments of reads from an indexed FASTQ file.
input:
  - reads: 'Reads, as FASTQ: one file, or the two files of mates in order.'
  - index: 'Index, as FQI: one for each file of the first input, in order.'
output:
  - reads: 'Extracted reads, as FASTQ: one file, or the two files of mates in order.'
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --start, --count, --ranges, --segment, --segments, --interleaved,
      --check-names.
notes: readsmith-extract must be on PATH. The conda environment holds only Node.
