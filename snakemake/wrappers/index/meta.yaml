# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith index
description: Index a gzipped FASTQ file, so that any of its reads can be had at once.
input:
  - reads: 'Reads, as FASTQ: one file, or the two files of mates in order.'
output:
  - index: 'Index, as FQI: one file, or the two files of mates in order.'
  - report: Report, as JSON. Optional.
params:
  - extra: Further options, such as --byte-distance.
notes: readsmith-index must be on PATH. The conda environment holds only Node.
