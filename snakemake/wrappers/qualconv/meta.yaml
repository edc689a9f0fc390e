# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith qualconv
description: Detect and convert the quality encoding of FASTQ files.
input:
  - reads: 'Reads, as FASTQ: one file, or the two files of mates in order.'
output:
  - reads: 'Converted reads, as FASTQ: one file, or the two files of mates in order.'
  - report: Report, as JSON. Optional.
params:
  - extra: Further options, such as --from, --to, --max-quality, --sample.
notes: readsmith-qualconv must be on PATH. The conda environment holds only Node.
