# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith muxbyname
description: Join the reads of many files into one, each named after its file.
input:
  - reads: 'Reads, as FASTQ or FASTA: the files of every sample.'
  - reads2: The second mates, in the order of reads, which then has the first. Optional.
output:
  - reads: 'Joined reads, as FASTQ: one file, or the two files of mates in order.'
  - report: Report, as JSON. Optional.
params:
  - extra: Further options, such as --keep-names, --interleaved, --same-encoding.
  - labels: The samples' names, in order. The default is the names of their files.
notes: readsmith-muxbyname must be on PATH. The conda environment holds only Node.
