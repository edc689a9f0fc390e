# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith muxbyname
description: Join the reads of many files into one, each named after its file.
input:
  - reads: 'Reads, as FASTQ: one file, or the two files of mates in order.'
output:
  - report: Report, as JSON.
params:
  - extra: Further options, such as .
notes: readsmith-muxbyname must be on PATH. The conda environment holds only Node.
