# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith demuxbyname
description: Split reads into a file for each sample, by their names or barcodes.
input:
  - reads: 'Reads, as FASTQ: one file, or the two files of mates in order.'
output:
  - report: Report, as JSON.
params:
  - extra: Further options, such as --barcode.
notes: readsmith-demuxbyname must be on PATH. The conda environment holds only Node.
